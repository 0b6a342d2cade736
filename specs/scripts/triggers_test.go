package scripts_test

import (
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

// runaway takes more steps than any budget has.
var runaway = strings.Repeat("(each i (fill (list) 0 50 x) ", 4) + "1" + strings.Repeat(")", 4)

var _ = Describe("A lock", func() {
	BeforeEach(func() { w.Build(w.Ada, "@create gem", "drop gem") })

	It("opens for whoever has the thing, even in a bag", func() {
		w.Build(w.Ada, "@lock gem = (has brass key)", "@set gem.fail.take = It is chained down.")
		Expect(w.Bob.Send("take gem")).To(Equal("It is chained down."))
		w.Build(w.Ada, "@create brass key", "@create bag = container", "put key in bag", "give bag to Bob")
		Expect(w.Bob.Send("take gem")).To(Equal("You take the gem."))
	})

	DescribeTable("stays shut", func(lock string) {
		w.Build(w.Ada, "@script gem.broken = ( / 1 0 )", "@script gem.lock.take = "+lock)
		Expect(w.Bob.Send("take gem")).To(Equal("You can't take the gem."))
	},
		Entry("on an invalid element", "(not ( > (getvar missing) 0 ))"),
		Entry("when what it reads is faulty", "(not (getvar broken))"),
		Entry("on a cycle", "(not (getvar lock.take))"),
		Entry("on a misspelled operation", "(hass key)"),
		Entry("on an effect", "(do (announce Boo) 1)"),
		Entry("over budget", "(do "+runaway+" 1)"),
		Entry("on no value", "()"),
		Entry("on the word false", "(false)"))

	It("holds as a faulty computed fixed, too", func() {
		w.Build(w.Ada, "@script gem.fixed = ( / 1 0 )")
		Expect(w.Bob.Send("take gem")).To(Equal("You can't take the gem."))
	})

	It("guards an object's verb", func() {
		w.Build(w.Ada, "@verb gem = rub this (tell actor It glows.)", "@lock gem.rub = (eq (actor) (owner this))")
		Expect(w.Bob.Send("rub gem")).To(Equal("You can't rub the gem."))
		Expect(w.Ada.Send("rub gem")).To(Equal("It glows."))
	})
})

var _ = Describe("A trigger", func() {
	BeforeEach(func() { w.Den() })

	It("answers each event", func() {
		w.Build(w.Ada, "@create bell", "drop bell")
		for _, event := range []string{"enter", "leave", "take", "drop", "hear"} {
			w.Build(w.Ada, "@script bell.on."+event+" = (pushvar log "+event+")")
		}
		w.Build(w.Bob, "south", "north", "take bell", "drop bell", "say hello")
		Expect(w.Ada.Send("@get bell.log")).To(Equal(`log = ["leave","enter","take","drop","hear"]`))
	})

	It("can refuse, which takes back all that it did", func() {
		w.Build(w.Ada, "@script here.on.leave = (do (setvar tried 1) (announce Clang!) (refuse A gust blows {actor} back.))")
		Expect(w.Bob.Send("south")).To(Equal("A gust blows you back."))
		Expect(w.Ada.Read()).To(BeEmpty())
		Expect(w.Ada.Send("@get here.tried")).To(ContainSubstring("no property"))
	})

	DescribeTable("that is faulty neither traps nor silences anyone", func(fault string) {
		w.Build(w.Ada, "@script here.valid.n = (0)")
		w.Build(w.Ada, "@script here.on.hear = (do (announce Boo) "+fault+")", "@script here.on.leave = "+fault)
		Expect(w.Bob.Send("say hello")).To(Equal(`You say, "hello"`))
		Expect(w.Ada.Read()).To(ContainSubstring("The script Den.on.hear"))
		Expect(w.Bob.Send("south")).To(HavePrefix("Village Green"))
	}, Entry(nil, "( / 1 0 )"), Entry("over budget", runaway), Entry(nil, "(move this this)"), Entry(nil, "(setvar n 1)"))

	It("cannot refuse for someone else's room", func() {
		w.Build(w.Cy, "@create toy", "@script toy.on.leave = (refuse Stay!)", "drop toy")
		Expect(w.Meg.Send("north")).To(HavePrefix("Den"))
		Expect(w.Cy.Read()).To(ContainSubstring("only the room's owner may refuse"))
	})

	It("stops when two rooms throw a player back and forth", func() {
		w.Build(w.Ada, "@dig up = Loft", "up", "@key here = loft", "@script here.on.enter = (move actor den)", "@script den.on.enter = (move actor loft)")
		w.Bob.Send("up")
		Expect(w.Bob.Refused()).To(BeFalse())
		Expect(w.Ada.Read()).To(ContainSubstring("cycle"))
	})

	It("is not switched off by another owner's runaway script", func() {
		w.Build(w.Ada, "south")
		w.Build(w.Cy, "@create hog", "@script hog.on.leave = "+runaway, "drop hog")
		w.Build(w.Ada, "@script den.on.enter = (refuse Keep out.)")
		Expect(w.Cy.Send("north")).To(HavePrefix("Keep out."))
	})

	It("refuses the command if others have left it no budget to guard with", func() {
		w.Build(w.Ada, "@script den.on.enter = (when (not (has pass)) (refuse Keep out.))")
		for _, name := range []string{"Di", "Ed", "Flo"} {
			w.Build(w.JoinAs(name, world.RoleBuilder), "@create "+name+"hog", "@script "+name+"hog.on.leave = "+runaway, "drop all")
		}
		Expect(w.Cy.Send("north")).To(HavePrefix("Too many scripts"))
	})

	It("shares one budget among all that a command sets off", func() {
		w = workshop.Open(GinkgoT(), nil, "script-steps=3000")
		w.Build(w.Ada, "@create frog", "@script frog.on.hear = (announce Croak)", "drop frog")
		for range 20 {
			w.Build(w.Ada, "@clone 1.frog", "drop all")
		}
		Expect(strings.Count(w.Bob.Send("say hi"), "Croak")).To(BeNumerically("~", 8, 2))
		Expect(strings.Count(w.Ada.Read(), "over its budget")).To(Equal(1))
		Expect(w.Bob.Send("say again")).To(ContainSubstring("Croak"))
	})

	It("cannot flood a connection", func() {
		Expect(w.Ada.Send("@eval (each i (fill (list) 0 20 x) (announce (padchar 9000 x y)))")).To(ContainSubstring("over its budget"))
		Expect(w.Bob.Read()).To(BeEmpty())
	})

	It("tells its owner of a fault once a minute, or on their return", func() {
		w.Build(w.Ada, "@script here.on.hear = ( / 1 0 )", "south")
		w.Bob.Send("say one")
		w.Bob.Send("say two")
		Expect(strings.Count(w.Ada.Read(), "failed")).To(Equal(1))
		w.Ada.Disconnect()
		w.Advance(time.Minute)
		w.Bob.Send("say three")
		w.Do(func(tx *world.Tx) error {
			Expect(tx.Scripts().(*script.Interpreter).Missed(tx.Player("Ada"))).To(HaveLen(1))
			return nil
		})
	})
})

var _ = Describe("A timer", func() {
	BeforeEach(func() { w.Build(w.Ada, "@create clock", "@key clock = clock", "drop clock") })

	It("runs once, with its arguments and actor, across a restart", func() {
		w.Build(w.Ada, "@script clock.on.timer.wake = (tell actor Wake up, (arg 1)!)", "@verb clock = wind this (after 60 wake sleepy)")
		w.Build(w.Bob, "wind clock")
		w.Restart()
		w.Advance(59 * time.Second)
		Expect(w.Bob.Read()).To(BeEmpty())
		w.Advance(time.Hour)
		Expect(w.Bob.Read()).To(Equal("Wake up, sleepy!"))
	})

	It("can repeat until it is cancelled", func() {
		w.Build(w.Ada, "@script clock.on.timer = (do (announce Tick) (after 1))", "@eval clock = (after 1)")
		w.Advance(100 * time.Second)
		Expect(strings.Count(w.Bob.Read(), "Tick")).To(Equal(100))
		w.Build(w.Ada, "@eval clock = (cancel)")
		Expect(w.Ada.Send("@eval clock = (pending)")).To(Equal("0"))
	})

	DescribeTable("that breeds is stopped, and its owner told", func(breed, message string) {
		w.Build(w.Ada, "@script clock.start = (after 1)", "@script clock.on.timer = (do (announce Tick) "+breed+")", "@eval clock = (after 1)")
		w.Advance(5 * time.Minute)
		Expect(w.Ada.Read()).To(ContainSubstring(message))
		w.Bob.Read()
		w.Advance(time.Minute)
		Expect(w.Bob.Read()).To(BeEmpty())
	},
		Entry("on one object", "(after 1) (after 1)", "timers multiply"),
		Entry("across objects", "(run (spawn clock) start) (after 1)", "timers a minute"))

	It("cannot set off the game's own hooks", func() {
		paid := false
		w = workshop.Open(GinkgoT(), func(game *dispatch.Game) {
			game.On("payday", func(*world.Tx, world.Trigger) error { paid = true; return nil })
		})
		w.Build(w.Ada, "@create clock", "@script clock.on.timer.payday = (announce Ding)", "@eval clock = (after 1 payday)")
		w.Advance(time.Second)
		Expect(w.Bob.Read()).To(Equal("Ding"))
		Expect(paid).To(BeFalse())
	})
})
