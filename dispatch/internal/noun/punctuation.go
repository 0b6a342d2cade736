package noun

import (
	"strings"
	"unicode/utf8"
)

// Tidy drops the quotes and closing punctuation from a phrase.
func Tidy(text string) string {
	if bare := strings.TrimSpace(TrimEnd(Unquote(TrimEnd(text, ".!?, ")), ".!?,")); bare != "" {
		return bare
	}
	return text
}

// Unquote removes a pair of straight or curly quotes from around s.
func Unquote(s string) string {
	if s == "" || s[0] != '"' && s[0] != '\'' && s[0] < utf8.RuneSelf {
		return s
	}
	for _, pair := range [...][2]string{{`"`, `"`}, {"“", "”"}, {"'", "'"}, {"‘", "’"}} {
		if inside, ok := strings.CutPrefix(s, pair[0]); ok {
			if inside, ok = strings.CutSuffix(inside, pair[1]); ok {
				return inside
			}
		}
	}
	return s
}

// TrimEnd is strings.TrimRight for ASCII marks, at no cost when there are none.
func TrimEnd(s, marks string) string {
	for s != "" && s[len(s)-1] < 'A' && strings.IndexByte(marks, s[len(s)-1]) >= 0 {
		s = s[:len(s)-1]
	}
	return s
}
