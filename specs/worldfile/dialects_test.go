package worldfile_test

import (
	"fmt"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

// room writes a room of a .wld file, with any further records.
func room(number int, records ...string) string {
	return fmt.Sprintf("#%d\nRoom~\n~\n0 0 0\n%sS\n", number, strings.Join(records, ""))
}

func way(direction, to int) string { return fmt.Sprintf("D%d\n~\n~\n0 -1 %d\n", direction, to) }

var _ = Describe("A derivative's file", func() {
	var r realm
	BeforeEach(func() { r = empty() })
	rooms := func(rooms ...string) string { return warnings(r.take("a.wld", strings.Join(rooms, "")+"$\n")) }

	It("in an unknown dialect gets its first few faults, and a count", func() {
		_, err := r.try("a.wld", strings.Repeat("#1\nRoom~\nBy day.\n~\nFlags: none\nS\n", 500)+"$\n")
		Expect(strings.Split(err.Error(), "\n")).To(And(
			ContainElement(And(ContainSubstring("expected the flags of room 1"), HaveSuffix("(and 497 more like it)"))), HaveLen(6)))
	})

	It("has the records of a room that are not known skipped", func() {
		Expect(rooms(room(1, "C\n3 4\n", way(0, 2), "O\nAnn~\n", "W2\n5\n"), room(2))).To(Equal(
			"a.wld:5:1: warning: left out a record of room 1 that begins \"C\", which is not known\n" +
				"a.wld:11:1: warning: left out a record of room 1 that begins \"O\", which is not known"))
		Expect(r.Join("Ada").Send("look")).To(HaveSuffix("Exits: north."))
	})

	It("makes a notice board of a bulletin board that cannot be taken", func() {
		object := func(number int, name, wear string) string {
			return fmt.Sprintf("#%d\nboard~\n%s~\n~\n~\n13 0 %s\n0 0 0 0\n0 0 0\nE\nboard~\nIt is not working.\n~\n", number, name, wear)
		}
		r.take("a.obj", object(1, "a cork bulletin board", "0")+object(2, "a chess board", "0")+object(3, "a toy bulletin board", "a")+"$\n")
		Expect(r.facts("obj.1")).To(And(ContainSubstring("board=true"), Not(ContainSubstring("not working"))))
		Expect([]string{r.facts("obj.2"), r.facts("obj.3")}).To(HaveEach(And(Not(ContainSubstring("board=")), ContainSubstring("not working"))))
	})

	It("whose encoding is damaged is not told to change a name that is right", func() {
		_, err := r.try("a.wld", "#1\nRoom~\nCafé \xff\n~\n0 0 0\nS\n$\n")
		Expect(err).To(MatchError(And(HavePrefix("a.wld:3"), ContainSubstring("UTF-8"), Not(ContainSubstring("give it a name")))))
	})

	It("keeps the first of two rooms with one number", func() {
		Expect(rooms(room(1, way(0, 1)), room(1))).To(HaveSuffix("left out this room, since its number is already used at a.wld:1:1"))
		Expect(r.Join("Ada").Send("look")).To(HaveSuffix("Exits: north."))
	})

	It("does not join two rooms for want of a tilde", func() {
		_, err := r.try("a.wld", room(1, "E\nsign~\nIt is blank.\n")+room(2, way(0, 1))+"$\n")
		Expect(err).To(MatchError(ContainSubstring("a.wld:7:1: this text never ends")))
	})

	DescribeTable("has its doors named", func(desc, keywords, flags, want string) {
		rooms(room(1, "D0\n"+desc+"~\n"+keywords+"~\n"+flags+" -1 1\n"))
		Expect(r.Join("Ada").Send("close north")).To(Equal("You close the " + want + "."))
	},
		Entry("without their commas", "", "door, oak", "1", "door"),
		Entry("never by a password", "", "xyzzy", "1", "door"),
		Entry("by their description", "You see a forcefield.", "forcefield", "2", "forcefield"),
		Entry("with flags in letters", "It is a red door.", "red", "ab", "red door"),
	)

	DescribeTable("has the order of its diagonals inferred", func(there, back string, others ...string) {
		said := rooms(append([]string{room(1, there), room(2, back)}, others...)...)
		Expect(said).To(ContainSubstring("D6 to D9 are taken for northeast"))
		ada := r.Join("Ada")
		Expect(ada.Send("northeast")).To(ContainSubstring("southwest"))
	},
		Entry("from the pairs", way(6, 2), way(9, 1)),
		Entry("from other pairs", way(6, 2), way(7, 1)),
		Entry("from a description", "D6\nA path leads north-east.~\n~\n0 -1 2\n", way(8, 1)),
		Entry("from the way round", way(6, 2)+way(0, 3), way(8, 1), room(3, way(1, 2))),
	)

	DescribeTable("has its colours read", func(text, want string) {
		r.take("a.wld", "#1\nA~\n"+text+"\n~\n0 0 0\nS\n$")
		Expect(r.facts("1")).To(Equal("desc=" + want))
	},
		Entry(nil, "A /cGgreen/c0 door.", "A <green><bold>green</></> door."),
		Entry(nil, "A &1red&0 door to R&D.", "A <red>red</> door to R&D."),
		Entry(nil, "A §rred§N door.", "A <red>red</> door."),
		Entry(nil, "A &+rred&n door.", "A <red>red</> door."),
		Entry(nil, "A {rred{x {{door}.", "A <red>red</> {door}."),
		Entry(nil, "A \x1b[1;31mred\x1b[0m door.", "A <red><bold>red</></> door."),
		Entry(nil, "A {1red{0 door.", "A <red>red</> door."),
		Entry(nil, "A #Bblue#b door.", "A <blue><bold>blue</></> <blue>door.</>"),
		Entry(nil, "A &rred&W door.", "A <red>red</> <white><bold>door.</></>"),
		Entry(nil, "A ^rred^n door.", "A <red>red</> door."),
		Entry(nil, "Fish&chips, or cod&peas.", "Fish&chips, or cod&peas."),
		Entry(nil, "Write to bo@home.org, @rnow@n.", "Write to bo@home.org, <red>now</>."),
		Entry(nil, "Salt&pepper, and/or a {cat}.", "Salt&pepper, and/or a {cat}."),
	)

	It("keeps a mobile whose numbers are not known, and says so", func() {
		report := r.take("a.mob", "#1\nrat~\na rat~\nA rat.\n~\n~\n0 0 0 X\nLevel 3\nHits 9\n#2\ncat~\na cat~\n~\n~\nb 0 0 S\n2 20 10 1d1+1 1d1+1\n0 0\n8 8 0\nZ four\n$\n")
		Expect(strings.Split(warnings(report), "\n")).To(HaveExactElements(
			HavePrefix("a.mob:8:1: warning: left out the numbers of mobile 1"), HavePrefix(`a.mob:19:1: warning: left out a record of mobile 2 that begins "Z four"`)))
		Expect([]string{r.facts("mob.1"), r.prop("mob.2", "level")}).To(Equal([]string{"presence=A rat.", "number: 2"}))
	})

	It("does not give an unreadable reset's things to the mobile before", func() {
		files := filesOf("quay")
		for i := range files {
			files[i] = strings.Replace(files[i], "M 0 3099 1 3002", "M 0 rat 1 3002", 1)
		}
		Expect(warnings(r.take(files...))).To(ContainSubstring(`left out the reset "M 0 rat 1 3002"`))
		Expect(r.prop("3002", "resets")).NotTo(ContainSubstring("obj."))
	})

	It("may be SMAUG's, with sections and programs of its own", func() {
		report := r.take("a.are", "#AREA Crag~\n#AUTHOR Nobody~\n#RANGES\n0 9 0 9\n$\n#WEATHER\n1 2\n#MOBILES\n#1\nbat~\na bat~\n~\n~\n3&1 0 0 C\n2 18 80 1d4+9 1d2+0\n0 0\n104 112 0\n"+
			"13 13 13\n0 0 0\n> rand_prog 5~\nemote flits.\n~\n|\n#0\n#ROOMS\n#1\nCave~\n~\n0 1 0 0 0 0\nD6\n~\n~\n0 -1 1\nR M 0 1 1 1\nS\n#0\n#$\n")
		Expect(warnings(report)).To(Equal("a.are:6:1: warning: left out the section #WEATHER, which is not known"))
		Expect(r.facts("mob.1")).To(Equal("accuracy=2; armor=20; damage=1d2; level=2; maxhp=1d4+9; position=sleeping; pronouns=it"))
		Expect(r.export()).To(And(ContainSubstring("northeast:"), ContainSubstring("resets: [{spawn: mob.1, max: 1}]")))
	})

	It("may be ACK!'s or EmberMUD's", func() {
		report := r.take("a.are", "#AREA\nDen~\nK none~\n#ROOMS\n#1\nDen~\n(null)~\n9 0\nS\n#0\n#OBJECTS\n#1\ncup~\na cup~\nA cup.~\n13 0 1 1\n0 0 0 0\n1\nE\ncup~\nTin.~\n#0\n"+
			"#MOBILES\n#1\nowl~\nan owl~\n~\n~\nbird~\nAB 0 0 S\n4 1\n100 0 0 0 2d8+9 1d1+1 1d3+0 5\n7 7 7 9\n0 0 0 0\n8 8 2 3\n0 0 S 0\n#0\n#$\n")
		Expect(report.Warnings).To(BeEmpty())
		Expect([]string{r.facts("1"), r.facts("obj.1"), r.prop("mob.1", "maxhp")}).To(Equal(
			[]string{"area=area.a; dark=true", "desc=Tin.; presence=A cup.; type=trash; weight=1", "text: 2d8+9"}))
	})

	It("may be ROM 2.3's, whose numbers are in the old order", func() {
		report := r.take("a.are", "#AREA {All} Nobody Moor~\n#MOBILES\n#1\nowl~\nan owl~\n~\n~\nbird~\nAB 0 0 S\n4 1 2d8+9 1d1+1 1d3+0 5\n7 7 7 9\n0 0 0 0\n8 8 2 3\n0 0 S 0\n#0\n"+
			"#OBJECTS\n#1\nlamp~\na lamp~\n~\ntin~\n1 0 A\n0 0 999 0 0\n2 3 40 P\n#0\n#$\n")
		Expect(report.Warnings).To(BeEmpty())
		Expect(r.facts("mob.1")).To(Equal("accuracy=1; armor=30; attack=claw; coins=3; damage=1d3; level=4; maxhp=2d8+9; pronouns=she"))
		Expect(r.facts("obj.1")).To(Equal("light=-1; slot=light; type=light; value=40; weight=3"))
	})
})

var _ = DescribeTable("A file of another kind is named",
	func(text, want string) {
		Expect(empty().try("world.db", text)).Error().To(MatchError(And(ContainSubstring(want), Not(ContainSubstring("\n")))))
	},
	Entry(nil, "** LambdaMOO Database, Format Version 4 **\n4\n0\n", "a MOO database"),
	Entry(nil, "+V-4199422\ndbversion 6\n~3\n", "a MUSH or MUX database"),
	Entry(nil, "+X996100\n+S3\n!0\n\"Limbo\"\n", "a MUSH or MUX database"),
	Entry(nil, "SQLite format 3\x00\x10\x00", "an SQLite database"),
	Entry(nil, "\x1f\x8b\x08\x00", "a compressed file"),
	Entry(nil, room(1)+"$\n", "give it a name that ends in .wld"),
	Entry(nil, "30.wld\n31.wld\n$\n", "a list of files"),
)
