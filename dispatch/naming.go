package dispatch

import (
	"errors"
	"slices"

	"github.com/verbena-mud/verbena/dispatch/internal/lookup"
	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/world"
)

// Scope is where an argument looks for the objects that a player names. What the
// actor cannot see is left out of it, and the rest go by what the actor calls them.
type Scope struct {
	// Objects appends those that may be meant, in the order that numbers count them.
	Objects func(c *Call, list []*world.Object) []*world.Object
	// Missing words the refusal when the text names none of them. If it is
	// nil, the player is told that they don't see that here.
	Missing func(c *Call, text string) error
	// Global lets a builder name any object by #ID or key, and any player.
	Global bool
	// Prefer, if set, says which objects suit the verb, such as the doors that are
	// shut. It settles a name that fits several, and what is meant when none is named.
	Prefer func(c *Call, o *world.Object) bool
	// Divides lets [Scope.One] take a part of a stack, as [Scope.Many] always does:
	// the handler then gets a stack of just as many as were named.
	Divides bool
}

// One returns an argument that is one object of the scope.
func (s Scope) One(name string) Arg[*world.Object] {
	return Arg[*world.Object]{Name: name, Complete: s.names, scope: &s, Parse: func(c *Call, text string) (*world.Object, error) {
		p := c.parser
		f := p.finderFor(&s, s.Divides)
		o, failure := f.One(text)
		if failure != nil {
			return nil, p.refuseName(&s, failure)
		}
		p.named, p.portions = append(p.named, o), append(p.portions, f.Portions...)
		return o, nil
	}}
}

// Many returns an argument that is one or more objects of the scope: it also
// takes "all", "all but X", "X and Y", "them", plurals and numbers of things.
func (s Scope) Many(name string) Arg[[]*world.Object] {
	return Arg[[]*world.Object]{Name: name, Complete: s.names, scope: &s, Parse: func(c *Call, text string) ([]*world.Object, error) {
		p := c.parser
		f := p.finderFor(&s, true)
		found, failure := f.Many(text)
		if failure != nil {
			return nil, p.refuseName(&s, failure)
		}
		p.named, p.portions = append(p.named, found...), append(p.portions, f.Portions...)
		return found, nil
	}}
}

// listed returns the objects of the scope that the actor could be offered.
func (p *parser) listed(s *Scope) (objects []*world.Object) {
	aware := p.Actor().Aware() // or else which players are offered would tell who is in the room
	for _, o := range p.finderFor(s, false).Pool {
		if o != p.Actor() && o.Kind() != world.Room && !world.Hidden.Get(o) && (aware || o.Kind() != world.Player) {
			objects = append(objects, o)
		}
	}
	return objects
}

func (s Scope) names(c *Call) (names []string) {
	for _, o := range c.parser.listed(&s) {
		names = append(names, o.NameFor(c.Actor()))
	}
	return names
}

// Prefers implements [lookup.Preference].
func (p *parser) Prefers(o *world.Object) bool { return p.preference(&p.Call, o) }

// finderFor readies the parser's finder to look in a scope.
func (p *parser) finderFor(s *Scope, divides bool) *lookup.Finder {
	f := &p.finder
	if f.Pool = f.Pool[:0]; !p.d.steps.Overdrawn() {
		f.Pool = s.Objects(&p.Call, f.Pool)
	}
	f.Query = lookup.Query{
		Tx: p.Tx, Steps: &p.d.steps, Recent: &p.session.recent, Choices: p.choices, Arg: p.arg, Named: p.named,
		Global: s.Global, Divides: divides,
	}
	if p.preference = s.Prefer; p.prefer != nil {
		p.preference = p.prefer
	}
	if p.preference != nil {
		f.Prefer = p
	}
	f.Begin()
	return f
}

// refuseName words the failure of a lookup.
func (p *parser) refuseName(s *Scope, f *lookup.Failure) error {
	switch text := shorten(f.Text); f.Fault {
	case lookup.Exhausted:
		return errExhausted
	case lookup.Ambiguous:
		return &ambiguity{phrase: f.Text, arg: p.arg, among: f.Among}
	case lookup.Unclear:
		return p.Refuse(`It isn't clear what "{0}" means. Use a name.`, text)
	case lookup.Unsuitable:
		return p.Refuse("{actor} can't {0} {1}.", p.verbName(), f.Object)
	case lookup.Gone:
		if s.Missing != nil && errors.Is(s.Missing(&p.Call, text), ErrNotMine) { // it may have been chosen in the next scope
			return ErrNotMine
		}
		return p.Refuse("{0} {are} no longer there.", f.Object)
	case lookup.TooFew:
		if f.Object != nil {
			return p.Refuse("There {0 is|are} only {1}.", f.Count, f.Object.CountedFor(p.Actor(), f.Count))
		}
		return p.Refuse(`There is no "{0}": "{1}" fits only {2}.`, text, shorten(f.Name), f.Count)
	case lookup.Nothing:
		return p.Refuse("There is nothing to {0}.", p.verbName())
	case lookup.NotOne:
		return p.Refuse("Name one thing at a time for that.")
	case lookup.TooMany:
		return p.Refuse("Name {0} things at most in one list.", f.Count)
	default:
		if p.misread == "" {
			p.misread = f.Text
		}
		m := miss{f.Text, p.refuseMissing(s, text)}
		p.misses = append(p.misses, m)
		return m.refusal
	}
}

// miss is a phrase that named nothing, with the refusal that says so.
type miss struct {
	phrase  string
	refusal error
}

func (p *parser) refuseMissing(s *Scope, text string) error {
	var err error
	if s.Missing != nil {
		err = s.Missing(&p.Call, text)
	}
	for _, explain := range p.d.game.unnamed {
		if err != nil && severity(err) != refused || !p.spend(500+10*len(p.finder.Pool)) {
			break
		}
		if better := explain(&p.Call, text); better != nil {
			return better
		}
	}
	if err == nil {
		return p.Refuse(`You don't see "{0}" here.`, text)
	}
	return err
}

// nearCalled returns what the actor sees, but for the room, that has a whole word in its names.
func (p *parser) nearCalled(word string) []*world.Object {
	near, m := lookup.Near(nil, p.Actor()), &p.matcher
	p.d.steps.Grant(stepsEach * len(near))
	m.Set(noun.Tidy(word))
	return slices.DeleteFunc(p.Actor().Seen(near), func(o *world.Object) bool {
		return !p.spend(4+m.Work()) || o.Kind() == world.Room || lookup.Fit(m, p.Actor(), o) < noun.WordFit
	})
}

// Names reports whether the actor could mean the object by a phrase, by the rules of
// lookup. It is for a [Scope.Missing] that wants to say more.
func (c *Call) Names(phrase string, o *world.Object) bool {
	if c.d.steps.Overdrawn() || len(phrase) > 1000 || !c.Actor().Sees(o) {
		return false
	}
	m := &c.parser.matcher
	m.Set(noun.Tidy(phrase))
	fit := lookup.Fit(m, c.Actor(), o)
	c.parser.spend(1 + m.Work())
	return fit != noun.NoFit
}

// Names is [Call.Names] for someone who sees everything by its own name.
func Names(phrase string, o *world.Object) bool {
	m := noun.Matcher{Words: o.Tx().Language().Words()}
	m.Set(noun.Tidy(phrase))
	return lookup.Fit(&m, nil, o) != noun.NoFit
}
