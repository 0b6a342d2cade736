package food_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/vitals"
)

func ExampleInstall() {
	game := dispatch.NewGame("desert")
	vitals.Install(game)
	food.Install(game)
	food.Weakness.Set(game, -100) // the hungry and the thirsty do not mend at all
}
