package worldfile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

// filesOf returns the names and texts of what some paths in testdata stand for.
func filesOf(paths ...string) (nameText []string) {
	GinkgoHelper()
	for _, path := range paths {
		files, err := worldfile.Files(filepath.Join("../testdata", path))
		Expect(err).NotTo(HaveOccurred())
		for _, file := range files {
			nameText = append(nameText, filepath.Base(file), fixture(file))
		}
	}
	return nameText
}

func fixture(path string) string {
	GinkgoHelper()
	text, err := os.ReadFile(path)
	Expect(err).NotTo(HaveOccurred())
	return string(text)
}

func (r realm) take(nameText ...string) worldfile.Report {
	GinkgoHelper()
	report, err := r.try(nameText...)
	Expect(err).NotTo(HaveOccurred())
	return report
}

// facts returns an object's properties on one line. A key such as 3001/up is an exit.
func (r realm) facts(key string) string {
	var facts []string
	r.change(func(tx *world.Tx) {
		key, way, _ := strings.Cut(key, "/")
		o := tx.ByKey(key)
		for exit := range o.Exits() {
			if exit.Name() == way {
				o = exit
			}
		}
		for name, v := range o.Props("") {
			facts = append(facts, name+"="+strings.ReplaceAll(v.String(), `"`, ""))
		}
	})
	return strings.Join(facts, "; ")
}

func summary(counts []string) string { return fmt.Sprint(counts) }

var _ = Describe("A whole CircleMUD", func() {
	var (
		r      realm
		report worldfile.Report
	)
	BeforeEach(func() {
		r = empty()
		report = r.take(filesOf("quay")...)
	})

	It("is summed up, and starts at 3001", func() {
		Expect(report.Warnings).To(BeEmpty())
		Expect(summary(report.Read)).To(Equal("[1 area 3 rooms 4 exits 2 extra descriptions 2 mobiles 5 objects 1 shop 1 trigger 12 resets (D 1, E 1, G 3, M 4, O 1, P 1, R 1)]"))
		Expect(summary(report.LeftOut)).To(Equal("[2 resets of something missing 1 attribute of a mobile]"))
		Expect(r.Join("Ada").Send("look")).To(Equal("The Quay\nGulls quarrel over a café's scraps.\nExits: east, up (closed)."))
	})

	DescribeTable("gives the properties that the sets read", func(key, facts string) { Expect(r.facts(key)).To(Equal(facts)) },
		Entry(nil, "area.30", "credits=Nobody; reset.minutes=20; reset.when=empty; rooms=[3000,3001,3002]"),
		Entry(nil, "3000", "area=area.30; dark=true; desc=Nets hang from every beam.; resets=[{spawn:obj.3002,max:1,with:[{spawn:obj.3004,max:2}]}]"),
		Entry(nil, "3001", "area=area.30; desc=Gulls quarrel over a café's scraps.; dg.triggers=[trg.3000]; outdoors=true; "+
			"resets=[{spawn:mob.3000,max:1,with:[{spawn:obj.3003,max:1},{spawn:obj.3001,slot:wield,max:5}]},{door:up,state:locked}]; safe=true"),
		Entry(nil, "3002", "area=area.30; barred=true; desc=Mud, to the horizon.; outdoors=true; resets=[{spawn:mob.3001,max:4},{spawn:mob.3001,max:4}]; unlit=true"),
		Entry(nil, "3000/down", "closed=true; door=hatch; key=obj.3003; locked=true"),
		Entry(nil, "mob.3000", "accuracy=12; armor=80; article=the; attack=punch; coins=250; damage=1d6+2; desc=She smells of tallow.; dg.triggers=[trg.3000]; level=12; maxhp=3d8+100; "+
			"position=resting; presence=The <yellow>chandler</> is counting candles.; pronouns=she; reward=4000; "+
			"shop=true; shop.buys=[light,weapon]; shop.hours=6-12 14-20; shop.markup=125; shop.offer=50; shop.stock=[obj.3000]"),
		Entry(nil, "mob.3001", "aggressive=true; align.value=-100; damage=1d2; level=1; maxhp=6; presence=A crab sidles by.; pronouns=it; reward=10; scavenges=true; timid=true; wanders=true"),
		Entry(nil, "obj.3000", "glows=true; light=6; presence=A candle has rolled here.; slot=light; type=light; value=3; weight=1"),
		Entry(nil, "obj.3001", "attack=pierce; bonus.accuracy=1; bonus.maxmana=5; damage=2d4; desc=Ash, with an iron tip.; presence=A boathook leans here.; "+
			"scenery.tip=It is bent.; slot=wield; type=weapon; value=40; weight=6"),
		Entry(nil, "obj.3002", "capacity=80; closed=true; fixed=true; key=obj.3003; locked=true; presence=A sea chest stands here.; type=container; weight=30"),
		Entry(nil, "obj.3004", "article=some; bonus.armor=6; plural=true; presence=Oilskins lie in a heap.; slot=body; type=armor; value=25; weight=4"),
	)

	It("is ordinary content, which an export carries", func() {
		Expect(with(r.export()).export()).To(Equal(r.export()))
	})

	It("is the same after any of its files is imported again, or one kind after another", func() {
		whole, files := r.export(), filesOf("quay")
		for i := 0; i < len(files); i += 2 {
			Expect(r.take(files[i : i+2]...).New).To(BeZero())
			Expect(r.export()).To(Equal(whole), files[i])
		}
		inTurn := empty()
		for _, kind := range []string{"trg", "obj", "mob", "wld", "shp", "zon"} {
			inTurn.take(filesOf("quay/" + kind)...)
		}
		for _, key := range []string{"3000", "3001", "3001/up", "mob.3000", "area.30"} {
			Expect(inTurn.facts(key)).To(Equal(r.facts(key)))
		}
	})

	It("loses the resets that its zone has dropped", func() {
		r.take("30.zon", "#30\nThe Harbour~\n3099 20 2\nS\n$\n")
		Expect(r.facts("3001") + r.facts("3001/up")).NotTo(Or(ContainSubstring("resets"), ContainSubstring("locked")))
		Expect(r.facts("3001")).To(HavePrefix("area=area.30"))
	})

	It("takes an addition in YAML in the same import", func() {
		r = empty()
		r.take(append([]string{"more.yaml", "rooms: {3002: {exits: {east: reef}}, reef: {name: Reef}}"}, filesOf("quay")...)...)
		ada := r.Join("Ada")
		Expect(ada.Send("east")).To(HaveSuffix("Exits: west, east."))
	})

	It("is found from one of its indexes", func() {
		Expect(filesOf("quay/zon/index")).To(ConsistOf(filesOf("quay")))
	})
})

