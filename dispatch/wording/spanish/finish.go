package spanish

import (
	"slices"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/world/styled"
)

// The marks that Spanish leaves in a sentence until its neighbours are known.
const (
	markVerb    = '\x01' // before a verb, where a pronoun may have to go
	markYou     = '\x02'
	markSelf    = '\x03'
	markEl      = '\x04' // after an "el" that may join "a" or "de"
	markCapital = '\x05' // the next letter begins a sentence
	markedEl    = "el" + string(markEl) + " "
)

// letter is one character of a text, and the span that it is in.
type letter struct {
	rune
	span int
}

// sentence is a text as it is being finished.
type sentence struct {
	done []letter
	verb int // where the latest verb of the sentence begins, or -1
}

// Finish drops "tú" as a subject, turns "da la llave a ti" into "te da la llave", and contracts "a el" and "de el".
func (spanish) Finish(text styled.Text) styled.Text {
	if !slices.ContainsFunc(text, func(s styled.Span) bool { return strings.ContainsAny(s.Text, "\x01\x02\x03\x04") }) {
		return text
	}
	s := sentence{verb: -1}
	for i, span := range text {
		for _, r := range span.Text {
			s.add(r, i)
		}
	}
	spans, capital := make([]strings.Builder, len(text)), false
	for _, l := range s.done {
		switch {
		case l.rune == markCapital:
			capital = true
		case capital && l.rune == ' ':
		case capital:
			spans[l.span].WriteRune(unicode.ToTitle(l.rune))
			capital = false
		default:
			spans[l.span].WriteRune(l.rune)
		}
	}
	for i := range text {
		text[i].Text = spans[i].String()
	}
	return slices.DeleteFunc(text, func(s styled.Span) bool { return s.Text == "" })
}

func (s *sentence) add(r rune, span int) {
	switch r {
	case markVerb:
		s.verb = len(s.done)
	case markEl:
		if !s.contract(" a el", " al") {
			s.contract(" de el", " del")
		}
	case markYou:
		s.pronoun("te", "ti", "tigo", span)
	case markSelf:
		s.pronoun("se", "sí", "sigo", span)
	case '.', '\n':
		s.verb = -1
		fallthrough
	default:
		s.done = append(s.done, letter{r, span})
	}
}

// endsWith reports whether the text so far ends with the words, in any case. Its start counts as a space.
func (s *sentence) endsWith(words string) bool {
	var tail []rune
	for _, l := range s.done[max(0, len(s.done)-len(words)):] {
		tail = append(tail, unicode.ToLower(l.rune))
	}
	return strings.HasSuffix(" "+strings.Map(func(r rune) rune {
		if r < ' ' || r == '¿' || r == '¡' || r == '(' {
			return ' '
		}
		return r
	}, string(tail)), words)
}

// contract joins "el" to the word before it, keeping that word's first letter as it is.
func (s *sentence) contract(apart, joined string) bool {
	if !s.endsWith(apart) {
		return false
	}
	s.done = slices.Delete(s.done, len(s.done)-1-(len(apart)-len(joined)), len(s.done)-1)
	return true
}

func letters(word string, span int) (all []letter) {
	for _, r := range word {
		all = append(all, letter{r, span})
	}
	return all
}

func (s *sentence) pronoun(weak, strong, afterCon string, span int) {
	switch end := len(s.done); {
	case s.opening():
		s.done = append(s.done, letter{markCapital, span})
	case s.endsWith(" con "):
		s.done = append(s.done[:end-1], letters(afterCon, span)...)
	case s.verb >= 0 && s.verb < end-len(" a ") && s.endsWith(" a ") && !s.endsWith(" junto a ") && !s.endsWith(" gracias a "):
		s.done = slices.Insert(s.done[:end-len(" a ")], s.verb, letters(weak+" ", s.done[s.verb].span)...)
	default:
		s.done = append(s.done, letters(strong, span)...)
	}
}

// opening reports whether a sentence begins here.
func (s *sentence) opening() bool {
	for _, l := range slices.Backward(s.done) {
		if l.rune != ' ' {
			return strings.ContainsRune(".!?¡¿\n\"", l.rune)
		}
	}
	return true
}
