package worldfile_test

import (
	"fmt"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = DescribeTable("ROM's special procedure", func(name string, level int, facts string) {
	r := empty()
	report := r.take("a.are", fmt.Sprintf("#AREA a.are~\nA~\nMe~\n1 9\n#MOBILES\n#1\nimp~\nan imp~\nAn imp.\n~\n~\nelf~\nAB 0 0 0\n%d 0 1d1+9 1d1+9 1d2+0 bite\n"+
		"0 0 0 0\n0 0 0 0\nstand stand male 0\n0 0 medium 0\n#0\n#SPECIALS\nM 1 spec_%s * the imp\nS\n#$\n", level, name))
	Expect(r.facts("mob.1")).To(ContainSubstring(facts))
	Expect(report.Read).To(ContainElement("1 special procedure"))
	Expect(report.LeftOut).To(BeEmpty())
},
	EntryDescription("%s at level %d is %s"),
	Entry(nil, "cast_mage", 4, "magic.spells=[magic missile,chill touch]"),
	Entry(nil, "cast_mage", 30, "magic.spells=[color spray,lightning bolt,energy drain,fireball,acid blast,plague]"),
	Entry(nil, "cast_cleric", 3, "magic.spells=[cause light,blindness,cause serious]"),
	Entry(nil, "cast_undead", 1, "magic.spells=[curse]"),
	Entry(nil, "cast_judge", 1, "magic.spells=[high explosive]"),
	Entry(nil, "cast_adept", 1, "conduct.tends=[cure-blindness,"),
	Entry(nil, "breath_any", 1, "magic.spells=[acid breath,fire breath,frost breath,gas breath,lightning breath]"),
	Entry(nil, "breath_gas", 1, "magic.spells=[gas breath]"),
	Entry(nil, "poison", 1, "magic.spells=[venom]"),
	Entry(nil, "thief", 1, "conduct.steals=true"),
	Entry(nil, "nasty", 1, "conduct.steals=true"),
	Entry(nil, "fido", 1, "conduct.devours=true"),
	Entry(nil, "janitor", 1, "conduct.sweeps=true"),
	Entry(nil, "guard", 1, "guards=true"),
	Entry(nil, "executioner", 1, "guards=true"),
	Entry(nil, "patrolman", 1, "conduct.polices=true"),
	Entry(nil, "ogre_member", 1, "conduct.gang=ogres"),
	Entry(nil, "troll_member", 1, "conduct.gang=trolls"),
	Entry(nil, "mayor", 1, "magic.spells=[magic missile]"),
)

func circleMobile(number, keywords, flags string) string {
	return "#" + number + "\n" + keywords + "~\nsomeone~\nSomeone.\n~\n~\n" + flags + " 0 0 S\n5 20 10 1d1+9 1d2+0\n0 0\n8 8 1\n$\n"
}

var _ = Describe("CircleMUD's procedures", func() {
	DescribeTable("go to a mobile", func(number, keywords, flags string, facts OmegaMatcher) {
		r := empty()
		r.take("a.mob", circleMobile(number, keywords, flags))
		Expect(r.facts("mob." + number)).To(facts)
	},
		Entry("with the stock number, keyword and flag", "3062", "fido", "ab", ContainSubstring("conduct.devours=true")),
		Entry("not without the flag, as in tbaMUD", "3062", "fido", "b", Not(ContainSubstring("conduct"))),
		Entry("not without the keyword", "3062", "cat", "ab", Not(ContainSubstring("conduct"))),
		Entry("not without the number", "3063", "fido", "ab", Not(ContainSubstring("conduct"))),
		Entry("that guards a guild", "3024", "sorcerer", "ab", ContainSubstring("blocks=[south]; conduct.admits=[mage]")),
		Entry("that keeps a post office, with no flag", "3010", "postmasters", "b", ContainSubstring("Letters go free")),
	)
	It("count the rent that a receptionist no longer takes", func() {
		Expect(empty().take("a.mob", circleMobile("3005", "receptionist", "ab")).LeftOut).To(ConsistOf("1 charge of rent"))
	})
	DescribeTable("send the mayor round", func(office string, walks bool) {
		r := empty()
		r.take("a.mob", circleMobile("3105", "mayor", "ab"),
			"a.wld", "#3040\nWest Gate~\n~\n30 0 0\nS\n#3041\nEast Gate~\n~\n30 0 0\nS\n#3138\n"+office+"~\n~\n30 0 0\nS\n$\n")
		Expect(strings.Contains(r.facts("mob.3105"), "conduct.rounds")).To(Equal(walks))
	}, Entry("the stock town", "Mayor's Room", true), Entry("and no other", "Swamp", false))
	DescribeTable("make a dump", func(name, trigger string, dump bool) {
		r := empty()
		r.take("a.wld", "#3030\n"+name+"~\n~\n30 0 0\nS\n"+trigger+"$\n")
		Expect(strings.Contains(r.facts("3030"), "conduct.dump")).To(Equal(dump))
	}, Entry("of the stock room", "The Dump", "", true), Entry("unless a trigger does", "The Dump", "T 1\n", false), Entry("and of no other", "Vault", "", false))
})
