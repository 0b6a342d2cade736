package worldfile_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = DescribeTable("Magic is imported", func(file, text, key string, facts ...string) {
	r := empty()
	r.take(file, text)
	for _, fact := range facts {
		if fact[0] == '!' {
			Expect(r.facts(key)).NotTo(ContainSubstring(fact[1:]))
		} else {
			Expect("; " + r.facts(key) + ";").To(ContainSubstring("; " + fact + ";"))
		}
	}
},
	Entry("from a potion's numbers", "1.obj", "#1\nvial~\na vial~\nA vial.~\n~\n10 fgk 0 0 0 a 0 0 0 0 0 0 0\n12 1 -1 36\n1 10 0 0 0\n$~\n", "obj.1",
		"magic.spells=[armor,sanctuary]", "magic.level=12", "potion=true", "trait.invisible=true", "trait.magical=true", "align.against=[evil]"),
	Entry("from a wand's", "1.obj", "#1\nwand~\na wand~\nA wand.~\n~\n3 p 0 0 0 ao 0 0 0 e 0 0 0\n9 5 4 26\n1 10 0 0 0\n$~\n", "obj.1",
		"magic.spells=[fireball]", "magic.charges=4", "class.bars=[warrior]", "grants.sees-invisible=true"),
	Entry("from a pill's names", "a.are", "#AREA a.are~\nA~\nMe~\n1 9\n#OBJECTS\n#1\npill~\na pill~\nA pill.~\nchalk~\npill 0 A\n7 'Cure Light' '' 'giant strength' ''\n0 1 8 G\n#0\n#$\n", "obj.1",
		"magic.spells=[cure light,giant strength]", "food=0"),
	Entry("as tbaMUD's guildmaster", "30.mob", "#3020\nguildmaster sage~\nthe sage~\nA sage.\n~\n~\n8450 0 0 0 260 0 0 0 900 E\n9 9 0 1d1+9 1d2+0\n0 0\n8 8 1\nE\n$\n", "mob.3020",
		"class.teaches=[all]", "align.value=900", "align.against=[evil]", "resist.charm=100", "resist.all=50", "trait.invisible=true"),
	Entry("but not as another world's mobile of that number, whose older flags begin a bit lower", "30.mob", "#3020\nrat~\na rat~\nA rat.\n~\n~\n2 2 0 S\n1 20 9 1d1+9 1d2+0\n0 0\n8 8 1\n$\n", "mob.3020",
		"!class.teaches", "trait.invisible=true"),
	Entry("as ROM's trainer", "a.are", "#AREA a.are~\nA~\nMe~\n1 9\n#MOBILES\n#1\nsage~\na sage~\nA sage.\n~\n~\nhuman~\nABK DT -400 0\n9 0 1d1+9 1d1+9 1d2+0 punch\n0 0 0 0\n0 B H I\nstand stand male 0\n0 0 medium 0\n#0\n#$\n", "mob.1",
		"class.teaches=[all]", "align.value=-400", "trait.flying=true", "trait.sees-invisible=true", "resist.charm=100", "resist.fire=33", "resist.cold=-50"),
	Entry("as deep water that is dead to magic", "1.wld", "#1\nLake~\n~\n0 128 0 0 0 7\nS\n$~\n", "1", "vehicle.ground=water", "magic.dead=true"),
	Entry("but not in a place of peace", "1.wld", "#1\nCloud~\n~\n0 144 0 0 0 8\nS\n$~\n", "1", "vehicle.ground=air", "!magic.dead"),
	Entry("with no pickproof lock that lacks a key", "1.wld", "#1\nCell~\n~\n0 0 0\nD0\n~\n~\n2 -1 1\nS\n$~\n", "1/north", "door=door", "!resist.pick"),
)
