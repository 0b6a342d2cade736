package sets_test

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("what players leave lying", func() {
	const decay = 31 * time.Minute
	var t town
	BeforeEach(func() { t = start() })

	It("stops growing, however long they loot and drop", func() {
		for range 12 {
			t.do("north", "open crate", "take gems from crate", "south", "drop all")
			t.wait(11 * time.Minute)
		}
		Expect(len(t.copies("gem"))).To(BeNumerically("<=", 3*2+3), "three periods' loot, and the resets' own")
	})

	It("crumbles before those who are there, and is gone for those who come", func() {
		t.spawn("Ada", "sword", "axe", "bag", "helm")
		t.do("north", "open crate", "put axe in crate", "south", "put helm in bag", "drop sword and bag")
		t.Restart()
		Expect(t.wait(decay)).To(ContainSubstring("The sword and the bag crumble to dust."))
		Expect(t.copies("helm")).To(ConsistOf("grocer"))
		Expect(t.do("north")).NotTo(ContainSubstring("crumble"))
		Expect(t.copies("axe")).To(BeEmpty())
		Expect(t.copies("gem")).To(ConsistOf("crate", "crate", "Cave"))
	})

	It("counts from when it was last put down, in a bag too", func() {
		t.spawn("Ada", "bag", "axe")
		t.do("drop bag", "put axe in bag", "take bag")
		t.wait(decay)
		t.do("drop bag")
		t.wait(decay / 2)
		Expect(t.copies("axe")).To(ConsistOf("bag"))
	})

	It("spares what builders and world files have made or placed, and what is in storage", func() {
		root := t.JoinAs("Root", world.RoleBuilder)
		t.spawn("Root", "axe")
		t.spawn("Ada", "bag", "anvil")
		t.Do(func(tx *world.Tx) error { return tx.Move(tx.ByKey("flask"), tx.Player("Ada")) })
		do(root, "@spawn sword", "give sword to ada", "drop axe")
		t.Set("store", "storage", true)
		t.do("north", "east", "drop anvil", "west", "south", "put sword and flask in bag", "drop bag")
		t.wait(decay)
		Expect(t.do("look")).To(And(ContainSubstring("an axe"), ContainSubstring("a sword"), ContainSubstring("a flask"), Not(ContainSubstring("bag"))))
		Expect(t.do("north", "east")).To(ContainSubstring("anvil"))
	})

	It("does not keep a key from coming back", func() {
		t.do("north", "kill dog")
		t.wait(time.Minute)
		t.do("loot", "north", "drop key", "south")
		t.wait(decay + 11*time.Minute)
		Expect(t.copies("iron-key")).To(ContainElement("dog"))
	})

	It("includes a guest's things", func() {
		guest := t.JoinAs("Gus", world.RoleGuest)
		t.spawn("Gus", "axe")
		guest.Send("quit")
		Expect(t.copies("axe")).To(ConsistOf("Temple"))
		t.wait(decay)
		Expect(t.copies("axe")).To(BeEmpty())
	})

	It("includes what falls out of a player's corpse, but not before", func() {
		t = start(func(game *dispatch.Game) { combat.PlayerRotTime.Set(game, 2*decay) })
		t.spawn("Ada", "axe")
		t.spawn("square", "ogre")
		t.do("north", "kill ogre")
		t.wait(time.Minute)
		t.do("north")
		t.wait(decay)
		Expect(t.copies("axe")).To(ConsistOf("corpse of Ada"))
		t.wait(decay + time.Minute)
		Expect(t.copies("axe")).To(ConsistOf("Square"))
		t.wait(decay)
		Expect(t.copies("axe")).To(BeEmpty())
	})

	It("lasts in a game that says so", func() {
		t = start(func(game *dispatch.Game) { areas.DecayTime.Set(game, 0) })
		t.spawn("Ada", "axe")
		t.do("drop axe")
		t.wait(decay)
		Expect(t.copies("axe")).To(ConsistOf("Temple"))
	})
})
