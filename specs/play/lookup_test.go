package play_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/specs/internal/examples"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("naming objects", func() {
	var s *stage
	BeforeEach(func() { s = start(newGame()) })

	DescribeTable("finds what is meant", func(things, line, reply string) {
		s.add(world.Thing, strings.Split(things, ";")...)
		s.add(world.Container, "chest")
		var last string
		for step := range strings.SplitSeq(line, ";") {
			last = s.ada.Send(step)
		}
		Expect(last).To(Equal(reply))
	},
		Entry("in any case", "brass lamp", "TAKE Brass LAMP", "You take the brass lamp."),
		Entry("without accents", "crème brûlée", "take creme brulee", "You take the crème brûlée."),
		Entry("with accents, when they tell two apart", "rose;rosé", "take rosé", "You take the rosé."),
		Entry("in another script", "宝箱;Ключ", "take ключ and 宝箱", "You take Ключ.\nYou take the 宝箱."),
		Entry("in a phone's quotes", "Ada's mug", "take “ada’s mug”.", "You take Ada's mug."),
		Entry("by a whole name before a prefix", "keyring;key", "take key", "You take the key."),
		Entry("by a whole word before a prefix", "old keyring;iron key", "take key", "You take the iron key."),
		Entry("by its noun before an adjective", "pear tree;ripe pear", "take pear", "You take the ripe pear."),
		Entry("by a name with a preposition", "ship in a bottle", "take ship;put ship in a bottle in chest", "You put the ship in a bottle in the chest."),
		Entry("by a name with from", "letter from home", "take letter from home", "You take the letter from home."),
		Entry("by a name with to", "key to the city", "take key;give key to the city to bob", "You give the key to the city to Bob."),
		Entry("by a name with and", "salt and pepper;salt;cup", "take salt and pepper", "You take the salt and pepper."),
		Entry("in a list of names with and", "salt and pepper;cup", "take cup, salt and pepper", "You take the cup.\nYou take the salt and pepper."),
		Entry("by a name that starts with an ordinal", "chance;chance;second chance", "take second chance", "You take the second chance."),
		Entry("by a name that starts with all", "all-seeing eye;cup", "take all-seeing eye", "You take the all-seeing eye."),
		Entry("by a name with digits", "10-foot pole;pole 2", "take pole 2", "You take the pole 2."),
		Entry("by a name of punctuation", "???", "take ???", "You take the ???."),
		Entry("as it", "cup;pen", "look at pen;take it", "You take the pen."),
		Entry("as it, after two were named", "pen", "take pen;put pen in chest;take it", "You take the pen from the chest."),
		Entry("as them", "cup;pen;hat", "take cup and pen;drop them", "You drop the cup.\nYou drop the pen."),
		Entry("as him", "cup", "take cup;look at bob;give it to him", "You give the cup to Bob."),
		Entry("as mine", "red cup;blue cup", "take blue;look at my cup", "You see nothing special about the blue cup."),
		Entry("as all, less the container", "cup", "take all;put all in chest", "You put the cup in the chest."),
		Entry("inside a container", "cup;pen", "take cup and pen;put all in chest;take all but cup from chest", "You take the pen from the chest."),
		Entry("but not oneself, to drop", "cup", "drop me", "You can't drop yourself."),
		Entry("but not it, at first", "cup", "take it", `It isn't clear what "it" means. Use a name.`),
		Entry("but not past the last", "cup;cup", "take third cup", `There is no "third cup": "cup" fits only 2.`),
		Entry("but not all for one", "cup", "look at all", "Name one thing at a time for that."),
		Entry("but not a list with a stranger", "cup", "take cup and unicorn", `You don't see "unicorn" here.`),
		Entry("but not in a closed container", "cup", "take cup;put cup in chest;close chest;take cup", `You don't see "cup" here.`),
	)

	DescribeTable("numbers things with hyphens and digits in their names", func(line string) {
		shirts := s.add(world.Thing, "t-shirt", "t-shirt", "t-shirt")
		s.ada.Send(line)
		Expect(shirts[1].Location().Name()).To(Equal("Ada"))
		Expect(s.ada.Send("i")).To(Equal("You are carrying a t-shirt."))
	},
		Entry(nil, "take second t-shirt"), Entry(nil, "take the 2nd tshirt"), Entry(nil, "take 2.t-shirt"), Entry(nil, "take t-shirt 2"),
	)

	It("takes #ID from builders only, and only within the argument's reach", func() {
		cup := s.add(world.Thing, "cup")[0].ID().String()
		mason := s.JoinAs("Mason", world.RoleBuilder)
		Expect(s.ada.Send("take " + cup)).To(HavePrefix("You don't see"))
		Expect(mason.Send("drop " + cup)).To(HavePrefix("You don't have"))
		Expect(mason.Send("take " + cup)).To(Equal("You take the cup."))
	})

	It("prefers a person's whole name to a longer one", func() {
		s.Join("Bobby")
		s.add(world.Thing, "cup")
		s.ada.Send("take cup")
		Expect(s.ada.Send("give bob cup")).To(Equal("You give the cup to Bob."))
	})

	It("answers promptly to a line built to be split in every way", func() {
		s.add(world.Thing, "a", "and")
		Expect(s.ada.Send("take " + strings.Repeat("a and ", 600) + "z" + strings.Repeat(" from a", 300))).NotTo(BeEmpty())
		Expect(s.ada.Refused()).To(BeTrue())
	})

	It("works as the manual shows", func() {
		for _, row := range examples.Table("../../docs/authors/parser.md", "Typed", "Reply") {
			s := start(newGame())
			s.add(world.Thing, "brass lamp", "oil lamp", "café menu")
			s.ada.Send("take menu")
			Expect(strings.ReplaceAll(s.ada.Send(row[0]), "\n", " ")).To(Equal(row[1]), row[0])
		}
	})

	It("tells a model and its copies apart", func() {
		s := start(newGame())
		coin := s.add(world.Thing, "coin")[0]
		s.edit(func(tx *world.Tx) { tx.Spawn(coin, tx.Start()); tx.Spawn(coin, tx.Start()) })
		Expect(s.ada.Send("take coin")).To(HaveSuffix("1. coin (the oldest here)\n  2. coin (number 2)\n  3. coin (the newest here)"))
	})

	Describe("when several fit", func() {
		var reds []*world.Object
		BeforeEach(func() {
			reds = s.add(world.Thing, "red box", "red block", "red block", "iron key")
			Expect(s.ada.Send("take red")).To(Equal("Which \"red\" do you mean?\n  1. red box\n  2. red block\n  3. red block"))
		})

		DescribeTable("picks the very object listed", func(answer string, i int) {
			s.ada.Send(answer)
			Expect(reds[i].Location().Name()).To(Equal("Ada"))
			Expect(s.ada.Send("i")).To(Equal("You are carrying a " + reds[i].Name() + "."))
		},
			Entry(nil, "1", 0), Entry(nil, "2", 1), Entry(nil, "3", 2), Entry(nil, "box", 0), Entry(nil, "the third one", 2), Entry(nil, "two", 1),
		)

		It("does not take another in the place of one that has gone", func() {
			s.bob.Send("take 2.red")
			Expect(s.ada.Send("2")).To(Equal("The red block is no longer there."))
		})

		It("asks again after an answer that does not settle it", func() {
			Expect(s.ada.Send("9")).To(HavePrefix("Answer with a number from 1 to 3"))
			Expect(s.ada.Send("block")).To(HavePrefix("Answer with a number"))
			Expect(s.ada.Send("1")).To(Equal("You take the red box."))
		})

		It("says so in a trace", func() {
			Expect(s.ada.Send("@trace take red")).To(HaveSuffix(`Would ask: which one is meant, since "red" fits more than one thing.`))
		})

		It("takes any other line as a new command", func() {
			Expect(s.ada.Send("take key")).To(Equal("You take the iron key."))
			Expect(s.ada.Send("1")).To(ContainSubstring("no command"))
		})

		It("asks about each argument in turn", func() {
			s.add(world.Container, "oak chest", "pine chest")
			s.ada.Send("take all red")
			Expect(s.ada.Send("put red in chest")).To(HavePrefix(`Which "red"`))
			Expect(s.ada.Send("box")).To(HavePrefix(`Which "chest"`))
			Expect(s.ada.Send("pine")).To(Equal("You put the red box in the pine chest."))
		})
	})

	It("does not ask between unchanged copies of one parent", func() {
		coins := s.add(world.Thing, "coin", "coin", "coin")
		s.edit(func(tx *world.Tx) {
			coins[1].SetParent(coins[0])
			coins[2].SetParent(coins[0])
			Expect(tx.Move(coins[0], nil)).To(Succeed())
		})
		Expect(s.ada.Send("take coin")).To(Equal("You take the coin."))
	})
})

