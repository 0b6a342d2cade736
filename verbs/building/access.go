package building

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/script"
)

func nameArea(c *dispatch.Call, typed string) error {
	room, name, err := build.CutPlace(c, typed)
	if err == nil {
		err = build.MayChange(c, room)
	}
	if err != nil {
		return err
	}
	if room.Kind() != world.Room {
		return c.Refuse("An area is made of rooms, and {0} {are} not one.", room)
	}
	area, isIn := name, build.InArea(c.Tx, name)
	if isIn(room) && c.ByKey(room.Area()) != nil {
		area = room.Area()
	} else if others := build.Where(c, func(o *world.Object) bool { return o != room && o.Kind() == world.Room && isIn(o) }); len(others) > 0 && c.ByKey(name) == nil {
		area = others[0].Area()
	}
	world.Area.Set(room, area)
	c.Reply("{0} {are} now in the area {1}.", room, name)
	return nil
}

func share(c *dispatch.Call, area string, with *world.Object) error {
	me := c.Actor()
	switch {
	case me.Role() == world.RoleAdmin:
		return c.Refuse("A script on an admin's object has an admin's rights, so you cannot share. Hand the area to a builder with @owner.")
	case with == me || account.ShownRole(me, with) != world.RoleBuilder:
		return c.Refuse("An area is shared with another builder, and {0} {are} not one.", with)
	}
	rooms := build.Where(c, func(o *world.Object) bool {
		return o.Owner() == me && o.Kind() == world.Room && build.InArea(c.Tx, area)(o)
	})
	if len(rooms) == 0 {
		return c.Refuse(`You own no room in an area called "{0}". Put one in it with @area.`, area)
	}
	if sharers := script.SharedWith(me, area); !slices.Contains(sharers, with.ID()) {
		script.Share(me, area, append(sharers, with.ID()))
		c.Tell(with, "{actor} {share} the area {0} with you. You can start at {1}.", area, build.Label(c, rooms[0]))
	}
	c.Reply("{0} can now change what you own in {1}, which has {2} {2 room|rooms} of yours.", with, area, len(rooms))
	return nil
}

func unshare(c *dispatch.Call, area string, with *world.Object) error {
	sharers := script.SharedWith(c.Actor(), area)
	i := slices.Index(sharers, with.ID())
	if i < 0 {
		return c.Refuse("You do not share {0} with {1}.", area, with)
	}
	script.Share(c.Actor(), area, slices.Delete(sharers, i, i+1))
	c.Reply("{0} can no longer change what you own in {1}.", with, area)
	return nil
}

func listSharers(c *dispatch.Call, area string) error {
	if area == "" {
		if area = c.Room().Area(); area == "" {
			return c.Refuse("This room is in no area. Put it in one with @area NAME, and then: @share NAME with BUILDER")
		}
	}
	var sharers []*world.Object
	for _, id := range script.SharedWith(c.Actor(), area) {
		if p := c.Object(id); p != nil {
			sharers = append(sharers, p)
		}
	}
	if len(sharers) == 0 {
		c.Reply("You share {0} with nobody.", area)
	} else {
		c.Reply("You share {0} with {1}.", area, sharers)
	}
	return nil
}

func setOwner(c *dispatch.Call, o, owner *world.Object) error {
	switch {
	case o.Kind() == world.Player:
		return c.Refuse("Nobody can own a player.")
	case owner == nil:
		c.Reply("{0} now {belong} to the game.", o)
	case owner.Role() < world.RoleBuilder:
		return c.Refuse("{0} {are} not a builder. Change that first with @role.", owner)
	default:
		c.Reply("{0} now {belong} to {1}.", o, owner)
	}
	o.SetOwner(owner)
	return nil
}
