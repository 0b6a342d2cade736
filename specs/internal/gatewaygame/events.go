package main

import (
	"os"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// addEvents adds what clients show and send beside lines.
func addEvents(game *dispatch.Game) {
	dispatch.Receive(game, "ferry.ponder", func(c *dispatch.Call, _ struct{}) error { return ponder(c) })
	dispatch.Receive(game, "ferry.whisper", func(c *dispatch.Call, _ string) error { return toll(c) })
	if label := os.Getenv("GAME_GAUGE"); label != "" {
		game.Status(func(_ *world.Tx, player *world.Object) world.Status {
			return world.Status{Gauges: []world.Gauge{{Name: "tolls", Label: label, Value: tolls.Get(player.Room()), Max: 100}}}
		})
	}
}
