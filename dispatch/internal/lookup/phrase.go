package lookup

import (
	"slices"
	"strconv"

	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/world"
)

// found is what a phrase names: one object, or several.
type found struct {
	one     *world.Object
	several []*world.Object
}

// One returns the one object that the text names.
func (f *Finder) One(text string) (*world.Object, *Failure) {
	f.Steps.Spend(len(text) / 2)
	p := noun.Read(f.matcher.Words, text)
	got, failure := f.phrase(&p, false)
	if failure = f.checked(failure); failure != nil {
		return nil, failure
	}
	if len(got.several) == 1 && p.Name != "" {
		return got.several[0], nil
	} else if got.one == nil {
		return nil, &Failure{Fault: NotOne}
	}
	return got.one, nil
}

// phrase resolves one phrase. Many says that a plural means all that it fits.
func (f *Finder) phrase(p *noun.Phrase, many bool) (found, *Failure) {
	if o := f.chosen(p.Text); o != nil && !slices.Contains(f.Pool, o) { // another that fits must not take its place
		return found{}, &Failure{Fault: Gone, Object: o, Text: p.Text}
	} else if o != nil {
		return f.single(p.Name, o), nil
	}
	if p.Pronoun != noun.NoPronoun {
		return f.pronoun(p, many)
	}
	if p.Name == "" && !many {
		return found{}, &Failure{Fault: NotOne}
	} else if p.Name == "" {
		return f.everything(f.Pool)
	}
	if id, ok := f.number(p.Text); ok {
		return f.numbered(p.Text, id)
	}
	best := f.measure(p.Text)
	if best >= noun.WordFit {
		return f.choose(p.Text, p.Text, best)
	}
	if o := f.global(p.Text); o != nil {
		return found{one: o}, nil
	}
	if got, failure := f.qualified(p, many); failure == nil || failure.Fault != NotFound || best == noun.NoFit {
		return got, failure
	}
	return f.choose(p.Text, p.Text, f.measure(p.Text))
}

// qualified resolves a phrase that is no whole name, by its owner, ordinal, amount or plural.
func (f *Finder) qualified(p *noun.Phrase, many bool) (found, *Failure) {
	if p.Mine || p.Owner != "" {
		defer func(all []*world.Object) { f.Pool = all }(f.Pool)
		f.Pool = f.belonging(p)
	}
	best := noun.NoFit
	if !p.Plain() {
		best = f.measure(p.Name)
	}
	var counted []*world.Object
	if best != noun.NoFit {
		likeliest := f.likeliest(best)
		if p.Amount == 0 && p.Ordinal == 0 && (best >= noun.WordFit || !many) {
			return f.chooseAmong(p.Text, p.Name, likeliest)
		}
		least := min(best, noun.WordFit)
		if p.Amount == noun.All {
			least = noun.PrefixFit
		}
		counted = slices.Concat(likeliest, f.without(f.fitting(least), likeliest))
		if p.Ordinal != 0 && (p.Amount == 0 || counted[0].Count() == 1 && !world.Plural.Get(counted[0])) && f.plurals(p.Name) == nil {
			return nth(p, counted)
		}
	}
	if plurals := f.plurals(p.Name); plurals != nil && best < noun.WordFit {
		counted = plurals
	} else {
		counted = slices.Concat(plurals, f.without(counted, plurals))
	}
	switch {
	case len(counted) == 0:
		return found{}, &Failure{Fault: NotFound, Text: p.Text}
	case p.Amount != 0:
		return f.amount(p, counted)
	case p.Ordinal != 0:
		return nth(p, counted)
	case many:
		return found{several: counted}, nil
	}
	return f.chooseAmong(p.Text, p.Name, counted)
}

// belonging returns those of the pool that the phrase's owner has.
func (f *Finder) belonging(p *noun.Phrase) []*world.Object {
	if len(p.Owner) > longestPhrase {
		return nil
	}
	f.matcher.Set(p.Owner)
	return keep(f.Pool, func(o *world.Object) bool {
		if !f.Steps.Spend(2+f.matcher.Work()) || p.Mine {
			return o.Within(f.viewer)
		}
		return o.Location() != nil && Fit(&f.matcher, f.viewer, o.Location()) >= noun.WordFit
	})
}

