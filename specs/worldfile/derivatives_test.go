package worldfile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

// slashed writes a file on one line, with " / " for each line break.
func slashed(text string) string { return strings.ReplaceAll(text, " / ", "\n") + "\n" }

func mercArea(sections string) string { return slashed("#AREA Den~ / " + sections + " / #$") }

const (
	romHeader = "#AREA / a.are~ / Den~ / Me~ / 1 9 / "
	owl       = "#1 / owl~ / an owl~ / ~ / ~ / "
	romOwl    = "#MOBILES / " + owl + "bird~ / AB 0 0 0 / 4 1 2d8+9 1d1+1 1d3+0 peck / 7 7 7 9 / 0 0 0 0 / stand stand female 3 / 0 0 small 0 / #0 / "
	cup       = "#1 / cup~ / a cup~ / ~ / "
)

var _ = DescribeTable("A zone's name and minutes are found", func(header string) {
	r := empty()
	Expect(r.take("1.zon", slashed("#1 / "+header+" / S")).Warnings).To(BeEmpty())
	Expect(r.export()).To(And(ContainSubstring("name: Mill Town\n"), ContainSubstring("reset.minutes: 15\n")))
},
	Entry(nil, "Mill Town~ / you see a town.~ mill~ / 50 950 1174 957 1181 / 100 199 15 2"),
	Entry(nil, "Mill Town~ / <NONE!>~ / 199 15 2 / 1 5 1"),
	Entry(nil, "Mill Town~ / Ann~ / for all~ / 3001 1 / 199 15 2"),
	Entry(nil, "Ann~ / Mill Town~ / 100 199 15 2 d 0 0 0 1 30"),
	Entry(nil, "Mill Town~ / Ann / 0 0 / 199 15 2"),
	Entry(nil, "<NONE!>~ / Mill Town~ / 199 15 2"),
)

var _ = DescribeTable("A mobile's numbers are read", func(file, numbers string, facts ...string) {
	r, text := empty(), slashed(owl+numbers+" / $")
	if file == "a.are" {
		text = mercArea("#MOBILES / " + owl + numbers + " / #0")
	}
	Expect(r.take(file, text).Warnings).To(BeEmpty())
	Expect(strings.Split(r.facts("mob.1"), "; ")).To(ContainElements(append(facts, "level=4", "pronouns=she")))
},
	Entry("with Envy's race", "a.are", "3 0 0 S / 4 1 9 2d8+9 1d3+0 / 7 0 / 0 Snowy Owl~ 2", "maxhp=2d8+9", "coins=7"),
	Entry("with a race in quotes", "a.are", "3 0 0 S / 4 1 9 2d8+9 1d3+0 / 7 0 / 0 'snowy owl' 2", "maxhp=2d8+9"),
	Entry("with ROM's race in quotes", "a.are", "'human' / AB 0 0 0 / 4 1 2d8+9 1d1+1 1d3+0 'peck' / 7 7 7 9 / 0 0 0 0 / 'stand' 'stand' 'female' 3 / 0 0 small 0", "attack=peck"),
	Entry("after lines of a derivative's own", "a.are", "bird~ / AB 0 / 1 3 / 100 / 4 1 2d8+9 1d1+1 1d3+0 peck / 7 7 7 9 / 0 0 0 0 / stand stand female 3 / 0 0 S 0", "maxhp=2d8+9"),
	Entry("with the dice a line later", "a.are", "3 0 0 S / 4 0 0 / 2d8+9 1d3+0 / 0 0 / 0 0 2", "damage=1d3"),
	Entry("with more flags and moneys", "a.are", "0 / Clanname none~ / 3 0 0 -500 S / 4 1 9 2d8+9 1d3+0 / 7 0 0 0 / 90 / 8 8 2 / 0 0 0", "align.value=-500", "reward=90"),
	Entry("with one armour class", "a.are", "bird~ / AB 0 0 0 / 4 1 2d8+9 1d1+1 1d3+0 peck / 7 / 0 0 0 0 / stand stand female 3 / 0 0 S 0", "armor=30"),
	Entry("in Dystopia", "a.are", "35 0 -500 / 4 0 3 90 0 0 / 2 5 / S", "aggressive=true", "align.value=-500"),
	Entry("in ACK!", "a.are", "35 0 0 S / 4 2 / 0 0 0 / ! 0 0 0 7 0 0 0", "aggressive=true"),
	Entry("in SillyMUD", "a.mob", "2 0 0 A 2 / 4 13 4 18 1d2+1 / -1 7 90 24 / 8 8 2", "maxhp=4d8+18", "coins=7", "reward=90"),
	Entry("with the sex on a line of its own", "a.mob", "2 0 0 S / 4 13 4 2d8+9 1d2+1 / 7 90 / 8 8 / 2", "coins=7"),
)

