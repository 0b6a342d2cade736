package chat

import (
	"cmp"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
)

func installAway(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("away|afk *", arg.Text.Named("note").Optional(), away).Tag(basics.Speech).Group(talking).
			Help("Show that you are not at the keyboard.\nThe note appears in who, and to anyone who tells you something."),
		dispatch.Verb0("back", back).Group(talking).Help("Show that you are no longer away."),
	)
	game.Greet(func(c *dispatch.Call) error {
		if basics.Away.Has(c.Actor()) {
			c.Reply("<dim>You are still marked as away. Type {0} when you are not.</>", c.Hint("back"))
		}
		return nil
	})
}

func away(c *dispatch.Call, why string) error {
	why = cmp.Or(why, c.Format("not at the keyboard").String())
	basics.Away.Set(c.Actor(), why)
	c.Reply("You are away: {0}\nType {1} when you return.", why, c.Hint("back"))
	return checkBrief(c, why)
}

func back(c *dispatch.Call) error {
	if !basics.Away.Has(c.Actor()) {
		return c.Refuse("You are not marked as away.")
	}
	basics.Away.Unset(c.Actor())
	c.Reply("You are no longer away.")
	return nil
}
