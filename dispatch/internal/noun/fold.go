package noun

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// unmarked spells the Latin letters whose marks Unicode does not separate.
var unmarked = map[rune]string{'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ı': "i", 'ς': "σ"}

// Fold appends s to buf in the form in which names are compared: lower case,
// without accents, apostrophes or a leading article, and with one space for each
// run of spaces and punctuation.
func Fold(articles []string, buf []byte, s string) []byte {
	start := len(buf)
	if plain(s) {
		buf = append(buf, s...)
	} else {
		buf = foldRunes(buf, s)
	}
	for _, article := range articles {
		if end := start + len(article); len(buf) > end+1 && buf[end] == ' ' && string(buf[start:end]) == article {
			return append(buf[:start], buf[end+1:]...)
		}
	}
	return buf
}

// plain reports whether s is lower-case words with single spaces, as most names are.
func plain(s string) bool {
	previous := byte(' ')
	for i := range len(s) {
		if c := s[i]; c-'a' >= 26 && (c != ' ' || previous == ' ') {
			return false
		}
		previous = s[i]
	}
	return previous != ' '
}

func foldRunes(buf []byte, s string) []byte {
	if !isASCII(s) {
		s = norm.NFKD.String(s)
	}
	start, gap := len(buf), false
	for _, r := range s {
		switch {
		case 'a' <= r && r <= 'z' || '0' <= r && r <= '9':
		case 'A' <= r && r <= 'Z':
			r += 'a' - 'A'
		case r == '\'' || r == '’' || r >= utf8.RuneSelf && unicode.Is(unicode.Mn, r):
			continue
		case r < utf8.RuneSelf || unicode.IsPunct(r) || unicode.IsSpace(r):
			gap = len(buf) > start
			continue
		default:
			r = unicode.ToLower(r)
		}
		if gap {
			buf, gap = append(buf, ' '), false
		}
		if r < utf8.RuneSelf {
			buf = append(buf, byte(r))
		} else if spelled, ok := unmarked[r]; ok {
			buf = append(buf, spelled...)
		} else {
			buf = utf8.AppendRune(buf, r)
		}
	}
	return buf
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
