package main

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/dispatch/wording/spanish"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/poll"
)

// chatServer is the stock chat game.
func chatServer() *dispatch.Game {
	game := dispatch.NewGame("chat")
	game.BoundWork()
	game.StrictPastes()
	game.Banner("<bold><green>Verbena</></> chat.")
	game.Greet(func(c *dispatch.Call) error {
		c.Reply("\nWelcome, {name actor}. Commands start with a slash, and {0} lists them.", c.Hint("help"))
		return nil
	})
	basics.InstallEssentials(game)
	accounts.Install(game)
	admin.Install(game)
	chat.InstallLobby(game, "lobby")
	poll.Install(game)
	game.Add(dispatch.Verb1("quit *", arg.Text, func(c *dispatch.Call, _ string) error {
		c.Then("quit")
		return nil
	}).Unlisted().Help("Leave the game."))
	game.Offer("es", spanish.Speak)
	return game
}
