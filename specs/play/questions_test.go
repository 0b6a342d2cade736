package play_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var _ = Describe("a handler's question", func() {
	var s *stage
	BeforeEach(func() {
		drinks := []string{"ale", "cider", "iced tea"}
		answer := func(c *dispatch.Call, answer string) error {
			if answer != "a towel" {
				return errors.New("Wrong.")
			}
			c.Reply("Right.")
			return nil
		}
		s = start(newGame(
			dispatch.Verb0("order", func(c *dispatch.Call) error {
				c.Choose("What will it be?", drinks, func(c *dispatch.Call, i int) error { c.Reply("One {0}.", drinks[i]); return nil })
				return nil
			}).Role(world.RolePlayer).Help("Order."),
			dispatch.Verb0("riddle", func(c *dispatch.Call) error { c.Ask("What dries as it wets?", answer); return nil }).Help("Riddle."),
			dispatch.Verb0("whisper", func(c *dispatch.Call) error { c.AskSecret("Word:", answer); return nil }).Help("Whisper."),
			dispatch.Verb0("falter", func(c *dispatch.Call) error { c.Ask("Well?", answer); return errors.New("Never mind.") }).Help("Falter."),
			dispatch.Verb1("password *", arg.Password, func(*dispatch.Call, string) error { return nil }).Help("Password."),
		))
	})

	It("takes a choice by number or word, and lets a command through", func() {
		Expect(s.ada.Send("order")).To(Equal("What will it be?\n  1. ale\n  2. cider\n  3. iced tea"))
		Expect(s.ada.Send("Cid")).To(Equal("One cider."))
		s.ada.Send("order")
		Expect(s.ada.Send("i")).To(Equal("You are carrying nothing."))
	})

	It("checks the role again at the answer", func() {
		s.ada.Send("order")
		s.edit(func(tx *world.Tx) { tx.Player("Ada").SetRole(world.RoleGuest) })
		Expect(s.ada.Send("1")).To(HavePrefix("You need an account"))
	})

	It("asks again after a refused answer, until it is answered or cancelled", func() {
		s.ada.Send("riddle")
		Expect(s.ada.Send("look")).To(Equal("Wrong. Answer again, or type cancel."))
		Expect(s.ada.Send("a towel")).To(Equal("Right."))
		s.ada.Send("riddle")
		Expect(s.ada.Send("cancel")).To(Equal("Cancelled."))
		Expect(s.ada.Send("a towel")).To(ContainSubstring("no command"))
	})

	It("is not asked by a handler that fails", func() {
		Expect(s.ada.Send("falter")).To(Equal("Never mind."))
		Expect(s.ada.Send("a towel")).To(ContainSubstring("no command"))
	})

	It("keeps passwords out of histories, even with a slip in the verb", func() {
		var secret []bool
		for _, line := range []string{"whisper", "a towel", "password hunter2", "pasword hunter2", "look"} {
			s.ada.Send(line)
			secret = append(secret, s.ada.Secret())
		}
		Expect(secret).To(Equal([]bool{false, true, true, true, false}))
	})
})

var _ = Describe("slow work", func() {
	fetch := func(slow func(context.Context) (string, error)) *dispatch.Game {
		return newGame(dispatch.Verb0("fetch", func(c *dispatch.Call) error {
			c.Reply("Fetching.")
			dispatch.Await(c, slow, func(c *dispatch.Call, got string) error { c.Reply("{actor} {get} {0}.", got); return nil })
			return nil
		}).Help("Fetch."))
	}

	It("lets the world go on, and comes back as a new transaction", func() {
		var s *stage
		s = start(fetch(func(context.Context) (string, error) { return s.bob.Send("i"), nil }))
		Expect(s.ada.Send("fetch")).To(Equal("Fetching.\nYou get You are carrying nothing.."))
	})

	DescribeTable("tells the player when it", func(slow func(context.Context) (string, error), reply string, limits ...string) {
		s := start(fetch(slow), limits...)
		Expect(s.ada.Send("fetch")).To(HavePrefix("Fetching.\n" + reply))
		Expect(s.ada.Refused()).To(BeTrue())
		Expect(s.ada.Send("i")).To(Equal("You are carrying nothing."))
	},
		Entry("fails", func(context.Context) (string, error) { return "", errors.New("No signal.") }, "No signal."),
		Entry("panics", func(context.Context) (string, error) { panic("oops") }, world.ErrPanic.Error()),
		Entry("never ends", func(context.Context) (string, error) { select {} }, "That took too long", "work-time=10ms"),
	)

	leak := &url.Error{Op: "Get", URL: "https://example.com/?key=sesame", Err: errors.New("It was refused.")}
	closed := &world.Refusal{Text: styled.Plain("closed today")}
	const hidden = "That could not be done just now. The reason has been logged."
	DescribeTable("shows only an error that is meant for players, and logs any other", func(err error, reply string) {
		s := start(fetch(func(context.Context) (string, error) { return "", err }))
		Expect(s.ada.Send("fetch")).To(Equal("Fetching.\n" + reply))
		Expect(strings.Contains(s.Log(), `msg="slow work failed" in=fetch`)).To(Equal(reply != err.Error()))
	},
		Entry("a refusal", closed, "closed today"),
		Entry("a sentence", errors.New("¡No hay señal!"), "¡No hay señal!"),
		Entry("a sentence and a hint", errors.New("No signal. Try: fetch again"), "No signal. Try: fetch again"),
		Entry("a sentence around another", fmt.Errorf("No luck. %w", errors.New("No signal.")), "No luck. No signal."),
		Entry("an HTTP client's", leak, hidden),
		Entry("that, wrapped in a sentence", fmt.Errorf("No luck: %w.", leak), hidden),
		Entry("that, copied into a sentence", fmt.Errorf("No luck: %s.", leak.Error()), hidden),
		Entry("Go's own", io.EOF, hidden),
		Entry("Go's own, joined to a sentence", errors.Join(errors.New("No luck."), io.EOF), hidden),
		Entry("a refusal in a note for the log", fmt.Errorf("key sesame: %w", closed), "closed today"),
		Entry("a timeout", context.DeadlineExceeded, "That took too long, so it was given up. Try again later."),
	)
})
