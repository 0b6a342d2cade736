package match

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Fold returns word in the lower case that words are compared in. It does not
// allocate for a word that is folded already.
func Fold(word string) string {
	for i := range len(word) {
		if c := word[i]; c >= utf8.RuneSelf || 'A' <= c && c <= 'Z' {
			return strings.Map(foldRune, word)
		}
	}
	return word
}

func foldRune(r rune) rune {
	switch {
	case r >= utf8.RuneSelf:
		// By way of upper case, so that σ and ς, which share a capital, are one letter.
		return unicode.ToLower(unicode.ToUpper(r))
	case 'A' <= r && r <= 'Z':
		return r + 'a' - 'A'
	}
	return r
}

// accept returns the length of the first word of typed if it is a spelling of
// w, and otherwise 0. It reads no further than w is long.
func (w Word) accept(typed string) int {
	read, matched := 0, 0
	for read < len(typed) && typed[read] != ' ' {
		got, gotSize := utf8.DecodeRuneInString(typed[read:])
		want, wantSize := utf8.DecodeRuneInString(w.Text[matched:])
		if wantSize == 0 || got != want && foldRune(got) != want {
			return 0
		}
		read += gotSize
		matched += wantSize
	}
	if matched < w.Min {
		return 0
	}
	return read
}

func skipSpaces(s string, at int) int {
	for at < len(s) && s[at] == ' ' {
		at++
	}
	return at
}
