package characters_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/characters"
	"github.com/verbena-mud/verbena/world"
)

func ExampleInstall() {
	game := dispatch.NewGame("halls")
	basics.Install(game)
	characters.Install(game)
	characters.MaxPerAccount.Set(game, 3)
	characters.Switching.Before(game, func(tx *world.Tx, ch *characters.Change) error {
		if !ch.From.Room().Is("inn") {
			return tx.Refuse("You can change character only at the inn.")
		}
		return nil
	})
}
