// Command verbena serves the stock games, and holds the framework's tools.
package main

import (
	"context"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/wording"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/acme"
	"github.com/verbena-mud/verbena/server/dev"
	"github.com/verbena-mud/verbena/server/postgres"
	"github.com/verbena-mud/verbena/verbs/bridge"
	"github.com/verbena-mud/verbena/verbs/bridge/discord"
	"github.com/verbena-mud/verbena/verbs/bridge/irc"
)

func main() {
	games := []*dispatch.Game{mappable(village()), chatServer(), mappable(classic())}
	bridges := bridge.New(irc.Network(), discord.Network())
	for _, game := range games {
		bridges.Install(game)
		game.Wording().TranslateMark = true
	}
	server.Main(games[0], server.WithGame(games[1]), server.WithGame(games[2]),
		server.WithFlags(bridges.Configure),
		server.WithTask(func(ctx context.Context, s *server.Server) error { return bridges.Run(ctx, s.Do) }),
		server.WithPage(server.Page{Title: "Verbena"}),
		dev.Option(),
		postgres.Option(),
		acme.Option(),
	)
}

// mappable ends the line after "is closed.", which is how Mudlet's mapper knows that a move has failed.
func mappable(game *dispatch.Game) *dispatch.Game {
	wording.Reword(game, "{0} {are} closed. Try: {1}", "{0} {are} closed.\nTry: {1}")
	return game
}
