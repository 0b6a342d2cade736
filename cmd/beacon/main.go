// Command beacon is a game made with Verbena. Run it with: go run . serve
package main

import (
	_ "embed"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/acme"
	"github.com/verbena-mud/verbena/server/gateway"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

//go:embed world.yaml
var worldFile []byte

func main() {
	// The gateway option lets "verbena dev" swap builds while players stay connected,
	// and the acme option lets --domain get a certificate.
	server.Main(newGame(), gateway.Option(), acme.Option())
}

func newGame() *dispatch.Game {
	game := dispatch.NewGame("beacon")
	game.BoundWork() // so that no rule can freeze the world

	basics.Install(game)   // look, go, take, say, help
	habits.Install(game)   // socials, map, follow, locks, n;e
	chat.Install(game)     // tell, ignore, channels
	accounts.Install(game) // password, SSH keys
	admin.Install(game)    // moderation
	building.Install(game) // @dig, @create, and scripts
	game.On(world.Startup, worldfile.Seed("world.yaml", worldFile))

	installPolish(game)
	installPour(game)
	installWords(game)
	installLight(game)
	installBurn(game)
	installSignal(game)
	installWire(game)
	installDark(game)
	return game
}
