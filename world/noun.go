package world

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

// Gender returns what the game's rule says of the object.
func (o *Object) Gender() grammar.Gender {
	if rule := o.w.rules.Gender; rule != nil {
		return rule(o)
	}
	return grammar.Ungendered
}

// noun describes the object to the game's grammar, as it looks to someone.
func (o *Object) noun(l look, count int) grammar.Noun {
	n := grammar.Noun{Name: l.name, Count: count, Person: o.kind == Player || o.kind == Creature && (l.unseen || count > 1)}
	if n.Proper = l.unseen || o.kind == Room || o.kind == Player && !l.renamed; !l.unseen {
		n.Gender = o.Gender()
	}
	if o.kind != Player && !l.unseen && !l.renamed {
		n.Plural = Plural.Get(o)
	}
	if n.Proper || l.renamed {
		return n
	}
	n.Article, n.Stack = Article.Get(o), count > 1 && o.isStack()
	if o.kind == Exit && Door.Has(o) {
		n.Name = Door.Get(o)
	} else if d, ok := o.direction(); ok {
		n.Name, n.Way = d.Name, true
	}
	if most := maxName.In(o.w.limits); len(n.Name) > utf8.UTFMax*most || len(n.Article) > most { // properties may be far longer than names
		n.Name, n.Article = l.name, ""
	}
	return n
}

// direction returns the one that an exit is named for.
func (o *Object) direction() (Direction, bool) {
	if o.kind != Exit {
		return Direction{}, false
	}
	return ParseDirection(o.name)
}

// Indefinite returns the object's name as it goes in a list: "a lamp", "some
// boots" or "Ada". [Object.CountedFor] does the same as one viewer perceives it.
func (o *Object) Indefinite() string { return o.CountedFor(nil, o.Count()) }

// CountedFor returns what a viewer calls n objects like this one: "a torch",
// "three torches". What cannot be counted comes as "some water (×3)".
func (o *Object) CountedFor(viewer *Object, n int) string {
	r := o.w.language().Refer(o.noun(o.lookTo(viewer), n), grammar.Indefinite)
	if strings.ContainsFunc(r.Before, unicode.IsControl) { // a mark for Finish
		return o.w.language().Finish(styled.Plain(r.Before + r.Name)).String()
	}
	return r.Before + r.Name
}
