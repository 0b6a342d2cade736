package quests_test

import (
	"fmt"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/quests"
)

// In this game a quest's step can be {mark: prayed, text: Say a prayer}.
func ExampleMark() {
	game := dispatch.NewGame("abbey")
	basics.Install(game)
	quests.Install(game)
	game.Add(dispatch.Verb0("pray", func(c *dispatch.Call) error {
		c.Act("{actor} {pray}.")
		quests.Mark(c.Tx, c.Actor(), "prayed")
		return nil
	}).Help("Say a prayer."))
	_, err := game.Compile()
	fmt.Println(err)
	// Output: <nil>
}
