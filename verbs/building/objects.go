package building

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
)

func createThing(c *dispatch.Call, names string) error {
	kind, where := world.Thing, ""
	if i := strings.LastIndexByte(names, '='); i > 0 {
		word, rest, _ := strings.Cut(strings.TrimSpace(names[i+1:]), " in ")
		if kind.UnmarshalText([]byte(word)) == nil {
			names, where = names[:i], strings.TrimSpace(rest)
		}
	}
	if !build.IsLoose(kind) {
		return c.Refuse("@create makes a thing, a container or a creature. For rooms and exits, use @dig and @link.")
	}
	in, err := placeFor(c, kind, where)
	if err != nil {
		return err
	}
	o, err := create(c, kind, names, in)
	if err == nil {
		c.Reply("You create {0}.", build.Label(c, o))
	}
	return err
}

// placeFor returns where a new object is to be: the place that was named, or else its birthplace.
func placeFor(c *dispatch.Call, kind world.Kind, where string) (*world.Object, error) {
	if where == "" {
		return build.Birthplace(c, kind), nil
	}
	in, err := build.FindPlace(c, where)
	if err != nil {
		return nil, err
	}
	return in, build.MayPutIn(c, in)
}

func rename(c *dispatch.Call, o *world.Object, typed string) error {
	was := o.Name()
	name, others := splitNames(typed)
	if o.Kind() == world.Exit {
		if err := checkExitNames(c, o.Location(), o, way{name, others}); err != nil {
			return err
		}
	}
	if o.SetName(name); strings.Contains(typed, ";") {
		o.SetAliases(others...)
	}
	if err := build.CheckImitation(c, o); err != nil {
		return err
	}
	c.Reply("You rename {0} to {1}.", was, build.Label(c, o))
	doubtExitNames(c, o)
	return nil
}

func setKey(c *dispatch.Call, o *world.Object, key string) error {
	if verb, kept := build.SharedKeys[key]; kept && c.Actor().Role() < world.RoleAdmin {
		return c.Refuse("The key {0} is for an object that the whole game shares. To add to it, use {1}.", key, verb)
	}
	if o.SetKey(key); key == "" {
		c.Reply("{0} now {have} no key.", o)
	} else {
		c.Reply("{0} now {have} the key {1}.", o, key)
	}
	return nil
}

func setParent(c *dispatch.Call, o, parent *world.Object) error {
	if parent == nil {
		o.SetParent(nil)
		c.Reply("{0} now {inherit} nothing.", o)
		return nil
	}
	if err := build.MayCopy(c, parent); err != nil {
		return err
	}
	o.SetParent(parent)
	c.Reply("{0} now {inherit} from {1}.", o, build.Label(c, parent))
	return nil
}

func clone(c *dispatch.Call, o *world.Object, name string) error {
	if o.Kind() == world.Exit {
		return c.Refuse("An exit cannot be cloned. Make another with @link, and give it a @parent.")
	}
	if err := build.MayCopy(c, o); err != nil {
		return err
	}
	twin, err := create(c, o.Kind(), cmp.Or(name, "copy"), build.Birthplace(c, o.Kind()))
	if err != nil {
		return err
	}
	if name == "" { // set here, since the name may have a semicolon in it
		twin.SetName(o.Name())
		twin.SetAliases(slices.Collect(o.Aliases())...)
	}
	// The checks come last, since they may need the other properties.
	for _, checks := range []bool{false, true} {
		for prop, value := range o.Props("") {
			if strings.HasPrefix(prop, "valid.") == checks {
				twin.SetValue(prop, value)
			}
		}
	}
	twin.SetParent(o.Parent())
	c.Reply("You create {0}, a copy of {1}.", build.Label(c, twin), o.ID())
	if owner := o.Owner(); c.Actor().TrustedAsOwner() && !owner.TrustedAsOwner() {
		twin.SetOwner(owner)
		c.Reply("It belongs to {0}, so that its scripts do not gain your rights.", owner)
	}
	return nil
}

// evenUnseen names an object to a builder who has just named it, though it is in the dark.
func evenUnseen(c *dispatch.Call, o *world.Object) any {
	if o != nil && o.NameFor(c.Actor()) != o.Name() {
		return o.Name()
	}
	return o
}

func send(c *dispatch.Call, o, to *world.Object) error {
	if o == c.Actor() {
		return teleport(c, to)
	}
	if o.Kind() == world.Player && to.Room() != nil {
		to = to.Room()
	}
	if err := build.MayChange(c, o); err != nil {
		return err
	}
	if o.Kind() == world.Exit {
		return c.Refuse("An exit stays in its room. To change where it leads, use @link.")
	}
	if err := build.MayPutIn(c, to); err != nil {
		return err
	}
	if c.Actor().Role() == world.RoleAdmin && o.Kind() == world.Player {
		c.Overrule() // so that no builder's room can keep them
	}
	c.Tell(o, "{actor} {teleport} you.")
	c.Reply("You send {0} to {1}.", evenUnseen(c, o), evenUnseen(c, to))
	if err := c.Move(o, to); err != nil {
		return err
	}
	return build.SpareBelongings(c)
}
