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
	if c.syntax.byName && world.Hidden.Get(c.this) {
		return nil
	}
	return []string{c.this.Name()}
}

var withVerbsInReach = Scope{Objects: func(c *Call, list []*world.Object) []*world.Object {
	c.around(func(o *world.Object, _ scope) { list = append(list, o) })
	return list
}}

func parseThis(c *Call, text string) (*world.Object, error) {
	if c.syntax.byName {
		return c.this, nil
	}
	o, err := c.findOne(&withVerbsInReach, text)
	if doubt, asks := errors.AsType[*ambiguity](err); asks {
		if !slices.Contains(doubt.among, c.this) {
			return nil, &anotherObject{doubt.among[0]}
		}
		if doubt.among = slices.DeleteFunc(doubt.among, c.lacksVerb); len(doubt.among) == 1 {
			o, err = c.this, nil
			c.named = append(c.named, o)
		}
	}
	if err == nil && o != c.this {
		return nil, &anotherObject{o}
	}
	return o, err
}

// lacksVerb reports whether the object has no verb that begins as the one being tried does.
func (c *Call) lacksVerb(o *world.Object) bool {
	word := c.syntax.parts[0].Words
	if o == c.this || word == nil {
		return o != c.this
	}
	has := slices.ContainsFunc(c.d.syntaxesFor(word[0].Text).attached, func(f *syntax) bool { return f.verb.appliesTo(o) })
	c.d.eachScripted(o, func(f *syntax) { has = has || accepts(f.parts[0], word[0].Text) })
	return !has
}

// anotherObject is the failure of a line that names something else, which is
// worth a word only if no other verb will have the line.
type anotherObject struct{ named *world.Object }

func (*anotherObject) Error() string { return ErrNotMine.Error() }
func (*anotherObject) Unwrap() error { return ErrNotMine }
