package admin

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const notices world.Table[styled.Markup] = "admin.notices"

const motdKey = "motd"

func installNotices(game *dispatch.Game) {
	addForAdmins(game,
		dispatch.Verb1("@announce *", arg.Text, announce).Help("Tell everyone who is connected, even those who ignore you."),
		dispatch.Verb1("@motd|motd *", arg.Text, setMotd).
			Help("Set the message of the day, which everyone sees at login.\nIt may have style tags, and \\n starts a new line. A lone - clears it."),
	)
	game.Add(dispatch.Verb0("motd", func(c *dispatch.Call) error {
		if !showMotd(c) {
			c.Reply("There is no message of the day.")
		}
		return nil
	}).Group("Talking").Help("Read the message of the day."))
	game.Greet(func(c *dispatch.Call) error { showMotd(c); return nil })
}

func announce(c *dispatch.Call, text string) error {
	from := c.Actor().Name()
	officially(c.Tx, func() { c.TellAll(c.Online(), "<yellow><bold>Announcement from {0}:</> {1}</>", from, text) })
	record(c.Tx, "announced: "+text)
	return nil
}

func showMotd(c *dispatch.Call) bool {
	text, ok := notices.Get(c.Tx, motdKey)
	if ok {
		c.Reply("<yellow>Message of the day:</> {0}", text)
	}
	return ok
}

func setMotd(c *dispatch.Call, text string) error {
	if text == "-" {
		notices.Delete(c.Tx, motdKey)
		confirm(c, "cleared the message of the day.")
		return nil
	}
	notices.Put(c.Tx, motdKey, styled.Markup(strings.ReplaceAll(text, `\n`, "\n")))
	record(c.Tx, "set the message of the day: "+text)
	showMotd(c)
	return nil
}
