package script

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
)

// readers returns those whom the text being made is for.
func (c *Call) readers() []*world.Object {
	if c.command.readers != nil {
		return c.command.readers
	}
	return []*world.Object{c.actor}
}

// perceives reports whether names are the readers' own. Locks and most computed
// properties work on the true world: a rule of sight may itself be reading them.
func (c *Call) perceives() bool {
	name := strings.TrimPrefix(c.script.Name, "default.")
	return c.command.readers != nil || !c.script.ReadOnly || c.purpose() == typed ||
		name == string(world.Desc) || strings.HasPrefix(name, "fail.") || strings.HasPrefix(name, world.SceneryPrefix)
}

// forReaders calls ask for each reader until it returns false.
func (c *Call) forReaders(ask func(reader *world.Object) bool) error {
	readers, before := c.readers(), c.command.readers
	c.command.readers = nil // the scripts that a rule of sight reads are in no sentence
	defer func() { c.command.readers = before }()
	for _, reader := range readers {
		if !ask(reader) {
			break
		}
	}
	return c.Spend(len(readers) / 8)
}

// calls returns a name for an object that gives nothing away to any reader.
func (c *Call) calls(o *world.Object) (string, error) {
	name := o.Name()
	if !c.perceives() {
		return name, nil
	}
	err := c.forReaders(func(reader *world.Object) bool {
		if theirs := o.NameFor(reader); theirs != o.Name() {
			name = theirs
			return reader.Sees(o)
		}
		return true
	})
	return name, err
}

// inSight reports whether an object belongs in a list. Inside a sentence, only
// what all its readers see does.
func (c *Call) inSight(o *world.Object) (bool, error) {
	seen := true
	if c.command.readers == nil {
		return true, nil
	}
	err := c.forReaders(func(reader *world.Object) bool { seen = reader.Sees(o); return seen })
	return seen, err
}

// relabel makes the objects among the values read as the readers call them.
func (c *Call) relabel(values []parseable.Value) (err error) {
	for i := 0; i < len(values) && err == nil; i++ {
		values[i], err = c.relabelled(values[i])
	}
	return err
}

func (c *Call) relabelled(v parseable.Value) (parseable.Value, error) {
	if o := objectIn(v); o != nil {
		name, err := c.calls(o)
		if name != v.String() {
			v = parseable.Opaque(o, name)
		}
		return v, err
	}
	items := v.Items()
	if !slices.ContainsFunc(items, func(item parseable.Value) bool { return item.Kind() >= parseable.KindList }) {
		return v, nil
	}
	err := c.relabel(items)
	return parseable.List(items...), err
}
