package lookup

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/world"
)

// Recent is what one player's pronouns stand for.
type Recent struct {
	things []*world.Object
	person *world.Object
}

// Remember keeps what a command of the actor's named.
func (r *Recent) Remember(actor *world.Object, named []*world.Object) {
	fresh := true
	for _, o := range named {
		switch kind := o.Kind(); {
		case o == actor || kind == world.Room:
		case kind == world.Player || kind == world.Creature:
			r.person = o
		case fresh:
			r.things, fresh = append(r.things[:0], o), false
		default:
			r.things = append(r.things, o)
		}
	}
}

func (f *Finder) pronoun(p *noun.Phrase, many bool) (found, *Failure) {
	if p.Pronoun == noun.Them && (many || p.Amount != 0) {
		switch them := f.among(f.Recent.things); {
		case len(them) > 0 && p.Amount != 0:
			return f.amount(p, them)
		case len(them) > 0:
			return found{several: them}, nil
		case p.Amount == noun.All:
			return f.everything(f.Pool)
		}
	}
	switch o := f.meaning(p.Pronoun); {
	case o == nil:
		return found{}, &Failure{Fault: Unclear, Text: p.Text}
	case o.Exists() && f.Global && (f.viewer.Role() >= world.RoleBuilder || f.viewer.Sees(o)):
		return found{one: o}, nil
	case o.Exists() && slices.Contains(f.Pool, o) && p.Amount != 0:
		return f.amount(p, []*world.Object{o})
	case o.Exists() && slices.Contains(f.Pool, o):
		return found{one: o}, nil
	case !f.viewer.Sees(o):
		return found{}, &Failure{Fault: NotFound, Text: p.Text}
	case o == f.viewer || o == f.viewer.Room():
		return found{}, &Failure{Fault: Unsuitable, Object: o}
	default:
		return found{}, &Failure{Fault: NotFound, Text: o.NameFor(f.viewer)}
	}
}

func (f *Finder) meaning(pronoun noun.Pronoun) *world.Object {
	r := f.Recent
	switch {
	case pronoun == noun.Me:
		return f.viewer
	case pronoun == noun.Here:
		return f.viewer.Room()
	case pronoun == noun.Person || len(r.things) == 0:
		return r.person
	}
	// The first argument's object, unless only another would do here.
	o := r.things[len(r.things)-1]
	if f.Global || slices.Contains(f.Pool, o) {
		return o
	}
	if others := f.among(append(slices.Clip(r.things), r.person)); len(others) > 0 {
		return others[0]
	}
	return o
}

// among returns those of the objects that are in the pool.
func (f *Finder) among(objects []*world.Object) []*world.Object {
	f.Steps.Spend(4 * (len(objects) + len(f.Pool)))
	inPool := set(f.Pool)
	return keep(objects, func(o *world.Object) bool { return inPool[o] })
}
