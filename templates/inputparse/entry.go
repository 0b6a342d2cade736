package inputparse

import (
	"fmt"
	"strings"

	"github.com/verbena-mud/verbena/templates/inputparse/internal/python"
)

// Field is one entry of a format line: <Type Name>.
type Field struct{ Type, Name string }

// Prompt describes the line that a [Session] wants next.
type Prompt struct {
	Fields []Field
	// Round counts the rounds of the innermost block from 1 to Rounds. Both are 0
	// outside any block.
	Round, Rounds int
}

// String gives, for example, "<str name> <int score> (2 of 3)".
func (p Prompt) String() string {
	var parts []string
	for _, field := range p.Fields {
		parts = append(parts, fmt.Sprintf("<%s %s>", field.Type, field.Name))
	}
	if p.Rounds > 0 {
		parts = append(parts, fmt.Sprintf("(%d of %d)", p.Round, p.Rounds))
	}
	return strings.Join(parts, " ")
}

// entry is a compiled Field.
type entry struct {
	Field
	slot    int
	convert converter
	fn      python.Value // in place of convert, for a type that is a function
	counts  bool         // a block will take its count from this entry
}

type converter func(text string) (python.Value, error)

var types = map[string]converter{
	"str": asText, "int": python.ParseInt, "float": python.ParseFloat,
	"mapstr": eachWord(asText), "mapint": eachWord(python.ParseInt), "mapfloat": eachWord(python.ParseFloat),
}

func asText(text string) (python.Value, error) { return python.Text(text), nil }

func eachWord(convert converter) converter {
	return func(text string) (python.Value, error) {
		var values []python.Value
		for word := range strings.FieldsFuncSeq(text, python.IsSpace) {
			value, err := convert(word)
			if err != nil {
				return nil, err
			}
			values = append(values, value)
		}
		return python.List(values), nil
	}
}

func (e entry) value(machine *python.Machine, text string) (python.Value, error) {
	if e.fn != nil {
		return machine.Call(e.fn, python.Text(text))
	}
	return e.convert(text)
}

// divide gives each of n entries its part of a line.
func divide(line string, n int) ([]string, error) {
	if n == 1 {
		return []string{line}, nil
	}
	words := strings.FieldsFunc(line, python.IsSpace)
	if len(words) != n {
		return nil, fmt.Errorf("the line needs %d values with spaces between them, but has %d", n, len(words))
	}
	return words, nil
}

func trimEnd(line string) string { return strings.TrimRightFunc(line, python.IsSpace) }
