package sets_test

import (
	"math"
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/newcomer"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("Death", func() {
	sacks := func(tx *world.Tx, holder *world.Object) {
		var outer *world.Object
		for range 32 {
			sack := tx.Create(world.Container, "sack", nil)
			if outer != nil {
				Expect(tx.Place(outer, sack)).To(Succeed())
			}
			outer = sack
		}
		Expect(tx.Place(outer, holder)).To(Succeed())
	}

	It("comes to a player who carries sacks nested to the limit, and loses none of them", func() {
		t := start()
		t.Do(func(tx *world.Tx) error { sacks(tx, tx.Player("Ada")); return nil })
		t.spawn("square", "ogre")
		t.do("north", "kill ogre")
		Expect(t.wait(2 * round)).To(ContainSubstring("You are alive again."))
		Expect(t.do("inventory")).To(Equal("You are carrying nothing."))
		t.Do(func(tx *world.Tx) error {
			inCorpse := 0
			for o := range tx.All() {
				if o.Name() == "sack" && o.Room() == tx.ByKey("square") && o.Location() != o.Room() {
					inCorpse++
				}
			}
			Expect(inCorpse).To(Equal(32))
			return nil
		})
	})

	It("comes to a creature that was given them", func() {
		t := start()
		t.spawn("Ada", "sword")
		t.do("wield sword", "north", "kill dog")
		t.Do(func(tx *world.Tx) error { sacks(tx, here(tx, "dog")); return nil })
		Expect(t.wait(4 * round)).To(ContainSubstring("The dog dies."))
		Expect(t.copies("dog")).To(BeEmpty())
	})

	It("comes even if there can be no corpse, which is logged", func() {
		t := startLoud(func(game *dispatch.Game) {
			combat.FillingCorpse.Before(game, func(_ *world.Tx, r *combat.Remains) error { r.Corpse.SetName(""); return nil })
		})
		t.spawn("Ada", "gem")
		t.spawn("square", "ogre")
		t.do("north", "kill ogre")
		Expect(t.wait(2 * round)).To(ContainSubstring("You are alive again."))
		Expect(t.do("inventory")).To(ContainSubstring("gem"))
		Expect(t.Log()).To(ContainSubstring("leaving a corpse failed"))
	})

	It("leaves a corpse that its owner finds in the dark, and that refuses anyone else once", func() {
		t := start()
		bo := t.Join("Bo")
		t.spawn("Ada", "torch", "gem", "bread")
		t.spawn("Bo", "torch")
		t.do("hold torch", "north", "down")
		t.Do(func(tx *world.Tx) error { return combat.Kill(tx, tx.Player("Ada"), nil) })
		do(bo, "hold torch", "north", "down")
		Expect(bo.Send("loot corpse")).To(Equal("Only Ada may take things from that corpse."))
		do(bo, "up")
		Expect(t.do("north", "down", "loot")).To(ContainSubstring("You take the gem from the corpse of Ada."))
	})
})

var _ = Describe("Coins", func() {
	It("that a creature was paid do not come back with it, or with its copies", func() {
		t := start()
		t.spawn("Ada", "sword")
		t.Set("Ada", "coins", 250)
		t.do("wield sword", "north", "north")
		t.Do(func(tx *world.Tx) error { return tx.Place(tx.ByKey("dog"), tx.ByKey("field")) })
		t.do("pay dog 250")
		t.Do(func(tx *world.Tx) error {
			Expect(trade.CoinsOf(tx.ByKey("dog").Heirs()[0])).To(Equal(7))
			return nil
		})
		for _, purse := range []int{257, 264} {
			t.do("kill dog")
			t.wait(4 * round)
			t.do("loot")
			Expect(t.Number("Ada", trade.Coins)).To(Equal(purse))
			t.wait(6 * time.Minute)
		}
	})

	It("are taken by the handful with full hands, and never from nobody", func() {
		t := start()
		t.spawn("Ada", slices.Repeat([]string{"gem"}, 150)...)
		t.Do(func(tx *world.Tx) error {
			trade.Pile(tx, 5, tx.Start())
			Expect(trade.Charge(tx, nil, 5)).NotTo(Succeed())
			return nil
		})
		Expect(t.do("take 2 coins")).To(Equal("You take 2 coins from the pile of coins."))
	})

	It("are refused by a full purse, and so never vanish", func() {
		t := start()
		t.spawn("Ada", "gem")
		t.Set("Ada", "coins", world.MaxNumber)
		t.Do(func(tx *world.Tx) error { trade.Pile(tx, 5, tx.Start()); return nil })
		for _, line := range []string{"take coins", "take 2 coins"} {
			Expect(t.ada.Send(line)).To(Equal("You can't carry so many coins."))
		}
		t.do("drop 1000000000 coins")
		Expect(t.do("look")).To(ContainSubstring("two piles of coins"))
		t.Set("Ada", "coins", world.MaxNumber)
		t.do("north", "east")
		Expect(t.ada.Send("sell gem")).To(Equal("You can't carry so many coins."))
	})
})

