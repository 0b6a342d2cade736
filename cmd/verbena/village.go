package main

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
)

// village is the stock MUD.
func village() *dispatch.Game {
	game := dispatch.NewGame("village")
	game.Banner("<bold><green>Verbena</></>, a village at the end of the lane.")
	basics.Install(game)
	accounts.Install(game)
	admin.Install(game)
	chat.Install(game)
	building.Install(game)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if tx.Start() != nil {
			return nil
		}
		green, inn := tx.Create(world.Room, "Village Green", nil), tx.Create(world.Room, "The Heron", nil)
		world.Desc.Set(green, "Sheep keep the grass short around an old lime tree.")
		world.Desc.Set(inn, "A low room that smells of woodsmoke and wet wool.")
		tx.Create(world.Exit, "north", green).SetDestination(inn)
		tx.Create(world.Exit, "south", inn).SetDestination(green)
		tx.Create(world.Thing, "brass lamp", green)
		tx.Create(world.Container, "wicker basket", green)
		tx.SetStart(green)
		return nil
	})
	return game
}
