package basics_test

import (
	"fmt"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

func ExampleInstall() {
	game := dispatch.NewGame("museum")
	basics.Install(game)
	game.Remove("emote")
	game.On(basics.Take, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Is("exhibit") {
			return tx.Refuse("A guard coughs, and you put {0} back.", t.Object)
		}
		return nil
	})

	_, err := game.Compile()
	fmt.Println(err)
	// Output: <nil>
}
