// Command verbena serves the stock games, and holds the framework's tools.
package main

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/wording"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/dev"
	"github.com/verbena-mud/verbena/server/postgres"
)

func main() {
	server.Main(mappable(village()),
		server.WithGame(chatServer()),
		server.WithGame(mappable(classic())),
		server.WithPage(server.Page{Title: "Verbena"}),
		dev.Option(),
		postgres.Option(),
	)
}

// mappable ends the line after "is closed.", which is how Mudlet's mapper knows that a move has failed.
func mappable(game *dispatch.Game) *dispatch.Game {
	wording.Reword(game, "{0} {are} closed. Try: {1}", "{0} {are} closed.\nTry: {1}")
	return game
}
