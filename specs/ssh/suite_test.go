package ssh_test

import (
	"strings"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func TestSSH(t *testing.T) {
	RegisterFailHandler(Fail)
	SetDefaultEventuallyTimeout(harness.Patience)
	SetDefaultEventuallyPollingInterval(2 * time.Millisecond)
	RunSpecs(t, "SSH")
}

// newGame is one room with the stock verbs, and a few whose replies a spec can choose.
func newGame() *dispatch.Game {
	game := dispatch.NewGame("hall")
	basics.Install(game)
	game.Add(
		dispatch.Verb1("echo *", arg.Text, func(c *dispatch.Call, text string) error {
			c.Reply("[{0}]", text)
			return nil
		}).Help("Show the text in brackets."),
		dispatch.Verb1("show *", arg.Text, func(c *dispatch.Call, markup string) error {
			c.Reply("{0}", styled.Markup(strings.NewReplacer("|", "\n", "_", " ").Replace(markup)).Text())
			return nil
		}).Help("Show markup, with | for a newline and _ for a space."),
		dispatch.Verb0("scroll", func(c *dispatch.Call) error {
			c.Act("{actor} {unroll} a scroll.")
			c.Reply("{0}The end.", strings.Repeat(scrollLine, scrollLines))
			return nil
		}).Help("Read more than an SSH window holds."),
		dispatch.Verb0("riddle", func(c *dispatch.Call) error {
			c.AskSecret("Answer:", func(c *dispatch.Call, answer string) error {
				c.Reply("That has {0} bytes.", len(answer))
				return nil
			})
			return nil
		}).Help("Be asked for a secret."),
	)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if tx.Start() == nil {
			hall := tx.Create(world.Room, "Great Hall", nil)
			for _, name := range []string{"lantern", "ladder", "teapot"} {
				tx.Create(world.Thing, name, hall)
			}
			tx.SetStart(hall)
		}
		return nil
	})
	return game
}

const (
	scrollLine  = "One more line of a very long scroll, much like the last.\n"
	scrollLines = 45_000
)

// serve starts the game with no limits on traffic, but for those chosen.
func serve(limits ...string) *harness.Server {
	GinkgoHelper()
	return harness.Open(newGame(), server.Config{Limits: harness.Limits(limits...).Lift()})
}

// listener joins as a guest over the WebSocket, to speak and to watch.
func listener(s *harness.Server) *harness.Client {
	GinkgoHelper()
	return s.Dial().Do("connect guest", "Great Hall")
}
