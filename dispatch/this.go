package dispatch

import (
	"errors"
	"slices"

	"github.com/verbena-mud/verbena/world"
)

// This is an argument that must name the object that the verb is attached to.
// With two such objects near, the player is asked which. If the template is only
// "*", the line must be the object's whole name, as when an exit's name is a command.
var This = thisArg()

func thisArg() Arg[*world.Object] {
	return Arg[*world.Object]{Name: "thing", Parse: parseThis, Complete: completeThis, this: true}
}

func completeThis(c *Call) []string {
	if world.Hidden.Get(c.this) {
		return nil
	}
	return []string{c.this.NameFor(c.Actor())}
}

var withVerbsInReach = Scope{Objects: func(c *Call, list []*world.Object) []*world.Object {
	c.around(func(o *world.Object, _ rank) { list = append(list, o) })
	return list
}}

// reachMemo is what the latest text for a This argument named. However many objects
// have the verb, the text is looked up once.
type reachMemo struct {
	text  string
	arg   int
	named *world.Object
	err   error
	among map[*world.Object]bool // if it fits several
}

func (c *Call) inReach(text string) *reachMemo {
	m := &c.reach
	if m.text == text && m.arg == c.arg {
		return m
	}
	o, failure := c.finderFor(&withVerbsInReach, false).One(text)
	if *m = (reachMemo{text: text, arg: c.arg, named: o}); failure != nil {
		m.err, m.among = c.unnamed(&withVerbsInReach, failure), map[*world.Object]bool{}
		for _, o := range failure.Among {
			m.among[o] = true
		}
	}
	return m
}

func parseThis(c *Call, text string) (*world.Object, error) {
	if c.syntax.byName {
		return c.this, nil
	}
	m := c.inReach(text)
	o, err := m.named, m.err
	if doubt, asks := errors.AsType[*ambiguity](err); asks {
		if !m.among[c.this] {
			return nil, &anotherObject{doubt.among[0]}
		}
		narrowed := *doubt
		narrowed.among = slices.DeleteFunc(slices.Clone(doubt.among), c.lacksVerb)
		if err = &narrowed; len(narrowed.among) == 1 {
			o, err = c.this, nil
		}
	}
	if err != nil {
		return nil, err
	}
	if o != c.this {
		return nil, &anotherObject{o}
	}
	c.named = append(c.named, o)
	return o, nil
}

// lacksVerb reports whether the object has no verb that begins as the one being tried does.
func (c *Call) lacksVerb(o *world.Object) bool {
	word := c.syntax.parts[0].Words
	if o == c.this || word == nil {
		return o != c.this
	}
	has := slices.ContainsFunc(c.d.syntaxesFor(word[0].Text).attached, func(f *syntax) bool { return f.verb.appliesTo(o) })
	allowance := c.buildersAllowance()
	for _, v := range new(scriptedVerbs).of(c, o, &allowance) {
		has = has || accepts(v.parts[0], word[0].Text)
	}
	c.spend(c.buildersAllowance() - allowance)
	return !has
}

// anotherObject is the failure of a line that names something else, which is
// worth a word only if no other verb will have the line.
type anotherObject struct{ named *world.Object }

func (*anotherObject) Error() string { return ErrNotMine.Error() }
func (*anotherObject) Unwrap() error { return ErrNotMine }
