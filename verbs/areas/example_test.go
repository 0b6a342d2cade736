package areas_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/world"
)

func ExampleEntry() {
	game := dispatch.NewGame("caves")
	areas.Install(game)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		areas.Resets.Set(tx.ByKey("den"), []areas.Entry{
			{Spawn: "troll", With: []areas.Entry{{Spawn: "club", Slot: "wield"}}},
			{Door: "north", State: "locked"},
		})
		return nil
	})
}
