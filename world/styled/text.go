// Package styled holds what players read: spans of text with a style and,
// perhaps, a command to run when clicked.
//
// The text of a span is only ever text. Markup is read in one place,
// [Markup.Text], and a frontend turns spans into ANSI, plain lines or JSON.
package styled

import (
	"slices"
	"strings"
)

// Style is a set of attributes and at most one colour, joined with |.
type Style uint16

// The colours. A span without one has the reader's own.
const (
	Red Style = iota + 1
	Green
	Yellow
	Blue
	Magenta
	Cyan
	White
	Gray
)

// The attributes.
const (
	Bold Style = 1 << (iota + 4)
	Dim
	Italic
	Underline
	// Pre keeps its columns: it is for maps, signs and tables.
	Pre
	// Ornament is decoration, left out for a screen reader.
	Ornament
)

// What [Text.Linked], [Table] and [Columns] leave on spans. Being part of the
// style, it goes wherever the text does, and markup cannot write it.
const (
	address   Style = Ornament << (iota + 1) // the text is a web address
	cell                                     // part of a table's cell, or the end of its row
	heading                                  // with cell: in the row of headings
	item                                     // part of an item in columns
	alternate                                // in every other cell or item, to tell neighbours apart

	layoutBits = cell | heading | item | alternate
)

const colorBits Style = 1<<4 - 1

// Color returns the style's colour alone, or 0.
func (s Style) Color() Style { return s & colorBits }

// with adds more to s; a colour in more replaces the colour of s.
func (s Style) with(more Style) Style {
	if more.Color() != 0 {
		s &^= colorBits
	}
	return s | more
}

// Names returns the markup names of the style's colour and attributes.
func (s Style) Names() []string {
	var names []string
	for _, t := range tags {
		if s.Color() == t.style || s&t.style&^colorBits != 0 {
			names = append(names, t.name)
		}
	}
	return names
}

// Span is a run of text in one style.
type Span struct {
	Text  string
	Style Style
	// Command is the line that a click on the span sends, if any.
	Command string
}

// Text is one message. It may hold several lines, and has no closing newline.
type Text []Span

// Plain returns s as it is, with no style.
func Plain(s string) Text { return Text{{Text: s}} }

// Link returns s as text that sends command when clicked.
func Link(s, command string) Text { return Text{{Text: s, Command: command}} }

// In returns a copy of t in the given style. Spans keep colours of their own.
func (t Text) In(style Style) Text {
	out := make(Text, len(t))
	for i, span := range t {
		span.Style = style.with(span.Style)
		out[i] = span
	}
	return out
}

// Join puts the parts together with the separator between them.
func Join(parts []Text, separator string) Text {
	size := len(parts)
	for _, part := range parts {
		size += len(part)
	}
	out := slices.Grow(Text(nil), size)
	for i, part := range parts {
		if i > 0 && separator != "" {
			out = append(out, Span{Text: separator})
		}
		out = append(out, part...)
	}
	return out
}

// List joins the parts as a sentence would: "a, b and c", with the given
// word before the last.
func List(parts []Text, word string) Text {
	n := len(parts)
	if n < 2 {
		return Join(parts, "")
	}
	return Join([]Text{Join(parts[:n-1], ", "), parts[n-1]}, " "+word+" ")
}

// String returns the text without its styles.
func (t Text) String() string {
	if len(t) == 1 {
		return t[0].Text
	}
	var b strings.Builder
	for _, span := range t {
		b.WriteString(span.Text)
	}
	return b.String()
}