var _ = It("A mobile keeps its level and dice, if only what follows them is not known", func() {
	r := empty()
	Expect(warnings(r.take("a.mob", slashed(owl+"2 0 0 S / 4 20 10 2d8+9 1d3+0 / 400 500 / none / $")))).To(ContainSubstring("left out what follows the dice of mobile 1"))
	Expect(r.facts("mob.1")).To(Equal("damage=1d3; level=4; maxhp=2d8+9"))
})

var _ = DescribeTable("An object's numbers are read", func(section, record string, facts ...string) {
	r, file, text := empty(), "a.are", mercArea(section+" / "+cup+record+" / #0")
	if section == "" {
		file, text = "a.obj", slashed(cup+record+" / $")
	}
	Expect(r.take(file, text).Warnings).To(BeEmpty())
	Expect(strings.Split(r.facts("obj.1"), "; ")).To(ContainElements(facts))
},
	Entry("in Envy, with spells by name", "#NEWOBJECTS", "~ / 10 0 1 / 15~ cure light~ ~ armor~ ~ / 5 20 0 / A / 1 2 0", "magic.spells=[cure light,armor]", "bonus.strength=2", "value=20"),
	Entry("with no space between values", "#OBJECTS", "~ / 17 0 1 / 9~ 4~ 1~0~ / 5 20 0", "sips=4", "liquid=beer"),
	Entry("in Dystopia", "#OBJECTS", "5 0 8193 / 0 2 6 1 / 5 20 / E / cup~ / Tin.~ / You lift it.~ / $n lifts it.~ / 3 9 1", "damage=2d6", "slot=wield", "desc=Tin."),
	Entry("in GodWars", "#OBJECTS", "~ / 5 0 8193 / 0 2 6 1 / 5 20 0 / Q / On.~ / Off.~ / Use.~ / On.~ / Off.~ / Use.~ / 50 86 / A / 1 2", "bonus.strength=2"),
	Entry("in ACK! 4.2", "#OBJECTS", "9 0 17 1 / 5 0 0 0 / 3 / L / 10", "slot=head", "weight=3", "value=200"),
	Entry("in ACK! 4.3", "#OBJECTS", "5 0 8421376 1 / 0 2 6 1 0 0 0 0 0 0 / 3", "slot=wield", "damage=2d6"),
	Entry("with a material that is a word", "#OBJECTS", "TIN weapon 0 AN / dagger 1 4 stab 0 / 0 10 157 G", "slot=wield", "value=157"),
	Entry("with barred races", "#OBJECTS", "~ / 9 0 0 0 9 0 / 6~ 0~ 0~ 0~ / 80 0 0 0 0 / 0 0", "slot=body"),
	Entry("with a weight that has a fraction", "", "~ / 13 0 1 / 0 0 0 0 / 8.00 300 0 / Z / 4", "weight=8", "value=300"),
	Entry("with four words of flags before one of wear", "", "~ / 9 64 0 0 0 17 / 0 0 0 0 / 8 9999999999 0", "slot=head", "value=1000000000"),
	Entry("with barred classes", "", "~ / 9 1 0 0 ae / 0 0 0 0 / 8 300 0", "slot=head"),
	Entry("as ROM feeds", "#OBJECTS", "tin~ / food 0 A / 3 9 0 0 0 / 0 10 5 P", "food=9"),
	Entry("as ROM protects about the body", "#OBJECTS", "tin~ / armor 0 AK / 4 4 4 0 0 / 0 10 5 P", "bonus.armor=8"),
)

