package dialogue_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/world"
)

func ExampleInstall() {
	game := dispatch.NewGame("court")
	dialogue.Install(game)
	game.On(dialogue.Talk, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Is("king") && t.Args[0] == "insulted" {
			return tx.Move(tx.Actor(), tx.ByKey("dungeon"))
		}
		return nil
	})
}