var _ = Describe("Areas of Merc's family", func() {
	var (
		r      realm
		report worldfile.Report
	)
	BeforeEach(func() {
		r = empty()
		report = r.take(filesOf("areas")...)
	})

	It("are summed up", func() {
		Expect(warnings(report)).To(Equal("tor.are:43:1: warning: 300: rooms from here on cannot be reached from the start (2 in all)"))
		Expect(summary(report.Read)).To(Equal("[3 areas 5 rooms 7 exits 1 extra description 4 mobiles 6 objects 1 shop 1 help topic 1 special procedure 13 resets (D 1, E 2, G 1, M 5, O 2, P 1, R 1)]"))
		Expect(summary(report.LeftOut)).To(Equal("[1 help topic for higher levels 1 healing rate 1 shuffle of exits 1 program]"))
	})

	DescribeTable("give the properties that the sets read", func(key, facts string) { Expect(r.facts(key)).To(Equal(facts)) },
		Entry("ROM's room", "100", "area=area.fen; desc=A path of planks crosses the fen.; outdoors=true; "+
			"resets=[{spawn:mob.100,max:2,with:[{spawn:obj.100,slot:wield}]},{door:north,state:closed}]; safe=true; unlit=true"),
		Entry("its things in things", "101", "area=area.fen; dark=true; desc=Smoke, and more smoke.; resets=[{spawn:mob.101,max:1},{spawn:obj.102,with:[{spawn:obj.103,max:6},{spawn:obj.103,max:6}],worthless:true}]"),
		Entry("its mobile", "mob.100", "accuracy=2; armor=70; article=the; attack=punch; coins=120; conduct.steals=true; damage=1d7+1; desc=He is wet to the knees.; guards=true; "+
			"level=8; maxhp=2d6+70; presence=The reeve leans on a stile.; pronouns=he; wanders=true"),
		Entry("its keeper", "mob.101", "armor=10; damage=1d4; level=5; maxhp=1d1+49; position=resting; presence=Old Marrable sells eels.; pronouns=she; "+
			"shop=true; shop.buys=[drink,food]; shop.hours=5-21; shop.markup=120; shop.offer=60; shop.stock=[obj.103]"),
		Entry("its weapon", "obj.100", "attack=chop; damage=1d6; grants.infravision=true; presence=A spade stands in the peat.; slot=wield; type=weapon; value=70; weight=5"),
		Entry("its drink", "obj.101", "liquid=black coffee; presence=A flask lies here.; sips=4; sips.max=10; type=drink; value=8; weight=1"),
		Entry("its numbers in letters", "obj.103", "food=2; presence=An eel lies here.; type=food; value=2; weight=1"),
		Entry("its help", "help", "topic.fen.bog-lore=Keep to the planks.\n\n<dim>This page came with the world, from another server. "+
			"This game may lack what it tells of; help lists the commands that it has.</>"),
		Entry("Merc's area", "area.heath", "credits=Nobody; reset.minutes=15; reset.when=always; rooms=[200]"),
		Entry("its mobile, left to its level", "mob.200", "aggressive=true; level=3; presence=An adder basks here.; pronouns=it; wanders=true"),
		Entry("its fountain", "obj.200", "fixed=true; liquid=water; presence=A spring rises here.; sips=-1; type=fountain"),
		Entry("SmaugFUSS's mobile", "mob.300", "accuracy=4; armor=50; damage=1d4; level=4; maxhp=2d8+20; position=resting; presence=A goat stares at you.; pronouns=she; reward=90; timid=true"),
		Entry("its armour", "obj.300", "bonus.armor=6; bonus.strength=2; presence=A helm rusts here.; slot=head; type=armor; value=60; weight=5"),
		Entry("its room", "300", "area=area.tor; desc=The tor rises ahead.; outdoors=true; resets=[{spawn:mob.300,max:1,with:[{spawn:obj.300,slot:head}]}]; unlit=true"),
	)

	It("keep their diagonals and exits by keyword", func() {
		Expect(r.export()).To(And(ContainSubstring(`northeast: "301"`), ContainSubstring("southwest: \"300\"\n      jump: \"300\"")))
	})

	It("are only those listed, given area.lst", func() {
		Expect(filesOf("areas/area.lst")).To(Equal(filesOf("areas/fen.are", "areas/heath.are")))
	})
})

