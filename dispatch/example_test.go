package dispatch_test

import (
	"fmt"
	"log"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

func Example() {
	game := dispatch.NewGame("workshop")
	game.Add(dispatch.Verb1("pol?ish *", arg.Here, func(c *dispatch.Call, thing *world.Object) error {
		c.Act("{actor} {polish} {0}.", thing)
		return nil
	}).Help("Make something gleam."))
	game.Rewrite("^ spruce up = polish")

	play(game, "spruce up the lamp", "oil", "polish", "plish it")
	// Output:
	// Which "the lamp" do you mean?
	//   1. brass lamp
	//   2. oil lamp
	// You polish the oil lamp.
	// Usage: polish THING
	// There is no command "plish". Did you mean polish?
}

func ExampleCall_Ask() {
	game := dispatch.NewGame("harbour")
	game.Add(dispatch.Verb0("launch", func(c *dispatch.Call) error {
		c.Ask("What do you name this ship?", func(c *dispatch.Call, name string) error {
			c.Act("{actor} {launch} the good ship {0}.", name)
			return nil
		})
		return nil
	}).Help("Launch a ship."))

	play(game, "launch", "Second Thoughts")
	// Output:
	// What do you name this ship?
	// You launch the good ship Second Thoughts.
}

// play hosts a game for one player in a room with two lamps. A real game leaves
// this to package server, and its tests to package gametest.
func play(game *dispatch.Game, lines ...string) {
	d, err := game.Compile()
	if err != nil {
		log.Fatal(err)
	}
	w, err := world.Open(world.Config{Rules: d.Rules()})
	if err != nil {
		log.Fatal(err)
	}
	defer w.Close()
	link := world.NewLink(world.Peer{}, printer{})
	session := d.NewSession(link.Conn())
	_ = w.Run(func(tx *world.Tx) {
		tx.SetStart(tx.Create(world.Room, "Workshop", nil))
		tx.Create(world.Thing, "brass lamp", tx.Start())
		tx.Create(world.Thing, "oil lamp", tx.Start())
		ada, _ := tx.CreatePlayer("Ada", world.RolePlayer)
		link.Attach(tx, ada)
	})
	for _, line := range lines {
		_ = w.Run(func(tx *world.Tx) { session.Run(tx, line) })
	}
}

type printer struct{}

func (printer) Deliver(m *world.Message) { fmt.Println(m.Text) }
