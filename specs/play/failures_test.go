package play_test

import (
	"errors"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("the answer to a greeting's question", func() {
	var answers int
	var ask dispatch.Handler = func(c *dispatch.Call) error {
		c.Ask("Well?", func(c *dispatch.Call, answer string) error {
			if answers++; answer == "badly" {
				return c.Refuse("Not so.")
			}
			c.Reply("answered")
			return nil
		})
		return nil
	}
	with := func(middleware func(*dispatch.Call, dispatch.Handler) error) *dispatch.Game {
		answers = 0
		game := newGame()
		game.Use(func(next dispatch.Handler) dispatch.Handler {
			return func(c *dispatch.Call) error { return middleware(c, next) }
		})
		return game
	}
	refuse := func(c *dispatch.Call, _ dispatch.Handler) error { return c.Refuse("Answer first.") }

	DescribeTable("runs once, even if middleware", func(middleware func(*dispatch.Call, dispatch.Handler) error) {
		game := with(middleware)
		game.Greet(ask)
		ada := start(game).ada
		Expect(ada.Send("fine")).To(Equal("answered"))
		Expect(ada.Refused()).To(BeFalse())
		Expect(answers).To(Equal(1))
	},
		Entry("refuses it", refuse),
		Entry("drops it", func(c *dispatch.Call, _ dispatch.Handler) error { c.Reply("Answer first."); return nil }),
		Entry("panics", func(*dispatch.Call, dispatch.Handler) error { panic("no class") }),
		Entry("refuses it afterwards", func(c *dispatch.Call, next dispatch.Handler) error { return errors.Join(next(c), c.Refuse("No.")) }),
	)

	It("can refuse itself, and middleware can reword that", func() {
		game := with(func(c *dispatch.Call, next dispatch.Handler) error { return c.Refuse("Alas! {0}", next(c)) })
		game.Greet(ask)
		Expect(start(game).ada.Send("badly")).To(HavePrefix("Alas! Not so. Answer again"))
		Expect(answers).To(Equal(1))
	})

	It("is the only answer that middleware cannot refuse", func() {
		game := with(refuse)
		dispatch.Receive(game, "poke", func(c *dispatch.Call, _ any) error { return ask(c) })
		ada := start(game).ada
		ada.Message("poke", nil)
		Expect(ada.Send("fine")).To(HavePrefix("Answer first."))
		Expect(answers).To(BeZero())
	})
})

var _ = Describe("an error of the game's code that is no refusal", func() {
	broken := errors.New("ledger: no such row")
	fail := func(*dispatch.Call) error { return broken }
	logged := func(what string) string { return `level=WARN msg="` + what + ` failed"` }

	It("is logged from a verb, once a minute, and a refusal never", func() {
		s := start(newGame(dispatch.Verb0("audit", fail).Help("Audit.")))
		for _, line := range []string{"audit", "audit", "take moon", "frob"} {
			s.ada.Send(line)
		}
		s.Advance(time.Minute)
		s.ada.Send("audit")
		Expect(strings.Count(s.Log(), logged("verb audit"))).To(Equal(2))
		Expect(strings.Count(s.Log(), "level=WARN")).To(Equal(2))
	})

	It("is logged for an admin too, unless the verb is for builders", func() {
		s := start(newGame(dispatch.Verb0("audit", fail).Help("Audit."), dispatch.Verb0("@audit", fail).Role(world.RoleBuilder).Help("Audit.")))
		s.edit(func(tx *world.Tx) { tx.Player("Ada").SetRole(world.RoleAdmin) })
		Expect(s.ada.Send("audit")).To(ContainSubstring("no such row"))
		Expect(s.ada.Send("@audit")).To(ContainSubstring("no such row"))
		Expect(s.Log()).To(ContainSubstring(logged("verb audit")))
		Expect(s.Log()).NotTo(ContainSubstring(logged("verb @audit")))
	})

	It("is logged from a greeting, a message, an answer, a mode and a hook on coming in", func() {
		game := newGame(
			dispatch.Verb0("quiz", func(c *dispatch.Call) error {
				c.Ask("Well?", func(*dispatch.Call, string) error { return broken })
				return nil
			}).Help("Be asked."),
			dispatch.Verb0("wait", func(c *dispatch.Call) error { return c.EnterMode("lobby") }).Help("Wait outside."))
		game.Greet(fail)
		dispatch.Receive(game, "poke", func(*dispatch.Call, any) error { return broken })
		game.Mode("lobby", dispatch.Mode{First: true, Line: func(c *dispatch.Call, line string) error {
			if line == "done" {
				return c.LeaveMode()
			}
			return broken
		}})
		waited := false
		game.On(world.Enter, func(*world.Tx, world.Trigger) error {
			if waited {
				return broken
			}
			return nil
		})
		s := start(game)
		waited = true
		s.ada.Message("poke", nil)
		for _, line := range []string{"quiz", "this", "cancel", "wait", "hello", "done"} {
			s.ada.Send(line)
		}
		for _, where := range []string{"greeting", "message poke", "verb quiz", "mode lobby", "a hook on entering"} {
			Expect(s.Log()).To(MatchRegexp(logged(where) + `.* error="ledger: no such row"`))
		}
	})
})
