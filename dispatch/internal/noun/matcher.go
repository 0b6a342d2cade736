package noun

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/grammar"
)

var space = []byte{' '}

// Fit is how well a phrase names something. Higher is better.
type Fit uint8

// The fits.
const (
	NoFit     Fit = iota
	LastFit       // the actor or the room, which yield to anything else
	PrefixFit     // each word begins a word of the names
	WordFit       // each word is a word of the names
	NameFit       // the whole name, but for case, accents and punctuation
	ExactFit      // the whole name, but for case
)

// Matcher measures one phrase against names, reusing its memory.
type Matcher struct {
	// Words must be set before a phrase is.
	Words *grammar.Words

	raw           string
	phrase, names []byte
	work          int
}

// Set chooses the phrase.
func (m *Matcher) Set(phrase string) {
	if phrase != m.raw {
		m.raw, m.phrase = phrase, m.fold(m.phrase[:0], phrase)
	}
}

// Folded returns the phrase as it is compared.
func (m *Matcher) Folded() string { return string(m.phrase) }

// Work returns the steps taken since it was last called.
func (m *Matcher) Work() int {
	work := m.work
	m.work = 0
	return work
}

func (m *Matcher) fold(buf []byte, s string) []byte {
	if m.work += 3 + len(s)/3; !isASCII(s) {
		m.work += 15 + 4*len(s)
	}
	return Fold(m.Words.Articles, buf, s)
}

// SameNoun reports whether a name has the same noun as the phrase: "pear"
// is the ripe pear rather than the pear tree.
func (m *Matcher) SameNoun(name string) bool {
	head := func(words []byte) []byte {
		if first, _, _ := bytes.Cut(words, space); m.Words.HeadFirst {
			return first
		}
		return words[bytes.LastIndexByte(words, ' ')+1:]
	}
	m.names = m.fold(m.names[:0], name)
	return bytes.Equal(head(m.names), head(m.phrase))
}

// MayFit returns false only if no word of the name begins as the phrase does.
func (m *Matcher) MayFit(name string) bool {
	if len(m.phrase) == 0 {
		return true
	}
	m.work += 1 + len(name)/8
	const lowerCase = 'a' - 'A'
	initial, inWord := m.phrase[0]|lowerCase, false
	for i := range len(name) {
		c := name[i] | lowerCase
		if c == initial && !inWord || c >= utf8.RuneSelf {
			return true
		}
		inWord = c-'a' < 26
	}
	return false
}

// FitName starts on a new object with its name.
func (m *Matcher) FitName(name string) Fit {
	m.names = m.fold(m.names[:0], name)
	switch {
	case strings.EqualFold(m.raw, name):
		return ExactFit
	case len(m.phrase) > 0 && sameLetters(m.phrase, m.names):
		return NameFit
	}
	return NoFit
}

// AddAlias lets the words of another name count too.
func (m *Matcher) AddAlias(alias string) { m.names = m.fold(append(m.names, ' '), alias) }

// FitWords measures the phrase against the words of all the names given.
func (m *Matcher) FitWords() Fit {
	if len(m.phrase) == 0 {
		return NoFit
	}
	worst := WordFit
	for rest := m.phrase; len(rest) > 0 && worst != NoFit; {
		var word []byte
		word, rest, _ = bytes.Cut(rest, space)
		m.work += 2 + len(m.names)/6
		worst = min(worst, fitWord(word, m.names))
	}
	return worst
}

func fitWord(word, names []byte) Fit {
	best := NoFit
	for at, end := 0, len(word); end <= len(names); at, end = at+1, end+1 {
		if names[at] != word[0] || at > 0 && names[at-1] != ' ' || !bytes.Equal(names[at:end], word) {
			continue
		}
		if best = PrefixFit; end == len(names) || names[end] == ' ' {
			return WordFit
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
