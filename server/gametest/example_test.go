package gametest_test

import (
	"fmt"
	"log"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
)

func Example() {
	game := dispatch.NewGame("kitchen")
	game.Add(dispatch.Verb0("brew", func(c *dispatch.Call) error {
		c.Reply("You put the kettle on.")
		c.After(3*time.Minute, c.Actor(), "brewed")
		return nil
	}).Help("Make tea."))
	game.On("brewed", func(tx *world.Tx, t world.Trigger) error {
		tx.Tell(t.Object, "Your tea is ready.")
		return nil
	})

	g := gametest.Start(t, game)
	ada := g.Join("Ada")
	fmt.Println(ada.Send("brew"))
	g.Restart()
	g.Advance(3 * time.Minute)
	fmt.Println(ada.Read())
	// Output:
	// You put the kettle on.
	// Your tea is ready.
}

// t stands in for a test's *testing.T.
var t standIn

type standIn struct{}

func (standIn) Helper()                           {}
func (standIn) Cleanup(func())                    {}
func (standIn) Fatalf(format string, args ...any) { log.Fatalf(format, args...) }
