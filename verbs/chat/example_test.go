package chat_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
)

// open hosts a game without sockets. A real one has a server, whose Do is the world's.
func open(game *dispatch.Game, config world.Config) *world.World {
	compiled, err := game.Compile()
	if err != nil {
		log.Fatal(err)
	}
	config.Rules = compiled.Rules()
	w, err := world.Open(config)
	if err != nil {
		log.Fatal(err)
	}
	return w
}

func ExampleHub() {
	game := dispatch.NewGame("workshop")
	hub := chat.Install(game)
	w := open(game, world.Config{})
	defer w.Close()

	messages := hub.Listen(context.Background(), "builds")
	err := w.Do(func(tx *world.Tx) error {
		return errors.Join(hub.Open(tx, "builds"), hub.Post(tx, "builds", "ci", "The build passed."))
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	for m := range messages {
		fmt.Printf("#%s %s: %s\n", m.Channel, m.From, m.Text)
		break
	}
	// Output: #builds ci: The build passed.
}
