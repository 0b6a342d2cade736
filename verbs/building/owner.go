package building

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
)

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
