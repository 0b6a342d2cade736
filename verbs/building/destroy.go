package building

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/verbs/building/internal/history"
	"github.com/verbena-mud/verbena/world"
)

func destroy(c *dispatch.Call, o *world.Object) error {
	if o.Kind() == world.Player {
		return c.Refuse("A player cannot be destroyed.")
	}
	if err := build.MayChange(c, o); err != nil {
		return err
	}
	if back := otherSide(o); back != nil {
		return destroyDoorway(c, o, back)
	}
	c.Reply("You destroy {0} ({1}). To bring it back: {2}", o.Name(), o.ID(), c.Hint("@undo"))
	if heirs := o.HeirCount(); heirs > 0 {
		c.Reply("<yellow>{0} {0 object loses|objects lose} the properties that came from it.</>", heirs)
	}
	return demolish(c, o)
}

// otherSide returns the exit that has the other side of an exit's door, or nil.
func otherSide(o *world.Object) *world.Object {
	if o.Kind() != world.Exit || !world.Door.Has(o) {
		return nil
	}
	if back := wayBack(o); back != nil && world.Door.Has(back) {
		return back
	}
	return nil
}

// destroyDoorway removes both exits, since they are one door.
func destroyDoorway(c *dispatch.Call, exit, back *world.Object) error {
	if err := removeWays(c, exit, back); err != nil {
		return err
	}
	c.Reply("To bring the doorway back: {0}. To take away only a door, use: @door EXIT =", c.Hint("@undo"))
	return nil
}

func demolish(c *dispatch.Call, o *world.Object) error {
	history.NoteRemoval(c, o)
	if c.Actor().Role() == world.RoleAdmin {
		c.Overrule()
	}
	if o.Kind() == world.Room {
		if err := clearOut(c, o); err != nil {
			return err
		}
	}
	return c.Destroy(o)
}

// clearOut saves a doomed room's things from being left nowhere, and removes
// the ways in before those who are put out can see them.
func clearOut(c *dispatch.Call, room *world.Object) error {
	to := c.Room()
	if to == room {
		to = c.Start()
	}
	for thing := range room.Contents() {
		if err := c.Move(thing, to); err != nil {
			return err
		}
	}
	for _, exit := range room.Entrances() {
		if err := c.Destroy(exit); err != nil {
			return err
		}
	}
	return nil
}
