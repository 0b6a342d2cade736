package world

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/world/grammar"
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
	// text is a literal, or the word for one of a number, and other the word for more.
	text, other string
	// agreeing is a verb for each subject.
	agreeing *[subjects]string
	arg      int // or actorArg
}

const actorArg = -1

// subjects is how many different ones a verb may have to agree with.
const subjects = (grammar.Reader | grammar.Several | grammar.Female) + 1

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

func (p *piece) takesArg() bool { return p.naming > verb && p.arg != actorArg }

// parseFormat returns the pieces of a format in the game's wording, for the number among its arguments.
func (w *World) parseFormat(format styled.Markup, args []any) ([]piece, error) {
	const remembered = 4096
	forms, known := w.formats[format]
	if !known {
		texts := w.rules.Wording.Texts[string(format)]
		if len(texts) == 0 {
			texts = []string{string(format)}
		}
		for _, text := range texts {
			pieces, err := parsePieces(styled.Markup(text), w.rules.Wording.grammarOf(text))
			if err != nil {
				return nil, err
			}
			forms = append(forms, pieces)
		}
		if len(w.formats) >= remembered {
			clear(w.formats)
		}
		w.formats[format] = forms
	}
	if len(forms) == 1 {
		return forms[0], nil
	}
	return forms[min(w.pluralForm(format, args), len(forms)-1)], nil
}

// pluralForm chooses by the number that the English chooses a word by, or else by the first.
func (w *World) pluralForm(format styled.Markup, args []any) int {
	at := slices.IndexFunc(args, func(arg any) bool { _, is := wholeNumber(arg); return is })
	english, _ := parsePieces(format, grammar.English) // one that is faulty has no such word
	if i := slices.IndexFunc(english, func(p piece) bool { return p.naming == byNumber && p.arg < len(args) }); i >= 0 {
		at = english[i].arg
	}
	if at < 0 {
		return 0
	}
	n, _ := wholeNumber(args[at])
	if form := w.rules.Wording.Form; form != nil {
		return max(0, form(n))
	} else if n == 1 {
		return 0
	}
	return 1
}

// wholeNumber reads an argument of any integer type that is printed as a number.
func wholeNumber(arg any) (int, bool) {
	if _, worded := arg.(fmt.Stringer); worded {
		return 0, false
	}
	switch v := reflect.ValueOf(arg); {
	case v.CanInt():
		return int(v.Int()), true
	case v.CanUint():
		return int(v.Uint()), true
	}
	return 0, false
}

func parsePieces(format styled.Markup, language grammar.Language) (pieces []piece, err error) {
	for _, span := range format.Text() {
		for s := span.Text; s != ""; {
			p, rest, err := nextPiece(s)
			if err != nil {
				return nil, fmt.Errorf("the format %q %w", format, err)
			}
			if p.style, s = span.Style, rest; p.naming == verb {
				p.agreeing = new([subjects]string)
				for subject := range p.agreeing {
					p.agreeing[subject] = language.Agree(p.text, grammar.Subject(subject))
				}
			}
			pieces = append(pieces, p)
		}
	}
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
	if strings.EqualFold(s, "actor") { // "{Actor}" is no verb
		p.arg = actorArg
		return p, true
	}
	if n, err := strconv.Atoi(s); err == nil {
		p.arg = n
		return p, n >= 0
	}
	isWord := s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) && r != '\'' })
	return piece{naming: verb, text: s}, (isWord || strings.Contains(s, "|")) && p.naming == definite
}
