// Package inputparse reads line-based text through a format that describes it.
//
//	<int n>
//	$n{
//	    <str name> <int score>
//	    >>> {'name': $name, 'score': $score}
//	}
//	>>> list(%n)
//
// A line of entries in angle brackets reads one line of input into variables.
// A block, $n{ ... }, runs n times and leaves the result of each round in %n.
// A return statement, >>>, is a Python expression.
//
// [Compile] checks a format once. [Format.Parse] then reads a whole file, and
// [Format.Start] takes one line at a time, as from a person at a prompt.
//
// A format is trusted like code. Input is not: the work that it may cause is in
// proportion to its size, and passing a limit in [Options] is an error.
package inputparse

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/verbena-mud/verbena/templates/inputparse/internal/python"
	"github.com/verbena-mud/verbena/templates/textfile"
)

// Options adjust a format. The zero value is ready to use.
type Options struct {
	// Globals are Go functions and constants that expressions may name. A function
	// returns a value, or a value and an error, and must be safe for concurrent use
	// if the format is shared. One that takes a string also serves as a type.
	Globals map[string]any

	// RefuseExtra makes it an error for text to follow the last line that the format
	// reads. Set it where a count that is too low would lose data.
	RefuseExtra bool

	MaxInput int // bytes in all; 0 means 64 MiB
	MaxLine  int // bytes in one line; 0 means 1 MiB
	MaxCount int // rounds of one block; 0 means 10,000,000
	MaxSteps int // steps of work, beyond 100 for each byte read; 0 means 5,000,000
}

const (
	stepsPerByte  = 100
	stepsPerRound = 10
)

// Format is a compiled format. It is safe for concurrent use.
type Format struct {
	options Options
	scope   *python.Scope
	program []instruction
}

// Compile checks a format and prepares it for use. A fault in the format is an
// [*Error]. Read a format file with [textfile.ReadFile].
func Compile(format string, options Options) (*Format, error) {
	if min(options.MaxInput, options.MaxLine, options.MaxCount, options.MaxSteps) < 0 {
		return nil, errors.New("a limit cannot be negative")
	}
	options.MaxInput = cmp.Or(options.MaxInput, 64<<20)
	options.MaxLine = cmp.Or(options.MaxLine, 1<<20)
	options.MaxCount = cmp.Or(options.MaxCount, 10_000_000)
	options.MaxSteps = cmp.Or(options.MaxSteps, 5_000_000)
	scope, err := python.NewScope(options.Globals)
	if err != nil {
		return nil, err
	}
	text, err := textfile.Decode([]byte(format))
	if fault, ok := errors.AsType[*textfile.Error](err); ok {
		return nil, &Error{FormatLine: fault.Line, Cause: errors.New(fault.Cause)}
	} else if err != nil {
		return nil, err
	}
	program, err := compile(text, scope)
	if err != nil {
		return nil, err
	}
	return &Format{options: options, scope: scope, program: program}, nil
}

// Parse reads r to its end, in any encoding that [textfile] knows, and returns the
// value of the format's last return statement. That is made of nil, bool, int,
// *big.Int (if too large for an int), float64, string, []any, map[string]any and
// any structs that came from [Options.Globals].
func (f *Format) Parse(r io.Reader) (any, error) {
	text, err := textfile.Read(r, int64(f.options.MaxInput))
	if fault, ok := errors.AsType[*textfile.Error](err); ok {
		return nil, &Error{InputLine: fault.Line, Cause: errors.New(fault.Cause)}
	} else if err != nil {
		return nil, err
	}
	s, err := f.Start()
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(text) {
		switch {
		case !s.Done():
			if err := s.read(line); err != nil {
				return nil, err
			}
		case f.options.RefuseExtra && trimEnd(line) != "":
			return nil, s.extra()
		default:
			s.lines++
		}
	}
	if !s.Done() {
		return nil, s.refusal(errors.New("the input ends too soon"))
	}
	return s.Result(), nil
}

// Fill stores a result in what target points to, usually a struct, by the rules of
// encoding/json. A key that has no field is an error, and a number stored in an
// interface is a json.Number, so that nothing is lost.
func Fill(result, target any) error {
	if err := python.Fill(result, target); err != nil {
		return fmt.Errorf("the result does not fit %T: %w", target, err)
	}
	return nil
}
