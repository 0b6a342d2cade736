package triggers_test

import (
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/world"
)

const pulse = 13 * time.Second

var _ = Describe("A trigger", func() {
	DescribeTable("is set off", func(key, heading, variables string, lines []string, want string) {
		q.Do(func(tx *world.Tx) error {
			tx.Spawn(tx.ByKey("obj.2"), tx.Player("Ada"))
			tx.Spawn(tx.ByKey("obj.3"), tx.Player("Ada"))
			world.Prop[int]("coins").Set(tx.Player("Ada"), 50)
			return nil
		})
		q.give(key, heading, "%zoneecho% 10 <"+variables+">")
		var read string
		for _, line := range lines {
			if wait, err := time.ParseDuration(line); err == nil {
				q.Advance(wait)
				read += q.ada.Read()
			} else {
				read += q.ada.Send(line)
			}
		}
		Expect(read).To(ContainSubstring("<" + want + ">"))
		Expect(q.Log()).NotTo(ContainSubstring("failed"))
	},
		Entry("by a command that begins with its word", "mob.1", "command 100 ha", "%cmd% %arg% %actor.name%", []string{"haggle a bit"}, "haggle a bit Ada"),
		Entry("by a short form", "10", "command 100 *", "%cmd.mudcommand%", []string{"l"}, "look"),
		Entry("by a link's way of going", "10", "command 100 n", "%cmd%", []string{"go north"}, "north"),
		Entry("through an alias", "10", "command 100 wish", "%arg%", []string{"@alias ww = wish well", "ww"}, "well"),
		Entry("on a thing that is carried", "obj.1", "command 2 ring", "%self.carried_by.name%", []string{"take bell", "ring"}, "Ada"),
		Entry("by a phrase", "mob.1", "speech 0 high tide", "%speech%", []string{"say Is it high tide?"}, "Is it high tide?"),
		Entry("by one of its words", "10", "speech 1 ebb flow", "%speech.car%", []string{"say flow on"}, "flow"),
		Entry("by an emote", "mob.1", "act 0 trips", "%arg%", []string{"emote trips over."}, "Ada trips over."),
		Entry("by a gesture", "mob.1", "act 0 kisses you.", "%actor.name%", []string{"kiss porter"}, "Ada"),
		Entry("by a departure", "mob.1", "act 0 leaves north.", "%actor.name%", []string{"north"}, "Ada"),
		Entry("by an arrival", "mob.1", "greet", "%direction%", []string{"north", "south"}, "north"),
		Entry("by a step into its room", "11", "enter", "%direction% %actor.room.vnum%", []string{"north"}, "south 11"),
		Entry("by a step out", "mob.1", "leave", "%direction%", []string{"north"}, "north"),
		Entry("by a door", "10", "door", "%cmd% %direction%", []string{"open gate"}, "open east"),
		Entry("by a lock", "mob.1", "door", "%cmd%", []string{"lock gate"}, "lock"),
		Entry("by a gift", "mob.1", "receive", "%object.vnum%", []string{"give bun to porter"}, "2"),
		Entry("by enough coins", "mob.1", "bribe 10", "%amount%", []string{"pay 9 to porter", "pay 12 to porter"}, "12"),
		Entry("by taking", "obj.1", "get", "%self.is_inroom.name%", []string{"take bell"}, "Quay"),
		Entry("by dropping", "obj.2", "drop", "%actor.name%", []string{"drop bun"}, "Ada"),
		Entry("by a drop in its room", "10", "drop", "%object.shortdesc%", []string{"drop bun"}, "a bun"),
		Entry("by giving", "obj.2", "give", "%victim.name%", []string{"give bun to porter"}, "a porter"),
		Entry("by wearing", "obj.1", "wear", "on", []string{"take bell", "wear bell"}, "on"),
		Entry("by removing", "obj.1", "remove", "%self.worn_by.name% %actor.eq(neck1).vnum%", []string{"take bell", "wear bell", "remove bell"}, "Ada 1"),
		Entry("by eating", "obj.2", "consume", "%command%", []string{"eat bun"}, "eat"),
		Entry("in a fight", "mob.1", "fight", "%self.fighting.name%", []string{"kill porter", "2s"}, "Ada"),
		Entry("by wounds", "mob.1", "hitprcnt 99", "%actor.name%", []string{"kill porter", "2s"}, "Ada"),
		Entry("by a blow", "mob.1", "damage", "%victim.vnum%", []string{"kill porter", "2s"}, "1"),
		Entry("at random", "mob.1", "random", "%random.char.name%", []string{"look", "14s"}, "Ada"),
		Entry("at its hour", "10", "time 10", "%time%", []string{"look", "3m"}, "10"),
	)

	DescribeTable("forbids", func(key, heading, setUp, line string) {
		if setUp != "" {
			do(q.ada, setUp)
		}
		state := func() string { return do(q.ada, "inventory") + do(q.ada, "look") }
		before := state()
		q.give(key, heading, "%send% %actor% No. | return 0")
		Expect(q.ada.Send(line)).To(Equal("No."))
		Expect(state()).To(Equal(before))
	},
		Entry(nil, "mob.1", "leave", "", "north"), Entry(nil, "10", "leave", "", "north"), Entry(nil, "obj.1", "leave", "", "north"), Entry(nil, "11", "enter", "", "north"),
		Entry(nil, "10", "door", "", "open gate"), Entry(nil, "obj.1", "get", "", "take bell"), Entry(nil, "obj.1", "drop", "take bell", "drop bell"),
		Entry(nil, "obj.1", "wear", "take bell", "wear bell"), Entry(nil, "mob.1", "receive", "take bell", "give bell to porter"),
	)

	DescribeTable("that teleports lets the deed be done all the same", func(key, heading, setUp, line, want string) {
		do(q.ada, strings.Split(setUp, ", ")...)
		q.give(key, heading, "%send% %actor% Whoosh. | %teleport% %actor% 20")
		Expect(strings.Count(do(q.ada, line), "Whoosh.")).To(Equal(1))
		Expect(q.whereIsAda()).To(Equal("Island"))
		q.give("20", "command 100 what", "%send% %actor% carried %actor.inventory.vnum%, worn %actor.eq(neck1).vnum%, lying %self.contents.vnum%.")
		Expect(do(q.ada, "what")).To(Equal(want))
	},
		Entry(nil, "obj.1", "get", "look", "take bell", "carried 1, worn , lying ."),
		Entry(nil, "obj.1", "wear", "take bell", "wear bell", "carried , worn 1, lying ."),
		Entry(nil, "obj.1", "remove", "take bell, wear bell", "remove bell", "carried 1, worn , lying ."),
		Entry(nil, "obj.1", "drop", "take bell", "drop bell", "carried , worn , lying 1."),
		Entry(nil, "mob.1", "receive", "take bell", "give bell to porter", "carried , worn , lying ."),
	)

	DescribeTable("that changes the way behind someone lets them arrive", func(key, heading, change, back string) {
		q.give(key, heading, "%door% 10 north "+change+" | return 1")
		Expect(do(q.ada, "north")).To(HavePrefix("Market"))
		Expect(do(q.ada, "south")).To(ContainSubstring(back))
	},
		Entry(nil, "11", "enter", "flags abc", "Exits: north (closed), east (closed)."),
		Entry(nil, "11", "enter", "purge", "Exits: east (closed)."),
		Entry(nil, "11", "enter", "room 20", "Exits: north, east (closed)."),
		Entry(nil, "10", "leave", "purge", "Exits: east (closed)."),
	)

	It("that cannot forbid a step finds the newcomer in the room, who has yet to see it", func() {
		q.give("11", "enter", "%load% mob 2 | %force% gull say Mine! | %force% gull kill %actor.name%")
		Expect(do(q.ada, "north")).To(MatchRegexp(`(?s)^The gull says, "Mine!"\nThe gull attacks you.*Market`))
	})

	It("that teleports a newcomer shows only where they end", func() {
		q.give("11", "enter", "%teleport% %actor% 20")
		Expect(do(q.ada, "north")).To(SatisfyAll(HavePrefix("Island"), Not(MatchRegexp(`(?s)Market|Island.*Island`))))
	})

	It("may destroy a creature that walks in", func() {
		q.give("11", "enter", "%purge% %actor%")
		q.try("%force% porter north")
		Expect(q.copies("mob.1")).To(BeZero())
		Expect(q.Log()).NotTo(Or(ContainSubstring("failed"), ContainSubstring("panic")))
	})

	It("of only one creature answers a step out", func() {
		q.give("mob.1", "leave", "say Pass.")
		q.try("%load% mob 1")
		Expect(strings.Count(do(q.ada, "north"), "Pass.")).To(Equal(1))
	})

	It("hears what a room says, and what a creature is made to emote", func() {
		q.give("mob.1", "act 1 tolls lands", "say I heard: %arg%")
		Expect(q.try("%echo% a bell tolls.")).To(Equal("A bell tolls.\nThe porter says, \"I heard: a bell tolls.\""))
		Expect(q.try("%load% mob 2 | %force% gull emote lands.")).To(HaveSuffix(`"I heard: a gull lands."`))
	})

	It("sends back one whom it does not welcome", func() {
		q.give("mob.1", "greet", "say Out! | return 0")
		do(q.ada, "north", "south")
		Expect(q.whereIsAda()).To(Equal("Market"))
	})

	It("on a thing takes a command only where its number says", func() {
		q.give("obj.1", "command 1 ring", "%send% %actor% Ding.")
		do(q.ada, "take bell")
		refused(q.ada, "ring")
		Expect(do(q.ada, "wear bell", "ring")).To(Equal("Ding."))
	})

	It("greets one who logs in", func() {
		q.give("10", "login", "wait 1 s | %send% %actor% Welcome, %actor.name%.")
		bo := q.Join("Bo")
		q.Advance(time.Second)
		Expect(bo.Read()).To(HaveSuffix("Welcome, Bo."))
	})

	It("answers a death, a spell and a copy that it loads", func() {
		q.give("mob.2", "load", "emote lands.")
		q.give("mob.2", "cast", "say Not %spellname%, number %spell%! | return 0")
		q.give("mob.2", "death", "%load% obj 2 | drop bun")
		Expect(q.try("%load% mob 2 | dg_cast 'magic mis' gull")).To(Equal("A gull lands.\nThe gull says, \"Not magic missile, number 32!\""))
		Expect(q.try("%damage% gull 50")).To(ContainSubstring("The gull drops the bun."))
		Expect(q.copies("mob.2")).To(BeZero())
	})

	It("answers a reset, and the copies that it makes", func() {
		q.give("20", "reset", "%echo% Reset.")
		q.give("obj.2", "load", "%echo% Loaded. | otimer 2")
		q.give("obj.2", "timer", "%echo% Stale. | %purge% %self%")
		q.Do(func(tx *world.Tx) error {
			areas.Resets.Set(tx.ByKey("20"), []areas.Entry{{Spawn: "obj.2"}})
			return nil
		})
		q.try("%teleport% %actor% 20")
		q.Advance(149 * time.Second)
		Expect(q.ada.Read()).To(SatisfyAll(ContainSubstring("Reset."), ContainSubstring("Loaded."), Not(ContainSubstring("Stale."))))
		q.Advance(2 * time.Second)
		Expect(q.ada.Read()).To(Equal("Stale."))
		Expect(q.copies("obj.2")).To(BeZero())
	})

	It("fires at random beside hundreds of others", func() {
		q.give("obj.2", "random", "%echo% x")
		q.Do(func(tx *world.Tx) error {
			for range 400 {
				tx.Spawn(tx.ByKey("obj.2"), tx.Start())
			}
			return nil
		})
		q.ada.Send("wave")
		q.Advance(pulse + 2*time.Second)
		Expect(strings.Fields(q.ada.Read())).To(HaveLen(400))
		Expect(q.Log()).NotTo(ContainSubstring("failed"))
	})

	It("in a zone that has no player does not fire at random", func() {
		q.give("20", "random", "%teleport% Ada 20")
		do(q.ada, "look")
		q.Advance(10 * pulse)
		Expect(q.whereIsAda()).To(Equal("Quay"))
	})
})

