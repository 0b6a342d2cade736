package web

import (
	"bytes"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/styled"
)

// cutLine returns the first line of text, ended by CR, LF, CRLF or the end of
// the text, and what follows it.
func cutLine(text []byte) (line, rest []byte) {
	end := bytes.IndexAny(text, "\r\n")
	if end < 0 {
		return text, nil
	}
	line, rest = text[:end], text[end+1:]
	if text[end] == '\r' {
		rest = bytes.TrimPrefix(rest, []byte("\n"))
	}
	return line, rest
}

// appendLines adds an output to a frame of plain lines. Copying the spans is
// cheaper than keeping a rendering for the other hearers.
func (c *conn) appendLines(frame *bytes.Buffer, out *wire.Output) {
	switch {
	case out.Kind == wire.Text:
		for _, span := range out.Text {
			if !c.screenReader || span.Style&styled.Ornament == 0 {
				frame.WriteString(span.Text)
			}
		}
		frame.WriteByte('\n')
	case out.Kind == wire.Prompt && out.Name != "":
		frame.WriteString(out.Name)
		frame.WriteByte('\n')
	case out.Kind == wire.Login && out.Profile != nil:
		c.screenReader = out.Profile.ScreenReader
	}
}

// validText mends broken UTF-8, at which a client has to hang up.
func validText(frame []byte) []byte {
	if utf8.Valid(frame) {
		return frame
	}
	return bytes.ToValidUTF8(frame, []byte("\uFFFD"))
}
