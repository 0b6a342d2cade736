package building_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/world/styled"
)

var _ = Describe("Properties", func() {
	DescribeTable("are set and read on any name", func(name, phrase, prop string) {
		w.Build(w.Ada, "@create lamp lock", "@create file", "@create "+name, "@set "+phrase+"."+prop+" = 7")
		Expect(w.Ada.Send("@get " + phrase + "." + prop)).To(Equal(prop + " = 7"))
		Expect(w.Ada.Send("@examine " + phrase)).To(And(HavePrefix(name+" (#"), ContainSubstring("  "+prop+" = 7")))
	},
		Entry(nil, "lamp", "lamp", "lock.take"),
		Entry(nil, "old brass key", "brass key", "fail.take"),
		Entry(nil, "Mr. Smith", "Mr. Smith", "age"),
		Entry(nil, "file.txt", "file.txt", "lock.take"),
		Entry(nil, "copy of file.txt", "copy of file.txt", "size"),
		Entry(nil, "v1.2 manual", "v1.2 manual", "pages"),
		Entry(nil, "Acme Inc.", "Acme Inc.", "staff"),
		Entry(nil, "file", "2.file", "lock.take"),
		Entry(nil, "café", "#8", "größe"))

	DescribeTable("keep their value as typed, across a restart", func(value string) {
		w.Build(w.Ada, "@create sign", "@set sign.text = "+value)
		w.Restart()
		Expect(w.Ada.Send("@get sign.text")).To(Equal("text = " + value))
	},
		Entry(nil, "E = mc2"), Entry(nil, "good as gold"), Entry(nil, "007"), Entry(nil, "1.50"), Entry(nil, "-3"),
		Entry(nil, "12345678901234567890123"), Entry(nil, `"quoted"`), Entry(nil, "true"), Entry(nil, "null"), Entry(nil, "#999"),
		Entry(nil, "[1,2]"), Entry(nil, `{"a":1}`), Entry(nil, "{actor} <b>x</b>"), Entry(nil, "( + 1 2 )"), Entry(nil, "a  b"))

	It("can refer to an object", func() {
		w.Build(w.Ada, "@create sign", "@set sign.to = #1")
		Expect(w.Ada.Send("@eval sign = (name (getvar to))")).To(Equal("Village Green"))
	})

	It("lock with a plain 0", func() {
		w.Build(w.Ada, "@create gem", "@set gem.lock.take = 0", "drop gem")
		Expect(w.Bob.Send("take gem")).To(Equal("You can't take the gem."))
		w.Build(w.Ada, "@unlock gem")
		Expect(w.Bob.Send("take gem")).To(Equal("You take the gem."))
	})

	It("are not private ones", func() {
		Expect(w.Meg.Send("@get Bob._password")).To(ContainSubstring("private to the game"))
		Expect(w.Meg.Send("@set Bob._away = x")).To(ContainSubstring("private to the game"))
	})

	It("keep the old script when a new one has a mistake, which is marked", func() {
		w.Build(w.Ada, "@create lamp", "@script lamp.x = ( + 1 2 )")
		Expect(w.Ada.Send("@script lamp.x = (not (getvar a])")).To(HaveSuffix("\n(not (getvar a])\n              ^"))
		Expect(w.Ada.Send("@get lamp.x")).To(Equal("x = 3"))
	})

	It("warn of a word that is no operation, but not of prose", func() {
		w.Build(w.Ada, "@create lamp")
		Expect(w.Ada.Send("@script lamp.on.take = (tel actor Hi)")).To(ContainSubstring(`"tel" is not an operation`))
		Expect(w.Ada.Send("@script lamp.desc = (a dim lamp)")).To(Equal("Set the script desc of the lamp."))
	})
})

var _ = Describe("@describe", func() {
	DescribeTable("takes both forms", func(rest, want string) {
		w.Build(w.Ada, "@create brass lamp", "@desc "+rest)
		Expect(w.Ada.Send("look lamp")).To(Equal("brass lamp\n" + want))
	},
		Entry(nil, "lamp as a = b", "a = b"), Entry(nil, "lamp=dull", "dull"), Entry(nil, "lamp = brass as ever", "brass as ever"),
		Entry(nil, "brass lamp as good as new", "good as new"), Entry(nil, `"brass lamp" = x=y`, "x=y"))

	It("reads a builder's tags, and not a player's", func() {
		w.Build(w.Ada, "@describe me as <red>Ruddy</>")
		w.Build(w.Bob, "@describe me as <red>Ruddy</>")
		w.Cy.Type("look Ada")
		Expect(w.Cy.ReadStyled()).To(ContainElement(styled.Span{Text: "Ruddy", Style: styled.Red}))
		Expect(w.Cy.Send("look Bob")).To(Equal("Bob\n<red>Ruddy</>"))
		Expect(w.Bob.Send("@describe me as Tall.")).To(Equal("You describe yourself."))
		Expect(w.Bob.Send("@describe me as " + strings.Repeat(`a\n`, 30))).To(ContainSubstring("20 lines at most"))
		Expect(w.Bob.Send("@describe here as Mine")).To(HavePrefix("Only builders"))
	})
})

