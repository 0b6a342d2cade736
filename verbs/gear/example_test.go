package gear_test

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/gear"
)

func ExampleInstall() {
	game := dispatch.NewGame("menagerie")
	gear.Install(game)
	gear.Slots.Set(game, append(slices.Clone(gear.Slots.Of(game)), gear.Slot{Name: "tail", Size: 1, Label: "on the tail"}))
}
