package main

import (
	_ "embed"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/wording/spanish"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/poll"
	"github.com/verbena-mud/verbena/verbs/vehicles"
	"github.com/verbena-mud/verbena/verbs/wilderness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

//go:embed village.yaml
var villageFile []byte

//go:embed village.es.yaml
var spanishVillageFile []byte

// village is the stock MUD.
func village() *dispatch.Game {
	game := dispatch.NewGame("village")
	game.BoundWork()
	game.Banner("<bold><green>Verbena</></>, a village at the end of the lane.")
	basics.Install(game)
	habits.Install(game)
	accounts.Install(game)
	admin.Install(game)
	chat.Install(game)
	poll.Install(game)
	building.Install(game)
	vehicles.Install(game)
	wilderness.Install(game)
	game.Offer("es", spanish.Speak)
	// Stored worlds may have verbs of their own by these names.
	game.Defer("alight", "decline", "disembark", "dismount", "drive", "embark", "mount", "ride", "row", "sail", "steer")
	game.On(world.Startup, func(tx *world.Tx, t world.Trigger) error {
		file := villageFile
		if tx.Language().Words().Code == "es" {
			file = spanishVillageFile
		}
		return worldfile.Seed("village.yaml", file)(tx, t) // one name, so that either takes the other's place
	})
	return game
}
