package main

import (
	"github.com/verbena-mud/verbena/dispatch"
)

func installWords(game *dispatch.Game) {
	game.Rewrite(
		"^ top up = pour 1 into",
		"^ pour <number> measures = pour {}",
	)
}
