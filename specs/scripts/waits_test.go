package scripts_test

import (
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("A script that waits", func() {
	bell := func(source string) {
		w.Build(w.Ada, "@create bell", "drop bell", "@verb bell = ring * "+source)
	}
	later := func(seconds time.Duration) string {
		w.Advance(seconds * time.Second)
		return strings.ReplaceAll(w.Bob.Read(), "\n", " ")
	}

	DescribeTable("does what it would do without its waits", func(source string) {
		w.Build(w.Ada, "@create harp", "drop harp", "@verb harp = pluck * "+strings.ReplaceAll(source, "WAIT", "(do)"))
		want := strings.ReplaceAll(w.Bob.Send("pluck hard"), "\n", " ")
		Expect(w.Bob.Refused()).To(BeFalse())
		bell(strings.ReplaceAll(source, "WAIT", "(time.wait 1)"))
		first := strings.ReplaceAll(w.Bob.Send("ring hard"), "\n", " ")
		Expect(first).NotTo(Equal(want))
		Expect(strings.TrimSpace(first + " " + later(60))).To(Equal(want))
	},
		Entry(nil, "(do (announce a) WAIT (announce b (arg) {actor}) WAIT WAIT (announce c))"),
		Entry(nil, "(do -- (let t 1) (when (getvar t) (do (let t 0) WAIT (announce then)) (announce else)) (announce end))"),
		Entry(nil, "(when 0 (announce no) 0 WAIT (do WAIT (announce else)))"),
		Entry(nil, "(each a (1 2) (announce in) (each b (list (actor) (room) x) WAIT (announce (getvar a) (getvar b))) WAIT)"),
		Entry(nil, "(loop.repeat 2 (let n 2) (loop.while (getvar n) (pick (do WAIT (announce (getvar n)))) (let n ( - (getvar n) 1 ))))"),
		Entry(nil, "(do (let a (list 007 (list) (list 1.50 (actor)))) (let b (text <red>hot</>)) WAIT (announce (getvar a) (count (getvar a)) (getvar b) (getvar c).))"))

	It("goes on after a restart, with its actor", func() {
		bell("(each n (1 2) (time.wait 5) (tell actor Dong (getvar n) (arg).))")
		w.Bob.Send("ring hard")
		Expect(later(5)).To(Equal("Dong 1 hard."))
		w.Restart()
		Expect(later(6)).To(HaveSuffix("Dong 2 hard."))
	})

	It("rests while nobody is online, though it loops for ever", func() {
		changes := 0
		w = workshop.Open(GinkgoT(), func(game *dispatch.Game) {
			game.On(world.Changed, func(*world.Tx, world.Trigger) error { changes++; return nil })
		})
		bell("(loop.while 1 (time.wait 5) (announce Dong.))")
		w.Bob.Send("ring it")
		for _, p := range []*gametest.Player{w.Meg, w.Ada, w.Cy, w.Bob} {
			p.Disconnect()
		}
		w.Advance(time.Minute)
		w.Restart()
		before := changes
		w.Advance(24 * time.Hour)
		Expect(changes).To(Equal(before))
		w.Bob.Reconnect()
		Expect(later(6)).To(Equal("Dong. Dong."))
	})

	DescribeTable("ends", func(meanwhile func()) {
		bell("(do (time.wait 5) (announce Dong.))")
		w.Bob.Send("ring it")
		meanwhile()
		Expect(later(5)).To(BeEmpty())
		Expect(w.Log()).NotTo(ContainSubstring("failed"))
	},
		Entry("if it is edited", func() { w.Build(w.Ada, "@verb bell = ring * (do (time.wait 5) (announce Ding.))") }),
		Entry("if it is removed", func() { w.Build(w.Ada, "@unset bell.verb.ring") }),
		Entry("if it is cancelled", func() { w.Build(w.Ada, "@eval bell = (script.cancel verb.ring)") }),
		Entry("if it is halted", func() { w.Build(w.Meg, "@halt Ada") }))

	It("has the rights of the moment when it wakes", func() {
		bell("(do (time.wait 5) (announce Dong.))")
		w.Bob.Send("ring it")
		w.SetRole("Ada", world.RolePlayer)
		Expect(later(5)).NotTo(ContainSubstring("Dong"))
	})

	It("has no hold on an actor who has left, even if they come back", func() {
		w.Den()
		bell("(do (let who (actor)) (loop.repeat 2 (time.wait 5) (tell actor Boo.) (move actor den) (act Boo.) (tell room Gone: {actor}.)) (tell (getvar who) Boo.))")
		w.Build(w.Bob, "ring it", "south")
		Expect(later(10)).To(BeEmpty())
		Expect(w.Ada.Read()).To(And(HavePrefix("Gone: someone.\n"), ContainSubstring("Bob is out of its reach")))
	})

	It("cannot move an admin who typed the verb earlier", func() {
		w.Den()
		bell("(do (time.wait 1) (move actor green))")
		w.Build(w.Meg, "north", "ring it")
		later(1)
		Expect(w.Ada.Read()).To(ContainSubstring("Meg is an admin"))
	})

	It("keeps what it did before the wait when it refuses afterwards", func() {
		bell("(do (setvar n 1) (time.wait 1) (setvar n 2) (refuse Too late.))")
		w.Bob.Send("ring it")
		Expect(later(1)).To(Equal("Too late."))
		Expect(w.Ada.Send("@eval bell = (getvar n)")).To(Equal("1"))
	})

	It("runs beside itself, up to the limit on timers", func() {
		bell("(do (time.wait 5) (announce (arg)))")
		for range 32 {
			w.Build(w.Bob, "ring x")
		}
		Expect(w.Bob.Send("ring y")).To(ContainSubstring("has a fault"))
		Expect(later(5)).To(Equal(strings.TrimSpace(strings.Repeat("x ", 32))))
	})

	DescribeTable("is warned of, and is a fault, where it could not go on", func(source string) {
		w.Build(w.Ada, "@create bell")
		Expect(w.Ada.Send("@verb bell = ring this " + source)).To(ContainSubstring("Take care: time.wait must be a step"))
		Expect(w.Ada.Send("ring bell")).To(And(ContainSubstring("failed: time.wait must be a step"), ContainSubstring("^")))
	}, Entry(nil, "(if 1 (time.wait 1))"), Entry(nil, "(when (time.wait 1) 1)"), Entry(nil, "(announce (do (time.wait 1)))"),
		Entry(nil, "(loop.while (time.wait 1) 1)"), Entry(nil, "(each x (time.wait 1) 1)"), Entry(nil, "(not do (time.wait 1))"))

	It("cannot be a lock, be typed, or keep too much", func() {
		bell("(each x (fill (list) 0 600 word) (time.wait 1))")
		Expect(w.Ada.Send("ring it")).To(ContainSubstring("may keep 4096 bytes"))
		Expect(w.Ada.Send("@lock bell.take = (do (time.wait 1) 1)")).To(ContainSubstring("only read cannot wait"))
		Expect(w.Bob.Send("take bell")).To(Equal("You can't take the bell."))
		Expect(w.Ada.Send("@eval (time.wait 1)")).To(ContainSubstring("stored on an object"))
	})
})

var _ = Describe("A loop", func() {
	DescribeTable("is bounded by the budget", func(source string) { Expect(w.Ada.Send("@eval " + source)).To(ContainSubstring("over its budget")) },
		Entry(nil, "(loop.while 1 (do))"), Entry(nil, "(loop.repeat 1000000000 (do))"))

	It("leaves the plain words to prose", func() {
		Expect(w.Ada.Send("@eval (wait while repeat)")).To(HavePrefix("wait while repeat"))
	})
})
