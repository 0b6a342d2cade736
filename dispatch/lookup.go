package dispatch

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// finder looks phrases up among the objects of one scope, reusing its memory.
type finder struct {
	namer
	pool []*world.Object
	fits []fit
}

func (c *Call) finderFor(s *Scope) *finder {
	f := &c.d.finder
	f.pool = s.Objects(c, f.pool[:0])
	return f
}

// measure fits the phrase to each object of the pool, and returns the best fit.
func (f *finder) measure(c *Call, phrase string) fit {
	f.set(phrase)
	f.fits = f.fits[:0]
	best := noFit
	for _, o := range f.pool {
		score := f.fitObject(o)
		if o == c.Actor() && score < nameFit || o.Kind() == world.Room {
			score = min(score, lastFit)
		}
		f.fits, best = append(f.fits, score), max(best, score)
	}
	return best
}

func (n *namer) fitObject(o *world.Object) fit {
	if !n.mayFitObject(o) {
		return noFit
	}
	if score := n.fitName(o.Name()); score != noFit {
		return score
	}
	for alias := range o.Aliases() {
		n.addAlias(alias)
	}
	if o.Kind() == world.Exit {
		n.addAlias(world.Door.Get(o))
		if d, ok := world.ParseDirection(o.Name()); ok {
			n.addAlias(d.Short)
		}
	}
	return n.fitWords()
}

// mayFitObject is a quick test that rules out most objects. A direction's short
// syntax needs none, since it begins as the direction does.
func (n *namer) mayFitObject(o *world.Object) bool {
	for alias := range o.Aliases() {
		if n.mayFit(alias) {
			return true
		}
	}
	return n.mayFit(o.Name()) || o.Kind() == world.Exit && n.mayFit(world.Door.Get(o))
}

// fitting returns the objects that the last phrase measured fits at least so well.
func (f *finder) fitting(least fit) []*world.Object {
	var found []*world.Object
	for i, score := range f.fits {
		if score >= max(least, lastFit) {
			found = append(found, f.pool[i])
		}
	}
	return found
}

func (c *Call) findOne(s *Scope, text string) (*world.Object, error) {
	o, err := c.lookUp(s, c.finderFor(s), text)
	if err == nil {
		c.named = append(c.named, o)
	} else if rest, all := cutAll(tidy(text)); all && rest == "" {
		err = c.Refuse("Name one thing at a time for that.")
	}
	return o, err
}

func (c *Call) lookUp(s *Scope, f *finder, typed string) (*world.Object, error) {
	text := tidy(typed)
	if o := c.chosen(text); o != nil && slices.Contains(f.pool, o) {
		return o, nil
	} else if o != nil { // another that fits must not take its place
		return nil, c.Refuse("{0} {are} no longer there.", o)
	}
	if o, special := c.special(s, text); special {
		switch {
		case o.Exists() && (s.Global || slices.Contains(f.pool, o)):
			return o, nil
		case text[0] == '#':
			return nil, c.missing(s, text)
		case o == nil:
			return nil, c.Refuse(`It isn't clear what "{0}" means. Use a name.`, text)
		case o == c.Actor() || o == c.Room():
			return nil, c.Refuse("{actor} can't {0} {1}.", c.Verb().Name, o)
		}
		return nil, c.missing(s, o.Name())
	}
	best := f.measure(c, text)
	if best < wordFit {
		if o := c.global(s, text); o != nil {
			return o, nil
		}
		if o, numbered, err := c.numbered(s, f, text); numbered {
			return o, err
		}
		best = f.measure(c, text)
	}
	if best == noFit {
		return nil, c.missing(s, text)
	}
	first := slices.Index(f.fits, best)
	if !slices.Contains(f.fits[first+1:], best) {
		return f.pool[first], nil
	}
	return c.chooseAmong(text, f.byNoun(f.fitting(best)))
}

// byNoun narrows objects to those whose name ends as the phrase does, if any:
// "pear" is the ripe pear rather than the pear tree.
func (n *namer) byNoun(objects []*world.Object) []*world.Object {
	noun := func(words []byte) string { return string(words[bytes.LastIndexByte(words, ' ')+1:]) }
	named := slices.DeleteFunc(slices.Clone(objects), func(o *world.Object) bool {
		return noun(fold(nil, o.Name())) != noun(n.phrase)
	})
	if len(named) == 0 {
		return objects
	}
	return named
}

