package characters

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/admin/audit"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

func installPossessing(game *dispatch.Game) {
	creature := arg.Object.Named("creature")
	creature.Suggest = func(c *dispatch.Call) (names []string) {
		for o := range kit.Creatures(c.Room()) {
			names = append(names, o.Name())
		}
		return names
	}
	for _, v := range []*dispatch.Verb{
		dispatch.Verb1("@possess *", creature, possess).Help(
			"Take over a creature: see and hear what it does, and type its commands.\nTells, mail and @ commands are still your own. Your character stays where it is."),
		dispatch.Verb0("@return", comeBack).Help("Leave the creature that you have taken over."),
	} {
		game.Add(v.Role(world.RoleAdmin).Yields().Group("Admin"))
	}
	game.Greet(func(c *dispatch.Call) error {
		if c.Actor().Puppet() != nil {
			showPuppet(c)
		}
		return nil
	})
	game.Status(func(tx *world.Tx, o *world.Object) world.Status {
		if o.Puppeteer() != nil {
			return world.Status{Prompt: tx.Format("<yellow>as {0}</>", o.Name())}
		}
		return world.Status{}
	})
	game.On(world.Changed, releaseLost)
	game.Use(movePuppet)
}

// movePuppet gives the creature those verbs of the body, such as home and dismount,
// that are protected and so would be left to the player.
func movePuppet(next dispatch.Handler) dispatch.Handler {
	return func(c *dispatch.Call) error {
		if creature := c.Actor().Puppet(); creature != nil && c.Verb().Tagged(basics.Movement, basics.Body) {
			return c.As(creature, func() error { return next(c) })
		}
		return next(c)
	}
}

func possess(c *dispatch.Call, creature *world.Object) error {
	switch other := creature.Puppeteer(); {
	case creature.Kind() != world.Creature:
		return c.Refuse("Only a creature can be taken over, and {0} {are} not one.", creature)
	case creature.Room() == nil:
		return c.Refuse("{0} {are} nowhere. Make a copy with {1}, and take that over.", creature, c.Command("@spawn"))
	case other != nil:
		return c.Refuse("{name 0} has taken over {1} already.", other, creature)
	}
	c.Actor().SetPuppet(creature)
	showPuppet(c)
	return audit.Note(c.Tx, "took over "+creature.Name()+" ("+creature.ID().String()+").")
}

func showPuppet(c *dispatch.Call) {
	creature := c.Actor().Puppet()
	c.Reply("<bold>You are now {0}.</> Type {1} to be yourself again.", creature, c.Hint("@return"))
	basics.ShowPanels(c.Tx, creature)
	basics.ShowRoom(c.Tx, creature)
}

func comeBack(c *dispatch.Call) error {
	if c.Actor().Puppet() == nil {
		return c.Refuse("You have not taken over any creature.")
	}
	release(c.Tx, c.Actor())
	return nil
}

func release(tx *world.Tx, player *world.Object) {
	player.SetPuppet(nil)
	_ = tx.As(player, func() error { // it returns only this function's error
		tx.Tell(player, "<bold>You are yourself again.</>")
		basics.ShowPanels(tx, player)
		basics.ShowRoom(tx, player)
		return nil
	})
}

// releaseLost brings back whoever's creature has died or gone, and whoever is an admin no longer.
func releaseLost(tx *world.Tx, _ world.Trigger) error {
	for o := range tx.Touched() {
		player := o.Puppeteer()
		if player == nil && o.Online() && o.Puppet() != nil {
			player = o
		}
		if player != nil && (player.Puppet().Room() == nil || player.Role() < world.RoleAdmin) {
			release(tx, player)
		}
	}
	return nil
}
