package web_test

import (
	"runtime"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
)

func openWith(verb string, handler dispatch.Handler, limits ...string) *harness.Server {
	GinkgoHelper()
	game := inn.Game()
	game.Add(dispatch.Verb0(verb, handler).Help("Misbehave."))
	return harness.Open(game, server.Config{Limits: harness.Limits(limits...)})
}

var _ = Describe("A command", func() {
	It("that holds the world holds up no earlier reply, and gets no waiting player dropped", func() {
		holding, release := make(chan bool, 1), make(chan bool)
		s := openWith("ponder", func(c *dispatch.Call) error {
			holding <- true
			<-release
			c.Reply("You have an idea.")
			return nil
		}, "keepalive=500ms")
		thinker, waiter := guest(s), guest(s)
		dial(s, nil).frame() // and answers no ping, so that its end marks the time
		DeferCleanup(func() { close(release) })

		thinker.Send("inventory\nponder")
		Eventually(holding).Should(Receive())
		thinker.Sees("carrying")
		waiter.Send("say one\nsay two\nsay three")
		Eventually(s.Log.Contents).Should(ContainSubstring("dropped a silent"))
		release <- true
		thinker.Sees("You have an idea.")
		waiter.Sees("one").Sees("two").Sees("three")
	})

	It("that ends its goroutine costs its own connection, and no other", func() {
		s := openWith("vanish", func(*dispatch.Call) error {
			runtime.Goexit()
			return nil
		})
		other := guest(s)
		victim := guest(s).Do("vanish", "cannot go on")
		Eventually(victim.Screen.Closed).Should(BeTrue())
		other.Do("inventory", "carrying")
	})
})
