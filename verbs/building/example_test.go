package building_test

import (
	"fmt"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/world/script"
)

// Builders of this game can write @lock gate = ( < (hour) 18 ).
func ExampleInstall() {
	game := dispatch.NewGame("manor")
	basics.Install(game)
	building.Install(game, script.Op{
		Usage: "hour", Help: "Gives the hour of the day.",
		Run: func(c *script.Call, _ []parseable.Value) ([]parseable.Value, error) {
			return []parseable.Value{parseable.Int(c.Now().Hour())}, nil
		},
	})
	_, err := game.Compile()
	fmt.Println(err)
	// Output: <nil>
}
