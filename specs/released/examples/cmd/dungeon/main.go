// Dungeon is a small game of monsters and timed combat rounds: a few of the stock
// sets, a world file, and two verbs of its own.
//
//	go run ./cmd/dungeon serve
package main

import (
	"cmp"
	_ "embed"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gateway"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

//go:embed barrow.yaml
var barrow []byte

// crowns counts each player's victories.
const crowns world.Prop[int] = "_crowns"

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
	vitals.Install(game)
	gear.Install(game)
	food.Install(game)
	combat.Install(game)
	creatures.Install(game)
	areas.Install(game)
	combat.RotTime.Set(game, 10*time.Minute)
	game.On(world.Startup, worldfile.Seed("barrow.yaml", barrow))
	game.Add(
		dispatch.Verb1("offer *", arg.Held, offer).On("altar").Help("Lay the king's crown on the altar."),
		dispatch.Verb0("heroes", heroes).Help("See who has brought back the crown."),
	)
	return game
}

func offer(c *dispatch.Call, thing *world.Object) error {
	if !thing.Is("crown") {
		return c.Refuse("The altar wants the king's crown.")
	}
	crowns.Set(c.Actor(), crowns.Get(c.Actor())+1)
	c.Act("{actor} {lay} {0} on {1}, and it melts like frost.", thing, c.This())
	c.TellAll(c.Online(), "<yellow><bold>A bell rings: {actor} {have} beaten the barrow king!</></>")
	return cmp.Or(c.Destroy(thing), vitals.Award(c.Tx, c.Actor(), 2000))
}

func heroes(c *dispatch.Call) error {
	winners := slices.DeleteFunc(c.Players(), func(p *world.Object) bool { return crowns.Get(p) == 0 })
	if len(winners) == 0 {
		return c.Refuse("Nobody has brought back the crown yet.")
	}
	slices.SortStableFunc(winners, func(a, b *world.Object) int { return crowns.Get(b) - crowns.Get(a) })
	c.Reply("<bold>Crowns brought back</>")
	for _, p := range winners[:min(10, len(winners))] {
		c.Reply("{name 0}: {1}", p, crowns.Get(p))
	}
	return nil
}