var _ = Describe("A stack", func() {
	It("of any size never weighs less than nothing", func() {
		t := start()
		t.Set("sword", "count", math.MaxInt64-1)
		t.spawn("temple", "sword")
		Expect(t.ada.Send("take swords")).To(ContainSubstring("too heavy"))
		t.spawn("Ada", "sword")
		Expect(t.do("score")).To(ContainSubstring("You carry 1000000000 of"))
	})

	DescribeTable("of flasks loses sips from one only", func(line string, left int) {
		t := start()
		t.spawn("Ada", "flask")
		t.Do(func(tx *world.Tx) error {
			world.Prop[int]("count").Set(here(tx, "flask"), 5)
			gourd := tx.Create(world.Thing, "gourd", tx.Player("Ada"))
			food.Liquid.Set(gourd, "wine")
			food.MaxSips.Set(gourd, 3)
			food.Sips.Set(gourd, 0)
			return nil
		})
		t.do(line)
		t.Do(func(tx *world.Tx) error {
			sips := 0
			for _, flask := range tx.ByKey("flask").Heirs() {
				sips += flask.Count() * food.Sips.Get(flask)
			}
			Expect(sips).To(Equal(left))
			return nil
		})
	}, Entry("by filling", "fill gourd from flask", 4), Entry("by drinking", "drink flask", 4))

	It("is sold in part to a builder's shop, after its question", func() {
		t := start()
		t.JoinAs("Mal", world.RoleBuilder)
		t.Set("gem", "count", 12)
		t.spawn("Ada", "gem")
		t.do("north", "east")
		t.Do(func(tx *world.Tx) error {
			here(tx, "grocer").SetOwner(tx.Player("Mal"))
			tx.ByKey("store").SetOwner(tx.Player("Mal"))
			return nil
		})
		Expect(t.do("sell 2 gems", "yes")).To(Equal("You sell two gems for 100 coins."))
		Expect(t.do("inventory")).To(Equal("You are carrying ten gems."))
	})
})

var _ = Describe("A gift", func() {
	It("is refused by a shopkeeper, unless a script or a hook takes it", func() {
		t := start(trade.RefuseGifts, func(game *dispatch.Game) {
			game.On(basics.Receive, func(tx *world.Tx, t world.Trigger) error {
				if gem := here(tx, "gem"); gem != nil && gem.Location() == t.Object {
					tx.Tell(tx.Actor(), "Thanks.")
				}
				return nil
			})
		})
		t.spawn("Ada", "bread", "gem")
		t.Set("Ada", "coins", 10)
		t.do("north", "east")
		for _, line := range []string{"give bread to grocer", "pay grocer 5", "give 5 coins to grocer"} {
			Expect(t.ada.Send(line)).To(HavePrefix("The grocer takes no gifts."))
		}
		Expect(t.do("give gem to grocer")).To(HaveSuffix("Thanks."))
		t.Set("grocer", "on.receive", world.Script("(tell actor Yum.)"))
		t.Set("grocer", "on.verbena.paid", world.Script("(tell actor (arg) indeed.)"))
		Expect(t.do("give bread to grocer")).To(HaveSuffix("Yum."))
		Expect(t.do("pay grocer 5")).To(HaveSuffix("5 indeed."))
	})

	It("is kept by a shopkeeper in a game that has not asked for that", func() {
		t := start()
		t.spawn("Ada", "bread")
		t.Set("Ada", "coins", 10)
		Expect(t.do("north", "east", "give bread to grocer", "pay grocer 5")).To(Equal("You give 5 coins to the grocer."))
	})

	DescribeTable("or a hiding place does not starve a reset", func(hide string) {
		t := start()
		t.Set("crate", "storage", true)
		t.spawn("temple", "ogre", "crate")
		t.spawn("Ada", "sword")
		t.do("wield sword", "north", "kill dog")
		t.wait(4 * round)
		t.do("loot", "south", "open crate", hide)
		t.wait(11 * time.Minute)
		Expect(t.copies("iron-key")).To(ContainElement("dog"))
	}, Entry("a creature in a safe room", "give key to ogre"), Entry("storage", "put key in crate"))
})

