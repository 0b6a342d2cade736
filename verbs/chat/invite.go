package chat

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

func installInviting(game *dispatch.Game) {
	game.Add(
		dispatch.Verb2("invite *", calleeArg.Leading(), channelArg.Optional(), invite).Tag(basics.Speech).Group(channels).
			Help("Ask someone into a channel.\nOnly its owner or an admin can invite to a private one."),
		dispatch.Verb2("uninvite *", calleeArg.Leading(), channelArg.Optional(), uninvite).Role(world.RolePlayer).Group(channels).
			Help("Put someone out of your channel, or take back an invitation.\nThey can come back unless the channel is private."),
	)
	game.Rewrite("^ invite <word> to = invite {}", "^ uninvite <word> from = uninvite {}")
}

func invite(c *dispatch.Call, whom callee, named *channel) error {
	guest := whom.player
	ch, err := orCurrent(c, named)
	if err == nil && ch.Private {
		err = mustRun(c, ch)
	}
	if err != nil {
		return err
	}
	if joined.has(guest, ch.Name) {
		return c.Refuse("{0} {are} already in {1}.", whom.called(), ch)
	}
	c.Reply("You invite {0} to {1}.", whom.called(), ch)
	if !account.Welcomes(guest, c.Actor()) {
		return nil
	}
	waiting := append(invited.without(guest, ch.Name), ch.Name)
	invited.set(guest, waiting[max(0, len(waiting)-maxJoined.In(c.Limits())):])
	return sendInvitation(c, whom, ch)
}

func uninvite(c *dispatch.Call, whom callee, named *channel) error {
	p := whom.player
	ch, err := orCurrent(c, named)
	if err == nil {
		err = mustRun(c, ch)
	}
	switch {
	case err != nil:
		return err
	case ch.runBy(p):
		return c.Refuse("An admin or the owner cannot be put out of {0}.", ch)
	case joined.has(p, ch.Name):
		expel(c.Tx, p, ch, c.Format("You have been put out of {0}.", ch))
		c.Reply("You put {0} out of {1}.", whom.called(), ch)
	case invited.has(p, ch.Name):
		c.Reply("{0} {are} no longer invited to {1}.", whom.called(), ch)
	default:
		return c.Refuse("{0} {are} neither in {1} nor invited.", whom.called(), ch)
	}
	invited.remove(p, ch.Name)
	record(c, "uninvited "+p.Name(), ch)
	return nil
}
