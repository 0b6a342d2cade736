package poll_test

import (
	"fmt"
	"log"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/poll"
)

func ExampleInstall() {
	game := dispatch.NewGame("parliament")
	poll.Install(game)
	compiled, err := game.Compile()
	if err != nil {
		log.Fatal(err)
	}
	for _, verb := range compiled.Verbs() {
		fmt.Println(verb.Usage[0])
	}
	// Output:
	// poll [QUESTION]
	// vote OPTION
	// vote OPTION in poll NUMBER
	// polls
	// results [NUMBER]
	// endpoll [NUMBER]
}
