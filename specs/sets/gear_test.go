package sets_test

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = Describe("gear", func() {
	var t town
	BeforeEach(func() { t = start() })

	It("gives bonuses only while in use", func() {
		t.spawn("Ada", "helm")
		Expect(t.do("score")).To(ContainSubstring("Your armor is 0."))
		Expect(t.do("wear helm")).To(Equal("You wear the helm."))
		t.wait(time.Minute)
		Expect(t.do("score")).To(And(ContainSubstring("Your armor is 8."), ContainSubstring("Health 35/35")))
		Expect(t.do("remove helm", "score")).To(And(ContainSubstring("Your armor is 0."), ContainSubstring("Health 30/30")))
	})

	It("swaps what is in a full slot, and has two of some", func() {
		t.spawn("Ada", "sword", "axe", "collar", "collar", "collar", "gem")
		Expect(t.do("wield sword", "wield axe")).To(Equal("You stop using the sword.\nYou wield the axe."))
		Expect(t.ada.Send("wield axe")).To(Equal("You are already using the axe."))
		Expect(t.ada.Send("wield gem")).To(Equal("You can't wield the gem."))
		Expect(t.do("wear all")).To(Equal("You wear the collar.\nYou wear the collar."))
		Expect(t.do("hold sword", "equipment")).To(MatchRegexp(`(?s)wielded +an axe.*held +a sword.*neck +a collar.*neck +a collar`))
	})

	It("keeps what is worn on, and lets go of what is in the hands", func() {
		t.spawn("Ada", "helm", "sword", "gem")
		Expect(t.do("wear all", "drop all")).To(Equal("You drop the gem."))
		Expect(t.do("inventory")).To(Equal("You are carrying a helm (worn) and a sword (wielded)."))
		Expect(t.ada.Send("drop helm")).To(Equal("You are wearing the helm. Remove it first."))
		t.do("drop sword")
		Expect(t.do("take sword", "equipment")).NotTo(ContainSubstring("sword"))
	})

	It("bounds what people and containers carry", func() {
		t.spawn("temple", "anvil", "anvil", "bag", "sword", "sword")
		t.do("take anvil", "take bag", "take sword", "take sword", "put sword in bag")
		Expect(t.ada.Send("take anvil")).To(Equal("The anvil is too heavy for you to carry."))
		Expect(t.ada.Send("put sword in bag")).To(Equal("The sword will not fit in the bag."))
		Expect(t.do("score")).To(ContainSubstring("You carry 210 of the 250 pounds"))
	})
})

var _ = Describe("light", func() {
	var t town
	BeforeEach(func() { t = start() })

	It("hides a dark room, its things and its people, until anyone has a light", func() {
		bob := t.Join("Bob")
		t.spawn("Bob", "torch")
		Expect(t.do("north", "down")).To(And(ContainSubstring("dark"), ContainSubstring("up"), Not(ContainSubstring("drips")), Not(ContainSubstring("gem"))))
		Expect(t.ada.Send("take gem")).NotTo(ContainSubstring("You take"))
		do(bob, "north", "down", "say hello")
		Expect(t.ada.Read()).To(HaveSuffix(`Someone says, "hello"`))
		Expect(do(bob, "hold torch")).To(HavePrefix("You hold the torch.\nYou light the torch.\nCave\nIt drips."))
		t.do("take gem")
		do(bob, "drop torch")
		Expect(t.do("look")).To(ContainSubstring("It drips."))
		Expect(t.do("extinguish torch", "look")).NotTo(ContainSubstring("It drips."))
	})

	It("burns a torch down, but not in a bag or while its bearer is away", func() {
		t.spawn("Ada", "torch", "bag")
		t.do("light torch", "put torch in bag")
		t.wait(5 * hour)
		t.do("take torch from bag", "light torch")
		t.ada.Disconnect()
		t.Advance(5 * hour)
		t.ada.Reconnect()
		Expect(t.wait(2 * hour)).To(ContainSubstring("The torch flickers"))
		Expect(t.wait(hour)).To(ContainSubstring("The torch goes out."))
		Expect(t.ada.Send("light torch")).To(Equal("The torch has burnt out."))
	})

	It("darkens the country at night", func() {
		Expect(t.do("north", "north")).To(ContainSubstring("Barley."))
		Expect(t.do("time")).To(Equal("It is 9:00 on day 1. The sun sets at 22:00."))
		Expect(t.wait(13 * hour)).To(ContainSubstring("night falls"))
		Expect(t.do("look")).NotTo(ContainSubstring("Barley."))
		t.Restart()
		Expect(t.wait(7 * hour)).To(ContainSubstring("The sun comes up."))
		Expect(t.do("look")).To(ContainSubstring("Barley."))
	})
})
