package main

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// A data folder does not say which of the stock games it is for, and a restored one
// is easily served as the first. So the classic game leaves a mark for the others to notice.
const playedAs world.Table[bool] = "verbena.played-as"

func markingWorld(game *dispatch.Game) *dispatch.Game {
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if marked, _ := playedAs.Get(tx, "classic"); !marked {
			playedAs.Put(tx, "classic", true)
		}
		return nil
	})
	return game
}

func noticingMark(game *dispatch.Game) *dispatch.Game {
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if marked, _ := playedAs.Get(tx, "classic"); marked {
			tx.Log().Warn("this world belongs to the classic game, whose rules are not running; stop, and start again with --game classic")
		}
		return nil
	})
	return game
}
