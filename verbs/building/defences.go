package building

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/admin/audit"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/verbs/building/internal/history"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

// installDefences adds what players and admins have against a builder's
// scripts. They are @ verbs, so no script can shadow them.
func installDefences(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("@sources|@nospoof *", arg.OneOf("on", "off").Optional(), showSources).Yields().Group("You").
			Help("Mark each line that a script sends you with where it came from."),
		dispatch.Verb1("@return *", build.Object.Named("thing"), giveBack).Yields().Group("You").
			Help("Send a builder's thing that you carry back to its owner, whatever its locks say.\nA room's owner can do the same with anything left there."),
		dispatch.Verb1("@sweep *", build.Object.Optional(), sweep).Yields().Group("You").
			Help("See what listens to you here.\nA room's owner sees all that has a script there, and an admin can sweep any room or player."),
		dispatch.Verb1("@halt *", build.Object, func(c *dispatch.Call, o *world.Object) error { return halt(c, o, true) }).
			Yields().Group(build.Group).Role(world.RoleAdmin).
			Help("Stop the triggers, timers and verbs of an object and its heirs, or of all that a builder owns."),
		dispatch.Verb1("@unhalt *", build.Object, func(c *dispatch.Call, o *world.Object) error { return halt(c, o, false) }).
			Yields().Group(build.Group).Role(world.RoleAdmin).Help("Let them run again."),
	)
}

func showSources(c *dispatch.Call, setting string) error {
	if setting == "off" {
		script.Sources.Unset(c.Actor())
		c.Reply("Lines from scripts are no longer marked.")
		return nil
	}
	script.Sources.Set(c.Actor(), true)
	c.Reply("Each line from a script now begins with its source. To stop that: {0}", c.Hint("@sources off"))
	return nil
}

func halt(c *dispatch.Call, o *world.Object, halted bool) error {
	did := "halted the scripts of " + build.Numbered(o) + "."
	if history.SetHalted(c, o, halted); halted {
		c.Reply("The scripts of {0} are halted, until: {1}", build.Label(c, o), c.Hint("@unhalt "+o.ID().String()))
	} else {
		did = "let the scripts of " + build.Numbered(o) + " run again."
		c.Reply("The scripts of {0} can run again.", build.Label(c, o))
	}
	return audit.Note(c.Tx, did)
}

// giveBack moves with Place, so that neither a lock nor a trigger has a say.
func giveBack(c *dispatch.Call, thing *world.Object) error {
	me, owner, from := c.Actor(), thing.Owner(), thing.Location()
	switch {
	case !build.IsLoose(thing.Kind()) || owner.TrustedAsOwner():
		return c.Refuse("{0} {are} no builder's thing.", thing)
	case owner == me && thing.Within(me):
		return c.Refuse("{0} {are} your own.", thing)
	case !thing.Within(me) && (from == nil || !me.MayChange(from)):
		return c.Refuse("You can send back only what you carry, or what is left in a place of yours.")
	}
	if _, err := build.LeaveBehind(c, thing, owner, from); err != nil {
		return err
	}
	c.Reply("You send {0} back to {1}.", thing, owner)
	c.Tell(owner, "{actor} {send} {0} back to you.", thing)
	return c.Place(thing, owner)
}
