// Package names says which names a player may have, and which could be mistaken for each other.
package names

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/mtibben/confusables"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Normal returns a name in the form in which it is kept.
func Normal(name string) string { return norm.NFC.String(name) }

// LikeGuest reports whether a name looks like "Guest" and a number.
func LikeGuest(name string) bool {
	alike := looks(name)
	return slices.ContainsFunc(alike[:], guestLook.MatchString)
}

// LikeReserved reports whether a name looks like a word such as "me" or "all".
func LikeReserved(name string) bool {
	alike := looks(name)
	return slices.Contains(reservedLooks, alike[0]) || slices.Contains(reservedLooks, alike[1])
}

// reservedNames are words that commands and messages use for someone else.
var reservedNames = []string{"me", "myself", "self", "you", "here", "it", "them", "all", "everything", "everyone", "someone", "guest"}

// guestLook has o and l, since they are the looks of 0 and 1.
var guestLook = regexp.MustCompile(`^guest[\p{Nd}ol]+$`)

var reservedLooks = func() (all []string) {
	for _, name := range reservedNames {
		all = append(all, looks(name)[0])
	}
	return all
}()

// WellSpelled reports whether a name is one word, in any script, with nothing unseen in it.
func WellSpelled(name string) bool {
	marks := 0
	for i, r := range name {
		if marks++; !unicode.IsMark(r) {
			marks = 0
		}
		switch {
		case unicode.In(r, unicode.Other_Default_Ignorable_Code_Point, unicode.Variation_Selector):
			return false // letters and marks that show nothing
		case unicode.Is(unicode.Me, r):
			return false // marks that draw over their neighbours
		case unicode.IsLetter(r):
		case i == 0 || marks > 3:
			return false
		case marks == 0 && !unicode.IsDigit(r) && r != '-' && r != '_':
			return false
		}
	}
	return name != ""
}

func fold(name string) string { return cases.Fold().String(norm.NFKC.String(name)) }

// looks returns what a name could be mistaken for, by Unicode's table of
// confusable characters. There are two, since case changes the look: "I" is
// like "l", and "i" is not.
func looks(name string) [2]string {
	return [2]string{
		hiddenDots.Replace(strings.ToLower(confusables.Skeleton(fold(name)))),
		hiddenDots.Replace(confusables.Skeleton(fold(confusables.Skeleton(name)))),
	}
}

// hiddenDots drops a dot above from the letters on which it does not show.
var hiddenDots = strings.NewReplacer("i\u0307", "i", "j\u0307", "j", "l\u0307", "l")

// Index finds who has a name. Exact is by the name with its case folded.
type Index[T any] struct{ Exact, alike map[string]*T }

// NewIndex returns an empty index.
func NewIndex[T any]() Index[T] { return Index[T]{map[string]*T{}, map[string]*T{}} }

// Find returns who has the name, in any case, or nil.
func (n Index[T]) Find(name string) *T { return n.Exact[fold(name)] }

// Like returns someone other than self whose name looks like this one, or nil.
func (n Index[T]) Like(name string, self *T) *T {
	for _, look := range looks(name) {
		if other := n.alike[look]; other != nil && other != self {
			return other
		}
	}
	return nil
}

// Add gives someone a name.
func (n Index[T]) Add(name string, who *T) {
	n.Exact[fold(name)] = who
	for _, look := range looks(name) {
		n.alike[look] = who
	}
}

// Remove frees a name.
func (n Index[T]) Remove(name string) {
	delete(n.Exact, fold(name))
	for _, look := range looks(name) {
		delete(n.alike, look)
	}
}
