package triggers_test

import (
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = Describe("The language", func() {
	DescribeTable("works out", func(expression, want string) {
		Expect(q.try("set sum 1+2 | set word well-known | eval x " + expression + " | %send% %actor% =%x%=")).To(Equal("=" + want + "="))
	},
		Entry(nil, "abc + 1", "1"), Entry(nil, "7 / 0", "0"), Entry(nil, "10 - 3 - 2", "9"), Entry(nil, "10 - 3 + 2", "5"),
		Entry(nil, "12 / 2 * 3", "2"), Entry(nil, "-5 + 2", "-7"), Entry(nil, "5 * -2", "-2"), Entry(nil, "(10 - 3) - 2", "5"),
		Entry(nil, "05 && 1", "0"), Entry(nil, "0 || yes", "1"), Entry(nil, "!", "1"), Entry(nil, "!0", "1"), Entry(nil, "!word", "0"),
		Entry(nil, "10 > 9", "1"), Entry(nil, "ten > nine", "1"), Entry(nil, "b >= a", "0"), Entry(nil, "a >= b", "1"), Entry(nil, "Oak == oAK", "1"),
		Entry(nil, "007 == 7", "1"), Entry(nil, "harbour /= BOU", "1"), Entry(nil, "harbour /=", "0"), Entry(nil, "2147483647 + 1", "-2147483648"),
		Entry(nil, "%sum%", "3"), Entry(nil, "%word%", "0"), Entry(nil, "%%sum%%", "1+2"), Entry(nil, "%nothing%", ""), Entry(nil, `"a + b"`, `"a + b"`),
	)

	DescribeTable("fills in", func(text, want string) {
		Expect(q.try("set s Red tide rising | set n 11 | %send% %actor% =" + text + "=")).To(Equal("=" + want + "="))
	},
		Entry(nil, "%s.car% / %s.cdr% / %s.cdr.car% / %s.strlen% / %s.charat(2)% / %s.contains(TIDE)%", "Red / tide rising / tide / 15 / e / 1"),
		Entry(nil, "100%% %S%", "100% Red tide rising"),
		Entry(nil, "%actor.name% %actor.is_pc% %actor.level% %actor.room.vnum% %actor.room.name% %actor.hisher% %actor.vnum%", "Ada 1 1 10 Quay their -1"),
		Entry(nil, "%self.people.name% %self.people.heshe% %self.people.vnum(1)% %self.people.next_in_room.name%", "a porter he 1 Ada"),
		Entry(nil, "%self.contents.shortdesc% %self.contents(1).cost% %self.contents(2)%", "a bell 7 "),
		Entry(nil, "%n.name% %self.north(vnum)% %self.east% %self.east(key)% %self.up%", "Market 11 DOOR CLOSED 3 "),
		Entry(nil, "%people.10% %findmob.10(1)% %findobj.11(1)% %random.1% %self.zonenumber%", "2 1 0 1 1"),
		Entry(nil, "%actor.gold(30)% %actor.gold(-50)% %actor.hitp(-5)% %actor.str(2)%", "30 0 25 12"),
	)

	DescribeTable("goes through", func(script, want string) {
		script = strings.ReplaceAll(script, "say ", "%send% %actor% ")
		Expect(strings.Fields(q.try(script))).To(Equal(strings.Fields(want)))
		Expect(q.Log()).NotTo(ContainSubstring("failed"))
	},
		Entry("branches", "if 0 | say a | elseif 1 | if 0 | say b | else | say c | end | else | say d | end | say e", "c e"),
		Entry("cases, which fall through", "switch 2 | case 1 | say a | case 2 | say b | case 3 | say c | break | default | say d | done | say e", "b c e"),
		Entry("a default", "switch x | case 1 | say a | break | default | say d | done", "d"),
		Entry("a loop, which break leaves", "set i 0 | while %i% < 9 | eval i %i% + 1 | if %i% == 3 | break | end | say %i% | done | say end", "1 2 end"),
		Entry("return, which does not stop it, and halt, which does", "return 1 | say a | halt | say b", "a"),
		Entry("an if that has no end", "say a | if 0 | say b", "a"),
		Entry("an else and an end that have no if", "say a | else | say b | end | say c", "a b c"),
		Entry("a line that is no command, and a target who is not there", "frobnicate | %send% nobody hello | * a comment | say a", "a"),
		Entry("words that are looked up", "set north cold | set way north | eval x %%%way%%% | say %x% | extract w 2 a b c | say %w%", "cold b"),
	)

	It("pauses a loop every 30 turns, and abandons it at 100", func() {
		Expect(q.try("set i 0 | while 1 | eval i %i% + 1 | remote i %actor.id% | done")).To(BeEmpty())
		Expect(q.try("%send% %actor% %actor.i%")).To(Equal("30"))
		q.Advance(time.Minute)
		Expect(q.try("%send% %actor% %actor.i%")).To(Equal("100"))
	})

	It("words marks and colours for each reader", func() {
		bo := q.Join("Bo")
		q.ada.Read()
		bo.Read()
		Expect(q.try("%echo% @rA wave@n soaks ~%actor.name% and ^%actor.name% hat, <b> {0} *** a@@b")).To(Equal("A wave soaks you and your hat, <b> {0} *** a@b"))
		Expect(bo.Read()).To(Equal("A wave soaks Ada and their hat, <b> {0} *** a@b"))
	})

	Describe("variables", func() {
		It("are kept on a player across a restart, until they are deleted", func() {
			q.try("set riddle solved | remote riddle %actor.id%")
			q.Restart()
			Expect(q.try("%send% %actor% %actor.varexists(riddle)% %actor.riddle% | rdelete riddle %actor.id%")).To(HaveSuffix("1 solved"))
			Expect(q.try("%send% %actor% %actor.varexists(riddle)%")).To(Equal("0"))
		})

		It("of a host are one for each context, and locals hide them", func() {
			q.give("10", "command 100 count", "context %actor.id% | eval n %n% + 1 | global n | %send% %actor% %n% | set n mine | %send% %actor% %n%")
			do(q.ada, "count")
			Expect(do(q.ada, "count")).To(Equal("2\nmine"))
			Expect(do(q.Join("Bo"), "count")).To(HaveSuffix("1\nmine"))
		})

		It("of the whole world are in room 0", func() {
			q.try("set tide high | remote tide %global%")
			Expect(q.try("%send% %actor% %global.tide%")).To(Equal("high"))
		})
	})

	Describe("waiting", func() {
		DescribeTable("takes", func(words string, delay time.Duration) {
			q.try("set x kept | wait " + words + " | %send% %actor% %x%")
			q.Advance(delay - time.Millisecond)
			Expect(q.ada.Read()).NotTo(ContainSubstring("kept"))
			q.Advance(time.Millisecond)
			Expect(q.ada.Read()).To(Equal("kept"))
		}, Entry(nil, "15", 1500*time.Millisecond), Entry(nil, "3 sec", 3*time.Second), Entry(nil, "2s", 2*time.Second), Entry(nil, "1 t", 75*time.Second), Entry(nil, "until 10:30", 3*time.Minute))

		It("goes on after a restart, and is not set off again meanwhile", func() {
			q.give("10", "command 100 ring", "%send% %actor% Ding. | wait 5 s | %send% %actor% Dong, %actor.name%.")
			do(q.ada, "ring")
			refused(q.ada, "ring")
			q.Restart()
			q.ada.Read()
			q.Advance(5 * time.Second)
			Expect(q.ada.Read()).To(Equal("Dong, Ada."))
		})

		It("rests while nobody is near, with no timer left, and then goes on", func() {
			q.give("10", "command 100 ring", "while 1 | wait 20 s | %echo% Dong. | done")
			q.give("mob.1", "random 100", "emote paces.")
			do(q.ada, "ring")
			q.ada.Disconnect()
			q.Advance(time.Minute)
			Expect(q.timers()).To(BeEmpty())
			q.ada.Reconnect()
			q.Advance(time.Second)
			Expect(q.ada.Read()).To(Equal("Dong."))
		})

		It("keeps what came before, though the command that it passed on is refused", func() {
			q.give("10", "command 100 dance", "return 0 | %send% %actor% The planks creak. | wait 1 s | %send% %actor% And again.")
			Expect(q.ada.Send("dance with nobody")).To(MatchRegexp(`^The planks creak.\n.*nobody`))
			q.Advance(time.Second)
			Expect(q.ada.Read()).To(Equal("And again."))
		})

		It("pauses a trigger that is short of budget, and loses none of it", func() {
			first := q.try(strings.Repeat("%send% %actor% x | ", 200) + "%send% %actor% last")
			Expect(first).NotTo(ContainSubstring("last"))
			q.Advance(2 * time.Second)
			Expect(strings.Count(first+q.ada.Read(), "x")).To(Equal(200))
		})
	})
})
