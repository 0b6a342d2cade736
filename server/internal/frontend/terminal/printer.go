package terminal

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/styled"
)

// Printer renders messages for one device and one player's settings.
type Printer struct {
	device     Device
	profile    wire.Profile
	spoken     bool // for a screen reader
	colors     *palette
	links      *Links
	hyperlinks bool
	newline    string
	// rendition names all of the above, so that printers alike share their work.
	rendition wire.Rendition
}

// NewPrinter returns a printer for a player with no settings.
func NewPrinter(device Device) *Printer {
	p := &Printer{device: device}
	p.Resize(device.Width, device.Height)
	return p
}

// Resize sets the width that later messages wrap to, if there is a terminal.
func (p *Printer) Resize(width, height int) {
	p.device.resize(width, height)
	p.configure()
}

// Follow takes on a player's settings.
func (p *Printer) Follow(profile *wire.Profile) {
	if profile != nil {
		p.profile = *profile
		p.configure()
	}
}

func (p *Printer) configure() {
	p.spoken = p.profile.ScreenReader || p.device.ScreenReader
	p.colors, p.links = p.device.palette(), p.device.Links
	if p.profile.NoColor || p.spoken {
		p.colors = unstyled
	}
	p.hyperlinks = p.colors != unstyled && p.device.hyperlinks()
	p.newline, p.rendition = "\n", wire.Rendition{Medium: "pipe"}
	if p.device.PTY {
		p.newline, p.rendition = "\r\n", wire.Rendition{Medium: p.colors.name, Width: p.device.Width}
	}
	if p.spoken {
		p.links = nil
		p.rendition.Medium += ", spoken"
	}
	if p.links != nil {
		p.rendition.Medium += ", " + p.links.Name
	}
	if p.hyperlinks {
		p.rendition.Medium += ", hyperlinks"
	}
}

// Message returns the whole lines of a Text output, which must not be changed.
func (p *Printer) Message(out *wire.Output) []byte {
	return out.Rendered(p.rendition, func(out *wire.Output) []byte {
		const perSpan = 12 // room for a style and its reset
		return p.print(make([]byte, 0, out.Size()+perSpan*len(out.Text)), out.Text)
	})
}

// Inline appends the text as a prompt is shown: unwrapped, and with no line ends.
func (p *Printer) Inline(dst []byte, text styled.Text) []byte {
	for _, span := range text {
		if !p.spoken || !isOrnament(span) {
			dst = p.printSpan(dst, span, styled.CleanLine(span.Text))
		}
	}
	return dst
}

// print appends the text as whole lines.
func (p *Printer) print(dst []byte, text styled.Text) []byte {
	blocks := text.Blocks()
	if blocks == nil || !p.device.PTY && !p.spoken {
		return p.printProse(dst, text)
	}
	for _, block := range blocks {
		switch {
		case block.Text != nil:
			dst = p.printProse(dst, block.Text)
		case p.spoken:
			dst = p.printProse(dst, aloud(block))
		case block.Items != nil:
			dst = p.printColumns(dst, block.Items)
		default:
			dst = p.printTable(dst, block)
		}
	}
	return dst
}

func (p *Printer) printProse(dst []byte, text styled.Text) []byte {
	var room [16]styled.Span
	line := room[:0]
	for _, span := range text.Linked() {
		for more := true; more; {
			part := span
			part.Text, span.Text, more = strings.Cut(span.Text, "\n")
			if part.Text = strings.ReplaceAll(part.Text, "\t", "    "); part.Text != "" {
				line = append(line, part)
			}
			if more {
				dst, line = p.printLine(dst, line), line[:0]
			}
		}
	}
	return p.printLine(dst, line)
}

// printLine appends one line, as several rows if it is wider than the window.
func (p *Printer) printLine(dst []byte, line styled.Text) []byte {
	if p.spoken && slices.ContainsFunc(line, isOrnament) {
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
func (p *Printer) printPart(dst []byte, line styled.Text, from, to int) []byte {
	for _, span := range line {
		if size := len(span.Text); from < size && to > 0 {
			dst = p.printSpan(dst, span, span.Text[max(from, 0):min(to, size)])
		}
		from, to = from-len(span.Text), to-len(span.Text)
	}
	return dst
}

// printSpan appends some or all of a span's text, in its style and as its link.
func (p *Printer) printSpan(dst []byte, span styled.Span, text string) []byte {
	switch {
	case text == "":
	case p.links != nil && span.Command != "":
		dst = append(p.colors.write(p.links.Open(dst, span.Command), text, span.Style), p.links.Close...)
	case p.hyperlinks && span.URL() != "":
		dst = append(p.colors.write(openHyperlink(dst, span.Text), text, span.Style), "\x1b]8;;"+stringEnd...)
	default:
		dst = p.colors.write(dst, text, span.Style)
	}
	return dst
}

const stringEnd = string(rune(ansi.ESC)) + `\`

// openHyperlink begins an OSC 8 link, whose address may hold only ASCII.
func openHyperlink(dst []byte, address string) []byte {
	const hex = "0123456789ABCDEF"
	dst = append(dst, "\x1b]8;;"...)
	for _, b := range []byte(address) {
		if b > '~' {
			dst = append(dst, '%', hex[b>>4], hex[b&15])
		} else {
			dst = append(dst, b)
		}
	}
	return append(dst, stringEnd...)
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
