package lookup

import (
	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/world"
)

// longestName is how many items of a list may be one name, as in "red, white and blue flag".
const longestName = 4

// Many returns the objects that a list names, each once.
func (f *Finder) Many(text string) ([]*world.Object, *Failure) {
	f.Steps.Spend(len(text) / 2)
	if !f.list.Read(f.matcher.Words, text) {
		return nil, &Failure{Fault: TooMany, Count: noun.MaxItems}
	}
	objects, failure := f.items(0, f.list.But, false)
	if failure == nil && f.list.But < f.list.Len() {
		var spared []*world.Object
		portions := len(f.Portions)
		spared, failure = f.items(f.list.But, f.list.Len(), true)
		if objects = f.without(objects, f.remainders(spared, portions)); failure == nil && len(objects) == 0 {
			failure = &Failure{Fault: Nothing}
		}
	}
	if failure = f.checked(failure); failure != nil {
		return nil, failure
	}
	return objects, nil
}

// remainders turns the portions that were spared, as in "all but 2 coins", into those
// that are meant, and returns the objects that are spared whole.
func (f *Finder) remainders(spared []*world.Object, from int) []*world.Object {
	for i := from; i < len(f.Portions); i++ {
		p := &f.Portions[i]
		p.Count, spared = p.Stack.Count()-p.Count, f.without(spared, []*world.Object{p.Stack})
	}
	return spared
}

// items resolves a run of the list's items. With every, a name that fits several means them all.
func (f *Finder) items(from, to int, every bool) (objects []*world.Object, failure *Failure) {
	for i := from; i < to && !f.Steps.Overdrawn(); i++ {
		p, last := f.nextPhrase(i, to)
		got, failure := f.phrase(&p, true)
		if every && failure != nil && failure.Fault == Ambiguous || every && got.one != nil && p.Plain() && p.Pronoun == noun.NoPronoun && p.Text[0] != '#' {
			got, failure = f.allCalled(p.Text, got.one), nil
		}
		if failure != nil {
			return nil, failure
		}
		if got.one != nil {
			got.several = []*world.Object{got.one}
		}
		if i = last; objects == nil {
			objects = got.several
		} else {
			objects = append(objects, f.without(got.several, objects)...)
		}
	}
	return objects, nil
}

// allCalled returns all that a name fits best, whole, in place of the one that was picked.
func (f *Finder) allCalled(name string, picked *world.Object) found {
	if n := len(f.Portions); n > 0 && f.Portions[n-1].Stack == picked {
		f.Portions = f.Portions[:n-1]
	}
	return found{several: f.fitting(f.measure(name))}
}

// nextPhrase reads as many items from the i-th on as make one name, so that "salt
// and pepper" needs no quotes. It returns the index of the last.
func (f *Finder) nextPhrase(i, to int) (noun.Phrase, int) {
	for last := min(to, i+longestName) - 1; last > i; last-- {
		p := f.list.Phrase(i, last)
		if f.measure(p.Text) != noun.NoFit || !p.Plain() && p.Name != "" && f.measure(p.Name) != noun.NoFit {
			return p, last
		}
	}
	return f.list.Phrase(i, i), i
}

// everything returns what "all" stands for: what could be carried off, and is not in
// a container that is itself in reach.
func (f *Finder) everything(pool []*world.Object) (found, *Failure) {
	f.Steps.Spend(6 * len(pool))
	containers := set(keep(pool, func(o *world.Object) bool { return o.Kind() == world.Container && !o.IsSurface() }))
	all := f.without(keep(pool, func(o *world.Object) bool {
		portable := o.Kind() == world.Thing || o.Kind() == world.Container
		return portable && !containers[o.Location()] && (o.Location() == f.viewer || !world.Fixed.Get(o) && !world.Hidden.Get(o))
	}), f.Named)
	if len(all) == 0 {
		return found{}, &Failure{Fault: Nothing}
	}
	return found{several: all}, nil
}