var _ = Describe("A guest's purse and kit", func() {
	var t town
	var guest *gametest.Player
	BeforeEach(func() {
		t = start(newcomer.Install, newcomer.LendToGuests)
		t.do("1", "1")
		guest = t.Connect(gametest.Visit{})
		do(guest, "guest", "1", "1")
	})

	It("reach nobody else, and leave with the guest", func() {
		for _, line := range []string{"pay ada 1", "drop 250 coins", "give oatcake to ada"} {
			Expect(guest.Send(line)).To(ContainSubstring("guest"), line)
			Expect(guest.Refused()).To(BeTrue(), line)
		}
		do(guest, "drop oatcake", "north", "east", "buy sword", "sell sword", "buy 2 bread", "west", "south", "drop all")
		Expect(t.ada.Send("take bread")).To(Or(ContainSubstring("only lent"), HavePrefix("Which")))
		Expect(guest.Send("pay ada 1")).To(HavePrefix("A guest's starting coins"))
		guest.Send("quit")
		Expect(t.do("look")).NotTo(MatchRegexp("oatcake|bread|hatchet|gambeson"))
		Expect(t.Number("Ada", trade.Coins)).To(Equal(250))
	})

	It("are still on loan once traded in a dialogue", func() {
		t.Set("dog", "dialogue", map[string]dialogue.Node{"start": {Options: []dialogue.Option{
			{Text: "Fetch.", Takes: "kit.oatcake", Coins: 150, To: "start"}, {Text: "Bet.", Costs: 100, Coins: 90},
		}}})
		do(guest, "north", "talk", "1", "1", "south")
		Expect(t.Number("Guest1", trade.Coins)).To(Equal(390))
		Expect(guest.Send("pay ada 1")).To(HavePrefix("A guest's starting coins"))
	})

	It("do not bind what the guest has earned, or anything once they have an account", func() {
		t.do("pay guest1 5")
		do(guest, "pay ada 5")
		t.Do(func(tx *world.Tx) error {
			tx.Player("Guest1").SetRole(world.RolePlayer)
			return nil
		})
		do(guest, "pay ada 250", "give oatcake to ada")
	})
})

var _ = It("New guests from one address are limited", func() {
	g := gametest.Start(GinkgoT(), stage.NewGame("town", townFile), "new-guests=3")
	come := func() string {
		guest := g.Connect(gametest.Visit{})
		defer guest.Disconnect()
		return strings.TrimSpace(guest.Send("guest"))
	}
	for range 3 {
		Expect(come()).To(HavePrefix("Welcome"))
	}
	Expect(come()).To(HavePrefix("Too many guests have come from your address."))
	g.Advance(10 * time.Minute)
	Expect(come()).To(HavePrefix("Welcome"))
})

var _ = Describe("Taking all", func() {
	It("says in one sentence how many could be carried, and stops there", func() {
		tries := 0
		t := start(func(game *dispatch.Game) {
			basics.Taking.Before(game, func(*world.Tx, *basics.Transfer) error { tries++; return nil })
		})
		t.spawn("temple", slices.Repeat([]string{"torch", "gem"}, 1200)...)
		Expect(t.do("take all")).To(Equal("You take 150 torches.\nYou can't carry any more things."))
		Expect(tries).To(BeNumerically("<", 310))
	})

	It("goes on past any number of things that refuse", func() {
		t := start()
		t.Set("anvil", "lock.take", false)
		t.spawn("temple", append(slices.Repeat([]string{"anvil"}, 120), "gem")...)
		Expect(t.do("take all")).To(HaveSuffix("You can't take the anvil.\nYou take the gem."))
	})

	It("keeps what it has done when the line has had its share of work", func() {
		t := startWith()
		t.spawn("temple", slices.Repeat([]string{"torch", "gem"}, 3000)...)
		Expect(t.do("take all")).To(And(HavePrefix("You take 200 torches."), HaveSuffix("That is all that you can manage at once.")))
		Expect(t.copies("torch")).To(ContainElements("Ada", "Temple"))
	})
})
