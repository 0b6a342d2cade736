package dispatch

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// unmarked spells the Latin letters whose marks Unicode does not separate.
var unmarked = map[rune]string{'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ı': "i", 'ς': "σ"}

// fold appends s to buf in the form in which names are compared: lower case,
// without accents, apostrophes or a leading article, and with one space for each
// run of spaces and punctuation.
func fold(buf []byte, s string) []byte {
	start := len(buf)
	if plain(s) {
		buf = append(buf, s...)
	} else {
		buf = foldRunes(buf, s)
	}
	for _, article := range [...]string{"the ", "a ", "an ", "some "} {
		if len(buf)-start > len(article) && string(buf[start:start+len(article)]) == article {
			return append(buf[:start], buf[start+len(article):]...)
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
	if strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf }) {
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

var space = []byte{' '}

func isArticle(word string) bool {
	return word == "the" || word == "a" || word == "an" || word == "some"
}

// fit is how well a phrase names something. Higher is better.
type fit uint8

const (
	noFit     fit = iota
	lastFit       // the actor or the room, which yield to anything else
	prefixFit     // each word begins a word of the names
	wordFit       // each word is a word of the names
	nameFit       // the whole name, but for case, accents and punctuation
	exactFit      // the whole name, but for case
)

// namer measures one phrase against names, reusing its memory.
type namer struct {
	raw           string
	phrase, names []byte
}

func (n *namer) set(phrase string) {
	n.raw, n.phrase = phrase, fold(n.phrase[:0], phrase)
}

// mayFit returns false only if no word of the name begins as the phrase does.
func (n *namer) mayFit(name string) bool {
	if len(n.phrase) == 0 {
		return true
	}
	const lowerCase = 'a' - 'A'
	initial, inWord := n.phrase[0]|lowerCase, false
	for i := range len(name) {
		c := name[i] | lowerCase
		if c == initial && !inWord || c >= utf8.RuneSelf {
			return true
		}
		inWord = c-'a' < 26
	}
	return false
}

// fitName starts on a new object with its name.
func (n *namer) fitName(name string) fit {
	n.names = fold(n.names[:0], name)
	switch {
	case strings.EqualFold(n.raw, name):
		return exactFit
	case len(n.phrase) > 0 && sameLetters(n.phrase, n.names):
		return nameFit
	}
	return noFit
}

// addAlias lets the words of another name count too.
func (n *namer) addAlias(alias string) { n.names = fold(append(n.names, ' '), alias) }

// fitWords measures the phrase against the words of all the names given.
func (n *namer) fitWords() fit {
	if len(n.phrase) == 0 {
		return noFit
	}
	worst := wordFit
	for rest := n.phrase; len(rest) > 0 && worst != noFit; {
		var word []byte
		word, rest, _ = bytes.Cut(rest, space)
		worst = min(worst, fitWord(word, n.names))
	}
	return worst
}

func fitWord(word, names []byte) fit {
	best := noFit
	for at, end := 0, len(word); end <= len(names); at, end = at+1, end+1 {
		if names[at] != word[0] || at > 0 && names[at-1] != ' ' || !bytes.Equal(names[at:end], word) {
			continue
		}
		if best = prefixFit; end == len(names) || names[end] == ' ' {
			return wordFit
		}
	}
	return best
}

// sameLetters compares without spaces, so that "tshirt" is "t-shirt".
func sameLetters(a, b []byte) bool {
	for i, j := 0, 0; ; i, j = i+1, j+1 {
		if i < len(a) && a[i] == ' ' {
			i++
		}
		if j < len(b) && b[j] == ' ' {
			j++
		}
		if i >= len(a) || j >= len(b) {
			return i >= len(a) && j >= len(b)
		}
		if a[i] != b[j] {
			return false
		}
	}
}
