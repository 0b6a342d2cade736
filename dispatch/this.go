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
	c.parser.eachInReach(func(o *world.Object, _ rank) { list = append(list, o) })
	return list
}}

// thisLookup is what the latest text for a This argument named. However many objects
// have the verb, the text is looked up once.
type thisLookup struct {
	text  string
	arg   int
	named *world.Object
	err   error
	among map[*world.Object]bool // if it fits several
}

func (p *parser) lookUpThis(text string) *thisLookup {
	m := &p.thisLookup
	if m.text == text && m.arg == p.arg {
		return m
	}
	o, failure := p.finderFor(&withVerbsInReach, false).One(text)
	if *m = (thisLookup{text: text, arg: p.arg, named: o}); failure != nil {
		m.err, m.among = p.refuseName(&withVerbsInReach, failure), map[*world.Object]bool{}
		for _, o := range failure.Among {
			m.among[o] = true
		}
	}
	return m
}

func parseThis(c *Call, text string) (*world.Object, error) {
	p := c.parser
	if p.syntax.byName {
		return p.this, nil
	}
	m := p.lookUpThis(text)
	o, err := m.named, m.err
	if doubt, asks := errors.AsType[*ambiguity](err); asks {
		if !m.among[p.this] {
			return nil, &anotherObject{doubt.among[0]}
		}
		narrowed := *doubt
		narrowed.among = slices.DeleteFunc(slices.Clone(doubt.among), p.lacksVerb)
		if err = &narrowed; len(narrowed.among) == 1 {
			o, err = p.this, nil
		}
	}
	if err != nil {
		return nil, err
	}
	if o != p.this {
		return nil, &anotherObject{o}
	}
	p.named = append(p.named, o)
	return o, nil
}

// lacksVerb reports whether the object has no verb that begins as the one being tried does.
func (p *parser) lacksVerb(o *world.Object) bool {
	word := p.syntax.parts[0].Words
	if o == p.this || word == nil {
		return o != p.this
	}
	has := slices.ContainsFunc(p.d.syntaxesFor(word[0].Text).attached, func(f *syntax) bool { return f.verb.appliesTo(o) })
	scripts := p.scriptedVerbs()
	allowance := scripts.allowance
	for _, v := range scripts.of(o) {
		has = has || accepts(v.parts[0], word[0].Text)
	}
	p.spend(allowance - scripts.allowance)
	return !has
}

// anotherObject is the failure of a line that names something else, which is
// worth a word only if no other verb will have the line.
type anotherObject struct{ named *world.Object }

func (*anotherObject) Error() string { return ErrNotMine.Error() }
func (*anotherObject) Unwrap() error { return ErrNotMine }
