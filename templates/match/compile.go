package match

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Compile parses a template. Its error gives the cause and the position,
// counted in characters from 1.
func Compile(template string) (*Template, error) {
	t := &Template{source: template}
	for at := skipSpaces(template, 0); at < len(template); {
		text, _, _ := strings.Cut(template[at:], " ")
		part, err := t.parsePart(text, at)
		if err != nil {
			return nil, err
		}
		t.parts = append(t.parts, part)
		at = skipSpaces(template, at+len(text))
	}
	if len(t.parts) == 0 {
		return nil, t.errorAt(0, "the template is empty; give it a word or a wildcard")
	}
	t.plan()
	return t, nil
}

func (t *Template) parsePart(text string, at int) (Part, error) {
	if text == "*" || text == "*=*" {
		if n := len(t.parts); n > 0 && t.parts[n-1].Kind != Words {
			return Part{}, t.errorAt(at, "two wildcards in a row; put a word between them")
		}
		if text == "*" {
			return Part{Kind: Wildcard}, nil
		}
		return Part{Kind: Coupled}, nil
	}
	part := Part{Kind: Words}
	for choice := range strings.SplitSeq(text, "|") {
		word, err := t.parseWord(choice, at)
		if err != nil {
			return Part{}, err
		}
		part.Words = append(part.Words, word)
		at += len(choice) + 1
	}
	return part, nil
}

func (t *Template) parseWord(text string, at int) (Word, error) {
	head, tail, _ := strings.Cut(text, "?")
	switch {
	case text == "":
		return Word{}, t.errorAt(at, "a word is missing; | needs one on each side")
	case text == "?":
		return Word{}, t.errorAt(at, "? needs a word to shorten, as in l?ook")
	case strings.Contains(text, "*"):
		return Word{}, t.errorAt(at+strings.Index(text, "*"), "a wildcard is * or *=*, with spaces around it")
	case strings.Contains(text, `"`):
		return Word{}, t.errorAt(at+strings.Index(text, `"`), "a word cannot hold a double quote")
	case strings.Contains(tail, "?"):
		return Word{}, t.errorAt(at+len(head)+1+strings.Index(tail, "?"), "a word can have only one ?")
	case !utf8.ValidString(text):
		return Word{}, t.errorAt(at, "the word is not valid UTF-8")
	}
	word := Word{Text: Fold(head + tail), Min: len(Fold(head))}
	if word.Min == 0 {
		// Nobody can type an empty word, so "?look" is "l?ook".
		_, word.Min = utf8.DecodeRuneInString(word.Text)
	}
	return word, nil
}

// plan turns the parts into steps, one for each field.
func (t *Template) plan() {
	for i, part := range t.parts {
		if part.Kind == Coupled {
			t.planChoice(takeToEquals)
		}
		switch {
		case part.Kind == Words:
			t.steps = append(t.steps, step{action: takeWord, words: part.Words})
		case i == len(t.parts)-1:
			t.steps = append(t.steps, step{action: takeRest})
		default:
			t.planChoice(takeFewest)
		}
	}
}

// planChoice adds a step that must remember where it has failed.
func (t *Template) planChoice(a action) {
	t.steps = append(t.steps, step{action: a, quotedRow: t.rows, bareRow: t.rows + 1})
	t.rows += 2
}

func (t *Template) errorAt(offset int, cause string) error {
	position := utf8.RuneCountInString(t.source[:offset]) + 1
	return fmt.Errorf("template %q, position %d: %s", t.source, position, cause)
}
