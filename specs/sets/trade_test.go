package sets_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/trade"
)

var _ = Describe("trade", func() {
	var t town
	BeforeEach(func() {
		t = start()
		t.set("Ada", "coins", 100)
		t.do("north", "east")
	})
	purse := func() int { return t.number("Ada", trade.Coins) }

	It("sells its stock without end and what the keeper carries once, at a markup", func() {
		Expect(t.do("list")).To(MatchRegexp(`(?s)1 +a bread +15.*4 +a helm +60 +1`))
		Expect(t.do("buy 4")).To(Equal("You buy a helm for 60 coins."))
		Expect(t.ada.Send("buy helm")).To(HavePrefix(`The grocer has no "helm" for sale.`))
		Expect(t.do("buy 3 torches")).To(Equal("You buy three torches for 18 coins."))
		Expect(purse()).To(Equal(22))
	})

	It("fills a whole order or none of it", func() {
		Expect(t.ada.Send("buy 7 bread")).To(Equal("That takes 105 coins, and you have only 100."))
		Expect(t.ada.Send("buy 0 bread")).To(HavePrefix("You can buy from 1 to"))
		t.set("bread", "weight", 100)
		Expect(t.ada.Send("buy 3 bread")).To(ContainSubstring("too heavy"))
		Expect(purse()).To(Equal(100))
		Expect(t.copies("bread")).To(BeEmpty())
	})

	It("buys only its types, and sells them on", func() {
		t.spawn("Ada", "gem", "bread", "sword", "sword")
		Expect(t.do("value gem")).To(Equal("The grocer would give you 50 coins for the gem."))
		Expect(t.ada.Send("sell bread")).To(Equal("The grocer doesn't buy such things, only these: treasure, weapon."))
		Expect(t.do("wield sword", "sell all")).To(Equal("You sell the gem for 50 coins.\nYou sell the sword for 10 coins."))
		Expect(t.copies("sword")).To(ConsistOf("Ada"))
		Expect(t.do("buy gem")).To(Equal("You buy a gem for 150 coins."))
		Expect(purse()).To(Equal(10))
	})

	It("deals in stacks by the piece", func() {
		t.set("gem", "count", 5)
		t.set("bread", "count", 3)
		t.spawn("Ada", "gem")
		Expect(t.do("sell 2 gems")).To(Equal("You sell two gems for 100 coins."))
		Expect(t.do("buy bread")).To(Equal("You buy three breads for 45 coins."))
		Expect(t.do("eat bread", "inventory")).To(Equal("You are carrying three gems and two breads."))
	})

	It("never pays more than it charges", func() {
		t.set("grocer", "shop.markup", 50)
		t.set("grocer", "shop.offer", 300)
		t.do("buy sword", "sell sword")
		Expect(purse()).To(Equal(100))
	})

	It("keeps its hours", func() {
		t.wait(12 * hour)
		Expect(t.ada.Send("buy bread")).To(Equal("The grocer has closed for now. It is 21:00, and the hours are 6-20."))
		t.wait(9 * hour)
		t.do("buy bread")
	})

	It("passes money between players and the floor, making and losing none", func() {
		bob := t.Join("Bob")
		do(bob, "north", "east")
		Expect(t.do("give 30 coins to bob")).To(HaveSuffix("You give 30 coins to Bob."))
		for _, line := range []string{"pay 71 to bob", "pay -5 to bob", "drop 0 coins", "drop 99999999999999999999 coins"} {
			t.ada.Send(line)
			Expect(t.ada.Refused()).To(BeTrue(), line)
		}
		t.do("drop 5 coins", "drop 1 coin")
		Expect(do(bob, "take coins")).To(HaveSuffix("That makes you 6 coins richer."))
		Expect([]int{purse(), t.number("Bob", trade.Coins)}).To(Equal([]int{64, 36}))
	})
})

var _ = Describe("dialogue", func() {
	It("offers the answers that are open, and pays a reward once", func() {
		t := start()
		t.set("grocer", "dialogue", map[string]dialogue.Node{
			"start": {Say: "Well?", Options: []dialogue.Option{
				{Text: "A gift.", Takes: "gem", Gives: "axe", Coins: 9, Once: true, To: "thanks"},
				{Text: "A rumor.", Costs: 50, To: "thanks"},
			}},
			"thanks": {Say: "Thank you."},
		})
		Expect(t.do("north", "east", "talk to grocer")).To(Equal("The grocer says, \"Well?\"\nYou answer:\n  1. A rumor. (pay 50 coins)"))
		Expect(t.ada.Send("1")).To(Equal("That takes 50 coins, and you have only 0."))
		t.spawn("Ada", "gem", "gem")
		Expect(t.do("talk")).To(ContainSubstring("1. A gift. (hand over a gem)"))
		Expect(t.do("1")).To(HaveSuffix("The grocer gives an axe to you.\nThe grocer gives 9 coins to you.\nThe grocer says, \"Thank you.\""))
		Expect(t.do("talk")).NotTo(ContainSubstring("gift"))
		Expect(t.copies("gem")).To(ConsistOf("Ada", "crate", "crate", "Cave"))
	})
})
