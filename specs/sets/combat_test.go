package sets_test

import (
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("combat", func() {
	var t town
	BeforeEach(func() {
		t = start()
		t.spawn("Ada", "sword")
		t.do("wield sword", "north")
	})

	It("gives each side one blow a round, however often one attacks", func() {
		Expect(t.do("kill dog")).To(Equal("You attack the dog!"))
		Expect(t.ada.Send("kill dog")).To(Equal("You are already fighting the dog."))
		Expect(t.wait(round - time.Millisecond)).To(BeEmpty())
		Expect(t.wait(time.Millisecond)).To(Equal("You slash the dog for 5. [15/20]\nThe dog bites you for 1. [29/30]"))
	})

	It("leaves a corpse with the creature's things and coins, which rots", func() {
		t.do("kill dog")
		Expect(t.wait(4 * round)).To(ContainSubstring("The dog dies.\nYou gain 100 experience."))
		t.do("take key from corpse")
		Expect(t.ada.Send("put key in corpse")).To(Equal("A corpse is no place to keep things."))
		Expect(t.wait(6 * time.Minute)).To(ContainSubstring("The corpse of a dog crumbles to dust."))
		Expect(t.copies("collar")).To(BeEmpty())
		Expect(t.do("look")).NotTo(ContainSubstring("coins"))
	})

	It("shares the experience with one who assists", func() {
		bob := t.Join("Bob")
		t.do("kill dog")
		Expect(do(bob, "north", "assist ada")).To(Equal("You come to Ada's aid.\nYou attack the dog!"))
		t.wait(4 * round)
		Expect([]int{t.Number("Ada", vitals.XP), t.Number("Bob", vitals.XP)}).To(Equal([]int{50, 50}))
		Expect(do(bob, "loot")).To(HaveSuffix("That makes you 7 coins richer."))
	})

	It("lets a fighter leave only by fleeing, back the way they came", func() {
		t.do("kill dog")
		for _, line := range []string{"east", "go east", "home"} {
			Expect(t.ada.Send(line)).To(Equal("The dog blocks your way. You can flee."), line)
		}
		Expect(t.do("flee")).To(HavePrefix("You turn and flee!\nTemple"))
		t.do("north")
		Expect(t.wait(3 * round)).To(BeEmpty())
	})

	It("fights a creature that was merely spawned, which does not come back", func() {
		t.Set("ogre", "maxhp", "1d1+4")
		do(t.JoinAs("Root", world.RoleAdmin), "north", "@spawn ogre")
		t.do("kill ogre")
		Expect(t.wait(round)).To(ContainSubstring("[0/5]\nThe ogre dies."))
		t.wait(time.Hour)
		Expect(t.copies("ogre")).To(BeEmpty())
	})

	It("judges a foe", func() {
		t.spawn("square", "ogre")
		Expect(t.do("consider dog")).To(Equal("The dog would be easy to beat."))
		Expect(t.do("consider ogre")).To(Equal("The ogre would kill you without trying."))
	})

	It("keeps the peace in safe rooms, in shops and between players", func() {
		do(t.Join("Bob"), "north")
		Expect(t.ada.Send("kill bob")).To(HaveSuffix("Players do not fight each other here."))
		t.do("east")
		Expect(t.ada.Send("kill grocer")).To(Equal("The grocer will not be drawn into a fight."))
		t.spawn("temple", "ogre")
		t.do("home")
		Expect(t.ada.Send("kill ogre")).To(Equal("This is a place of peace. Nobody fights here."))
	})

	It("lets players fight if the game says so", func() {
		t = start(func(game *dispatch.Game) { combat.PlayersFight.Set(game, true) })
		bob := t.Join("Bob")
		do(bob, "north")
		t.do("north", "kill bob")
		t.wait(round)
		Expect(bob.Read()).To(MatchRegexp(`Ada attacks you!\n.*You hit Ada.*\nAda hits you`))
	})

	It("brings a dead player back, and keeps their things for them alone", func() {
		t.Set("Ada", "coins", 40)
		t.Set("Ada", "xp", 400)
		t.spawn("square", "ogre")
		t.do("kill ogre")
		Expect(t.wait(2 * round)).To(MatchRegexp(`(?s)You die\.\nYou lose 100 experience.*alive again.\nTemple`))
		Expect([]int{t.Number("Ada", vitals.HP), t.Number("Ada", trade.Coins)}).To(Equal([]int{30, 40}))
		bob := t.Join("Bob")
		do(bob, "north")
		Expect(bob.Send("take sword from corpse")).To(Equal("Only Ada may take things from that corpse."))
		t.wait(time.Hour)
		Expect(t.do("north", "loot", "wield sword")).To(Equal("You wield the sword."))
		Expect(t.wait(time.Minute)).To(ContainSubstring("The corpse of Ada crumbles"))
	})

	It("lets nobody quit their way out", func() {
		t.do("kill dog")
		Expect(t.ada.Send("quit")).To(Equal("You cannot leave the game in the middle of a fight. You can flee."))
		Expect(t.do("flee", "quit")).To(HavePrefix("Goodbye"))
	})

	DescribeTable("names a corpse as the dead was seen", func(watched bool) {
		t = start(func(game *dispatch.Game) {
			game.Naming(func(viewer, o *world.Object) (string, bool) { return "hooded figure", o.Name() == "Ada" && o != viewer })
		})
		bob := t.Join("Bob")
		t.spawn("Ada", "sword")
		t.do("north", "north")
		if watched {
			do(bob, "north", "north")
		}
		t.Do(func(tx *world.Tx) error { return combat.Kill(tx, tx.Player("Ada"), nil) })
		if !watched {
			do(bob, "north", "north")
		}
		Expect(do(bob, "look")).To(And(ContainSubstring("corpse of a hooded figure"), Not(ContainSubstring("Ada"))))
		Expect(bob.Send("take sword from corpse")).To(Equal("That corpse is someone else's."))
		t.do("north", "north", "loot", "wield sword")
	}, Entry("by a witness", true), Entry("by whoever might have come by", false))

	It("does not take darkness for a disguise", func() {
		t.spawn("cave", "dog")
		t.do("down")
		t.Do(func(tx *world.Tx) error { return combat.Kill(tx, tx.ByKey("dog").Heirs()[1], nil) })
		t.Set("cave", "dark", false)
		Expect(t.do("look")).To(ContainSubstring("corpse of a dog"))
	})

	It("holds a fight for a player who is cut off, through a restart", func() {
		t.do("kill dog")
		t.wait(round)
		t.ada.Disconnect()
		t.Advance(time.Hour)
		t.Restart()
		Expect(t.ada.Reconnect()).To(ContainSubstring("You are still fighting the dog! Your health is 29/30."))
		Expect(t.wait(round)).To(HavePrefix("You slash the dog for 5. [10/20]"))
		Expect(t.copies("dog")).To(HaveLen(1))
	})

	It("brings back a creature that is no copy", func() {
		t.Set("ogre", "maxhp", 5)
		t.Do(func(tx *world.Tx) error { return tx.Move(tx.ByKey("ogre"), tx.ByKey("square")) })
		t.do("kill ogre")
		Expect(t.wait(round)).To(ContainSubstring("The ogre dies."))
		Expect(t.wait(6 * time.Minute)).To(ContainSubstring("An ogre appears."))
		Expect(t.do("look at ogre")).To(HaveSuffix("The ogre is unhurt."))
	})
})

var _ = Describe("creatures", func() {
	var t town
	BeforeEach(func() { t = start() })

	It("attack on sight if aggressive, but not in a safe room", func() {
		t.Set("dog", "aggressive", true)
		t.spawn("temple", "dog")
		Expect(t.wait(time.Minute)).To(BeEmpty())
		t.do("north")
		Expect(t.wait(round)).To(Equal("The dog attacks you!"))
	})

	It("flee when hurt if timid", func() {
		t.Set("dog", "timid", true)
		t.spawn("Ada", "sword")
		t.do("wield sword", "north", "kill dog")
		Expect(t.wait(3 * round)).To(ContainSubstring("[5/20]\nThe dog turns and flees!"))
		Expect(t.copies("dog")).To(ConsistOf(BeElementOf("Temple", "Cave")))
	})

	It("guard each other, and players against the aggressive", func() {
		t.Set("ogre", "guards", true)
		t.Set("ogre", "damage", 1)
		t.spawn("square", "ogre")
		t.do("north", "kill dog")
		Expect(t.wait(round)).NotTo(ContainSubstring("ogre"))
		t.Set("dog", "guards", true)
		t.do("flee", "north", "kill dog")
		Expect(t.wait(round)).To(ContainSubstring("The ogre attacks you!"))
		t.do("flee")
		t.Set("dog", "aggressive", true)
		t.do("north")
		Expect(t.wait(2 * round)).To(ContainSubstring("The ogre attacks the dog!"))
	})

	It("are shown by their own sentence, or by what they are doing", func() {
		t.Set("dog", "presence", "A dog scratches itself.")
		Expect(t.do("north")).To(ContainSubstring("\nA dog scratches itself.\n"))
		Expect(t.do("kill dog", "look")).To(ContainSubstring("\nA dog is here, fighting you.\n"))
	})

	It("block an exit", func() {
		t.Set("dog", "blocks", "down north")
		t.do("north")
		Expect(t.ada.Send("down")).To(Equal("The dog bars your way."))
		t.do("east")
	})

	It("scavenge the best thing first", func() {
		t.Set("dog", "scavenges", true)
		t.spawn("square", "bread", "gem")
		t.do("north")
		Expect(t.wait(5 * time.Minute)).To(Equal("The dog takes the gem.\nThe dog takes the bread."))
	})

	It("wander within their area, past no door and into no barred room", func() {
		t.Set("dog", "wanders", true)
		t.do("north")
		var seen []string
		for range 200 {
			t.Advance(8 * time.Second)
			seen = append(seen, t.copies("dog")...)
		}
		Expect(seen).To(HaveLen(200))
		Expect(slices.Compact(slices.Sorted(slices.Values(seen)))).To(Equal([]string{"Cave", "Square", "Temple"}))
	})
})