// tidy drops the quotes and closing punctuation from a phrase.
func tidy(text string) string {
	if bare := strings.TrimSpace(trimEnd(unquote(trimEnd(text, ".!?, ")), ".!?,")); bare != "" {
		return bare
	}
	return text
}

// special reads pronouns and, for builders, #ID.
func (c *Call) special(s *Scope, text string) (o *world.Object, is bool) {
	is = true
	switch session := c.session; {
	case oneOf(text, "me", "myself", "self"):
		o = c.Actor()
	case oneOf(text, "here"):
		o = c.Room()
	case oneOf(text, "him", "her") || oneOf(text, "it", "them") && len(session.it) == 0:
		o = session.person
	case oneOf(text, "it", "them"):
		// The first argument's object, unless only another would do here.
		o = session.it[len(session.it)-1]
		for _, other := range append(slices.Clip(session.it), session.person) {
			if !s.Global && !slices.Contains(c.d.finder.pool, o) && slices.Contains(c.d.finder.pool, other) {
				o = other
			}
		}
	case text[0] == '#' && c.Actor().Role() >= world.RoleBuilder:
		id, err := strconv.ParseInt(text[1:], 10, 64)
		o, is = c.Object(world.ID(id)), err == nil
	default:
		is = false
	}
	return o, is
}

func oneOf(text string, words ...string) bool {
	for _, w := range words {
		if len(w) == len(text) && strings.EqualFold(w, text) {
			return true
		}
	}
	return false
}

func (c *Call) global(s *Scope, text string) *world.Object {
	if !s.Global || c.Actor().Role() < world.RoleBuilder {
		return nil
	}
	if o := c.ByKey(text); o != nil {
		return o
	}
	return c.Player(text)
}

// numbered reads "second lamp", "2nd lamp", "2.lamp", "lamp 2", "last lamp" and "my lamp".
func (c *Call) numbered(s *Scope, f *finder, text string) (o *world.Object, is bool, err error) {
	if first, rest, _ := strings.Cut(text, " "); rest != "" && oneOf(first, "my") {
		f.pool = slices.DeleteFunc(f.pool, func(o *world.Object) bool { return !o.Within(c.Actor()) })
		o, err = c.lookUp(s, f, rest)
		return o, true, err
	}
	n, name, ok := cutOrdinal(text)
	if !ok {
		return nil, false, nil
	}
	found := f.fitting(min(f.measure(c, name), wordFit))
	switch {
	case len(found) == 0:
		return nil, false, nil
	case n == last:
		return found[len(found)-1], true, nil
	case n > len(found):
		return nil, true, c.Refuse(`There is no "{0}": "{1}" fits only {2}.`, shorten(text), shorten(name), len(found))
	}
	return found[n-1], true, nil
}

const last = -1

var ordinals = []string{"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"}

func cutOrdinal(text string) (n int, name string, ok bool) {
	if first, rest, several := strings.Cut(text, " "); several && oneOf(first, "the") {
		text = rest
	}
	if i := strings.IndexAny(text, ". "); i > 0 {
		if n, ok := ordinal(text[:i]); ok {
			return n, strings.TrimSpace(text[i+1:]), true
		}
	}
	if i := strings.LastIndexByte(text, ' '); i > 0 {
		n, err := strconv.Atoi(text[i+1:])
		return n, text[:i], err == nil && n > 0
	}
	return 0, "", false
}

// ordinal reads "2", "2nd", "second" or "last".
func ordinal(word string) (int, bool) {
	word = strings.ToLower(word)
	if word == "last" {
		return last, true
	}
	if i := slices.Index(ordinals, word); i >= 0 {
		return i + 1, true
	}
	if cut := len(word) - 2; cut > 0 && oneOf(word[cut:], "st", "nd", "rd", "th") {
		word = word[:cut]
	}
	n, err := strconv.Atoi(word)
	return n, err == nil && n > 0
}

func (c *Call) missing(s *Scope, text string) error {
	if s.Missing != nil {
		return s.Missing(c, shorten(text))
	}
	return c.Refuse(`You don't see "{0}" here.`, shorten(text))
}

// Names reports whether a phrase could mean the object, by the rules of lookup.
// It is for a [Scope.Missing] that wants to say more.
func Names(phrase string, o *world.Object) bool {
	var n namer
	n.set(tidy(phrase))
	return n.fitObject(o) != noFit
}
