// Package building is the stock set of verbs for making a world from inside it:
// rooms, things, properties, scripts, locks and verbs.
//
//	building.Install(game)
//
// Builders change only what they own, within a quota, and admins change
// anything. Each command that changes an object can be taken back with @undo.
// Builders are appointed with @role, which is in package admin. docs/building.md
// is the builder's guide.
package building

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
	"github.com/verbena-mud/verbena/world/styled"
)

// Install adds the building verbs to a game, and lets it run scripts with the
// stock operations and the given ones.
func Install(game *dispatch.Game, ops ...script.Op) {
	scripts := script.New(ops...)
	game.Scripts(scripts)
	installHistory(game)
	for _, set := range [][]*dispatch.Verb{objectVerbs(), roomVerbs(), propertyVerbs(), scriptVerbs(scripts)} {
		for _, verb := range set {
			game.Add(forBuilders(verb).Tag(undoable))
		}
	}
	for _, verb := range append(inspectingVerbs(scripts), teleportVerb()) {
		game.Add(forBuilders(verb))
	}
	game.Add(ownerVerb().Group(group).Role(world.RoleAdmin).Tag(undoable))
	game.Add(describeVerb().Group(group).Tag(undoable, basics.Speech))
	game.Greet(func(c *dispatch.Call) error {
		if missed := scripts.Missed(c.Actor()); len(missed) > 0 {
			c.Reply("While you were away:\n{0}", styled.Join(missed, "\n"))
		}
		return nil
	})
}

const group = "Building"

func forBuilders(verb *dispatch.Verb) *dispatch.Verb {
	return verb.Group(group).Role(world.RoleBuilder)
}

// mayChange refuses unless the actor may change the object.
func mayChange(c *dispatch.Call, o *world.Object) error {
	switch {
	case script.MayChange(c.Actor(), o):
		return nil
	case o.Kind() == world.Player:
		return c.Refuse("Only an admin can change a player.")
	case o.Owner() == nil:
		return c.Refuse("{0} {belong} to the game, and you can change only what you own.", o)
	}
	return c.Refuse("{0} {belong} to {1}, and you can change only what you own.", o, o.Owner())
}

// changing makes a handler that first checks the actor's right to its object.
func changing[T any](do func(*dispatch.Call, *world.Object, T) error) func(*dispatch.Call, *world.Object, T) error {
	return func(c *dispatch.Call, o *world.Object, x T) error {
		if err := mayChange(c, o); err != nil {
			return err
		}
		return do(c, o, x)
	}
}

// create makes an object for the actor, within their quota.
func create(c *dispatch.Call, kind world.Kind, name string, in *world.Object) (*world.Object, error) {
	o := c.Create(kind, name, in)
	o.SetOwner(c.Actor())
	if err := c.Err(); err != nil {
		return nil, err
	}
	return o, script.CheckQuota(c.Tx, c.Actor())
}

// label names an object with its number, as a link to @examine.
func label(c *dispatch.Call, o *world.Object) styled.Text {
	id := o.ID().String()
	return styled.Link(o.Name()+" ("+id+")", c.Command("@examine "+id))
}
