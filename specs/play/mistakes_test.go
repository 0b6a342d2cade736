package play_test

import (
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var _ = Describe("an author's mistake", func() {
	slip := func(fn func(*dispatch.Call)) *dispatch.Verb {
		return dispatch.Verb0("slip", func(c *dispatch.Call) error { fn(c); return nil }).Help("Slip.")
	}

	DescribeTable("is logged with its line, and told only to builders", func(reason string, fn func(*dispatch.Call)) {
		s := start(newGame(slip(fn)))
		Expect(s.ada.Send("slip")).To(Equal(world.ErrPanic.Error()))
		Expect(s.Log()).To(MatchRegexp(`made a mistake" in=slip .*%s.* at=.*mistakes_test\.go:\d+`, reason))
		Expect(s.JoinAs("Mal", world.RoleBuilder).Send("slip")).To(ContainSubstring(reason))
	},
		Entry("too few arguments", "but was given 1", func(c *dispatch.Call) { c.Reply("{1}", 1) }),
		Entry("a faulty format", "belongs; write", func(c *dispatch.Call) { c.Act("{the 0}", 1) }),
		Entry("no prototype", "no such object to spawn", func(c *dispatch.Call) { c.Spawn(c.ByKey("con"), c.Room()) }),
		Entry("a timer on nothing", "give After one that lasts", func(c *dispatch.Call) { c.After(time.Second, nil, "tide") }),
		Entry("a value that cannot be stored", "property bell", func(c *dispatch.Call) { world.Prop[chan int]("bell").Set(c.Room(), make(chan int)) }),
	)

	It("is logged once an hour for one line of Go, however the format varies", func() {
		format := styled.Markup("{1}")
		s := start(newGame(slip(func(c *dispatch.Call) { format += "!"; c.Reply(format) })))
		for range 2 {
			s.ada.Send("slip")
			s.ada.Send("slip")
			s.Advance(time.Hour)
		}
		Expect(strings.Count(s.Log(), "made a mistake")).To(Equal(2))
	})

	It("is none when {actor} has a capital", func() {
		s := start(newGame(slip(func(c *dispatch.Call) { c.Act("{Actor} {yawn}. {Actor's} jaw clicks.") })))
		Expect(s.ada.Send("slip")).To(Equal("You yawn. Your jaw clicks."))
		Expect(s.bob.Read()).To(Equal("Ada yawns. Ada's jaw clicks."))
	})

	It("gets one warning at start-up when verbs are attached to keys that nothing has", func() {
		s := start(newGame(says("ring", "ringing").On("bel"), says("sweep", "sweeping").On("hall"), says("row", "rowing").On("bote")))
		Expect(s.Log()).To(ContainSubstring(`keys="bel (ring); bote (row)"`))
		Expect(strings.Count(s.Log(), "level=WARN")).To(Equal(1))
		Expect(start(newGame(says("sweep", "sweeping").On("hall"))).Log()).NotTo(ContainSubstring("level=WARN"))
	})
})
