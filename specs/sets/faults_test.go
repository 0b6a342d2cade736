package sets_test

import (
	"fmt"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("a mistake in a set's property", func() {
	const hall, warning = "start: hall\nrooms:\n  hall: {name: Hall}\nthings:\n", "a property has a mistake"
	seed := func(things string) *gametest.Game {
		return gametest.Start(GinkgoT(), stage.NewGame("town", []byte(hall+things), allSets...))
	}

	DescribeTable("is logged once, however many copies there are", func(property, value, fault string) {
		g := seed(fmt.Sprintf("  odd: {props: {%s: %s}}\n  heir: {parent: odd, in: hall}\n", property, value))
		Expect(g.Log()).To(MatchRegexp(`key=odd property=%s fault=.*%s`, property, fault))
		do(g.Join("Ada"), "take heir")
		Expect(strings.Count(g.Log(), warning)).To(Equal(1))
	},
		Entry(nil, "resets", "[{spawn: oystr}]", "oystr.*not the key"),
		Entry(nil, "resets", "[{spawn: heir, with: [{spawn: heir, slot: haed}]}]", "haed.*not a slot"),
		Entry(nil, "resets", "[{spwan: heir}]", "spwan"),
		Entry(nil, "reset.when", "emtpy", "not one of"),
		Entry(nil, "shop.stock", "[heir, knif]", "knif.*not the key"),
		Entry(nil, "shop.hours", "noon", "not a span"),
		Entry(nil, "slot", "haed", "haed.*not a slot"),
		Entry(nil, "damage", "1x6", "1x6.*dice"),
		Entry(nil, "maxhp", "0d0", "0d0.*never comes to any health"),
		Entry(nil, "value", "ten", "ten.*not a number"),
		Entry(nil, "bonus.armor", "lots", "not a number"),
		Entry(nil, "dialogue", "{start: {say: Hi, options: [{text: Bye, to: ned}]}}", "ned.*not a node"),
	)

	It("is found in the exits that a creature blocks, by the room where it stands", func() {
		world := "start: hall\nrooms:\n  hall: {name: Hall, exits: {gate: hall}}\nthings:\n" +
			"  dog: {kind: creature, in: hall, props: {blocks: [gate, north, nort]}}\n  model: {kind: creature, props: {blocks: [arch]}}\n"
		log := gametest.Start(GinkgoT(), stage.NewGame("town", []byte(world), allSets...)).Log()
		Expect(log).To(MatchRegexp("key=dog property=blocks fault=.*nort.* is neither a direction nor an exit"))
		Expect(strings.Count(log, warning)).To(Equal(1))
	})

	It("cannot fill the log", func() {
		var things strings.Builder
		for i := range 60 {
			fmt.Fprintf(&things, "  odd%d: {props: {value: ten}}\n", i)
		}
		log := seed(things.String()).Log()
		Expect(strings.Count(log, warning)).To(Equal(50))
		Expect(log).To(ContainSubstring("count=10"))
	})

	It("is found in a stored world, but not on what is a builder's", func() {
		g := seed("  mine: {}\n  theirs: {}\n")
		g.JoinAs("Bea", world.RoleBuilder)
		g.Do(func(tx *world.Tx) error {
			tx.ByKey("theirs").SetOwner(tx.Player("Bea"))
			world.Prop[string]("value").Set(tx.ByKey("theirs"), "ten")
			world.Prop[string]("value").Set(tx.ByKey("mine"), "ten")
			return nil
		})
		g.Restart()
		g.Join("Ada")
		Expect(g.Log()).To(And(ContainSubstring("key=mine"), Not(ContainSubstring("key=theirs"))))
	})
})

var _ = It("A shop whose offer is 0 pays nothing", func() {
	t := start()
	t.Set("grocer", "shop.offer", 0)
	t.Do(func(tx *world.Tx) error {
		Expect(trade.Bid.In(tx)(tx, tx.ByKey("grocer"), tx.ByKey("sword"))).To(BeZero())
		return nil
	})
})

var _ = It("An admin is told whom they have sent into the dark, and where", func() {
	t := start()
	t.Join("Bo")
	t.Do(func(tx *world.Tx) error { tx.Player("Ada").SetRole(world.RoleAdmin); return nil })
	Expect(t.do("@teleport Bo to cave")).To(ContainSubstring("You send Bo to Cave."))
	Expect(t.do("@teleport Bo to field")).To(ContainSubstring("You send Bo to "))
})

var _ = It("One who comes home in the dark is not named", func() {
	t := start()
	bo := t.Join("Bo")
	t.do("north")
	t.Do(func(tx *world.Tx) error { world.Prop[bool]("dark").Set(tx.Start(), true); return nil })
	bo.Read()
	Expect(t.do("home")).NotTo(ContainSubstring("come"))
	Expect(bo.Read()).To(Equal("Someone comes home."))
})
