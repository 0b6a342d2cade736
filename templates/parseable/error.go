package parseable

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// An Error is a mistake at a place in a script, found while parsing or evaluating it.
type Error struct {
	Source       string // the whole script
	Offset       int    // of the place in Source, in bytes
	Line, Column int    // counted from 1, in characters
	Err          error  // the cause, which may be the host's own error
}

func errorAt(source string, offset int, cause error) *Error {
	before := source[:offset]
	return &Error{
		Source: source,
		Offset: offset,
		Line:   strings.Count(before, "\n") + 1,
		Column: utf8.RuneCountInString(lastLine(before)) + 1,
		Err:    cause,
	}
}

// locate gives err a place, unless it has one from further in.
func locate(source string, offset int, err error) error {
	if _, located := errors.AsType[*Error](err); located {
		return err
	}
	return errorAt(source, offset, err)
}

func lastLine(text string) string { return text[strings.LastIndexByte(text, '\n')+1:] }

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %v", e.Line, e.Column, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// Mark returns two lines: the script's line, and a caret under the place. A long line is cut down
// to fit 80 columns of ordinary text, and control characters show as spaces.
func (e *Error) Mark() string {
	const keepBefore, keepAfter = 48, 24
	offset := max(0, min(e.Offset, len(e.Source)))
	rest, _, _ := strings.Cut(e.Source[offset:], "\n")
	before := []rune(printable(lastLine(e.Source[:offset])))
	left := string(before)
	if len(before) > keepBefore {
		left = "..." + string(before[len(before)-keepBefore:])
	}
	right := shorten(printable(rest), keepAfter+max(0, keepBefore-len(before)))
	return strings.TrimRight(left+right, " ") + "\n" + strings.Repeat(" ", uniseg.StringWidth(left)) + "^"
}

func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// shorten cuts text to most characters.
func shorten(text string, most int) string {
	for offset := range text {
		if most == 0 {
			return text[:offset] + "..."
		}
		most--
	}
	return text
}

// describe names a value in a message.
func describe(v Value) string {
	switch v.kind {
	case KindUndefined:
		return "an undefined value"
	case KindList:
		return "a list"
	}
	return fmt.Sprintf("%q", shorten(v.String(), 40))
}