func nth(p *noun.Phrase, among []*world.Object) (found, *Failure) {
	switch {
	case p.Ordinal == noun.Last:
		return found{one: among[len(among)-1]}, nil
	case p.Ordinal > len(among):
		return found{}, &Failure{Fault: TooFew, Text: p.Text, Name: p.Name, Count: len(among)}
	}
	return found{one: among[p.Ordinal-1]}, nil
}

// amount takes as many as the phrase asks for, dividing the last stack if need be.
func (f *Finder) amount(p *noun.Phrase, among []*world.Object) (found, *Failure) {
	if p.Amount == noun.All {
		return found{several: among}, nil
	}
	total := 0
	for _, o := range among {
		total += o.Count()
	}
	wanted := p.Amount
	if wanted == noun.Half {
		wanted = max(1, total/2)
	}
	if wanted > total {
		return found{}, &Failure{Fault: TooFew, Text: p.Text, Object: among[0], Count: total}
	}
	taken := 0
	for ; wanted > among[taken].Count(); taken++ {
		wanted -= among[taken].Count()
	}
	f.divide(among[taken], wanted)
	return found{several: among[:taken+1]}, nil
}

func (f *Finder) divide(stack *world.Object, n int) {
	if f.Divides && n < stack.Count() {
		f.Portions = append(f.Portions, Portion{stack, n})
	}
}

// single returns one object, or one from a stack that was named in the singular.
func (f *Finder) single(name string, o *world.Object) found {
	if f.Divides && o.Count() > 1 && !world.Plural.Get(o) {
		f.matcher.Set(name)
		for _, singular := range f.Tx.Language().Singulars(f.matcher.Folded()) {
			if f.matcher.Set(singular); Fit(&f.matcher, f.viewer, o) >= noun.WordFit {
				return found{one: o}
			}
		}
		f.divide(o, 1)
	}
	return found{one: o}
}

// choose picks among the objects that fit the last name measured best.
func (f *Finder) choose(text, name string, best noun.Fit) (found, *Failure) {
	if best == noun.NoFit {
		return found{}, &Failure{Fault: NotFound, Text: text}
	}
	if first := slices.Index(f.fits, best); !slices.Contains(f.fits[first+1:], best) {
		return f.single(name, f.Pool[first]), nil
	}
	return f.chooseAmong(text, name, f.likeliest(best))
}

// chooseAmong returns which of several objects is meant, if it does not matter.
func (f *Finder) chooseAmong(text, name string, among []*world.Object) (found, *Failure) {
	f.Steps.Spend(2 * len(among))
	if len(among) > 1 && slices.ContainsFunc(among, func(o *world.Object) bool { return !interchangeable(o, among[0]) }) {
		return found{}, &Failure{Fault: Ambiguous, Text: text, Among: among}
	}
	return f.single(name, among[0]), nil
}

// interchangeable reports whether two objects are copies of one parent in one
// place, like coins or rats, so that asking which would be silly.
func interchangeable(a, b *world.Object) bool {
	if a.Parent() == nil || a.Parent() != b.Parent() || a.Name() != b.Name() || a.Location() != b.Location() {
		return false
	}
	for range a.Props("") {
		return a.Kind() == world.Creature
	}
	return a.Kind() == world.Thing || a.Kind() == world.Creature
}

// chosen returns what the player has said that the phrase means, or nil.
func (f *Finder) chosen(phrase string) *world.Object {
	for _, made := range f.Choices {
		if made.Phrase == phrase && made.Arg == f.Arg {
			return made.Meant
		}
	}
	return nil
}

// number reads a builder's "#12".
func (f *Finder) number(text string) (world.ID, bool) {
	if text[0] != '#' || f.viewer.Role() < world.RoleBuilder {
		return 0, false
	}
	id, err := strconv.ParseInt(text[1:], 10, 64)
	return world.ID(id), err == nil
}

func (f *Finder) numbered(text string, id world.ID) (found, *Failure) {
	if o := f.Tx.Object(id); o != nil && (f.Global || slices.Contains(f.Pool, o)) {
		return found{one: o}, nil
	}
	return found{}, &Failure{Fault: NotFound, Text: text}
}

func (f *Finder) global(text string) *world.Object {
	if !f.Global || f.viewer.Role() < world.RoleBuilder {
		return nil
	}
	if o := f.Tx.ByKey(text); o != nil {
		return o
	}
	f.Steps.Spend(4 * len(text))
	return f.Tx.Player(text)
}