var _ = DescribeTable("The old files give the same world however they were saved",
	func(save func(string) string) {
		for _, folder := range []string{"quay", "areas"} {
			files, plain, saved := filesOf(folder), empty(), empty()
			plain.take(files...)
			for i := 0; i < len(files); i += 2 {
				files[i], files[i+1] = strings.ToUpper(files[i]), save(files[i+1])
			}
			saved.take(files...)
			Expect(saved.export()).To(Equal(plain.export()))
		}
	},
	Entry("CR LF", strings.NewReplacer("\n", " \r\n").Replace),
	Entry("CR", strings.NewReplacer("\n", "\r").Replace),
	Entry("LF CR", strings.NewReplacer("\n", "\n\r").Replace),
	Entry("Windows-1252", func(text string) string { text, _ = charmap.Windows1252.NewEncoder().String(text); return text }),
	Entry("UTF-16", func(text string) string {
		text, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		return text
	}),
)

var _ = It("A folder or a list is read whatever the case of its names, and a list says what it lacks", func() {
	dir := GinkgoT().TempDir()
	Expect(os.WriteFile(filepath.Join(dir, "FEN.ARE"), nil, 0o600)).To(Succeed())
	list := filepath.Join(dir, "Area.Lst")
	Expect(os.WriteFile(list, []byte("fen.are\r\n$\r\n"), 0o600)).To(Succeed())
	Expect(worldfile.Files(list, dir)).To(HaveExactElements(MatchRegexp(`(?i)fen\.are$`)))
	Expect(os.WriteFile(list, []byte("fen.are\nbog.are\n$\n"), 0o600)).To(Succeed())
	Expect(worldfile.Files(list)).Error().To(MatchError(ContainSubstring(`Area.Lst:2: there is no file "bog.are"`)))
	Expect(worldfile.Files(GinkgoT().TempDir())).Error().To(MatchError(ContainSubstring("has no world files")))
})

var _ = DescribeTable("An old file that was cut short never passes in silence", func(path string) {
	lines := strings.SplitAfter(strings.TrimSpace(fixture("../testdata/"+path)), "\n")
	r := empty()
	if filepath.Ext(path) == ".zon" { // which is whole at its S
		lines = lines[:len(lines)-1]
	}
	for n := range lines {
		report, err := r.try(filepath.Base(path), strings.Join(lines[:n], ""))
		Expect(err != nil || strings.Contains(warnings(report), "cut short")).To(BeTrue(), "after %d lines", n)
	}
},
	Entry(nil, "quay/mob/30.mob"), Entry(nil, "quay/obj/30.obj"), Entry(nil, "quay/zon/30.zon"), Entry(nil, "quay/shp/30.shp"),
	Entry(nil, "areas/fen.are"), Entry(nil, "areas/tor.are"),
)
