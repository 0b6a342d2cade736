package admin_test

import (
	"fmt"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/admin"
)

func ExampleInstall() {
	game := dispatch.NewGame("tavern")
	admin.Install(game)

	compiled, _ := game.Compile() // the stock verbs are sound
	for _, verb := range compiled.Verbs()[:3] {
		fmt.Printf("%s needs the role %s\n", verb.Name, verb.Role)
	}
	// Output:
	// @kick needs the role admin
	// @mute needs the role admin
	// @unmute needs the role admin
}
