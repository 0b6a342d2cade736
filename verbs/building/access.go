package building

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

func areaVerb() *dispatch.Verb {
	return dispatch.Verb1("@area *", build.Text("name"), nameArea).Help("Put this room in an area. The rooms that you dig from it join the same one.")
}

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
	world.Area.Set(room, name)
	c.Reply("{0} {are} now in the area {1}.", room, name)
	return nil
}

func areaAccessVerbs() []*dispatch.Verb {
	return []*dispatch.Verb{
		dispatch.Verb2("@share * with *", build.Text("area"), arg.Player, share).Help(
			"Let another builder change all that you own in an area.\n" +
				"Scripts that they put on your objects have your rights, so share only with someone you trust."),
		dispatch.Verb1("@share *", build.Text("area").Optional(), listSharers).Help("See who shares an area of yours, or this one."),
		dispatch.Verb2("@unshare * with|from *", build.Text("area"), arg.Player, unshare).Help("Stop sharing an area with a builder."),
	}
}

func share(c *dispatch.Call, area string, with *world.Object) error {
	me := c.Actor()
	switch {
	case me.Role() == world.RoleAdmin:
		return c.Refuse("A script on an admin's object has an admin's rights, so you cannot share. Hand the area to a builder with @owner.")
	case with == me || with.Role() != world.RoleBuilder:
		return c.Refuse("An area is shared with another builder, and {0} {are} not one.", with)
	}
	rooms := build.Where(c, func(o *world.Object) bool {
		return o.Owner() == me && o.Kind() == world.Room && strings.EqualFold(o.Area(), area)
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

func ownerVerb() *dispatch.Verb {
	return dispatch.Verb2("@owner|@chown *=*", build.Object, arg.Player.Optional(), setOwner).
		Help("Hand an object to a builder, or with no name to the game.\nIts scripts then have the new owner's rights, so read them first.")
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
