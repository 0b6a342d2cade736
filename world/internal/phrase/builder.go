package phrase

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

// Builder gathers the spans of one message, whose sentences are about objects of type T.
type Builder[T any] struct {
	Subject *T              // the first object of the present sentence
	Agrees  grammar.Subject // what verbs go with
	Style   styled.Style

	opening bool // whether a sentence begins here
	bytes   []byte
	spans   []styled.Span // without their text, which ends at ends[i] of bytes
	ends    []int
}

// Reset begins a new message, and keeps the buffers unless they have grown large.
func (p *Builder[T]) Reset() {
	if cap(p.bytes) > 1<<14 {
		*p = Builder[T]{}
	}
	*p = Builder[T]{opening: true, bytes: p.bytes[:0], spans: p.spans[:0], ends: p.ends[:0]}
}

// Len returns how many bytes have been written.
func (p *Builder[T]) Len() int { return len(p.bytes) }

// Text returns all that has been written.
func (p *Builder[T]) Text() styled.Text {
	all, from := string(p.bytes), 0
	text := make(styled.Text, len(p.spans))
	for i, span := range p.spans {
		span.Text, from = all[from:p.ends[i]], p.ends[i]
		text[i] = span
	}
	return text
}

// Write adds text in the present style.
func (p *Builder[T]) Write(s string) { p.span(styled.Span{Text: s, Style: p.Style}) }

func (p *Builder[T]) span(s styled.Span) {
	if s.Text == "" {
		return
	}
	p.bytes, p.opening, s.Text = append(p.bytes, s.Text...), false, ""
	if last := len(p.spans) - 1; last >= 0 && p.spans[last] == s {
		p.ends[last] = len(p.bytes)
		return
	}
	p.spans, p.ends = append(p.spans, s), append(p.ends, len(p.bytes))
}

// Literal writes the author's own words, and notes where sentences end.
func (p *Builder[T]) Literal(s string) {
	opening := p.opening
	p.Write(s)
	for i := range len(s) {
		switch c := s[i]; {
		case c == '\n' || (c == '.' || c == '!' || c == '?') && (i+1 == len(s) || s[i+1] == ' ' || s[i+1] == '"'):
			opening, p.Subject, p.Agrees = true, nil, 0
		case c != ' ' && c != '"' && !isInverted(s, i):
			opening = false
		}
	}
	p.opening = opening
}

// Splice adds text that has styles of its own.
func (p *Builder[T]) Splice(text styled.Text) {
	if p.Style != 0 {
		text = text.In(p.Style)
	}
	for _, span := range text {
		p.span(span)
	}
}

// Capitalized is Write, with a capital if a sentence begins here.
func (p *Builder[T]) Capitalized(s string) {
	if r, size := utf8.DecodeRuneInString(s); p.opening && unicode.IsLower(r) {
		p.Write(string(unicode.ToTitle(r)))
		s = s[size:]
	}
	p.Write(s)
}

// isInverted reports whether a byte is part of a ¿ or a ¡, after which a sentence still begins.
func isInverted(s string, i int) bool {
	if s[i] != "¿"[0] {
		i = max(0, i-1)
	}
	return strings.HasPrefix(s[i:], "¿") || strings.HasPrefix(s[i:], "¡")
}