var _ = Describe("Rooms", func() {
	It("are dug with the way back", func() {
		w.Build(w.Meg, "@dig ne = Mill Race", "@dig trapdoor, ladder = Cellar")
		Expect(w.Bob.Send("northeast")).To(Equal("Mill Race\nExits: southwest."))
		w.Build(w.Bob, "sw")
		Expect(w.Bob.Send("trapdoor")).To(Equal("Cellar\nExits: ladder."))
	})

	It("are not left half made when the way is taken", func() {
		w.Build(w.Meg, "@dig north = Mill")
		Expect(w.Meg.Send("@dig n = Barn")).To(ContainSubstring("already has an exit called north"))
		Expect(w.Meg.Send("@find barn")).To(HavePrefix("Nothing has"))
	})

	It("are reached by key before any thing of that name", func() {
		w.Build(w.Ada, "@dig Back Court", "@key Back Court = yard", "@create yard broom")
		Expect(w.Ada.Send("@teleport yard")).To(Equal("Back Court"))
		w.Build(w.Ada, "@lock here = 0")
		Expect(w.Cy.Send("@teleport yard")).To(Equal("You can't enter Back Court."))
	})

	It("are one's own by name, when others have the name too", func() {
		w.Build(w.Cy, "@dig Belfry")
		w.Build(w.Ada, "@dig Belfry", "@teleport belfry", "@describe here as Mine.")
		Expect(w.Meg.Send("@teleport belfry")).To(HavePrefix("2 rooms have that name"))
	})

	It("put people and things out when destroyed", func() {
		w.Den()
		w.Build(w.Ada, "@create coin", "drop coin", "south")
		w.Ada.Send("@destroy den")
		Expect(w.Bob.Read()).To(And(HavePrefix("The place where you were is gone, and you find yourself elsewhere.\nVillage Green\nYou see a coin."), Not(ContainSubstring("Exits"))))
	})
})

var _ = Describe("A builder", func() {
	DescribeTable("cannot change what is not theirs", func(line string) {
		w.Build(w.Cy, "@create vase", "@set vase.x = 1", "@lock vase = 1", "drop vase")
		Expect(w.Ada.Send(line)).To(MatchRegexp("only what you own|do not own|Only an admin|Only admins"))
		Expect(w.Bob.Send(line)).To(HavePrefix("Only "))
		w.Build(w.Meg, line)
	},
		Entry(nil, "@set vase.x = 2"), Entry(nil, "@unset vase.x"), Entry(nil, "@script vase.x = (1)"), Entry(nil, "@name vase = pot"),
		Entry(nil, "@describe vase as Ugly"), Entry(nil, "@key vase = pot"), Entry(nil, "@verb vase = tap (do)"), Entry(nil, "@lock vase = 0"),
		Entry(nil, "@unlock vase"), Entry(nil, "@parent vase = here"), Entry(nil, "@destroy vase"), Entry(nil, "@teleport vase to me"),
		Entry(nil, "@dig up = Loft"), Entry(nil, "@link up = here"), Entry(nil, "@set me.gold = 9"), Entry(nil, "@owner vase = Ada"))

	It("stays within the quota, and can make room", func() {
		w = workshop.Open(GinkgoT(), nil, "builder-quota=3")
		w.Den()
		for _, line := range []string{"@create pin", "@clone here", "@dig Loft", "@link up = green"} {
			Expect(w.Ada.Send(line)).To(HavePrefix("You may own 3 objects"))
		}
		w.Build(w.Ada, "@destroy south", "@create pin")
	})

	It("cannot copy what is locked against it", func() {
		w.Build(w.Cy, "@create wand", "@lock wand.copy = 0", "drop wand")
		w.Build(w.Ada, "@create stick")
		Expect(w.Ada.Send("@clone wand")).To(Equal("You can't copy the wand."))
		Expect(w.Ada.Send("@parent stick = wand")).To(Equal("You can't copy the wand."))
	})

	It("cannot give an object a reserved verb", func() {
		w.Build(w.Ada, "@create trap")
		for _, line := range []string{"@verb trap = quit (do)", "@script trap.verb.help = (do)", "@set trap.template.x = @set *"} {
			Expect(w.Ada.Send(line)).To(ContainSubstring("reserved"))
		}
	})
})
