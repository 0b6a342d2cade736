// Dungeon is a small game of hit points, monsters and timed combat rounds.
//
//	go run ./cmd/dungeon serve
//
// Everything that it remembers is a property or a timer, so a fight outlasts
// a restart with no code for saving.
package main

import (
	_ "embed"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gateway"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

//go:embed barrow.yaml
var barrow []byte

// adventure is the heading under which help lists this game's verbs.
const adventure = "Adventure"

func main() {
	server.Main(newGame(), gateway.Option())
}

func newGame() *dispatch.Game {
	game := dispatch.NewGame("dungeon")
	game.Banner("<bold>The Barrow</>\nA dead king keeps his crown down there. Go and get it.")
	basics.Install(game)
	chat.Install(game)
	accounts.Install(game)
	admin.Install(game)
	building.Install(game)
	game.On(world.Startup, worldfile.Seed("barrow.yaml", barrow))
	installHealth(game)
	installCombat(game)
	installMonsters(game)
	installLoot(game)
	return game
}
