// Package arg has the usual arguments for verbs. A game makes its own from a
// [dispatch.Scope], or as a [dispatch.Arg].
//
// Every object argument understands any case, missing accents, articles, word
// prefixes, "me", "here", "it", "second lamp", "2.lamp", "5 coins" and, from builders,
// "#12"; and it asks which when several fit.
package arg

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/internal/lookup"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

var (
	// Held is something that the actor carries.
	Held = held.One("thing")
	// AllHeld is one or more such things.
	AllHeld = held.Many("things")
	// Here is something in the room, or in an open container there, that the
	// actor does not carry.
	Here = here.One("thing")
	// AllHere is one or more such things.
	AllHere = here.Many("things")
	// AllInside is one or more things in the container that the next argument names.
	AllInside = inside(namedLast)
	// Near is anything that the actor can see: a thing held or here, a person,
	// an exit, or the room.
	Near = near.One("thing")
	// Person is a player or a creature in the room, the actor included.
	Person = people.One("person")
	// Exit is a way out of the room.
	Exit = exits.One("direction")
	// Object is like Near, but a builder may also name any object by its key
	// or #ID, and any player.
	Object = dispatch.Scope{Objects: near.Objects, Missing: noSuchObject, Global: true}.One("object")
	// Player is any player, online or not, by name; or one who is online, by
	// the start of their name.
	Player = player()
)

var (
	held = dispatch.Scope{
		Objects: func(c *dispatch.Call, list []*world.Object) []*world.Object { return lookup.Held(list, c.Actor()) },
		Divides: true,
		Missing: func(c *dispatch.Call, text string) error { return c.Refuse(`You don't have "{0}".`, text) },
	}
	here = dispatch.Scope{
		Objects: func(c *dispatch.Call, list []*world.Object) []*world.Object { return lookup.Here(list, c.Actor()) },
		Divides: true,
		Missing: notHere,
	}
	near   = dispatch.Scope{Objects: appendNear}
	people = dispatch.Scope{Objects: appendPeople, Missing: notAPerson}
	exits  = dispatch.Scope{
		Objects: func(c *dispatch.Call, list []*world.Object) []*world.Object {
			return slices.AppendSeq(list, c.Room().Exits())
		},
		Missing: func(c *dispatch.Call, _ string) error { return c.Refuse("You can't go that way.") },
	}
	online = dispatch.Scope{
		Objects: func(c *dispatch.Call, list []*world.Object) []*world.Object {
			return slices.AppendSeq(list, c.Online())
		},
		Missing: func(c *dispatch.Call, text string) error { return c.Refuse(`There is no player named "{0}".`, text) },
	}
)

func appendNear(c *dispatch.Call, list []*world.Object) []*world.Object {
	return lookup.Near(list, c.Actor())
}

func appendPeople(c *dispatch.Call, list []*world.Object) []*world.Object {
	return lookup.People(list, c.Actor())
}

// Inside returns an argument for one or more things in a container.
func Inside(container *world.Object) dispatch.Arg[[]*world.Object] {
	return inside(func(*dispatch.Call) *world.Object { return container })
}

func namedLast(c *dispatch.Call) *world.Object {
	if named := c.Named(); len(named) > 0 {
		return named[0]
	}
	return nil
}

// inside says why a container gives nothing, even when asked for "all".
func inside(which func(*dispatch.Call) *world.Object) dispatch.Arg[[]*world.Object] {
	a := dispatch.Scope{
		Objects: func(c *dispatch.Call, list []*world.Object) []*world.Object {
			if container := which(c); container != nil && lookup.IsOpen(container) {
				list = slices.AppendSeq(list, container.Contents())
			}
			return list
		},
		Missing: func(c *dispatch.Call, text string) error { return notInside(c, which(c), text) },
	}.Many("things")
	find := a.Parse
	a.Parse = func(c *dispatch.Call, text string) ([]*world.Object, error) {
		if container := which(c); container == nil || !lookup.IsOpen(container) {
			return nil, notInside(c, container, text)
		}
		return find(c, text)
	}
	return a
}

func notAPerson(c *dispatch.Call, text string) error {
	for _, o := range appendNear(c, nil) {
		if (o.Kind() == world.Thing || o.Kind() == world.Container) && c.Names(text, o) {
			return c.Refuse("{0} {are} not a person.", o)
		}
	}
	return c.Refuse(`You don't see "{0}" here.`, text)
}

func notInside(c *dispatch.Call, container *world.Object, text string) error {
	switch {
	case container == nil:
		return dispatch.ErrUsage
	case container.Kind() != world.Container:
		return c.Refuse("{actor} can't take things from {0}.", container)
	case world.Closed.Get(container):
		return c.Refuse("{0} {are} closed.", container)
	}
	if err := container.Unlocked("enter"); err != nil {
		return err
	}
	if container.IsSurface() {
		return c.Refuse(`There is no "{0}" on {1}.`, text, container)
	}
	return c.Refuse(`There is no "{0}" in {1}.`, text, container)
}

func notHere(c *dispatch.Call, text string) error {
	for _, o := range appendNear(c, nil) {
		switch {
		case !c.Names(text, o):
		case o.Location() == c.Actor():
			return c.Refuse("You already have {0}.", o)
		case o.Within(c.Actor()):
			return c.Refuse("You already have {0}, in {1}.", o, o.Location())
		case o.Kind() != world.Room:
			return c.Refuse("{actor} can't {0} {1}.", c.Verb().Name, o)
		}
	}
	return c.Refuse(`You don't see "{0}" here.`, text)
}

func noSuchObject(c *dispatch.Call, text string) error {
	if c.Actor().Role() < world.RoleBuilder {
		return c.Refuse(`You don't see "{0}" here.`, text)
	}
	return c.Refuse(`Nothing here is called "{0}", and it is not a key, a #number or a player.`, text)
}

func player() dispatch.Arg[*world.Object] {
	a := online.One("player")
	byPrefix := a.Parse
	a.Parse = func(c *dispatch.Call, text string) (*world.Object, error) {
		if strings.Contains(text, " ") || len(text) > 200 { // a name is one word; the rest is someone's message
			return nil, online.Missing(c, strings.ToValidUTF8(text[:min(len(text), 60)], ""))
		}
		if p := c.Player(strings.Trim(text, "@,:.")); p != nil {
			return p, nil
		}
		if words := c.Language().Words(); grammar.OneOf(text, words.To...) || grammar.OneOf(text, words.The...) {
			return nil, online.Missing(c, text) // "whisper to Lucy" must not reach Tom
		}
		return byPrefix(c, text)
	}
	return a
}
