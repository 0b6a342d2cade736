package world

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/grammar"
)

// Gender chooses the pronouns by which formats refer to an object.
type Gender uint8

// The genders.
const (
	// Ungendered is "they" for a player, and "it" for anything else.
	Ungendered Gender = iota
	// Feminine is "she".
	Feminine
	// Masculine is "he".
	Masculine
	// Epicene is "they".
	Epicene
	// Neuter is "it".
	Neuter
)

// Gender returns what the game's rule says of the object.
func (o *Object) Gender() Gender {
	if rule := o.w.rules.Gender; rule != nil {
		return rule(o)
	}
	return Ungendered
}

// pronouns are the words for one gender or person.
type pronouns struct{ subject, object, possessive, reflexive string }

var (
	you  = &pronouns{"you", "you", "your", "yourself"}
	she  = &pronouns{"she", "her", "her", "herself"}
	he   = &pronouns{"he", "him", "his", "himself"}
	they = &pronouns{"they", "them", "their", "themselves"}
	it   = &pronouns{"it", "it", "its", "itself"}
)

func (o *Object) pronouns(l look) *pronouns {
	gender := Ungendered
	if !l.unseen {
		gender = o.Gender()
	}
	switch {
	case gender == Feminine:
		return she
	case gender == Masculine:
		return he
	case gender == Epicene || gender == Ungendered && (o.kind == Player || l.unseen && o.kind == Creature || o.several(l)):
		return they
	}
	return it
}

// several reports whether the object takes a plural verb.
func (o *Object) several(l look) bool {
	return o.kind != Player && !l.unseen && (!l.renamed && Plural.Get(o) || o.Count() > 1)
}

// noun returns what a sentence calls the object, and what goes before that.
func (o *Object) noun(l look, indefinite bool) (article, name string) {
	name = l.name
	switch {
	case l.unseen || o.kind == Room || o.kind == Player && !l.renamed:
		return "", name
	case l.renamed:
	case o.kind == Exit && Door.Has(o):
		name, article = Door.Get(o), Article.Get(o)
	case o.kind == Exit && isDirection(name):
		return "the way ", name
	default:
		article = Article.Get(o)
	}
	if most := utf8.UTFMax * maxName.In(o.w.limits); len(name) > most || len(article) > most/utf8.UTFMax { // properties may be far longer than names
		name, article = l.name, ""
	}
	first, rest, several := strings.Cut(name, " ")
	initial, _ := utf8.DecodeRuneInString(name)
	switch {
	case several && (first == "a" || first == "an" || first == "some" || first == "the"):
		article, name = first, rest
	case article == "none" || article == "" && unicode.IsUpper(initial):
		return "", name
	}
	switch {
	case !indefinite:
		return "the ", name
	case article != "":
		return article + " ", name
	case !l.renamed && Plural.Get(o):
		return "some ", name
	case grammar.Article(name) == "an":
		return "an ", name
	}
	return "a ", name
}

func isDirection(name string) bool {
	_, ok := ParseDirection(name)
	return ok
}

// Indefinite returns the object's name as it goes in a list: "a lamp", "some
// boots" or "Ada". [Object.CountedFor] does the same as one viewer perceives it.
func (o *Object) Indefinite() string { return o.CountedFor(nil, o.Count()) }

// CountedFor returns what a viewer calls n objects like this one: "a torch",
// "three torches". What cannot be counted comes as "some water (×3)".
func (o *Object) CountedFor(viewer *Object, n int) string { return o.counted(o.lookTo(viewer), n) }

func (o *Object) counted(l look, n int) string {
	article, name := o.noun(l, true)
	switch {
	case n == 1:
		return article + name
	case article == "a " || article == "an " || article == "the " && o.kind == Creature:
		return grammar.Number(n) + " " + grammar.Plural(name)
	case o.isStack() && !l.unseen && Plural.Get(o):
		return grammar.Number(n) + " " + name
	}
	return article + name + " (×" + strconv.Itoa(n) + ")"
}
