package telnet

import (
	"bytes"
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/server/internal/frontend/terminal"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

// typing is the line that has yet to end.
type typing struct {
	most     int
	line     []byte
	afterCR  bool
	overlong bool // the line has been refused, and the rest of it is dropped
	begun    bool // some line has ended
}

// httpRequest matches the start of what any web page can have a browser send to any port.
var httpRequest = regexp.MustCompile(`^[A-Z]+ (/|\S+ HTTP/\d)`)

func (t *typing) clear() {
	const worthKeeping = 256
	if t.line = t.line[:0]; cap(t.line) > worthKeeping {
		t.line = nil
	}
}

// takeText reads up to the end of a line, which is CR LF, CR NUL, CR or LF, and says how many bytes it left.
func (c *console) takeText(text []byte) (unread int, action terminal.Action, input wire.Input) {
	const backspace, rubout = 8, 127
	t := &c.typing
	for i, b := range text {
		afterCR := t.afterCR
		t.afterCR = b == '\r'
		switch {
		case b == 0 || b == '\n' && afterCR:
		case b == '\r' || b == '\n':
			if t.overlong {
				t.overlong = false
				continue
			}
			action, input = c.endLine(wire.Line)
			return len(text) - i - 1, action, input
		case t.overlong:
		case b == backspace || b == rubout:
			c.erase()
		case len(t.line) >= t.most:
			t.overlong = true
			action, input = c.endLine(wire.Overlong)
			return len(text) - i - 1, action, input
		default:
			if t.line = append(t.line, b); c.echoes() {
				c.replies = appendVisible(c.replies, text[i:i+1])
			}
		}
	}
	return 0, action, input
}

func (c *console) endLine(kind wire.InputKind) (terminal.Action, wire.Input) {
	t, input := &c.typing, wire.Input{Kind: kind}
	defer t.clear()
	if !t.begun && bytes.Contains(t.line, []byte("/")) && httpRequest.Match(t.line) {
		return terminal.Leave, input
	}
	if t.begun = true; kind == wire.Line {
		input.Text = c.screen.charset.decode(t.line)
	}
	// A client that does its own echo has also gone to a new line.
	c.screen.prompting, c.screen.midLine = false, c.screen.midLine && c.options.echo
	return c.submit(typed, input)
}

func (c *console) erase() {
	t, size := &c.typing, 1
	if len(t.line) == 0 {
		return
	}
	if c.screen.charset != latin1 {
		_, size = utf8.DecodeLastRune(t.line)
	}
	if t.line = t.line[:len(t.line)-size]; c.echoes() {
		c.replies = append(c.replies, "\b \b"...)
	}
}

// echoes reports whether keys are sent back. While a line is unanswered they are not,
// since its answer may ask for a password; the next prompt shows them.
func (c *console) echoes() bool {
	return c.traits.windows() && c.options.echo && !c.screen.secret && !slices.Contains(c.purposes, typed)
}

func appendVisible(dst, keys []byte) []byte {
	for _, b := range keys {
		if b < ' ' || b > '~' {
			b = '?'
		}
		dst = append(dst, b)
	}
	return dst
}
