package presence_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/presence"
	"github.com/verbena-mud/verbena/world"
)

func ExampleInstall() {
	game := dispatch.NewGame("keep")
	basics.Install(game)
	presence.Install(game)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		presence.Presence.Set(tx.ByKey("guard"), "A guard leans on his spear.")
		return nil
	})
}
