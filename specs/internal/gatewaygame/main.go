// Command gatewaygame is a game for the gateway's specs. Its verbs can kill the process
// at a chosen point in a command.
package main

import (
	"context"
	"errors"
	"os"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gateway"
	"github.com/verbena-mud/verbena/server/postgres"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

const tolls world.Prop[int] = "tolls"

func main() {
	chatty := newGame("chatty")
	chatty.Speech("/", "say")
	server.Main(newGame("ferry"), server.WithGame(chatty), gateway.Option(), postgres.Option(), server.WithPage(server.Page{Title: "The Ferry"}))
}

func newGame(name string) *dispatch.Game {
	game := dispatch.NewGame(name)
	basics.Install(game)
	accounts.Install(game)
	admin.Install(game)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if tx.Start() == nil {
			tx.SetStart(tx.Create(world.Room, "Jetty", nil))
		}
		return nil
	})
	game.Admit(func(_ *world.Tx, v dispatch.Visitor) error {
		if v.Player != nil && v.Player.Name() == os.Getenv("GAME_BARRED") {
			return errors.New("You are barred.")
		}
		return nil
	})
	market(game)
	addEvents(game)
	game.Use(sabotage)
	game.Add(
		dispatch.Verb0("toll", toll).Help("Ring the bell, and count."),
		dispatch.Verb0("ponder", ponder).Help("Ring the bell, and then wait until the game stops."),
		dispatch.Verb1("bellow *", arg.Number, func(c *dispatch.Call, size int) error {
			c.Act("{0} and out.", strings.Repeat("a", size))
			return nil
		}).Help("Make a noise of so many bytes."),
	)
	return game
}

func toll(c *dispatch.Call) error {
	tolls.Set(c.Room(), tolls.Get(c.Room())+1)
	c.Act("Toll {0}.", tolls.Get(c.Room()))
	return nil
}

func ponder(c *dispatch.Call) error {
	dispatch.Await(c, func(ctx context.Context) (bool, error) {
		<-ctx.Done()
		return false, ctx.Err()
	}, func(*dispatch.Call, bool) error { return nil })
	return toll(c)
}

// sabotage kills the process in the next command, if a file in the working folder asks for that.
func sabotage(next dispatch.Handler) dispatch.Handler {
	return func(c *dispatch.Call) error {
		if os.Remove("die-after-commit") == nil {
			c.Afterwards(die) // before any of the command's output can leave
		}
		err := next(c)
		if os.Remove("die-before-commit") == nil {
			die()
		}
		return err
	}
}

func die() {
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Kill() == nil {
		select {}
	}
	os.Exit(1)
}
