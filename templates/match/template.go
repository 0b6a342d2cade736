// Package match fits a typed line to a command template, such as
// "g?ive|hand * to *", and cuts it into fields.
//
// A template is a row of parts with spaces between them:
//
//	look       that word, in any case
//	ex?amine   the word, or any start of it that reaches the question mark
//	in|into    any one of the words
//	*          any number of words, the fewest that let the rest fit
//	*=*        two fields, either side of an equals sign
//
// Compile a template once and use it from any number of goroutines. A match
// takes at most time proportional to the template's length times the line's,
// whatever the line holds.
package match

import "slices"

// Kind says what a part of a template accepts.
type Kind int

// The kinds of part.
const (
	Words    Kind = iota // one word out of a choice; one field
	Wildcard             // "*"; one field
	Coupled              // "*=*"; two fields
)

// Word is one choice in a part of kind Words.
type Word struct {
	Text string // as Fold gives it, without the question mark
	Min  int    // length in bytes of the shortest accepted prefix of Text
}

// Part is one of the space-separated pieces of a template.
type Part struct {
	Kind  Kind
	Words []Word // nil for wildcards
}

// Field is the text that a part took from a line.
type Field struct {
	Text string
	// Start is the byte offset in the line where the field was typed: that of
	// its opening quote, or of the backslash before one, if it has either.
	Start int
}

// Template is a compiled template.
type Template struct {
	source string
	parts  []Part
	steps  []step
	rows   int // how many rows of deadEnds the steps use
}

// String returns the text that the template was compiled from.
func (t *Template) String() string { return t.source }

// Parts returns a copy of the template's parts, in order.
func (t *Template) Parts() []Part {
	parts := slices.Clone(t.parts)
	for i := range parts {
		parts[i].Words = slices.Clone(parts[i].Words)
	}
	return parts
}

// Match returns the fields of line, one for each word and "*" of the template
// and two for each "*=*", or false if the line does not fit.
func (t *Template) Match(line string) (fields []string, ok bool) {
	ok = t.Splits(line, nil, func(split []Field) bool {
		fields = make([]string, len(split))
		for i, field := range split {
			fields[i] = field.Text
		}
		return true
	})
	return fields, ok
}

// Splits calls try with each way that line fits the template until try returns
// true, and reports whether it did. Splits come with the earlier wildcards
// shortest first, so the first is the one that Match gives.
//
// The fields are built in buf's array, if it has the capacity, and are
// overwritten by the next split: try must not change them, and must copy what
// it keeps of a split that it turns down. Given a buf that is reused, Splits
// allocates only to remove backslashes from a quoted field, or to backtrack
// over a line of several hundred bytes.
//
// Each split is found within template length times line length, but there can
// be very many: try should give up after as many as it can afford.
func (t *Template) Splits(line string, buf []Field, try func([]Field) bool) bool {
	var s search // not a literal, which would be built aside and copied
	s.steps, s.line, s.fields = t.steps, line, buf
	s.dead.rows, s.dead.width = t.rows, len(line)+1
	return s.walk(0, 0, try) == accepted
}
