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
	if o.Kind() == world.Exit && world.Door.Has(o) && world.Door.Has(wayBack(o)) { // the two exits are one door
		err := removeWays(c, o, wayBack(o))
		c.Reply("To bring the doorway back: {0}. To take away only a door, use: @door EXIT =", c.Hint("@undo"))
		return err
	}
	c.Reply("You destroy {0} ({1}). To bring it back: {2}", o.Name(), o.ID(), c.Hint("@undo"))
	if heirs := o.HeirCount(); heirs > 0 {
		c.Reply("<yellow>{0} {0 object loses|objects lose} the properties that came from it.</>", heirs)
	}
	return demolish(c, o)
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

// clearOut moves a room's things out, which destroying it would leave nowhere. It also
// removes the exits that lead there, so that players who are moved out are not shown them.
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
