package play_test

import (
	"math/rand/v2"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
)

const count world.Prop[int] = "count"

func stacked() *stage {
	game := newGame()
	game.Stacks(count)
	s := start(game)
	stacks := s.add(world.Thing, "gold coin", "arrow")
	s.add(world.Thing, "torch", "torch", "torch")
	s.add(world.Container, "bag")
	s.edit(func(*world.Tx) {
		count.Set(stacks[0], 20)
		count.Set(stacks[1], 9)
		stacks[0].SetKey("coin")
	})
	return s
}

var _ = Describe("quantities", func() {
	DescribeTable("are understood", func(line, reply, carried string) {
		s := stacked()
		Expect(s.ada.Send(line)).To(Equal(reply))
		Expect(s.ada.Send("i")).To(Equal("You are carrying " + carried + "."))
	},
		Entry(nil, "take 5 coins", "You take five gold coins.", "five gold coins"),
		Entry(nil, "take five of the gold coins", "You take five gold coins.", "five gold coins"),
		Entry(nil, "take thirteen coins", "You take 13 gold coins.", "13 gold coins"),
		Entry(nil, "take Twenty coins", "You take 20 gold coins.", "20 gold coins"),
		Entry(nil, "take twenty-one coins", "There are only 20 gold coins.", "nothing"),
		Entry(nil, "take twenty one coins", "There are only 20 gold coins.", "nothing"),
		Entry(nil, "take a coin", "You take the gold coin.", "a gold coin"),
		Entry(nil, "take 1 coin", "You take the gold coin.", "a gold coin"),
		Entry(nil, "take coins", "You take 20 gold coins.", "20 gold coins"),
		Entry(nil, "take all coins", "You take 20 gold coins.", "20 gold coins"),
		Entry(nil, "take half the arrows", "You take four arrows.", "four arrows"),
		Entry(nil, "take all coins but 2 coins", "You take 18 gold coins.", "18 gold coins"),
		Entry(nil, "take 2 torches", "You take two torches.", "two torches"),
		Entry(nil, "take 2 coins and 3 arrows", "You take two gold coins.\nYou take three arrows.", "two gold coins and three arrows"),
		Entry(nil, "take 2.torch", "You take the torch.", "a torch"),
		Entry(nil, "take second torch", "You take the torch.", "a torch"),
		Entry(nil, "take 21 coins", "There are only 20 gold coins.", "nothing"),
		Entry(nil, "take 4 torches", "There are only three torches.", "nothing"),
		Entry(nil, "take 0 coins", `You don't see "0 coins" here.`, "nothing"),
		Entry(nil, "take -3 coins", `You don't see "-3 coins" here.`, "nothing"),
	)

	It("are listed, and given as a player would say it", func() {
		s := stacked()
		Expect(s.ada.Send("look")).To(ContainSubstring("You see 20 gold coins, nine arrows, three torches and a bag."))
		s.ada.Send("take coins")
		Expect(s.ada.Send("give bob 5 coins")).To(Equal("You give five gold coins to Bob."))
		s.ada.Send("give 2 coins to bob")
		Expect(s.bob.Send("i")).To(Equal("You are carrying seven gold coins."))
	})

	It("lose and double nothing, and leave one stack in each place", func() {
		s, random := stacked(), rand.New(rand.NewPCG(5, 6))
		pick := func(words ...string) string { return words[random.IntN(len(words))] }
		for i := range 600 {
			some := pick("", "1 ", "2 ", "7 ", "half the ", "all ", "all but 3 ") + pick("coin", "coins", "coins and 2 coins", "them")
			line := pick("take "+some, "drop "+some, "give bob "+some, "give "+some+" to ada", "put "+some+" in bag", "take "+some+" from bag", "1")
			if i%2 == 0 {
				s.ada.Send(line)
			} else {
				s.bob.Send(line)
			}
			s.edit(func(tx *world.Tx) {
				total, places := 0, map[*world.Object]int{}
				for o := range tx.All() {
					if o.Is("coin") {
						total += o.Count()
						places[o.Location()]++
					}
				}
				Expect(total).To(Equal(20), line)
				Expect(places).To(HaveEach(1), line)
			})
		}
	})
})

