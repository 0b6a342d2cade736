package light_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/world"
)

func ExampleInstall() {
	const dwarf world.Prop[bool] = "dwarf"
	game := dispatch.NewGame("mines")
	light.Install(game)
	light.SeesInDark.Set(game, func(_ *world.Tx, viewer *world.Object) bool {
		return viewer.Kind() == world.Creature || dwarf.Get(viewer)
	})
}
