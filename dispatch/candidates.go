package dispatch

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

// scope is where a verb was found. Lower ones win.
type scope uint8

const (
	reservedScope scope = iota
	heldScope
	hereScope
	roomScope
	exitScope
	gameScope
)

func (s scope) String() string {
	return [...]string{"reserved", "held", "here", "room", "exit", "game"}[s]
}

// candidate is a syntax within the actor's reach.
type candidate struct {
	*syntax
	this          *world.Object
	scope         scope
	abbreviations int
}

func byPrecedence(a, b candidate) int {
	if order := cmp.Or(int(a.scope)-int(b.scope), a.abbreviations-b.abbreviations, b.literals-a.literals, len(b.parts)-len(a.parts)); order != 0 {
		return order
	}
	return cmp.Or(strings.Compare(a.template.String(), b.template.String()), strings.Compare(b.verb.onKey, a.verb.onKey))
}

var noSyntaxes syntaxSet

// syntaxesFor returns the syntaxes that the line's first word could begin.
func (d *Dispatcher) syntaxesFor(line string) *syntaxSet {
	if word := firstWord(line); word != d.lastWord || d.lastSet == nil {
		d.lastWord, d.lastSet = word, cmp.Or(d.byWord[match.Fold(word)], &noSyntaxes)
	}
	return d.lastSet
}

func (d *Dispatcher) startsReserved(line string) bool {
	set := d.syntaxesFor(line)
	return set.reserved || set == &noSyntaxes && isReserved(match.Fold(firstWord(line)))
}

func (d *Dispatcher) holdsSecret(line string) bool { return d.syntaxesFor(line).secret }

// around calls visit for each object whose verbs the actor can use.
func (c *Call) around(visit func(*world.Object, scope)) {
	for o := range c.Actor().Contents() {
		visit(o, heldScope)
	}
	room := c.Room()
	if room == nil {
		return
	}
	for o := range room.Contents() {
		visit(o, hereScope)
	}
	visit(room, roomScope)
	for o := range room.Exits() {
		visit(o, exitScope)
	}
}

// gather returns the syntaxes that the line fits, best first. The slice is good
// until the next gather.
func (c *Call) gather(line string) []candidate {
	d := c.d
	found := d.candidates[:0]
	consider := func(f *syntax, this *world.Object, s scope) {
		f.template.Splits(line, d.fields, func(fields []match.Field) bool {
			found = append(found, candidate{f, this, s, f.abbreviations(fields)})
			return true
		})
	}
	set := d.syntaxesFor(line)
	for _, f := range set.game {
		if f.reserved {
			consider(f, nil, reservedScope)
		} else {
			consider(f, nil, gameScope)
		}
	}
	if !d.startsReserved(line) {
		for _, f := range d.anyWord.game {
			consider(f, nil, gameScope)
		}
		c.around(func(o *world.Object, s scope) {
			for _, syntaxes := range [...][]*syntax{set.attached, d.anyWord.attached} {
				for _, f := range syntaxes {
					if f.verb.appliesTo(o) && (!f.byName || o.Called(line)) {
						consider(f, o, s)
					}
				}
			}
			d.eachScripted(o, func(f *syntax) { consider(f, o, s) })
		})
	}
	slices.SortStableFunc(found, byPrecedence)
	d.candidates = found
	return found
}

// available returns the syntaxes that the actor can use here, less the unlisted
// ones that have a word to give away. It looks at all of the game's verbs, so it
// is for help and hints, not for each command.
func (c *Call) available() []candidate {
	var found []candidate
	var attached []*syntax
	for _, f := range c.d.syntaxes {
		switch {
		case f.verb.unlisted && f.parts[0].Kind == match.Words || c.Actor().Role() < f.verb.role:
		case f.verb.attached():
			attached = append(attached, f)
		default:
			found = append(found, candidate{syntax: f, scope: gameScope})
		}
	}
	c.around(func(o *world.Object, s scope) {
		for _, f := range attached {
			if f.verb.appliesTo(o) {
				found = append(found, candidate{syntax: f, this: o, scope: s})
			}
		}
		c.d.eachScripted(o, func(f *syntax) {
			if !f.verb.unlisted {
				found = append(found, candidate{syntax: f, this: o, scope: s})
			}
		})
	})
	return found
}
