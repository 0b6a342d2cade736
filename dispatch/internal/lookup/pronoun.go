package lookup

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// Recent is what one player's pronouns stand for.
type Recent struct {
	things []*world.Object
	person *world.Object
	// earlier has the last few things of any command, oldest first, in a language whose pronouns have genders.
	earlier []*world.Object
}

const mostEarlier = 6

// Remember keeps what a command of the actor's named.
func (r *Recent) Remember(words *grammar.Words, actor *world.Object, named []*world.Object) {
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
	if !fresh && words.Gendered != nil {
		r.earlier = slices.Concat(r.earlier, r.things)
		r.earlier = r.earlier[max(0, len(r.earlier)-mostEarlier):]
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
	switch o := f.meaning(p); {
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

func (f *Finder) meaning(p *noun.Phrase) *world.Object {
	r, pronoun := f.Recent, p.Pronoun
	if gender, ok := f.matcher.Words.Gendered[strings.ToLower(p.Name)]; ok {
		if o := f.latest(gender); o != nil {
			return o
		}
	}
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

// latest returns the thing of a gender that was last named, or nil. One in
// the pool comes first, and then the person last named, if they are in it.
func (f *Finder) latest(gender grammar.Gender) *world.Object {
	agreeing := keep(f.Recent.earlier, func(o *world.Object) bool {
		if !o.Exists() {
			return false
		}
		n := grammar.Noun{Name: o.NameFor(f.viewer), Article: world.Article.Get(o), Gender: o.Gender(), Plural: world.Plural.Get(o), Count: 1}
		return (f.Tx.Language().Refer(n, grammar.Definite).Subject&grammar.Female != 0) == (gender == grammar.Feminine)
	})
	if inPool := f.among(agreeing); len(inPool) > 0 {
		agreeing = inPool
	} else if len(agreeing) == 0 || slices.Contains(f.Pool, f.Recent.person) {
		return nil
	}
	return agreeing[len(agreeing)-1]
}

// among returns those of the objects that are in the pool.
func (f *Finder) among(objects []*world.Object) []*world.Object {
	f.Steps.Spend(4 * (len(objects) + len(f.Pool)))
	inPool := set(f.Pool)
	return keep(objects, func(o *world.Object) bool { return inPool[o] })
}