var _ = DescribeTable("A shop is read", func(file, text, offer string) {
	r := empty()
	report := r.take("a.mob", slashed(owl+"2 0 0 S / 4 13 4 2d8+9 1d2+1 / 7 90 / 8 8 2 / $"), "a.obj", slashed(cup+"~ / 13 0 1 / 0 0 0 0 / 1 1 / $"), file, text)
	Expect(report.Warnings).To(BeEmpty())
	Expect(r.facts("mob.1")).To(ContainSubstring("shop.buys=[weapon]; shop.hours=6-20; shop.markup=200; shop.offer=" + offer))
},
	Entry("with no space before its comment", "a.are", mercArea("#SHOPS / 1 5 0 0 0 0 200 80 6 20; smith / 0"), "80"),
	Entry("with seven types", "a.are", mercArea("#SHOPS / 1 5 0 0 0 0 0 0 200 80 6 20 / 0"), "80"),
	Entry("with two more numbers", "a.are", mercArea("#SHOPS / 1 5 0 0 0 0 200 80 6 20 0 0 / 0"), "80"),
	Entry("in DikuMUD", "a.shp", slashed("#0 NEW~ / -1 / -1 / -1 / -1 / -1 / 1 / 2.0 / 0.8 / 5 / 0 / 0 / 0 / 0 / %s No.~ / %s Not / today.~ / 0 / 0 / 1 / 0 / 9 / 6 / 20 / 0 / 0 / $~"), "80; shop.stock=[obj.1]"),
	Entry("with whole factors, and an offer of 0", "a.shp", slashed("v3~ / #0~ / 1 / -1 / 2 / 0 / WEAPON / -1 / %s No.~ / 0 / 0 / 1 / 0 / 9 / 8 / -1 / 6 / 20 / 0 / 0 / $~"), "0;"),
)

var _ = DescribeTable("A door's number", func(section, number, facts string) {
	r := empty()
	r.take("a.are", mercArea(section+" / #1 / A~ / ~ / 0 0 0 / D0 / ~ / ~ / "+number+" -1 1 / S / #0"))
	Expect(r.facts("1/north")).To(Equal(facts))
	Expect(strings.Contains(r.prop("1", "resets"), "locked")).To(Equal(strings.Contains(facts, "locked")))
},
	Entry(nil, "#ROOMDATA", "7", "closed=true; door=door; locked=true"),
	Entry(nil, "#ROOMDATA", "3", "closed=true; door=door"),
	Entry(nil, "#ROOMDATA", "1", "door=door"),
	Entry(nil, "#ROOMS", "3", "door=door"),
	Entry(nil, "#ROOMS", "6", "door=door"),
)

var _ = DescribeTable("A room is read", func(record string) {
	r := empty()
	Expect(r.take("a.are", mercArea("#ROOMS / #1 / Den~ / "+record+" / #0")).Warnings).To(BeEmpty())
	Expect(r.facts("1")).To(Equal("area=area.a; dark=true; desc=Straw."))
},
	Entry("with an owner before its description", "~ / Straw. / ~ / 0 1 0 / S"),
	Entry("with its zone on a line of its own", "Straw.~ / 0 / A 0 / S"),
	Entry("that ends on the line of its rates", "Straw.~ / 0 1 0 / H 200 M 200 S"),
	Entry("with GodWars' spoken words", "Straw.~ / 0 1 0 / T / drow~ / $n sinks.~ / You sink.~ / all~ / 16384 5 0 / S"),
	Entry("with a program after it", "Straw.~ / 0 1 0 / Rd 0 / S / >enter_prog 100~ / say Hi. / ~ / |"),
)

