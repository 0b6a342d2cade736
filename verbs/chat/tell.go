package chat

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

// lastTeller is who reply answers.
const lastTeller world.Prop[*world.Object] = "_last-teller"

func installTells(game *dispatch.Game) {
	game.Add(
		dispatch.Verb2("tell|msg|page *", arg.Player.Leading(), arg.Text, tell).Tag(basics.Speech).Group(talking).
			Help("Say something to one player, wherever they are.\nIf they are offline, it waits for their next login."),
		dispatch.Verb1("reply|r *", arg.Text, reply).Tag(basics.Speech).Group(talking).
			Help("Answer whoever last told or whispered you something."),
		dispatch.Verb2("whisper *", arg.Player.Leading(), arg.Text, whisper).Also("whisper to *").Tag(basics.Speech).Group(talking).
			Help("Say something that only one person present hears. It is never stored."),
	)
	game.Greet(deliverKept)
}

func tell(c *dispatch.Call, to *world.Object, text string) error {
	if to == c.Actor() {
		return c.Refuse("That is you. Name someone else.")
	}
	if err := send(c, to, note{Text: text}); err != nil {
		return err
	}
	c.Tell(c.Actor(), `<magenta>You tell {0},</> "{1}"`, to, text)
	switch away := basics.Away.Get(to); {
	case !to.Online() && to.Role() == world.RoleGuest:
		c.Reply("<dim>{0} {have} dropped out, and will read it only by coming straight back.</>", to)
	case !to.Online():
		c.Reply("<dim>{0} {are} offline, and will read it on returning.</>", to)
	case away != "" && heeds(c.Tx, c.Actor(), to.ID()):
		c.Reply("<dim>{0} {are} away: {1}</>", to, away)
	}
	return nil
}

func reply(c *dispatch.Call, text string) error {
	switch to := lastTeller.Get(c.Actor()); {
	case to != nil:
		return tell(c, to, text)
	case lastTeller.Has(c.Actor()):
		return c.Refuse("Whoever last spoke to you has left for good.")
	}
	return c.Refuse("Nobody has told you anything yet. Use {0} PLAYER TEXT.", c.Command("tell"))
}

func whisper(c *dispatch.Call, to *world.Object, text string) error {
	switch {
	case to == c.Actor():
		return c.Refuse("That is you. Name someone else.")
	case !to.Online() || to.Room() != c.Room():
		return c.Refuse("{0} {are} not here. Use {1} instead.", to, c.Command("tell"))
	}
	if c.Hears(to) {
		lastTeller.Set(to, c.Actor())
	}
	for _, p := range []*world.Object{c.Actor(), to} {
		c.Tell(p, `<magenta>{actor} {whisper} to {0},</> "{1}"`, to, text)
	}
	return nil
}
