package chat

import (
	"github.com/mtibben/confusables"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxOwned = limit.New("channels-owned", 5, "Channels that one player, other than an admin, may own")

func (h *Hub) installOwning(game *dispatch.Game) {
	access := func(private bool) func(*dispatch.Call, *channel) error {
		return inChannel(func(c *dispatch.Call, ch *channel) error { return h.restrict(c, ch, private) })
	}
	for _, v := range []*dispatch.Verb{
		dispatch.Verb1("channel create *", arg.Word.Named("name"), found).Tag(basics.Speech).
			Help("Make a channel of your own, and join it."),
		dispatch.Verb1("channel private *", channelArg.Optional(), access(true)).
			Help("Let only those you invite see and join your channel. Its members stay."),
		dispatch.Verb1("channel public *", channelArg.Optional(), access(false)).
			Help("Let anyone join your channel and read its history."),
		dispatch.Verb1("channel delete *", channelArg, h.dissolve).
			Help("Delete your channel and its history."),
	} {
		game.Add(v.Role(world.RolePlayer).Group(channels))
	}
}

func found(c *dispatch.Call, name string) error {
	owned, look := 0, confusables.Skeleton(canonical(name))
	for _, ch := range allChannels.All(c.Tx) {
		if confusables.Skeleton(ch.Name) == look {
			return c.Refuse("There is already a {0}. Choose another name, or type {1}.", &ch, c.Hint("join "+ch.Name))
		}
		if c.Object(ch.Owner).Account() == c.Actor().Account() {
			owned++
		}
	}
	if most := maxOwned.In(c.Limits()); owned >= most && c.Actor().Role() < world.RoleAdmin {
		return c.Refuse("You own {0} channels, which is the limit. Delete one first.", most)
	}
	if c.Actor().Role() < world.RoleAdmin && keptForBridge(c.Tx, name) {
		return c.Refuse("That name is kept for a bridge, so only an admin can use it. Choose another.")
	}
	ch, err := create(c.Tx, name, c.Actor())
	if err != nil {
		return err
	}
	c.Reply("You have made {0}. Anyone may join it, unless you type {1}.", ch, c.Hint("channel private "+ch.Name))
	return join(c, ch)
}

// mayClose returns why the actor may not shut others out of the channel, or nil.
func (h *Hub) mayClose(c *dispatch.Call, ch *channel) error {
	if ch.Name == h.lobby {
		return c.Refuse("Newcomers land in {0}, so it stays open.", ch)
	}
	return mustRun(c, ch)
}

func (h *Hub) restrict(c *dispatch.Call, ch *channel, private bool) error {
	if err := h.mayClose(c, ch); err != nil {
		return err
	}
	bridged := ch.bridges(c.Tx)
	ch.Private = private
	ch.save(c.Tx)
	if now, note := ch.bridges(c.Tx), (world.Note{View: ch.String(), System: true}); now != bridged {
		if ch.showBridges(c.Tx); now == "" {
			tellNews(c.Tx, ch.withActor(c), note, "<dim>[{0}] -- No longer bridged to {1}</>", ch, bridged)
		} else {
			tellNews(c.Tx, ch.withActor(c), note, "<dim>[{0}] -- Now bridged to {1}</>", ch, now)
		}
	}
	if private {
		record(c, "made private", ch)
		c.Reply("{0} is now by invitation only. {1} PLAYER lets someone in.", ch, c.Command("invite"))
	} else {
		record(c, "made public", ch)
		c.Reply("Anyone may now join {0}.", ch)
	}
	return nil
}

func (h *Hub) dissolve(c *dispatch.Call, ch *channel) error {
	if err := h.mayClose(c, ch); err != nil {
		return err
	}
	if !joined.has(c.Actor(), ch.Name) {
		c.Reply("{0} has been deleted.", ch)
	}
	// Or they would find themselves in the next channel to take the name.
	for _, p := range c.Players() {
		if invited.remove(p, ch.Name); joined.has(p, ch.Name) {
			expel(c.Tx, p, ch, c.Format("{0} has been deleted.", ch))
		}
	}
	ch.thread().keepOnly(c.Tx, 0)
	allChannels.Delete(c.Tx, ch.Name)
	c.Notify(nil, Dissolved, ch.Name)
	record(c, "deleted", ch)
	return nil
}

// record logs a change to a channel, once it is saved.
func record(c *dispatch.Call, change string, ch *channel) {
	log, by, name := c.Log(), c.Actor().Name(), ch.Name
	c.Afterwards(func() { log.Info("channel changed", "channel", name, "change", change, "by", by) })
}
