// Package phrase parses the formats that world.Tx.Format describes, and builds their
// sentences. It knows no objects: package world names those.
package phrase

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

// Piece is a part of a parsed format.
type Piece struct {
	Naming Naming
	Style  styled.Style
	// Text is a literal, or the word for one of a number, and Other the word for more.
	Text, Other string
	// Agreeing is a verb for each subject.
	Agreeing *[subjects]string
	Arg      int // or ActorArg
}

// ActorArg stands for the actor, in place of an argument's number.
const ActorArg = -1

// subjects is how many different ones a verb may have to agree with.
const subjects = (grammar.Reader | grammar.Several | grammar.Female) + 1

// Naming is what a piece is: words as they stand, a verb, or one way to name an object.
type Naming uint8

// The namings.
const (
	Literal Naming = iota
	Verb
	Definite
	Indefinite
	Bare
	Possessive
	SubjectPronoun
	ObjectPronoun
	PossessivePronoun
	ByNumber // Text for one, and Other for any other number
)

var namings = map[string]Naming{"a": Indefinite, "name": Bare, "they": SubjectPronoun, "them": ObjectPronoun, "their": PossessivePronoun}

// TakesArg reports whether the piece reads an argument.
func (p *Piece) TakesArg() bool { return p.Naming > Verb && p.Arg != ActorArg }

// WholeNumber reads an argument of any integer type that is printed as a number.
func WholeNumber(arg any) (int, bool) {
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

// Parse returns the pieces of a format, with its verbs in a language.
func Parse(format styled.Markup, language grammar.Language) (pieces []Piece, err error) {
	for _, span := range format.Text() {
		for s := span.Text; s != ""; {
			p, rest, err := nextPiece(s)
			if err != nil {
				return nil, fmt.Errorf("the format %q %w", format, err)
			}
			if p.Style, s = span.Style, rest; p.Naming == Verb {
				p.Agreeing = new([subjects]string)
				for subject := range p.Agreeing {
					p.Agreeing[subject] = language.Agree(p.Text, grammar.Subject(subject))
				}
			}
			pieces = append(pieces, p)
		}
	}
	return pieces, nil
}

func nextPiece(s string) (p Piece, rest string, err error) {
	switch brace := strings.IndexAny(s, "{}"); {
	case brace < 0:
		return Piece{Text: s}, "", nil
	case brace > 0:
		return Piece{Text: s[:brace]}, s[brace:], nil
	case strings.HasPrefix(s, "{{") || strings.HasPrefix(s, "}}"):
		return Piece{Text: s[:1]}, s[2:], nil
	case s[0] == '}':
		return Piece{Text: "}"}, s[1:], nil
	}
	inside, rest, closed := strings.Cut(s[1:], "}")
	p, ok := placeholder(inside)
	if !closed || !ok {
		return p, "", fmt.Errorf("has {%s} where {actor}, {0}, {a 0}, {name 0}, {0's} or a {verb} belongs; write {{ for a brace", inside)
	}
	return p, rest, nil
}

func placeholder(s string) (Piece, bool) {
	p := Piece{Naming: Definite}
	first, rest, several := strings.Cut(s, " ")
	one, many, two := strings.Cut(rest, "|")
	if n, err := strconv.Atoi(first); err == nil && two {
		return Piece{Naming: ByNumber, Arg: n, Text: one, Other: many}, n >= 0
	}
	if named, ok := namings[first]; ok && several && !two {
		p.Naming, s = named, rest
	} else if who, ok := strings.CutSuffix(s, "'s"); ok {
		p.Naming, s = Possessive, who
	}
	if strings.EqualFold(s, "actor") { // "{Actor}" is no verb
		p.Arg = ActorArg
		return p, true
	}
	if n, err := strconv.Atoi(s); err == nil {
		p.Arg = n
		return p, n >= 0
	}
	isWord := s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) && r != '\'' })
	return Piece{Naming: Verb, Text: s}, (isWord || strings.Contains(s, "|")) && p.Naming == Definite
}

// Number returns the number that a format's plural form goes by: the one that its
// English chooses a word by, or else the first among the arguments.
func Number(english []Piece, args []any) (n int, found bool) {
	at := slices.IndexFunc(args, func(arg any) bool { _, is := WholeNumber(arg); return is })
	if i := slices.IndexFunc(english, func(p Piece) bool { return p.Naming == ByNumber && p.Arg < len(args) }); i >= 0 {
		at = english[i].Arg
	}
	if at >= 0 {
		n, _ = WholeNumber(args[at])
	}
	return n, at >= 0
}
