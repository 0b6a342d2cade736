package building_test

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("What a player keeps in a builder's bag", func() {
	BeforeEach(func() {
		w.Do(func(tx *world.Tx) error { tx.Create(world.Thing, "ruby", tx.Player("Bob")).SetKey("ruby"); return nil })
		w.Build(w.Ada, "@create bag = container", "@key bag = bag", "@create purse = container in bag")
		w.Advance(10 * time.Minute)
		w.Build(w.Ada, "@eval (move bag (object Bob))")
		w.Build(w.Bob, "take purse from bag", "put ruby in purse", "put purse in bag")
	})
	has := func(player, key string) (within bool) {
		w.Do(func(tx *world.Tx) error { within = tx.ByKey(key).Within(tx.Player(player)); return nil })
		return within
	}

	DescribeTable("stays with the player when the bag is recalled", func(line string) {
		Expect(w.Ada.Send(line)).To(ContainSubstring("Bob keeps 1 thing that is not yours."))
		Expect(w.Bob.Read()).To(Equal("Ada takes back the bag."))
		Expect([]bool{has("Ada", "bag"), has("Bob", "ruby")}).To(HaveEach(BeTrue()))
	}, Entry(nil, "@teleport bag to me"), Entry(nil, "@undo"), Entry(nil, "@restore bag 5m"))

	It("stays with the player when the bag is destroyed and restored", func() {
		w.Build(w.Ada, "@destroy bag", "@restore bag 5m")
		Expect([]bool{has("Ada", "bag"), has("Bob", "ruby")}).To(HaveEach(BeTrue()))
	})

	DescribeTable("is out of the reach of scripts", func(script string) {
		Expect(w.Ada.Send("@eval " + script)).To(ContainSubstring("that would take ruby from Bob"))
		Expect(has("Bob", "ruby")).To(BeTrue())
	}, Entry(nil, "(move bag actor)"), Entry(nil, "(move ruby actor)"), Entry(nil, "(object.give ruby room)"))

	It("can be handed to the player by a script, which may then recall the bag", func() {
		w.Build(w.Ada, "@eval (do (move ruby (object Bob)) (move bag actor))")
		Expect([]bool{has("Ada", "bag"), has("Bob", "ruby")}).To(HaveEach(BeTrue()))
	})

	It("can be passed on by the bag as the player puts it in", func() {
		w.Build(w.Ada, "@script bag.on.receive = (move (object (arg)) room)")
		w.Build(w.Bob, "take purse from bag", "take ruby from purse", "put ruby in bag")
		Expect(w.Bob.Send("look")).To(ContainSubstring("ruby"))
	})
})