var _ = Describe("Resets", func() {
	const things = "#OBJECTS / " + cup + "tin~ / weapon 0 AN / dagger 1 4 stab 0 / 0 10 157 G / #0 / #ROOMS / #3700 / Mud School~ / ~ / 0 0 0 / S / #0 / "
	var r realm
	BeforeEach(func() { r = empty() })
	resets := func(lines string) []string {
		return r.take("a.are", slashed(romHeader+romOwl+things+"#RESETS / "+lines+" / S / #$")).LeftOut
	}
	DescribeTable("are ROM's", func(lines, want string) {
		resets(lines)
		Expect(r.facts("3700")).To(Equal("area=area.a" + want))
	},
		Entry("in that what lies about is worth nothing", "O 0 1 0 3700", "; resets=[{spawn:obj.1,worthless:true}]"),
		Entry("in that a maximum of 0 is never", "M 0 1 0 3700 1", ""),
		Entry("in that a limit over 50 is 6", "M 0 1 1 3700 1 / G 1 1 100", "; resets=[{spawn:mob.1,max:1,with:[{spawn:obj.1,max:6}]}]"),
		Entry("but a thing with an unknown place is worn in its own", "M 0 1 1 3700 1 / E 1 1 -1 25", "; resets=[{spawn:mob.1,max:1,with:[{spawn:obj.1,slot:wield}]}]"),
	)
	It("come often in Mud School", func() {
		resets("O 0 1 0 3700")
		Expect(r.facts("area.a")).To(ContainSubstring("reset.minutes=5;"))
	})
	It("take 0 for no bound in a world that always writes that", func() {
		Expect(resets(strings.Repeat("M 0 1 0 3700 / ", 9) + "*")).To(BeEmpty())
		Expect(strings.Count(r.facts("3700"), "mob.1")).To(Equal(9))
	})
	It("go by the things in an area that numbers the places its own way", func() {
		resets(strings.Repeat("M 0 1 9 3700 / E 1 1 -1 3 / ", 9) + "*")
		Expect(strings.Count(r.facts("3700"), "slot:wield")).To(Equal(9))
	})
	It("have their conditions counted, and shut a door whose state is not known", func() {
		report := r.take("1.wld", room(1, "D0\n~\n~\n1 -1 1\n")+"$\n", "1.zon", slashed("#0 / A~ / 99 5 2 / D 1 1 0 8 / S / $"))
		Expect(report.LeftOut).To(ConsistOf("1 condition of a reset", "1 unknown state of a door"))
		Expect(r.facts("1/north")).To(Equal("closed=true; door=door"))
	})
})

var _ = Describe("A world", func() {
	var r realm
	BeforeEach(func() { r = empty() })
	start := func() (key string) {
		r.change(func(tx *world.Tx) { key = tx.Start().Key() })
		return key
	}
	DescribeTable("starts", func(want string, rooms ...string) {
		r.take("a.wld", strings.Join(rooms, "")+"$\n", "a.zon", slashed("#0 / A~ / 9999 5 2 / S / $"))
		Expect(start()).To(Equal(want))
	},
		Entry("where most can be reached", "4", room(1), room(2, way(0, 1)), room(3, way(0, 2)), room(4, way(0, 3)), room(5, way(0, 1))),
		Entry("in its temple", "3001", room(1, way(0, 3001)), room(3001, way(0, 3002)), room(3002)),
		Entry("not in a temple with no way out", "1", room(1, way(0, 3001)), room(3001)),
	)
	It("hides what has a dot before its line", func() {
		r.take("a.obj", slashed("#1 / oven~ / an oven~ / .a hidden oven~ / ~ / 13 0 0 / 0 0 0 0 / 0 0 / $"))
		Expect(r.facts("obj.1")).To(ContainSubstring("hidden=true; presence=a hidden oven"))
	})
	DescribeTable("joins lines", func(end, next, want string) {
		const lead = "By the side of the long and dusty road stands a "
		r.take("a.obj", slashed("#1 / x~ / an x~ / "+lead+end+" / "+next+"~ / ~ / 13 0 0 / 0 0 0 0 / 0 0 / E / x~ / "+lead+end+" / "+next+"~ / $"))
		Expect([]string{r.prop("obj.1", "desc"), r.prop("obj.1", "presence")}).To(HaveEach(HaveSuffix(want)))
	},
		Entry(nil, "strange-", "looking post.", "strange-looking post."),
		Entry(nil, "north-", "and southbound sign.", "north- and southbound sign."),
		Entry(nil, "post -", "an old one.", "post - an old one."),
	)
	It("of hundreds of rooms comes in with one damaged, and says where", func() {
		text := room(1, "D0\n~\n~\n0 -1 54K9\n", way(1, 2))
		for n := 2; n < 300; n++ {
			text += room(n, way(0, n%299+1))
		}
		Expect(warnings(r.take("a.wld", text+"$\n"))).To(HavePrefix("a.wld:8:1: warning: left out a part of this room: expected the exit's DOOR KEY TARGET"))
		Expect(r.Join("Ada").Send("look")).To(HaveSuffix("Exits: east."))
	})
	It("has a few stray bytes dropped, with a warning", func() {
		text := "#1\nCafé\x1c\xff~\n~\n0 0 0\n" + strings.Repeat(way(0, 1), 9) + "S\n$\n"
		Expect(warnings(r.take("a.wld", text))).To(HavePrefix("a.wld:2: warning: dropped bytes that are not text from 1 line"))
		Expect(r.Join("Ada").Send("look")).To(HavePrefix("Café\n"))
	})
	It("needs no $ if its server never wrote one", func() {
		r.take("1.wld", room(1), "2.wld", room(2), "3.wld", room(3))
		Expect(r.where("3")).To(Equal("nowhere"))
	})
	It("may be AwakeMUD's", func() {
		r.take(
			"a.wld", slashed("#1 / Name:\tAlley / Desc:$ / Wet. / ~ / Flags:\t1001 / SecType:\tCity / [EXIT southeast] / \tKeywords:\tgate~~ / \tToVnum:\t1 / \tFlags:\t1 / "+
				"[EXTRADESC 0] / \tKeywords:\tsign / \tDesc:$ / Neon.~ / BREAK / END"),
			"a.mob", slashed("#1 / Keywords:\tork / Name:\tan ork / RoomDesc:$ / An ork. / ~ / MobFlags:\t100010 / Gender:\tMale / [POINTS] / \tLevel:\t4 / \tCash:\t9 / BREAK / END"),
			"a.obj", slashed("#1 / Keywords:\tcap / Name:\ta cap / LookDesc:$ / Red.~ / Type:\tWorn / WearFlags:\t10001 / [POINTS] / \tWeight:\t2.00 / \tCost:\t30 / BREAK / END"),
			"a.zon", slashed("#0 / A~ / 99 5 2 / D 0 1 3 2 / S"))
		Expect([]string{r.prop("1", "dark"), r.facts("1/southeast"), r.prop("1.sign", "desc"), r.facts("mob.1"), r.facts("obj.1")}).To(Equal([]string{
			"bool: true", "closed=true; door=gate; locked=true", "text: Neon.", "aggressive=true; coins=9; level=4; presence=An ork.; pronouns=he",
			"desc=Red.; slot=head; type=clothing; value=30; weight=2"}))
	})
})

