// Package lookup finds the objects that a noun phrase names, among those of one
// scope and as one viewer perceives them.
//
// Each reading of a phrase is one pass over the scope, and every pass is charged to
// the line's budget. A failure is data, which the dispatcher puts into words.
package lookup

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch/internal/budget"
	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/world"
)

// Query is all that a lookup depends on, but for the phrase and the objects.
type Query struct {
	Tx     *world.Tx
	Steps  *budget.Steps
	Recent *Recent
	// Choices are the player's answers to "which one?" on this line, and Arg says which argument this is.
	Choices []Choice
	Arg     int
	// Named holds what other arguments have named, which "all" leaves out.
	Named []*world.Object
	// Global lets a builder name any object by #ID or key, and any player.
	Global bool
	// Divides lets "a coin" and "5 coins" mean a part of a stack.
	Divides bool
	// Prefer, if set, says which of several that fit are likelier.
	Prefer Preference
}

// Preference says which objects suit a verb. As a function it would cost each lookup an allocation.
type Preference interface{ Prefers(*world.Object) bool }

// Choice is a player's answer: by this phrase, in this argument, they meant that.
type Choice struct {
	Phrase string
	Arg    int
	Meant  *world.Object
}

// Portion says that only so many of a stack are meant.
type Portion struct {
	Stack *world.Object
	Count int
}

// Fault says how a lookup failed.
type Fault uint8

// The faults.
const (
	NotFound   Fault = iota // nothing is called Text
	Ambiguous               // Text fits each of Among
	Unclear                 // the pronoun Text stands for nothing
	Unsuitable              // Object is the actor or the room, which will not do
	Gone                    // Object was chosen, and is no longer there
	TooFew                  // Text asks for more than the Count that are called Name
	Nothing                 // "all" comes to nothing
	NotOne                  // several things were named where one is needed
	TooMany                 // the list is too long
	Exhausted               // the budget is spent
)

// Failure is why a phrase names nothing.
type Failure struct {
	Fault      Fault
	Text, Name string
	Object     *world.Object
	Among      []*world.Object
	Count      int
}

// Finder looks phrases up, reusing its memory. Fill Query and Pool, call Begin, and then ask.
type Finder struct {
	Query
	// Pool holds the objects that may be meant, in the order that numbers count them.
	Pool []*world.Object
	// Portions gathers the parts of stacks that have been named since Begin.
	Portions []Portion

	viewer  *world.Object
	matcher noun.Matcher
	fits    []noun.Fit
	list    noun.List
}

const (
	// StepsEach is what a line may spend for each object in its scope.
	StepsEach = 150
	// longestPhrase is the most bytes that could be a name.
	longestPhrase = 1000
)

// Begin starts on a new pool.
func (f *Finder) Begin() {
	f.viewer, f.Portions = f.Tx.Actor(), f.Portions[:0]
	f.matcher.Words = f.Tx.Language().Words()
	f.Steps.Grant(StepsEach * len(f.Pool))
	f.Steps.Spend(2 * len(f.Pool))
	f.Pool = f.viewer.Seen(f.Pool)
}

// measure fits a name to each object of the pool, and returns the best fit.
func (f *Finder) measure(name string) noun.Fit {
	f.fits = slices.Grow(f.fits[:0], len(f.Pool))[:len(f.Pool)]
	clear(f.fits)
	if f.Steps.Overdrawn() || len(name) > longestPhrase {
		return noun.NoFit
	}
	f.matcher.Set(name)
	f.Steps.Spend(f.matcher.Work())
	best, longPhrase := noun.NoFit, len(name) > 40
	for i, o := range f.Pool {
		fit := Fit(&f.matcher, f.viewer, o)
		if fit != noun.NoFit && (o == f.viewer && fit < noun.NameFit || o.Kind() == world.Room) {
			fit = noun.LastFit
		}
		f.fits[i], best = fit, max(best, fit)
		if longPhrase && !f.Steps.Spend(f.matcher.Work()) {
			return noun.NoFit
		}
	}
	// However long a builder has made the names here, there is room to read them a few times.
	work := f.matcher.Work() + len(f.Pool)
	f.Steps.Grant(4 * work)
	f.Steps.Spend(work)
	return best
}

