package terminal

import (
	"bytes"

	"github.com/verbena-mud/verbena/server/internal/wire"
)

// Pipe is a console of whole lines in and out, with no echo and no editing.
type Pipe struct {
	Printer
	lineLength int
	line       []byte
	afterCR    bool
	overlong   bool // the line has been refused, and the rest of it is dropped
}

// NewPipe returns a console that refuses lines of more than lineLength bytes.
func NewPipe(device Device, lineLength int) *Pipe {
	return &Pipe{Printer: *NewPrinter(device), lineLength: lineLength}
}

// Feed reads up to the end of a line: CR, LF or CRLF.
func (p *Pipe) Feed(typed []byte) ([]byte, Action, wire.Input) {
	for len(typed) > 0 {
		if p.afterCR && typed[0] == '\n' {
			typed = typed[1:]
		}
		p.afterCR = false
		end := bytes.IndexAny(typed, "\r\n")
		if end < 0 {
			end = len(typed)
		}
		if !p.overlong && len(p.line)+end > p.lineLength {
			p.line, p.overlong = nil, true
			return typed[end:], Send, wire.Input{Kind: wire.Overlong}
		}
		if !p.overlong {
			p.line = append(p.line, typed[:end]...)
		}
		if end == len(typed) {
			break
		}
		line, refused := string(p.line), p.overlong
		p.line, p.overlong, p.afterCR = emptied(p.line), false, typed[end] == '\r'
		if typed = typed[end+1:]; !refused {
			return typed, Send, wire.Input{Kind: wire.Line, Text: line}
		}
	}
	return nil, None, wire.Input{}
}

// Unfinished reports whether a line has begun.
func (p *Pipe) Unfinished() bool { return len(p.line) > 0 }

// Render appends the batch's messages, and each prompt's label as a line.
func (p *Pipe) Render(dst []byte, batch []*wire.Output) []byte {
	for _, out := range batch {
		switch {
		case out.Kind == wire.Text:
			dst = append(dst, p.Message(out)...)
		case out.Kind == wire.Prompt && out.Name != "":
			dst = append(append(dst, out.Name...), p.newline...)
		case out.Kind == wire.Login:
			p.Follow(out.Profile)
		}
	}
	return dst
}