var _ = Describe("A folder", func() {
	var dir string
	write := func(nameText ...string) {
		for i := 0; i < len(nameText); i += 2 {
			path := filepath.Join(dir, nameText[i])
			Expect(os.MkdirAll(filepath.Dir(path), 0o700)).To(Succeed())
			Expect(os.WriteFile(path, []byte(nameText[i+1]), 0o600)).To(Succeed())
		}
	}
	read := func(path string) (worldfile.Report, error) {
		paths, err := worldfile.Files(filepath.Join(dir, path))
		Expect(err).NotTo(HaveOccurred())
		var files []string
		for _, path := range paths {
			files = append(files, path, fixture(path))
		}
		return empty().try(files...)
	}
	BeforeEach(func() {
		dir = GinkgoT().TempDir()
		write("wld/1.wld", room(1)+"$\n", "zon/1.zon", slashed("#0 / A~ / 99 5 2 / S"))
	})
	DescribeTable("may have index.wld for its index", func(path string) {
		write("wld/index.wld", "1.wld\n$\n", "zon/index.zon", "1.zon\n$\n", "gld/index", "1.gld\n$\n", "gld/1.gld", "$~\n")
		report, err := read(path)
		Expect(fmt.Sprint(report.Read, report.Warnings, err)).To(Equal("[1 area 1 room] [] <nil>"))
	}, Entry(nil, "."), Entry(nil, "wld/index.wld"))
	DescribeTable("has a bad file skipped, if no list names it", func(text, why string) {
		write("wld/index", "1.wld\n$\n", "wld/2.wld", text)
		report, err := read(".")
		Expect(err).NotTo(HaveOccurred())
		Expect(warnings(report)).To(And(ContainSubstring("2.wld"), ContainSubstring("left out this file, which no list names"), ContainSubstring(why)))
		write("wld/index", "1.wld\n2.wld\n$\n")
		Expect(read(".")).Error().To(MatchError(ContainSubstring(why)))
	},
		Entry("badly encoded", "#2\nCafé \xff~\n~\n0 0 0\nS\n$\n", "UTF-8"),
		Entry("cut short", "#2\nRoom~\n", "never ends"),
	)
})
