package accounts_test

import (
	"fmt"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/accounts"
)

// A game in which players keep the names that they chose.
func ExampleInstall() {
	game := dispatch.NewGame("guild")
	accounts.Install(game)
	game.Remove("nick")

	compiled, err := game.Compile()
	if err != nil {
		panic(err)
	}
	for _, verb := range compiled.Verbs() {
		fmt.Println(verb.Usage[0])
	}
	// Output:
	// password [OLD NEW]
	// keys
	// key add [PUBLIC-KEY]
	// key remove NUMBER
	// register NAME [PASSWORD]
}
