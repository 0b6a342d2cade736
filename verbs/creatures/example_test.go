package creatures_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/world"
)

func ExampleInstall() {
	game := dispatch.NewGame("farm")
	creatures.Install(game)
	game.On(creatures.Turn, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Is("cow") && tx.Rand().IntN(5) == 0 {
			tx.Act("{actor} {moo}.")
		}
		return nil
	})
}
