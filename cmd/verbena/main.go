// Command verbena serves the stock games, and holds the framework's tools.
package main

import (
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/dev"
	"github.com/verbena-mud/verbena/server/postgres"
)

func main() {
	server.Main(noticingMark(village()),
		server.WithGame(noticingMark(chatServer())),
		server.WithGame(markingWorld(classic())),
		server.WithPage(server.Page{Title: "Verbena"}),
		dev.Option(),
		postgres.Option(),
	)
}
