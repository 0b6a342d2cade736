package sets_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/wording"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("trade", func() {
	var t town
	BeforeEach(func() {
		t = start()
		t.Set("Ada", "coins", 100)
		t.do("north", "east")
	})
	purse := func() int { return t.Number("Ada", trade.Coins) }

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
		t.Set("bread", "weight", 100)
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
		t.Set("gem", "count", 5)
		t.Set("bread", "count", 3)
		t.spawn("Ada", "gem")
		Expect(t.do("sell 2 gems")).To(Equal("You sell two gems for 100 coins."))
		Expect(t.do("buy bread")).To(Equal("You buy three breads for 45 coins."))
		Expect(t.do("eat bread", "inventory")).To(Equal("You are carrying three gems and two breads."))
	})

	It("never pays more than it charges", func() {
		t.Set("grocer", "shop.markup", 50)
		t.Set("grocer", "shop.offer", 300)
		t.do("buy sword", "sell sword")
		Expect(purse()).To(Equal(100))
	})

	It("takes the keeper's name, and lists of wares", func() {
		t.spawn("store", "dog")
		Expect(t.do("buy sword from grocer")).To(Equal("You buy a sword for 30 coins."))
		Expect(t.ada.Send("sell sword to dog")).To(Equal("The dog is not open for trade."))
		Expect(t.do("sell sword to the grocer")).To(Equal("You sell the sword for 10 coins."))
		Expect(t.ada.Send("buy bread and unicorn")).To(HavePrefix(`The grocer has no "unicorn" for sale.`))
		Expect(t.ada.Send("buy unicorn from grocer")).To(HavePrefix(`The grocer has no "unicorn" for sale.`))
		Expect(t.ada.Send("buy helm and sword")).To(Equal("That takes 90 coins, and you have only 80."))
		Expect(t.ada.Send("buy 15 torches and 15 torches")).To(Equal("You can buy from 1 to 20 at once."))
		Expect(t.do("buy bread, 2 torches and 3 from grocer")).To(Equal("You buy a bread for 15 coins.\nYou buy two torches for 12 coins.\nYou buy a sword for 30 coins."))
		Expect(purse()).To(Equal(23))
	})

	It("takes no word of a ware's name for a part of the command", func() {
		t.Do(func(tx *world.Tx) error {
			tx.ByKey("bread").SetName("bread and butter")
			tx.ByKey("sword").SetName("gift from home to keep")
			return nil
		})
		t.do("buy bread and butter", "buy gift from home", "sell gift from home to keep")
		Expect(purse()).To(Equal(65))
	})

	It("deals with the keeper who is named, of two", func() {
		t.Do(func(tx *world.Tx) error {
			mara := tx.Create(world.Creature, "Mara", tx.ByKey("store"))
			trade.Shop.Set(mara, true)
			trade.Stock.Set(mara, []string{"sword"})
			trade.Buys.Set(mara, []string{"all"})
			trade.Offer.Set(mara, 10)
			return nil
		})
		Expect(t.do("buy sword from mara")).To(Equal("You buy a sword for 24 coins."))
		Expect(t.ada.Send("buy bread from mara")).To(HavePrefix(`Mara has no "bread" for sale.`))
		Expect(t.do("sell sword to mara")).To(Equal("You sell the sword for 2 coins."))
	})

	It("pays someone who is named first, and takes a part of a pile", func() {
		do(t.Join("Bob"), "north", "east")
		t.do("pay bob 2", "pay bob 3 coins", "drop 4 coins")
		Expect(t.Number("Bob", trade.Coins)).To(Equal(5))
		Expect(t.ada.Send("take 5 coins")).To(Equal("The pile of coins has only 4."))
		Expect(t.do("take 2 coins")).To(Equal("You take 2 coins from the pile of coins."))
		t.do("get one coin", "take 1 gold")
		Expect(t.do("look")).NotTo(ContainSubstring("pile"))
		Expect(purse()).To(Equal(95))
		t.do("west")
		t.Do(func(tx *world.Tx) error { trade.Pile(tx, 9, tx.ByKey("crate").Heirs()[0]); return nil })
		Expect(t.ada.Send("take 2 coins from crate")).To(ContainSubstring("closed"))
		t.do("open crate", "take 2 coins from crate", "take 2 gems from crate")
		Expect(purse()).To(Equal(97))
	})

	It("knows money by the game's own word for it", func() {
		t = start(func(game *dispatch.Game) {
			wording.Reword(game, "<yellow>{0}</> {0 coin|coins}", "{0} {0 shell|shells}")
		})
		t.Set("Ada", "coins", 10)
		t.Join("Bob")
		t.do("drop 3 coins", "take 2 shells", "pay bob 1 shell", "pay 2 shells to bob")
		Expect(purse()).To(Equal(6))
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
		Expect([]int{purse(), t.Number("Bob", trade.Coins)}).To(Equal([]int{64, 36}))
	})
})

var _ = Describe("dialogue", func() {
	It("offers the answers that are open, and pays a reward once", func() {
		t := start()
		t.Set("grocer", "dialogue", map[string]dialogue.Node{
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
