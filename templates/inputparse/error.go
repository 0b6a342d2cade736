package inputparse

import (
	"fmt"
	"strings"
)

// Error is a fault in a format or in its input. Positions count from 1, and are 0
// where they do not apply.
type Error struct {
	InputLine    int
	FormatLine   int
	FormatColumn int    // only for a fault that Compile finds
	Expected     string // the line that was wanted, as [Prompt.String] gives it
	Cause        error  // what is wrong, without positions: fit to show a player
}

func (e *Error) Error() string {
	var places []string
	add := func(name string, n int) {
		if n > 0 {
			places = append(places, fmt.Sprint(name, n))
		}
	}
	add("input line ", e.InputLine)
	add("format line ", e.FormatLine)
	add("column ", e.FormatColumn)
	message := fmt.Sprintf("%s: %v", strings.Join(places, ", "), e.Cause)
	if e.Expected != "" {
		message += "; expected " + e.Expected
	}
	return message
}

// Unwrap gives the cause, which may be the error of a function in [Options.Globals].
func (e *Error) Unwrap() error { return e.Cause }
