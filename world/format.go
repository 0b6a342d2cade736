package world

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/world/styled"
)

// Format words a message as the actor would read it.
//
// A format is [styled.Markup] with these in braces:
//
//	{actor} {0} {1}  the actor or an argument; an object is "you", "Ada" or "the lamp"
//	{a 0}            "a lamp"
//	{name 0}         "lamp", and never "you"
//	{actor's} {0's}  "your", "Ada's", or "their" for the subject of the sentence
//	{they 0}         "you", "she", "he", "they" or "it"; likewise {them 0} and {their 0}
//	{0 coin|coins}   the word that goes with the number in argument 0
//	{give}           a verb, "give" or "gives" to agree with the sentence's first object
//	{were|was}       the same, with both forms spelled out
//	{{ }}            braces
//
// An object that the reader cannot see is "someone" or "something", and a stack is "five coins".
// An argument is an *Object, a slice of them, a [styled.Text], a [Value], or
// anything that fmt prints. Whatever it holds stays text: only the format has
// markup, which is why a string variable must be converted to be used as one.
func (tx *Tx) Format(format styled.Markup, args ...any) styled.Text {
	return tx.word(tx.actor, format, args)
}

// FormatFor is [Tx.Format] for another reader. A nil one is an onlooker who sees everything.
func (tx *Tx) FormatFor(reader *Object, format styled.Markup, args ...any) styled.Text {
	return tx.word(reader, format, args)
}

// piece is a part of a parsed format.
type piece struct {
	naming naming
	style  styled.Style
	// text is a literal, or a verb as it goes with "you"; other goes with "she".
	text, other string
	arg         int // or actorArg
}

const actorArg = -1

// naming is what a piece is: words as they stand, a verb, or one way to name an object.
type naming uint8

const (
	literal naming = iota
	verb
	definite
	indefinite
	bare
	possessive
	subjectPronoun
	objectPronoun
	possessivePronoun
	byNumber // text for one, and other for any other number
)

var namings = map[string]naming{"a": indefinite, "name": bare, "they": subjectPronoun, "them": objectPronoun, "their": possessivePronoun}

func (w *World) parseFormat(format styled.Markup) ([]piece, error) {
	const remembered = 4096
	if pieces, ok := w.formats[format]; ok {
		return pieces, nil
	}
	var pieces []piece
	for _, span := range format.Text() {
		for s := span.Text; s != ""; {
			p, rest, err := nextPiece(s)
			if err != nil {
				return nil, fmt.Errorf("the format %q %w", format, err)
			}
			p.style, s = span.Style, rest
			pieces = append(pieces, p)
		}
	}
	if len(w.formats) >= remembered {
		clear(w.formats)
	}
	w.formats[format] = pieces
	return pieces, nil
}

func nextPiece(s string) (p piece, rest string, err error) {
	switch brace := strings.IndexAny(s, "{}"); {
	case brace < 0:
		return piece{text: s}, "", nil
	case brace > 0:
		return piece{text: s[:brace]}, s[brace:], nil
	case strings.HasPrefix(s, "{{") || strings.HasPrefix(s, "}}"):
		return piece{text: s[:1]}, s[2:], nil
	case s[0] == '}':
		return piece{text: "}"}, s[1:], nil
	}
	inside, rest, closed := strings.Cut(s[1:], "}")
	p, ok := placeholder(inside)
	if !closed || !ok {
		return p, "", fmt.Errorf("has {%s} where {actor}, {0}, {a 0}, {name 0}, {0's} or a {verb} belongs; write {{ for a brace", inside)
	}
	return p, rest, nil
}

func placeholder(s string) (piece, bool) {
	p := piece{naming: definite}
	first, rest, several := strings.Cut(s, " ")
	one, many, two := strings.Cut(rest, "|")
	if n, err := strconv.Atoi(first); err == nil && two {
		return piece{naming: byNumber, arg: n, text: one, other: many}, n >= 0
	}
	if named, ok := namings[first]; ok && several && !two {
		p.naming, s = named, rest
	} else if who, ok := strings.CutSuffix(s, "'s"); ok {
		p.naming, s = possessive, who
	}
	if s == "actor" {
		p.arg = actorArg
		return p, true
	}
	if n, err := strconv.Atoi(s); err == nil {
		p.arg = n
		return p, n >= 0
	}
	if plural, singular, ok := strings.Cut(s, "|"); ok {
		return piece{naming: verb, text: plural, other: singular}, p.naming == definite
	}
	isWord := s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) && r != '\'' })
	return piece{naming: verb, text: s, other: thirdPerson(s)}, isWord && p.naming == definite
}

var irregular = map[string]string{
	"are": "is", "aren't": "isn't", "were": "was", "have": "has", "haven't": "hasn't", "don't": "doesn't",
	"can": "can", "can't": "can't", "will": "will", "won't": "won't",
}

func thirdPerson(verb string) string {
	if inflected, ok := irregular[verb]; ok {
		return inflected
	}
	for _, ending := range []string{"s", "sh", "ch", "x", "z", "o"} {
		if strings.HasSuffix(verb, ending) && !strings.HasSuffix(verb, "oo") {
			return verb + "es"
		}
	}
	if stem, ok := strings.CutSuffix(verb, "y"); ok && stem != "" && !strings.ContainsAny(stem[len(stem)-1:], "aeiou") {
		return stem + "ies"
	}
	return verb + "s"
}
