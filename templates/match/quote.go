package match

import "strings"

// unquote reads the quoted text that s starts with. It returns what is inside
// and how many bytes of s it covers, or false if the quote is never closed.
func unquote(s string) (text string, size int, ok bool) {
	for i := 1; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case '"':
			return unescape(s[1:i]), i + 1, true
		}
	}
	return "", 0, false
}

// unescape drops each backslash and keeps the byte after it, which unquote has
// made sure is there.
func unescape(s string) string {
	if !strings.Contains(s, `\`) {
		return s
	}
	var text strings.Builder
	text.Grow(len(s))
	for i := 0; i < len(s); i++ {
		if s[i] == '\\' {
			i++
		}
		text.WriteByte(s[i])
	}
	return text.String()
}

// bare returns an unquoted field without the backslash that kept its first
// character from opening a quote.
func bare(s string) string {
	if strings.HasPrefix(s, `\"`) {
		return s[1:]
	}
	return s
}
