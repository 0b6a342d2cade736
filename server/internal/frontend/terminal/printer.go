package terminal

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/styled"
)

// printer renders messages for one device and one player's settings.
type printer struct {
	device  Device
	profile wire.Profile
	colors  *palette
	newline string
	// form names all of the above, so that printers alike share their work.
	rendition wire.Rendition
}

func newPrinter(device Device) printer {
	p := printer{device: device}
	p.resize(device.Width, device.Height)
	return p
}

func (p *printer) resize(width, height int) {
	p.device.resize(width, height)
	p.configure()
}

func (p *printer) follow(profile *wire.Profile) {
	if profile != nil {
		p.profile = *profile
		p.configure()
	}
}

func (p *printer) configure() {
	p.colors, p.newline, p.rendition.Width = p.device.palette(), "\n", 0
	if p.profile.NoColor || p.profile.ScreenReader {
		p.colors = unstyled
	}
	p.rendition.Medium = "pipe"
	if p.device.PTY {
		p.newline, p.rendition = "\r\n", wire.Rendition{Medium: p.colors.name, Width: p.device.Width}
	}
	if p.profile.ScreenReader {
		p.rendition.Medium += ", spoken"
	}
}

// message returns the bytes of a Text output, which must not be changed.
func (p *printer) message(out *wire.Output) []byte {
	return out.Rendered(p.rendition, func(out *wire.Output) []byte {
		const perSpan = 12 // room for a style and its reset
		return p.print(make([]byte, 0, out.Size()+perSpan*len(out.Text)), out.Text)
	})
}

// print appends the text as whole lines.
func (p *printer) print(dst []byte, text styled.Text) []byte {
	var room [16]styled.Span
	line := room[:0]
	for _, span := range text {
		for more := true; more; {
			var part string
			part, span.Text, more = strings.Cut(span.Text, "\n")
			if part != "" {
				line = append(line, styled.Span{Text: part, Style: span.Style})
			}
			if more {
				dst, line = p.printLine(dst, line), line[:0]
			}
		}
	}
	return p.printLine(dst, line)
}

// printLine appends one line, as several rows if it is wider than the window.
func (p *printer) printLine(dst []byte, line styled.Text) []byte {
	if p.profile.ScreenReader && slices.ContainsFunc(line, isOrnament) {
		if line = slices.DeleteFunc(line, isOrnament); strings.TrimSpace(line.String()) == "" {
			return dst
		}
	}
	rows, indent := fold(line, p.rendition.Width)
	if rows == nil {
		return append(p.printPart(dst, line, 0, byteLength(line)), p.newline...)
	}
	from := 0
	for _, row := range rows {
		if from > 0 {
			dst = appendRepeat(dst, ' ', indent)
		}
		dst, from = append(p.printPart(dst, line, from, row.end), p.newline...), row.next
	}
	return dst
}

// printPart appends the line's text between two byte offsets.
func (p *printer) printPart(dst []byte, line styled.Text, from, to int) []byte {
	for _, span := range line {
		if size := len(span.Text); from < size && to > 0 {
			dst = p.colors.write(dst, span.Text[max(from, 0):min(to, size)], span.Style)
		}
		from, to = from-len(span.Text), to-len(span.Text)
	}
	return dst
}

func isOrnament(span styled.Span) bool { return span.Style&styled.Ornament != 0 }

func byteLength(line styled.Text) (size int) {
	for _, span := range line {
		size += len(span.Text)
	}
	return size
}

func appendRepeat(dst []byte, b byte, count int) []byte {
	for range count {
		dst = append(dst, b)
	}
	return dst
}
