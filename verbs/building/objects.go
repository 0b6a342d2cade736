package building

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

func objectVerbs() []*dispatch.Verb {
	return []*dispatch.Verb{
		dispatch.Verb1("@create *", text("name"), createThing).
			Help("Make a thing, in your hands.\nEnd with \"= container\" or \"= creature\" for one of those, " +
				"and then \"in PLACE\" to make it elsewhere. Other names can follow the first: @create brass lamp; lantern"),
		dispatch.Verb2("@name|@rename *=*", object, text("name"), changing(rename)).
			Help("Rename an object.\nOther names that it answers to can follow: @name lamp = brass lamp; lantern; light"),
		dispatch.Verb2("@key *=*", object, text("key").Optional(), changing(setKey)).
			Help("Give an object a one-word key, by which builders and scripts reach it from anywhere."),
		dispatch.Verb2("@parent *=*", object, object.Named("parent").Optional(), changing(setParent)).
			Help("Make an object inherit another's properties and verbs.\nLeave the parent out to inherit nothing."),
		dispatch.Verb1("@clone *", object, func(c *dispatch.Call, o *world.Object) error { return clone(c, o, "") }).
			Help("Make a copy of an object, without its contents."),
		dispatch.Verb2("@clone *=*", object, text("name"), clone).Help("Make a copy under another name."),
		dispatch.Verb1("@destroy *", object, destroy).
			Help("Destroy an object. What it held is left behind, and @undo brings it back."),
		dispatch.Verb2("@tel?eport * to *", object, place, send).Help("Send an object to a place."),
	}
}

func createThing(c *dispatch.Call, names string) error {
	kind, where := world.Thing, ""
	if i := strings.LastIndexByte(names, '='); i > 0 {
		word, rest, _ := strings.Cut(strings.TrimSpace(names[i+1:]), " in ")
		if kind.UnmarshalText([]byte(word)) == nil {
			names, where = names[:i], strings.TrimSpace(rest)
		}
	}
	if !isLoose(kind) {
		return c.Refuse("@create makes a thing, a container or a creature. For rooms and exits, use @dig and @link.")
	}
	in, err := placeFor(c, kind, where)
	if err != nil {
		return err
	}
	o, err := create(c, kind, names, in)
	if err == nil {
		c.Reply("You create {0}.", label(c, o))
	}
	return err
}

// placeFor returns where a new object is to be: the place that was named, or else its birthplace.
func placeFor(c *dispatch.Call, kind world.Kind, where string) (*world.Object, error) {
	if where == "" {
		return birthplace(c, kind), nil
	}
	in, err := findPlace(c, where)
	if err != nil {
		return nil, err
	}
	return in, mayPutIn(c, in)
}

func isLoose(kind world.Kind) bool {
	return kind == world.Thing || kind == world.Container || kind == world.Creature
}

func mayPutIn(c *dispatch.Call, place *world.Object) error {
	if place == c.Actor() || place == c.Room() {
		return nil
	}
	return mayChange(c, place)
}

func birthplace(c *dispatch.Call, kind world.Kind) *world.Object {
	switch kind {
	case world.Room:
		return nil
	case world.Creature:
		return c.Room()
	}
	return c.Actor()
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
	if err := checkImitation(c, o); err != nil {
		return err
	}
	c.Reply("You rename {0} to {1}.", was, label(c, o))
	doubtExitNames(c, o)
	return nil
}

// sharedKeys are those whose object speaks to the whole game, each with the verb that adds to it.
var sharedKeys = map[string]string{helpKey: "@topic", "socials": "@social"}

func setKey(c *dispatch.Call, o *world.Object, key string) error {
	if verb, kept := sharedKeys[key]; kept && c.Actor().Role() < world.RoleAdmin {
		return c.Refuse("The key {0} is for an object that the whole game shares. To add to it, use {1}.", key, verb)
	}
	if o.SetKey(key); key == "" {
		c.Reply("{0} now {have} no key.", o)
	} else {
		c.Reply("{0} now {have} the key {1}.", o, key)
	}
	return nil
}

// mayCopy refuses unless the actor may clone or inherit from the object.
func mayCopy(c *dispatch.Call, o *world.Object) error {
	switch {
	case o.Kind() == world.Player:
		return c.Refuse("A player cannot be copied or inherited from.")
	case c.Actor().MayChange(o):
		return nil
	}
	return o.Unlocked("copy")
}

func setParent(c *dispatch.Call, o, parent *world.Object) error {
	if parent == nil {
		o.SetParent(nil)
		c.Reply("{0} now {inherit} nothing.", o)
		return nil
	}
	if err := mayCopy(c, parent); err != nil {
		return err
	}
	o.SetParent(parent)
	c.Reply("{0} now {inherit} from {1}.", o, label(c, parent))
	return nil
}

func clone(c *dispatch.Call, o *world.Object, name string) error {
	if o.Kind() == world.Exit {
		return c.Refuse("An exit cannot be cloned. Make another with @link, and give it a @parent.")
	}
	if err := mayCopy(c, o); err != nil {
		return err
	}
	twin, err := create(c, o.Kind(), cmp.Or(name, "copy"), birthplace(c, o.Kind()))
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
	c.Reply("You create {0}, a copy of {1}.", label(c, twin), o.ID())
	if owner := o.Owner(); c.Actor().Trusted() && !owner.Trusted() {
		twin.SetOwner(owner)
		c.Reply("It belongs to {0}, so that its scripts do not gain your rights.", owner)
	}
	return nil
}

func send(c *dispatch.Call, o, to *world.Object) error {
	if o == c.Actor() {
		return teleport(c, to)
	}
	if o.Kind() == world.Player && to.Room() != nil {
		to = to.Room()
	}
	if err := mayChange(c, o); err != nil {
		return err
	}
	if o.Kind() == world.Exit {
		return c.Refuse("An exit stays in its room. To change where it leads, use @link.")
	}
	if err := mayPutIn(c, to); err != nil {
		return err
	}
	if c.Actor().Role() == world.RoleAdmin && o.Kind() == world.Player {
		c.Overrule() // so that no builder's room can keep them
	}
	c.Tell(o, "{actor} {teleport} you.")
	c.Reply("You send {0} to {1}.", o, to)
	if err := c.Move(o, to); err != nil {
		return err
	}
	return spareBelongings(c)
}