var _ = It("keeps an argument's own way of looking when it is given a preference", func() {
	all := func(*dispatch.Call, *world.Object) bool { return true }
	name := func(c *dispatch.Call, o *world.Object) error { c.Reply("{name 0}", o); return nil }
	s := start(newGame(
		dispatch.Verb1("hail *", dispatch.Preferring(arg.Player, all), name).Help("Hail."),
		dispatch.Verb1("tap *", dispatch.Preferring(dispatch.This, all), name).On("hall").Help("Tap.")))
	s.bob.Disconnect()
	Expect(s.ada.Send("hail bob")).To(Equal("Bob"))
	Expect(s.ada.Send("tap hall")).To(Equal("Hall"))
})

var _ = It("chooses a word by a number of any type", func() {
	start(newGame()).edit(func(tx *world.Tx) {
		Expect(tx.Format("{0} {0 coin|coins}, {1} {1 gem|gems}, {2} {2 key|keys}", int64(1), uint8(1), int64(2)).String()).To(Equal("1 coin, 1 gem, 2 keys"))
	})
})

var _ = DescribeTable("a plural means the things that have it as their noun", func(line string, taken ...string) {
	s := start(newGame())
	things := s.add(world.Thing, "oyster knife", "oyster", "oyster in brine", "native", "shucker", "bread knife", "knife block")
	s.edit(func(*world.Tx) {
		things[0].SetAliases("oyster", "knife")
		things[3].SetAliases("oyster meat", "flat oyster")
		things[4].SetAliases("oyster opener")
	})
	s.ada.Send(line)
	var held []string
	s.edit(func(tx *world.Tx) {
		for o := range tx.Player("Ada").Contents() {
			held = append(held, o.Name())
		}
	})
	Expect(held).To(ConsistOf(taken))
},
	Entry(nil, "take oysters", "oyster", "oyster in brine", "native"),
	Entry(nil, "take all oysters", "oyster", "oyster in brine", "native"),
	Entry(nil, "take 2 oysters", "oyster", "oyster in brine"),
	Entry(nil, "take 4 oysters"),
	Entry(nil, "take all but oysters", "oyster knife", "shucker", "bread knife", "knife block"),
	Entry(nil, "take knives", "oyster knife", "bread knife"),
	Entry(nil, "take oyster knives", "oyster knife"),
	Entry(nil, "take breads", "bread knife"),
)
