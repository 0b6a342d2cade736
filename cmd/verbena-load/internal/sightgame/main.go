// Sightgame is the game of the comparison's sight row. It has the basic verbs and, if
// SIGHT_RULES is set, rules of sight and naming: every room is dark but for a lantern on the floor,
// one player in five is invisible to most, and half are hooded to all but their friends.
// So each line is worded in several ways.
package main

import (
	"os"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/world"
)

const (
	unseen, keen, hooded world.Prop[bool] = "unseen", "keen", "hooded"
	clan                 world.Prop[int]  = "clan"
)

func main() {
	game := dispatch.NewGame("sightgame")
	basics.Install(game)
	if os.Getenv("SIGHT_RULES") != "" {
		perceive(game)
	}
	server.Main(game)
}

func perceive(game *dispatch.Game) {
	light.Install(game)
	game.Sight(func(viewer, o *world.Object) bool { return !unseen.Get(o) || keen.Get(viewer) })
	game.Naming(func(viewer, o *world.Object) (string, bool) {
		return "hooded figure", hooded.Get(o) && clan.Get(o) != clan.Get(viewer)
	})
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		light.Dark.Set(tx.Start(), true)
		light.Glows.Set(tx.Create(world.Thing, "lantern", tx.Start()), true)
		return nil
	})
	game.On(world.Connect, func(_ *world.Tx, t world.Trigger) error {
		n := int(t.Object.ID())
		unseen.Set(t.Object, n%5 == 0)
		keen.Set(t.Object, n%7 == 0)
		hooded.Set(t.Object, n%2 == 0)
		clan.Set(t.Object, n%3)
		return nil
	})
}
