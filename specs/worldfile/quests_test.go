package worldfile_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = Describe("tbaMUD's quests", func() {
	const others = "rooms:\n  '7': {name: Yard}\nthings:\n  mob.1: {kind: creature}\n  mob.2: {kind: creature}\n  obj.3: {}\n"
	record := func(number, goal, values, rewards string) string {
		return "#" + number + "\nA Task~\ntask~\n   Please help.\n~\nThanks.\n~\nA pity.\n~\n" + goal + "\n" + values + "\n" + rewards + "\nS\n"
	}

	It("come in with their conditions, rewards and givers", func() {
		r := with(others)
		report := r.take("1.qst", record("100", "3 1 0 2 -1 101 -1", "10 0 1 34 60 -1 3", "20 0 65535")+
			record("101", "5 1 a 3 100 -1 3", "0 5 0 34 -1 2 1", "0 50 3")+"$~\n")
		Expect(summary(report.Read)).To(Equal("[2 quests]"))
		Expect(summary(report.LeftOut)).To(Equal("[1 penalty for giving up a quest]"))
		Expect(r.facts("quest.100")).To(And(ContainSubstring("desc=Please help."), ContainSubstring("kill:mob.2"), ContainSubstring("count:3"),
			ContainSubstring("minutes:75"), ContainSubstring("points:10"), ContainSubstring("coins:20"), ContainSubstring("next:quest.101"), Not(ContainSubstring("gives"))))
		Expect(r.facts("quest.101")).To(And(ContainSubstring("fetch:obj.3"), ContainSubstring("to:mob.2"), ContainSubstring("after:[quest.100]"),
			ContainSubstring("needs:obj.3"), ContainSubstring("repeats:1"), ContainSubstring("gives:obj.3"), ContainSubstring("says:Thanks.")))
		Expect(r.facts("mob.1")).To(Equal("quest.offers=[quest.100,quest.101]"))
	})

	DescribeTable("have a step for each type", func(goal, step string) {
		r := with(others)
		r.take("1.qst", record("1", goal+" -1 -1 -1", "0 0 0 34 -1 -1 1", "0 0 -1")+"$~\n")
		Expect(r.facts("quest.1")).To(ContainSubstring(step))
	},
		Entry(nil, "0 1 0 3", "fetch:obj.3"), Entry(nil, "1 1 0 7", "visit:7"), Entry(nil, "2 1 0 2", "visit:mob.2"),
		Entry(nil, "4 1 0 2", "save:mob.2"), Entry(nil, "6 1 0 7", "clear:7"),
	)

	It("are left out one by one where they cannot be read or done", func() {
		report := with(others).take("1.qst", record("1", "9 1 0 2 -1 -1 -1", "0 0 0 34 -1 -1 1", "0 0 -1")+
			record("2", "3 1 0 99 -1 -1 -1", "0 0 0 34 -1 -1 1", "0 0 -1")+record("3", "3 1 0 2 -1 -1 -1", "0 0 0 34 -1 -1 1", "0 0 -1")+"$~\n")
		Expect(summary(report.Read)).To(Equal("[1 quest]"))
		Expect(report.LeftOut).To(ConsistOf("1 unreadable quest", "1 quest with a missing target"))
	})
})
