package dispatch

import (
	"slices"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

// Syntax is one way of typing a verb, for a host that makes up lines, as the playtester does.
// Nothing in it may be changed.
type Syntax struct {
	Verb     *Info
	Template *match.Template
	Args     []SyntaxArg
	// File is the Go file that declares the verb, or "" for a script's.
	File string
	// Attached says that the verb belongs to objects, and This is the one in reach.
	Attached bool
	This     *world.Object
	// Protected and Quits are as the verb declares.
	Protected, Quits bool

	syntax *syntax
}

// SyntaxArg describes an argument of a [Syntax].
type SyntaxArg struct {
	Name string
	// Field is the place among the template's fields that it fills, or shares.
	Field                               int
	Verbatim, Secret, Optional, Objects bool
}

func (f *syntax) describe(this *world.Object) Syntax {
	v := f.verb
	if f.slots == nil {
		for i, a := range v.args {
			f.slots = append(f.slots, SyntaxArg{a.name, f.fieldOf[i], a.verbatim, a.secret, a.optional, a.this || a.scope != nil})
		}
	}
	return Syntax{f.info, f.template, f.slots, v.file, v.attached() || v.scripted, this, v.protected, f.quits, f}
}

// Syntaxes describes every template of the game's verbs, unlisted and translated ones too.
func (d *Dispatcher) Syntaxes() (all []Syntax) {
	for _, f := range d.syntaxes {
		all = append(all, f.describe(nil))
	}
	return all
}

// SyntaxesNear appends those that belong to the objects in a player's reach.
func SyntaxesNear(list []Syntax, player *world.Object) []Syntax {
	preview(player, func(p *parser) {
		for _, at := range p.withinReach(p.d.attached, true) {
			list = append(list, at.describe(at.this))
		}
	})
	return list
}

// Suggest returns what a player might give as the i-th argument: the objects that it can name,
// with those that it prefers, and its own suggestions. Later is what the next argument names, or nil.
func (s Syntax) Suggest(player *world.Object, i int, later *world.Object) (objects, preferred []*world.Object, words []string) {
	preview(player, func(p *parser) {
		a := s.syntax.verb.args[i]
		if p.target, p.arg = (target{syntax: s.syntax, this: s.This}), i; later != nil {
			p.named = append(p.named, later)
		}
		switch {
		case a.this:
			objects = []*world.Object{s.This}
		case a.scope != nil:
			objects = slices.Clone(p.finderFor(a.scope, false).Pool)
			if prefer := a.scope.Prefer; prefer != nil {
				preferred = slices.DeleteFunc(slices.Clone(objects), func(o *world.Object) bool { return !prefer(&p.Call, o) })
			}
		case a.complete != nil:
			words = a.complete(&p.Call)
		}
		if a.suggest != nil {
			words = slices.Concat(words, a.suggest(&p.Call))
		}
	})
	return objects, preferred, words
}

// preview takes back whatever an author's code does. A fault in that only leaves less to offer.
func preview(player *world.Object, fn func(*parser)) {
	tx := player.Tx()
	_ = tx.Preview(func() error { return runAs(tx, player, func(p *parser) error { fn(p); return nil }) })
}
