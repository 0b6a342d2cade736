package styled

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Clean returns s without anything that could command a screen: escape
// sequences, control characters, and the overrides and isolates that reorder
// text. A tab becomes a space and broken UTF-8 becomes U+FFFD. Newlines, emoji
// and right-to-left scripts are kept.
func Clean(s string) string {
	if !strings.ContainsFunc(s[printable(s):], suspect) {
		return s
	}
	var b strings.Builder
	for i := 0; i < len(s); {
		r, size := utf8.DecodeRuneInString(s[i:])
		switch {
		case r == '\x1b':
			size = escapeLength(s[i:])
		case r == '\t' || r == '\u2028' || r == '\u2029':
			b.WriteByte(' ')
		case r == utf8.RuneError || !suspect(r):
			b.WriteRune(r)
		}
		i += size
	}
	return b.String()
}

// CleanLine is [Clean] for text that must stay on one line: newlines become spaces.
func CleanLine(s string) string {
	if printable(s) == len(s) {
		return s
	}
	return strings.ReplaceAll(Clean(s), "\n", " ")
}

// printable returns the length of the printable ASCII that s begins with.
func printable(s string) int {
	for i := range len(s) {
		if s[i]-' ' > '~'-' ' {
			return i
		}
	}
	return len(s)
}

func suspect(r rune) bool {
	if r < utf8.RuneSelf {
		return r < ' ' && r != '\n' || r == '\x7f'
	}
	return unicode.IsControl(r) || r == utf8.RuneError ||
		'\u2028' <= r && r <= '\u202e' || '\u2066' <= r && r <= '\u2069'
}

// escapeLength measures the escape sequence that s begins with. Of an
// unfinished one only the escape itself goes, so that no words are lost.
func escapeLength(s string) int {
	switch {
	case strings.HasPrefix(s, "\x1b["):
		for i := 2; i < len(s) && ' ' < s[i] && s[i] <= '~'; i++ {
			if s[i] >= '@' {
				return i + 1
			}
		}
	case strings.HasPrefix(s, "\x1b]"):
		if end := 1 + strings.IndexAny(s[1:], "\a\x1b"); end > 0 && s[end] == '\a' {
			return end + 1
		} else if end > 0 && strings.HasPrefix(s[end:], "\x1b\\") {
			return end + 2
		}
	}
	return 1
}
