package habits

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

func installPager(game *dispatch.Game) {
	game.Add(dispatch.Verb1("pager|paging *", arg.OneOf("on", "off"), func(c *dispatch.Call, state string) error {
		if account.Pager.Set(c.Actor(), state == "on"); state == "on" {
			c.Reply("In a terminal, long replies now come a screen at a time.")
		} else {
			c.Reply("Long replies now come all at once.")
		}
		return nil
	}).Yields().Group("You").Help("Have a terminal show long replies a screen at a time, or all at once."))
	game.On(world.Connect, func(_ *world.Tx, t world.Trigger) error {
		if !account.Pager.Has(t.Object) {
			account.Pager.Set(t.Object, true)
		}
		return nil
	})
}