// Fit measures the matcher's phrase against what a viewer calls an object. A
// disguise hides the object's other names, and what is hidden needs whole words.
func Fit(m *noun.Matcher, viewer, o *world.Object) noun.Fit {
	name := o.NameFor(viewer)
	known := name == o.Name() || o.KnownTo(viewer)
	door := ""
	if known && o.Kind() == world.Exit {
		door = world.Door.Get(o)
	}
	if may := m.MayFit(name) || known && (door != "" && m.MayFit(door) || mayFitAlias(m, o)); !may {
		return noun.NoFit // a direction's short form begins as the direction does
	}
	if fit := m.FitName(name); fit != noun.NoFit {
		return fit
	}
	if known {
		for alias := range o.Aliases() {
			m.AddAlias(alias)
		}
	}
	if o.Kind() == world.Exit {
		m.AddAlias(door)
		if d, ok := world.ParseDirection(o.Name()); ok && known {
			m.AddAlias(d.Short)
		}
	}
	fit := m.FitWords()
	if fit == noun.PrefixFit && world.Hidden.Get(o) {
		return noun.NoFit
	}
	return fit
}

func mayFitAlias(m *noun.Matcher, o *world.Object) bool {
	for alias := range o.Aliases() {
		if m.MayFit(alias) {
			return true
		}
	}
	return false
}

// fitting returns the objects that the last name measured fits at least so well.
func (f *Finder) fitting(least noun.Fit) []*world.Object {
	var found []*world.Object
	for i, fit := range f.fits {
		if fit >= max(least, noun.LastFit) {
			found = append(found, f.Pool[i])
		}
	}
	return found
}

// likeliest returns the objects among which "which one?" would ask, for the last name measured.
func (f *Finder) likeliest(best noun.Fit) []*world.Object {
	found := narrow(f.fitting(best), func(o *world.Object) bool { return f.matcher.SameNoun(o.NameFor(f.viewer)) })
	f.Steps.Spend(f.matcher.Work())
	if f.Prefer != nil {
		return narrow(found, f.Prefer.Prefers)
	}
	return found
}

// narrow returns the objects that pass a test, or all of them if none does.
func narrow(objects []*world.Object, test func(*world.Object) bool) []*world.Object {
	if len(objects) < 2 {
		return objects
	}
	if passed := keep(objects, test); len(passed) > 0 {
		return passed
	}
	return objects
}

func keep(objects []*world.Object, test func(*world.Object) bool) (kept []*world.Object) {
	for _, o := range objects {
		if test(o) {
			kept = append(kept, o)
		}
	}
	return kept
}

// plurals returns the objects of which the name is the plural, as in "knives". Those
// that have it as their noun leave out the rest, so "oysters" are not the oyster knives.
func (f *Finder) plurals(name string) []*world.Object {
	if len(name) > longestPhrase {
		return nil
	}
	f.matcher.Set(name)
	for _, singular := range f.Tx.Language().Singulars(f.matcher.Folded()) {
		if f.measure(singular) >= noun.WordFit {
			found := narrow(f.fitting(noun.WordFit), f.isNounOf)
			work := f.matcher.Work()
			f.Steps.Grant(work)
			f.Steps.Spend(work)
			return found
		}
	}
	return nil
}

// isNounOf reports whether the last name measured, which fits the object, has its noun.
// That is the word that changes in the plural. Aliases count if the name does not fit alone.
func (f *Finder) isNounOf(o *world.Object) bool {
	fits := func(name string) bool {
		return f.matcher.FitName(name) != noun.NoFit || f.matcher.FitWords() == noun.WordFit
	}
	changes := func(name string) bool { return !fits(f.Tx.Language().Plural(name)) }
	if name := o.NameFor(f.viewer); fits(name) {
		return changes(name)
	}
	modifies := false
	for alias := range o.Aliases() {
		if fits(alias) {
			if changes(alias) {
				return true
			}
			modifies = true
		}
	}
	return !modifies
}

func set(objects []*world.Object) map[*world.Object]bool {
	members := make(map[*world.Object]bool, len(objects))
	for _, o := range objects {
		members[o] = true
	}
	return members
}

// without removes the others from a list.
func (f *Finder) without(objects, others []*world.Object) []*world.Object {
	if len(objects) == 0 || len(others) == 0 {
		return objects
	}
	f.Steps.Spend(4 * (len(objects) + len(others)))
	left := set(others)
	return slices.DeleteFunc(objects, func(o *world.Object) bool { return left[o] })
}

// checked gives the budget the last word, since a pass that was cut short finds nothing.
func (f *Finder) checked(failure *Failure) *Failure {
	if f.Steps.Overdrawn() {
		return &Failure{Fault: Exhausted}
	}
	return failure
}
