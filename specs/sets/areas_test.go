package sets_test

import (
	"fmt"
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("areas", func() {
	var t town
	BeforeEach(func() { t = start() })
	const period = 11 * time.Minute

	It("fills an area when a player first comes, and no other", func() {
		Expect(t.copies("grocer")).To(ConsistOf("Store"))
		Expect(t.copies("bread")).To(BeEmpty())
		Expect(t.do("north", "north")).To(ContainSubstring("bread"))
	})

	It("makes a copy worthless if its entry says so", func() {
		t.Set("field", "resets", []areas.Entry{{Spawn: "helm", Worthless: true}})
		t.Do(func(tx *world.Tx) error {
			err := tx.Move(tx.Player("Ada"), tx.ByKey("field"))
			Expect([]int{trade.Value.Read(tx.ByKey("helm")), trade.Value.Read(tx.ByKey("helm").Heirs()[1])}).To(Equal([]int{40, 0}))
			return err
		})
	})

	It("doubles nothing, however often it resets", func() {
		t.Do(func(tx *world.Tx) error { return tx.Move(tx.ByKey("dog").Heirs()[0], tx.ByKey("field")) })
		t.Set("gem", "count", 1)
		t.do("north", "open crate", "take gem", "put gem in crate")
		for range 3 {
			t.wait(period)
			t.Restart()
		}
		Expect(t.copies("dog")).To(ConsistOf("Field"))
		Expect(t.copies("gem")).To(ConsistOf("crate", "Cave"))
		Expect(t.do("open crate")).To(HaveSuffix("two gems."))
		Expect(t.copies("collar")).To(ConsistOf("dog"))
	})

	It("brings back creatures, gear, contents and doors, and leaves what players carry", func() {
		t.do("north", "open crate", "take all from crate", "kill dog")
		t.wait(time.Minute)
		t.do("loot")
		t.Do(func(tx *world.Tx) error {
			for exit := range tx.ByKey("square").Exits() {
				world.Closed.Set(exit, false)
			}
			return nil
		})
		Expect(t.wait(period)).To(ContainSubstring("A dog arrives.\nThe gate swings shut."))
		Expect(t.copies("gem")).To(ConsistOf("Ada", "Ada", "crate", "crate", "Cave"))
		Expect(t.do("look at crate")).To(ContainSubstring("closed"))
		Expect(t.do("look at dog")).To(MatchRegexp(`around the neck +a collar`))
		Expect(t.copies("iron-key")).To(ConsistOf("Ada"), "its maximum is one")

		t.ada.Disconnect()
		t.Advance(period)
		t.Join("Bob")
		t.Advance(time.Second)
		Expect(t.copies("iron-key")).To(ConsistOf("Ada", "dog"), "an absent player keeps it from nobody")
	})

	It("waits for an area to be empty, if it is to", func() {
		t.do("north", "north", "take bread")
		t.wait(period)
		Expect(t.copies("bread")).To(HaveLen(1))
		Expect(t.do("south", "north")).To(ContainSubstring("bread"))
	})

	It("resets at an admin's word, and lists the faults", func() {
		root := t.JoinAs("Root", world.RoleAdmin)
		do(root, `@set here.resets = [{"spawn": "ogre"}, {"spawn": "yeti"}, {"door": "up", "state": "open"}]`)
		Expect(do(root, "@reset")).To(HaveSuffix("You reset the Town.\ntemple: yeti: no thing or creature that may be copied has that key\ntemple: up: the room has no such exit"))
		do(root, "@reset")
		Expect(t.copies("ogre")).To(ConsistOf("Temple"))
		Expect(t.ada.Send("@reset")).To(ContainSubstring("Only builders"))
	})

	It("resets a large area in many small transactions", func() {
		var keys []string
		t.Do(func(tx *world.Tx) error {
			for i := range 300 {
				room := tx.Create(world.Room, "Cell", nil)
				room.SetKey(fmt.Sprint("cell", i))
				areas.Area.Set(room, "town")
				areas.Resets.Set(room, []areas.Entry{{Spawn: "ogre"}})
				keys = append(keys, room.Key())
			}
			areas.Rooms.Set(tx.ByKey("town"), keys)
			return nil
		})
		do(t.JoinAs("Root", world.RoleAdmin), "@reset")
		Expect(len(t.copies("ogre"))).To(BeNumerically("~", 30, 10))
		t.wait(time.Second)
		Expect(t.copies("ogre")).To(HaveLen(300))
	})
})

var _ = DescribeTable("a world that everyone has left changes nothing", func(leave func(town)) {
	changes := 0
	t := start(func(game *dispatch.Game) {
		game.On(world.Changed, func(*world.Tx, world.Trigger) error { changes++; return nil })
	})
	t.Set("dog", "wanders", true)
	t.spawn("Ada", "torch", "tonic")
	t.do("hold torch", "north", "kill dog")
	t.wait(time.Minute)
	t.Set("ogre", "damage", 1)
	t.spawn("square", "ogre")
	t.do("drink tonic", "kill ogre")
	t.wait(2 * round)
	leave(t)
	t.Advance(6 * time.Second)
	t.Do(func(*world.Tx) error { changes = 0; return nil })
	t.Advance(30 * 24 * time.Hour)
	t.Do(func(*world.Tx) error {
		Expect(changes).To(BeZero())
		return nil
	})
},
	Entry("by quitting", func(t town) { t.do("flee", "quit") }),
	Entry("by being cut off in a fight", func(t town) { t.ada.Disconnect() }),
	Entry("and that has been started again", func(t town) { t.ada.Disconnect(); t.Restart() }),
)

var _ = DescribeTable("a set works alone", func(lines, want string, sets ...func(*dispatch.Game)) {
	t := startWith(sets...)
	t.Set("Ada", "coins", 20)
	t.Set("ogre", "dialogue", map[string]dialogue.Node{"start": {Say: "Fee fie."}})
	t.Set("ogre", "scavenges", true)
	t.Set("ogre", "aggressive", true)
	t.spawn("Ada", "bread", "helm", "torch")
	t.spawn("square", "ogre", "grocer", "gem")
	reply := t.do(strings.Split("north;"+lines, ";")...)
	Expect(reply + t.wait(10*time.Minute)).To(ContainSubstring(want))
},
	Entry("vitals", "score", "Health 30/30", vitals.Install),
	Entry("gear", "wear helm;equipment", "a helm", gear.Install),
	Entry("food", "eat bread", "You eat the bread.", food.Install),
	Entry("clock", "time", "It is 9:00", clock.Install),
	Entry("light", "down;light torch", "It drips.", light.Install),
	Entry("trade", "buy bread", "for 15 coins", trade.Install),
	Entry("combat", "kill ogre", "You are alive again.", vitals.Install, combat.Install),
	Entry("creatures", "look", "The ogre takes the gem.", creatures.Install),
	Entry("dialogue", "talk", "Fee fie.", dialogue.Install),
	Entry("areas", "look", "crate", areas.Install),
)

var _ = It("A room whose reset is more than one line may do can be entered, and is filled a moment later", func() {
	t := start()
	t.Set("field", "resets", slices.Repeat([]areas.Entry{{Spawn: "dog"}}, 500))
	Expect(t.do("north", "north")).To(HavePrefix("Field"))
	Expect(len(t.copies("dog"))).To(BeNumerically("<", 400))
	t.wait(time.Second)
	Expect(t.copies("dog")).To(HaveLen(501))
})
