package play_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

var _ = DescribeTable("Tab after a leading argument of several words", func(line string, offers ...string) {
	s := start(newGame(
		dispatch.Verb2("paint *", arg.OneOf("red", "dark blue", "pale", "pale sea green").Leading(), arg.Person, func(*dispatch.Call, string, *world.Object) error { return nil }).Help("Paint."),
		dispatch.Verb2("dye *", arg.Person.Leading(), arg.OneOf("red"), func(*dispatch.Call, *world.Object, string) error { return nil }).Help("Dye."),
	))
	s.add(world.Creature, "old man")
	var want []string
	for _, offer := range offers {
		want = append(want, line+offer)
	}
	Expect(s.ada.Complete(line)).To(ConsistOf(want))
},
	Entry(nil, "paint dark ", "blue"),
	Entry(nil, "paint dark blue ", "Bob", "old man"),
	Entry(nil, "paint dark blue old ", "man"),
	Entry(nil, "paint red ", "Bob", "old man"),
	Entry(nil, "paint pale ", "sea green", "Bob", "old man"),
	Entry(nil, "paint pale sea ", "green"),
	Entry(nil, "dye the old man ", "red"),
	Entry(nil, "dye man ", "red"),
)

var _ = It("A hook that is added first, or one on Moved, makes exits in time for the room's display", func() {
	game := newGame()
	digs := func(name string) world.Hook {
		return func(tx *world.Tx, t world.Trigger) error { dig(tx, t.Object.Room(), name, tx.Start()); return nil }
	}
	game.On(world.Arrive, digs("late"))
	game.OnFirst(world.Arrive, digs("early"))
	game.On(world.Moved, digs("earlier"))
	Expect(start(game).ada.Send("north")).To(Equal("Yard\nExits: south, earlier, early."))
})

var _ = DescribeTable("Destroying a room tells its players why they have moved, and fires Arrive for those offline too", func(destroy func(*world.Tx, *world.Object) error) {
	game := newGame()
	var arrived []string
	game.On(world.Arrive, func(_ *world.Tx, t world.Trigger) error { arrived = append(arrived, t.Object.Name()); return nil })
	s := start(game)
	s.bob.Send("north")
	s.bob.Disconnect()
	s.ada.Send("north")
	arrived = nil
	s.Do(func(tx *world.Tx) error { return destroy(tx, tx.ByKey("yard")) })
	Expect(s.ada.Read()).To(HavePrefix("The place where you were is gone, and you find yourself elsewhere.\nHall\n"))
	Expect(arrived).To(ConsistOf("Ada", "Bob"))
},
	Entry("alone", (*world.Tx).Destroy),
	Entry("as an instance", func(tx *world.Tx, room *world.Object) error { return tx.DestroyRooms(tx.Start(), room) }),
)