var _ = Describe("A command of a trigger", func() {
	porter := func(script string) string {
		word := "do" + string(rune('a'+q.triggers))
		q.give("mob.1", "command 100 "+word, script)
		return q.ada.Send(word)
	}

	It("teleports in silence, until it forces a look", func() {
		Expect(q.try("%teleport% %actor% 20 | %send% %actor% Splash. | %force% %actor% l")).To(HavePrefix("Splash.\nIsland"))
	})

	It("loads things into hands, slots and rooms", func() {
		q.try("%load% obj 1 %actor% neck1 | %load% obj 2 %actor% | %at% 11 %load% mob 2")
		Expect(q.try("%send% %actor% %actor.eq(neck1).vnum% %actor.inventory.vnum% %actor.has_item(bun)% %findmob.11(2)%")).To(Equal("1 2 1 1"))
	})

	It("loads no more in a place that is full", func() {
		q.give("10", "command 100 more", "set i 0 | while %i% < 25 | %load% obj 2 | eval i %i% + 1 | done")
		for range 12 {
			do(q.ada, "more")
		}
		Expect(q.copies("obj.2")).To(BeNumerically("~", 200, 3))
	})

	It("purges copies, and no player or prototype", func() {
		q.try("%purge% | %purge% %actor% | %purge% mob.1")
		Expect(do(q.ada, "look")).NotTo(Or(ContainSubstring("porter"), ContainSubstring("bell")))
		Expect(q.copies("mob.1")).To(BeZero())
	})

	It("makes, locks and removes an exit", func() {
		q.try("%door% 10 down name hatch | %door% 10 down flags abc | %door% 10 d room 20")
		Expect(refused(q.ada, "open hatch")).To(Equal("The hatch is locked."))
		q.try("%door% 10 down flags a | %door% 10 north purge")
		refused(q.ada, "north")
		Expect(do(q.ada, "down")).To(HavePrefix("Island"))
	})

	It("has a creature type as tbaMUD's do", func() {
		Expect(porter("%load% obj 2 | give bun %actor.name% | give 5 coin %actor.name% | tell %actor.name% Keep it. | shake")).To(Equal(
			"The porter gives the bun to you.\nThe porter gives 5 coins to you.\nThe porter tells you, \"Keep it.\"\nThe porter shakes his head."))
	})

	It("has a creature give what it carries, and keep what it wears", func() {
		Expect(porter("%load% obj 1 %self% neck1 | %load% obj 1 | give bell %actor.name% | drop bell | %echo% Worn: %self.eq(neck1).vnum%")).To(Equal(
			"The porter gives the bell to you.\nWorn: 1"))
	})

	It("has a creature whisper", func() {
		Expect(porter("whisper %actor.name% Mind the gap.")).To(Equal(`The porter whispers to you, "Mind the gap."`))
	})

	It("has a creature emote with its article and its pronouns", func() {
		Expect(porter("emote wipes $s brow.")).To(Equal("A porter wipes his brow."))
	})

	DescribeTable("leaves one point of health where tbaMUD would stun", func(beyond string, dies bool) {
		read := q.try("eval all %actor.hitp% + " + beyond + " | %damage% %actor% %all%")
		Expect(strings.Contains(read, "You die.")).To(Equal(dies), read)
		if !dies {
			Expect(q.try("%damage% %actor% 1 | %send% %actor% Left: %actor.hitp%")).To(HaveSuffix("Left: 1"))
			Expect(q.try("%damage% %actor% 2")).To(ContainSubstring("You die."))
		}
	}, Entry(nil, "0", false), Entry(nil, "10", false), Entry(nil, "11", true))

	It("transforms a creature, which keeps its triggers", func() {
		q.give("mob.1", "speech 0 hello", "say Squawk.")
		porter("%transform% 2")
		Expect(do(q.ada, "say hello")).To(HaveSuffix(`The gull says, "Squawk."`))
	})

	It("has a creature remember and hunt", func() {
		q.give("mob.1", "memory", "say You again! | mhunt %actor%")
		porter("mremember %actor%")
		Expect(do(q.ada, "north", "south")).To(ContainSubstring("You again!"))
		do(q.ada, "north")
		q.Advance(2 * pulse)
		Expect(q.ada.Read()).To(ContainSubstring("The porter attacks you"))
	})

	It("attaches and detaches", func() {
		number := q.give("", "command 100 tap", "%send% %actor% Who is there? | detach 1 %self.id%")
		q.try("attach " + number + " %self.id%")
		Expect(do(q.ada, "tap")).To(Equal("Who is there?"))
		refused(q.ada, "tap")
	})

	It("keeps a player from acting for a while, though not from a private message", func() {
		q.Join("Bo")
		q.try("nop %actor.wait(5)%")
		Expect(refused(q.ada, "north")).To(Equal("You are too dazed."))
		do(q.ada, "tell Bo help")
		q.Advance(5 * time.Second)
		do(q.ada, "north")
	})

	It("gives an effect for some ticks", func() {
		q.try("dg_affect %actor% str 3 2")
		Expect(q.try("%send% %actor% %actor.str%")).To(Equal("13"))
		q.Advance(151 * time.Second)
		Expect(q.try("%send% %actor% %actor.str%")).To(HaveSuffix("10"))
	})

	It("that is not supported is logged, and the trigger goes on", func() {
		Expect(q.try("dg_affect %actor% age 1 1 | nop %actor.prac(1)% | %send% %actor% Done.")).To(Equal("Done."))
		Expect(q.Log()).To(ContainSubstring("does not support"))
	})

	It("stops triggers that set each other off for ever", func() {
		q.give("mob.2", "load", "%load% mob 2")
		q.try("%load% mob 2")
		Expect(q.copies("mob.2")).To(BeNumerically("<=", 11))
		Expect(q.Log()).To(ContainSubstring("more than 10 deep"))
	})
})
