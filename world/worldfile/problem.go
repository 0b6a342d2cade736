package worldfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/textfile"
	"github.com/verbena-mud/verbena/world/styled"
)

// Problem is something wrong, or doubtful, at one place in a file.
type Problem struct {
	File string
	// Line and Column count from 1, and are 0 where they are not known.
	Line, Column int
	Message      string
	// Warning marks a problem that does not stop an import.
	Warning bool
}

// String gives "FILE:LINE:COLUMN: MESSAGE", which editors can follow.
func (p Problem) String() string {
	where := position{file: p.File, line: p.Line, column: p.Column}.String()
	if p.Warning {
		where += ": warning"
	}
	return styled.CleanLine(strings.TrimPrefix(where+": "+p.Message, ": "))
}

// Problems is the error of an import: everything found, in the order of the files.
type Problems []Problem

func (ps Problems) Error() string {
	lines := make([]string, len(ps))
	for i, p := range ps {
		lines[i] = p.String()
	}
	return strings.Join(lines, "\n")
}

func (ps Problems) fatal() bool {
	return slices.ContainsFunc(ps, func(p Problem) bool { return !p.Warning })
}

func (ps Problems) sorted(files []string) Problems {
	order := map[string]int{}
	for i, file := range slices.Backward(files) {
		order[file] = i
	}
	return slices.Compact(slices.SortedStableFunc(slices.Values(ps), func(a, b Problem) int {
		return cmp.Or(cmp.Compare(order[a.File], order[b.File]), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	}))
}

type position struct {
	file         string
	line, column int
	key          string // of the entry; all that there is to go by in data without lines
}

func (at position) String() string {
	switch {
	case at.line == 0:
		return at.file
	case at.column == 0:
		return fmt.Sprintf("%s:%d", at.file, at.line)
	}
	return fmt.Sprintf("%s:%d:%d", at.file, at.line, at.column)
}

func (at position) problem(message string) Problem {
	if at.key != "" {
		message = at.key + ": " + message
	}
	return Problem{File: at.file, Line: at.line, Column: at.column, Message: message}
}

func (at position) warning(message string) Problem {
	p := at.problem(message)
	p.Warning = true
	return p
}

func unreadable(file string, err error) Problem {
	if bad, ok := errors.AsType[*textfile.Error](err); ok {
		return Problem{File: file, Line: bad.Line, Message: bad.Cause}
	}
	if errors.Is(err, textfile.ErrTooLarge) {
		err = fmt.Errorf("%w; split it, or raise the limit world-file-size", err)
	}
	return Problem{File: file, Message: err.Error()}
}
