package combat_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

func ExampleInstall() {
	game := dispatch.NewGame("arena")
	vitals.Install(game)
	combat.Install(game)
	combat.PlayersFight.Set(game, true)
	game.On(combat.Death, func(tx *world.Tx, t world.Trigger) error {
		tx.TellAll(tx.Online(), "{actor} {have} felled {0}.", t.Object)
		return nil
	})
}
