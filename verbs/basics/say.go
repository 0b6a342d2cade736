package basics

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

func installTalking(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("say *", arg.Text, say).Tag(Speech).Group("Talking").
			Help("Speak to everyone in the room.\nA line that starts with \" or ' does the same."),
		dispatch.Verb1("em?ote|pose|me *", arg.Text, emote).Tag(Speech).Group("Talking").
			Help("Act something out: \"emote waves\" shows your name and \"waves\".\nA line that starts with : does the same."),
	)
	for _, quote := range []string{`"`, "'", "“", "‘", "’"} {
		game.Sigil(quote, "say")
	}
	game.Sigil(":", "emote")
	game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error {
		tellOthers(tx, t.Object.Room(), "<dim>{actor} {have} connected.</>")
		return nil
	})
	game.On(world.Disconnect, func(tx *world.Tx, t world.Trigger) error {
		tellOthers(tx, t.Object.Room(), "<dim>{actor} {have} disconnected.</>")
		return nil
	})
}

func say(c *dispatch.Call, text string) error {
	c.Act(`<magenta>{actor}</> {say}, "{0}"`, text)
	return c.FireAround(c.Room(), Hear, text)
}

func emote(c *dispatch.Call, text string) error {
	if !strings.HasPrefix(text, "'s ") && !strings.HasPrefix(text, "’s ") {
		text = " " + text
	}
	c.Act("<magenta>{name actor}</>{0}", text)
	return nil
}
