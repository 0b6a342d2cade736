package styled

import "strings"

// Markup is text written by an author or a builder, in which tags set styles:
// "The <red>hot <bold>iron</></> glows."
//
// The tags are red, green, yellow, blue, magenta, cyan, white, gray, bold,
// dim, italic, underline, pre and ornament. "</>" or "</red>" ends the latest
// one, and "<lt>" is a "<". Anything else in angle brackets is text.
// Never convert what a player typed to Markup: use [Plain].
type Markup string

var tags = []struct {
	name  string
	style Style
}{
	{"red", Red}, {"green", Green}, {"yellow", Yellow}, {"blue", Blue},
	{"magenta", Magenta}, {"cyan", Cyan}, {"white", White}, {"gray", Gray},
	{"bold", Bold}, {"dim", Dim}, {"italic", Italic}, {"underline", Underline},
	{"pre", Pre}, {"ornament", Ornament},
}

type tagKind int

const (
	noTag tagKind = iota
	opening
	closing
	lessThan
)

// readTag reads the tag that s begins with, if it begins with one.
func readTag(s string) (kind tagKind, style Style, length int) {
	const longest = len("</underline>")
	end := strings.IndexByte(s[:min(len(s), longest)], '>')
	if end < 0 {
		return noTag, 0, 0
	}
	name, closes := strings.CutPrefix(s[1:end], "/")
	switch {
	case closes && name == "":
		return closing, 0, end + 1
	case !closes && name == "lt":
		return lessThan, 0, end + 1
	}
	for _, t := range tags {
		if t.name == name && closes {
			return closing, 0, end + 1
		} else if t.name == name {
			return opening, t.style, end + 1
		}
	}
	return noTag, 0, 0
}

// Text reads the tags and returns the spans. A tag left open ends with the text.
func (m Markup) Text() Text {
	var (
		out   Text
		style Style
		outer []Style
	)
	s, from := string(m), 0
	emit := func(text string) {
		if text != "" {
			out = append(out, Span{Text: text, Style: style})
		}
	}
	for i := 0; i < len(s); i++ {
		if s[i] != '<' {
			continue
		}
		kind, more, length := readTag(s[i:])
		if kind == noTag {
			continue
		}
		emit(s[from:i])
		switch {
		case kind == lessThan:
			emit("<")
		case kind == opening:
			outer = append(outer, style)
			style = style.with(more)
		case len(outer) > 0:
			style, outer = outer[len(outer)-1], outer[:len(outer)-1]
		}
		from = i + length
		i = from - 1
	}
	emit(s[from:])
	return out
}

// Markup returns markup that reads as t does. Commands are left out.
func (t Text) Markup() Markup {
	var b strings.Builder
	for i := 0; i < len(t); {
		// Neighbours in one style are escaped together, since a tag could span them.
		style, run := t[i].Style, i
		for i < len(t) && t[i].Style == style {
			i++
		}
		names := style.Names()
		for _, name := range names {
			b.WriteString("<" + name + ">")
		}
		escape(&b, t[run:i].String())
		b.WriteString(strings.Repeat("</>", len(names)))
	}
	return Markup(b.String())
}

func escape(b *strings.Builder, s string) {
	for i := range len(s) {
		if s[i] == '<' {
			if kind, _, _ := readTag(s[i:]); kind != noTag {
				b.WriteString("<lt>")
				continue
			}
		}
		b.WriteByte(s[i])
	}
}