var _ = Describe("names", func() {
	It("are counted as the question numbers them", func() {
		s := start(newGame())
		things := s.add(world.Thing, "crate lid", "old crate", "new crate")
		Expect(s.ada.Send("look crate")).To(HaveSuffix("1. old crate\n  2. new crate"))
		for i, line := range map[int]string{1: "take first crate", 2: "take 2.crate"} {
			s.ada.Send(line)
			Expect(things[i].Location().Name()).To(Equal("Ada"), line)
			s.ada.Send("drop it")
			s.edit(func(tx *world.Tx) { Expect(tx.Place(things[2], tx.Start())).To(Succeed()) })
		}
	})

	DescribeTable("have plurals, read and written", func(one, several string) {
		s := start(newGame())
		s.add(world.Thing, one, one)
		Expect(s.ada.Send("take " + several)).To(Equal("You take two " + several + "."))
		s.ada.Send("@alias ^ many <word> = say {:plural}")
		Expect(s.ada.Send(`many knife`)).To(Equal(`You say, "knives"`))
	},
		Entry(nil, "cherry", "cherries"), Entry(nil, "knife", "knives"), Entry(nil, "bottle of wine", "bottles of wine"),
		Entry(nil, "white mouse", "white mice"), Entry(nil, "key", "keys"), Entry(nil, "loaf of bread", "loaves of bread"),
	)

	It("take the article that their sound calls for", func() {
		s := start(newGame())
		s.add(world.Thing, "x-ray", "11th edition", "110th edition", "u-bend", "hour glass")
		Expect(s.ada.Send("look")).To(ContainSubstring("an x-ray, an 11th edition, a 110th edition, a u-bend and an hour glass"))
	})

	It("need a whole word for what is hidden", func() {
		s := start(newGame())
		treasure := s.add(world.Thing, "treasure")[0]
		s.edit(func(tx *world.Tx) {
			door := dig(tx, tx.Start(), "passage", tx.ByKey("yard"))
			world.Door.Set(door, "bookcase")
			world.Closed.Set(door, true)
			world.Hidden.Set(door, true)
			world.Hidden.Set(treasure, true)
		})
		for _, line := range []string{"look t", "take trea", "open book"} {
			Expect(s.ada.Send(line)).To(HavePrefix("You don't see"), line)
		}
		Expect(s.ada.Send("open bookcase")).To(Equal("You open the bookcase."))
		Expect(s.ada.Send("take treasure")).To(Equal("You take the treasure."))
	})

	It("mean the door that the verb can do something with", func() {
		s := start(newGame())
		s.edit(func(tx *world.Tx) {
			world.Door.Set(tx.ByKey("north"), "oak door")
			shut := dig(tx, tx.Start(), "east", tx.ByKey("yard"))
			world.Door.Set(shut, "iron door")
			world.Closed.Set(shut, true)
		})
		Expect(s.ada.Send("open door")).To(Equal("You open the iron door."))
		Expect(s.ada.Send("close door")).To(HavePrefix(`Which "door"`))
	})

	It("come with their numbers when a builder is asked which", func() {
		s := start(newGame())
		coins := s.add(world.Thing, "coin", "coin")
		Expect(s.JoinAs("Cy", world.RoleBuilder).Send("take coin")).To(HaveSuffix("1. coin (" + coins[0].ID().String() + ")\n  2. coin (" + coins[1].ID().String() + ")"))
	})
})

var _ = DescribeTable("what players bring from other games", func(alias, line, reply string) {
	s := start(newGame(says("nick", "x"), says("shut", "x").Yields()))
	s.ada.Send("@alias " + alias)
	Expect(s.ada.Send(line)).To(Equal(reply))
},
	Entry(nil, "^ ooc = say OOC:", "ooc one moment...", `You say, "OOC: one moment..."`),
	Entry(nil, "hug * = emote hugs $1", "hug the big tree", "Ada hugs the big tree"),
	Entry(nil, "pat * = emote pats $1 kindly", "pat Bob", "Ada pats Bob kindly"),
	Entry(nil, "", ":, yawning, sits.", "Ada, yawning, sits."),
	Entry(nil, "", "say to bob hi", `You say to Bob, "hi"`),
	Entry(nil, "", "say to be or not", `You say, "to be or not"`),
	Entry(nil, "", "knock", `There is no command "knock". Type help for a list.`),
	Entry(nil, "", "stand", `There is no command "stand". Type help for a list.`),
	Entry(nil, "", "shout", `There is no command "shout". Type help for a list.`),
	Entry(nil, "", "quiet", `There is no command "quiet". Type help for a list.`),
	Entry(nil, "", "tkae", `There is no command "tkae". Did you mean take?`),
)
