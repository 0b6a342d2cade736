package dispatch

import (
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/templates/listparse"
)

// word is an element of a line as listparse rules see it: a run of characters
// between spaces, or a quoted span.
type word struct {
	gap, raw string // the spaces before it, and itself, as typed
	// frozen marks the rest of a line that is free text, which nothing matches.
	frozen bool
}

// Is implements listparse.Word.
func (w *word) Is(literal string) bool {
	return !w.frozen && strings.EqualFold(noun.Unquote(w.raw), literal)
}

// String implements listparse.Word.
func (w *word) String() string { return w.raw }

// wordList cuts lines into words, reusing its memory.
type wordList struct {
	words     []word
	elements  []any
	rewritten listparse.Buffer
}

// cut returns the line's words. Those from byte offset frozen on are one element.
func (l *wordList) cut(line string, frozen int) []any {
	l.words, l.elements = l.words[:0], l.elements[:0]
	for at := 0; ; {
		start := skipSpaces(line, at)
		if start == len(line) {
			break
		}
		end := wordEnd(line, start)
		if end > frozen {
			end = len(line)
		}
		l.words = append(l.words, word{line[at:start], line[start:end], end > frozen})
		at = end
	}
	for i := range l.words {
		l.elements = append(l.elements, &l.words[i])
	}
	return l.elements
}

// replace applies a rule that is known to match the line that was last cut, at a place, and counts the
// replacements. The line is free text from frozen on. It fails if the result would be over most bytes.
func (l *wordList) replace(r *rule, line string, at listparse.Range, frozen int, headOnly bool, most int) (result string, n int, ok bool) {
	words := l.elements
	if frozen < len(line) {
		words = l.cut(line, frozen)
	}
	if headOnly {
		if at.Start > 0 || at.End > len(words) {
			return line, 0, true
		}
		words = l.cut(line, min(frozen, len(join(words[:at.End]))))
	}
	replaced, ranges, ok := r.SubWithin(words, most, &l.rewritten)
	if len(ranges) == 0 {
		return line, 0, ok
	}
	return strings.TrimSpace(join(replaced)), len(ranges), ok
}

// join makes a line of words and of the strings that replaced some of them.
func join(elements []any) string {
	if len(elements) == 1 {
		return textOf(elements[0])
	}
	var room [128]byte
	line := room[:0]
	for _, e := range elements {
		gap, text := " ", textOf(e)
		if w, ok := e.(*word); ok && w.gap != "" {
			gap = w.gap
		}
		if len(line) > 0 && text != "" {
			line = append(line, gap...)
		}
		line = append(line, text...)
	}
	return string(line)
}

func textOf(element any) string {
	if w, ok := element.(*word); ok {
		return w.raw
	}
	text, _ := element.(string)
	return text
}

func firstWord(line string) string {
	word, _, _ := strings.Cut(line, " ")
	return word
}

func lastWord(line string) string { return line[strings.LastIndexByte(line, ' ')+1:] }

func skipSpaces(line string, at int) int {
	for at < len(line) && line[at] == ' ' {
		at++
	}
	return at
}

// wordEnd returns where the next word or quoted span after offset from ends.
func wordEnd(line string, from int) int {
	from = skipSpaces(line, from)
	if r, size := utf8.DecodeRuneInString(line[from:]); r == '"' || r == '“' {
		if end, ok := quoteEnd(line, from+size); ok {
			return end
		}
	}
	if space := strings.IndexByte(line[from:], ' '); space >= 0 {
		return from + space
	}
	return len(line)
}

func quoteEnd(line string, from int) (int, bool) {
	escaped := false
	for i, r := range line[from:] {
		end := from + i + utf8.RuneLen(r)
		switch {
		case escaped:
			escaped = false
		case r == '\\':
			escaped = true
		case r == '"' || r == '”':
			return end, end == len(line) || line[end] == ' '
		case r == '“':
			return 0, false
		}
	}
	return 0, false
}
