// Package noun reads what a player types to name things, such as "the second
// lamp", "half my arrows" or "all but the key and the map", with no world in sight.
// Reading takes time in proportion to the text.
package noun

import (
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world/grammar"
)

// Pronoun is a word that stands for something by itself.
type Pronoun uint8

// The pronouns.
const (
	NoPronoun Pronoun = iota
	Me
	Here
	It
	Them
	Person // "him" or "her"
)

// The amounts and the ordinal that are no number.
const (
	All  = -1
	Half = -2
	Last = -1
)

// Phrase names one thing, or some things of one kind.
type Phrase struct {
	// Text is the whole phrase, which may itself be a name, as "second hand" is.
	Text string
	// Name is what remains of it after the other fields are taken. It is empty in "all".
	Name    string
	Pronoun Pronoun
	// Amount is a number, All or Half; Ordinal is a number or Last. Each is 0 if
	// not given. "2 lamp" has both, since it may mean either.
	Amount, Ordinal int
	// Mine stands for "my", and Owner is the "Bo" of "Bo's".
	Mine  bool
	Owner string
}

// Plain reports whether the phrase is nothing but a name.
func (p *Phrase) Plain() bool { return len(p.Name) == len(p.Text) }

// Read parses one phrase.
func Read(w *grammar.Words, typed string) Phrase {
	p := Phrase{Text: Tidy(typed)}
	p.Name = p.Text
	if strings.IndexByte(p.Text, ' ') >= 0 || strings.IndexByte(p.Text, '.') >= 0 {
		p.readAmount(w)
		p.readOwner(w)
		p.readOrdinal(w)
	} else if grammar.OneOf(p.Text, w.All...) {
		p.Amount, p.Name = All, ""
	}
	if p.Plain() || p.Amount != 0 {
		p.Pronoun = pronoun(w, p.Name)
	}
	return p
}

func pronoun(w *grammar.Words, word string) Pronoun {
	switch {
	case grammar.OneOf(word, w.Person...):
		return Person
	case grammar.OneOf(word, w.Them...):
		return Them
	case grammar.OneOf(word, w.It...):
		return It
	case grammar.OneOf(word, w.Here...):
		return Here
	case grammar.OneOf(word, w.Me...):
		return Me
	}
	return NoPronoun
}

// cutFirst takes the first word off a name, which a space or a full stop ends.
func cutFirst(w *grammar.Words, name string) (first string, mark byte, rest string) {
	name, _ = cutWord(name, w.The...)
	i := strings.IndexAny(name, " .")
	if i <= 0 {
		return "", 0, ""
	}
	return name[:i], name[i], strings.TrimSpace(name[i+1:])
}

func (p *Phrase) readAmount(w *grammar.Words) {
	first, mark, rest := cutFirst(w, p.Name)
	n, isNumber := w.ParseNumber(first)
	if units, after, more := strings.Cut(rest, " "); isNumber && more && first[0] > '9' {
		if both, ok := w.ParseNumber(first + "-" + units); ok { // "twenty five coins"
			n, rest = both, strings.TrimSpace(after)
		}
	}
	switch {
	case rest == "":
		return
	case grammar.OneOf(first, w.All...):
		p.Amount = All
	case grammar.OneOf(first, w.Half...):
		p.Amount = Half
	case isNumber && n > 0 && mark == ' ':
		p.Amount = n
	default:
		return
	}
	var partitive bool
	if p.Name, partitive = cutWord(rest, w.Of...); p.Amount > 0 && first[0] <= '9' && !partitive {
		p.Ordinal = n
	}
}

func (p *Phrase) readOwner(w *grammar.Words) {
	if p.Name, p.Mine = cutWord(p.Name, w.My...); p.Mine {
		return
	}
	for _, mark := range [...]string{"'s ", "’s "} {
		if owner, rest, ok := strings.Cut(p.Name, mark); ok && owner != "" {
			p.Owner, p.Name = owner, rest
			return
		}
	}
}

func (p *Phrase) readOrdinal(w *grammar.Words) {
	if p.Amount != 0 {
		return
	}
	first, _, rest := cutFirst(w, p.Name)
	if n, ok := Ordinal(w, first); ok && rest != "" {
		p.Ordinal, p.Name = n, rest
	} else if i := strings.LastIndexByte(p.Name, ' '); i > 0 {
		if n, err := strconv.Atoi(p.Name[i+1:]); err == nil && n > 0 {
			p.Ordinal, p.Name = n, p.Name[:i]
		}
	}
}
