// Package build has what editing, history and the workshop share: their arguments,
// their searches, and the refusals for what a builder may not do.
package build

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Group is the heading of the building verbs in help.
const Group = "Building"

// ForBuilders keeps a verb for builders, under that heading.
func ForBuilders(verb *dispatch.Verb) *dispatch.Verb {
	return verb.Group(Group).Role(world.RoleBuilder)
}

// IsBuilder reports whether a player may build.
func IsBuilder(player *world.Object) bool { return player.Role() >= world.RoleBuilder }

// Numbered names an object with its number.
func Numbered(o *world.Object) string { return o.Name() + " (" + o.ID().String() + ")" }

// Label is [Numbered] as a link to @examine.
func Label(c *dispatch.Call, o *world.Object) styled.Text {
	return styled.Link(Numbered(o), c.Command("@examine "+o.ID().String()))
}

// MostListed keeps a list of objects from filling the screen.
const MostListed = 50

// IsLoose reports whether objects of a kind can be moved about.
func IsLoose(kind world.Kind) bool {
	return kind == world.Thing || kind == world.Container || kind == world.Creature
}

// Birthplace returns where the actor's new object of a kind is put.
func Birthplace(c *dispatch.Call, kind world.Kind) *world.Object {
	switch kind {
	case world.Room:
		return nil
	case world.Creature:
		return c.Room()
	}
	return c.Actor()
}
