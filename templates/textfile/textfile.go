// Package textfile turns the bytes of a file into text, however an editor saved it.
//
// UTF-8 and UTF-16, with or without a byte-order mark, and Windows-1252 all give
// the same result: valid UTF-8 with no mark, in which every line, the last one
// too, ends with a single "\n". Nothing else is trimmed, so line and column
// numbers are those that an editor shows. A file that could be read in two ways,
// or is not text, gets an [*Error] that names the line and the cause.
package textfile

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
)

// ErrTooLarge is wrapped by the error for a file over its size limit.
var ErrTooLarge = errors.New("the file is too large")

// Error says why a file is not usable as text.
type Error struct {
	Line  int    // where the trouble shows, from 1
	Cause string // what is wrong and how to mend it
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// ReadFile is [Read] for a named file. Its errors name the file.
func ReadFile(path string, limit int64) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	text, err := Read(file, limit)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

// Read decodes all of r. It stops with [ErrTooLarge] as soon as r has given more
// than limit bytes.
func Read(r io.Reader, limit int64) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, min(limit, math.MaxInt64-1)+1))
	if err != nil {
		return "", err
	}
	if int64(len(data)) > limit {
		return "", fmt.Errorf("%w: the limit is %d bytes", ErrTooLarge, limit)
	}
	return Decode(data)
}

// Decode is [Read] for bytes that are already in memory.
func Decode(data []byte) (string, error) {
	text, err := toUTF8(data)
	if err != nil {
		return "", err
	}
	// DOS programs end a file with Ctrl-Z.
	text = strings.TrimSuffix(strings.TrimLeft(text, "\uFEFF"), "\x1a")
	if at := strings.IndexFunc(text, isBinary); at >= 0 {
		return "", errorAfter(text[:at], "the control byte 0x%02X means binary data, not text; save the file as plain text in UTF-8", text[at])
	}
	text = unixLines(text)
	if text != "" && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	return text, nil
}

// isBinary spares the controls from bell to carriage return, and escape, which
// old game files use for colour.
func isBinary(r rune) bool { return r < '\a' || r > '\r' && r < ' ' && r != '\x1b' }

// A CRLF file that is converted to CRLF once more has CR CR LF.
var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

func unixLines(text string) string {
	if !strings.Contains(text, "\r") {
		return text
	}
	return lineEnds.Replace(text)
}

// lineAfter gives the number of the line on which the text that follows before starts.
func lineAfter(before string) int { return strings.Count(unixLines(before), "\n") + 1 }

func errorAfter(before, format string, args ...any) *Error {
	return &Error{Line: lineAfter(before), Cause: fmt.Sprintf(format, args...)}
}
