package building_test

import (
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
)

var _ = Describe("A door", func() {
	BeforeEach(func() { w.Den() })

	DescribeTable("has two sides", func(lines ...string) {
		w.Build(w.Ada, lines...)
		Expect(w.Cy.Send("north")).To(HavePrefix("The oak door is closed."))
		w.Build(w.Bob, "open door")
		Expect(w.Cy.Send("north")).To(HavePrefix("Den"))
	}, Entry("by @door", "@door s = oak door"), Entry("by @set", "@set south.door = oak door", "@set south.closed = true"))

	It("is taken away from both", func() {
		w.Build(w.Ada, "@door south = oak door", "@door south =")
		Expect(w.Cy.Send("north")).To(HavePrefix("Den"))
	})

	It("is not hung in another's exit, nor in a second way between the rooms", func() {
		w.Build(w.Ada, "@link up, down = green", "@door up = hatch")
		Expect(w.Meg.Send("look")).To(HaveSuffix("Exits: north, down (closed)."))
		w.Build(w.Meg, "@owner north = Cy")
		Expect(w.Ada.Send("@door south = gate")).To(HavePrefix("A door has two sides."))
		Expect(w.Ada.Send("@set south.closed = true")).To(ContainSubstring("is not yours"))
	})
})

var _ = Describe("Names", func() {
	It("can be several wherever one is given", func() {
		w.Build(w.Meg, "@dig gate;g, porch;p = Orchard", "@link stile; st = Orchard", "@create brass lamp; lantern", "@clone lamp = torch; brand")
		Expect(w.Bob.Send("look")).To(HaveSuffix("Exits: gate, stile."))
		w.Build(w.Bob, "g", "p", "st")
		Expect(w.Meg.Send("drop lantern and brand")).To(Equal("You drop the brass lamp.\nYou drop the torch."))
	})

	It("are doubted for an exit if they are a command's", func() {
		Expect(w.Meg.Send("@dig look = Odd")).To(ContainSubstring(`Take care: "look" is also the command look`))
		Expect(w.Meg.Send("@dig east;e = Even")).NotTo(ContainSubstring("Take care"))
	})

	It("cannot draw off the travellers in someone else's room", func() {
		w.Den()
		Expect(w.Cy.Send("@dig hole; n = Pit")).To(ContainSubstring("already has an exit called north"))
	})
})

var _ = Describe("Rooms elsewhere", func() {
	It("are dug, linked and unlinked by number", func() {
		w.Build(w.Ada, "@dig Hall", "@dig #6 north = Attic", "@link #7 east, west = #6", "@create urn = container in #7", "@teleport Attic")
		Expect(w.Ada.Send("look")).To(Equal("Attic\nYou see an urn.\nExits: south, east."))
		w.Build(w.Ada, "@unlink east", "south")
		Expect(w.Ada.Send("look")).To(Equal("Hall\nExits: north."))
		Expect(w.Cy.Send("@dig #6 up = Roof")).To(ContainSubstring("do not own"))
		Expect(w.Cy.Send("@unlink #8")).To(ContainSubstring("only what you own"))
		Expect(w.Cy.Send("@create rat = creature in #6")).To(ContainSubstring("only what you own"))
	})
})

var _ = Describe("@spawn", func() {
	It("makes heirs, in the hands or beside, within locks and the quota", func() {
		w = workshop.Open(GinkgoT(), nil, "builder-quota=2")
		w.Build(w.Meg, "@create sword", "@key sword = obj.1", "@create rat = creature", "@key rat = mob.1", "@lock rat.copy = 0")
		w.Build(w.Ada, "@spawn obj.1")
		w.Build(w.Meg, "@describe obj.1 as Sharp.")
		Expect(w.Ada.Send("look my sword")).To(Equal("sword\nSharp."))
		Expect(w.Ada.Send("@spawn mob.1")).To(Equal("You can't copy the rat."))
		w.Build(w.Meg, "@unlock rat.copy", "@spawn mob.1")
		Expect(w.Ada.Send("@find parent=mob.1")).To(HaveSuffix("creature, in Village Green (#1)"))
		w.Build(w.Ada, "@spawn mob.1")
		Expect(w.Ada.Send("@spawn obj.1")).To(ContainSubstring("quota"))
	})
})

var _ = Describe("What the workshop's form sends", func() {
	BeforeEach(func() {
		w.Den()
		w.Build(w.Ada, "@dig Loft", "@dig Attic")
	})

	It("links both ways, in any spelling, and never turns the far room's own exit", func() {
		Expect(w.Ada.Send("@link u, = Loft")).To(ContainSubstring("From Loft, down now leads to Den"))
		w.Build(w.Ada, "@teleport Attic")
		Expect(w.Ada.Send("@link up, = Loft")).To(ContainSubstring("There is no way back"))
		w.Build(w.Ada, "up")
		Expect(w.Ada.Send("down")).To(HavePrefix("Den"))
	})

	It("takes a room's number for that room, and a key that lies elsewhere by its name", func() {
		loft := regexp.MustCompile(`#\d+`).FindString(w.Ada.Send("@find Loft"))
		w.Build(w.Ada, "@dig east = "+loft, "@create brass key = thing in Attic", "east")
		Expect(w.Ada.Send("@door west = gate locked with brass key")).To(ContainSubstring("lock it with brass key"))
		w.Ada.Send("@dig " + loft)
		Expect(w.Ada.Refused()).To(BeTrue())
	})

	It("knows an imported area by its name", func() {
		w.Build(w.Ada, "@create Old Town", "@key Old Town = zone.1", "@area zone.1", "@teleport Loft", "@area old town")
		Expect(w.Ada.Send("@get here.area")).To(ContainSubstring("zone.1"))
		Expect(w.Ada.Send("@find kind=room area=Old Town")).To(MatchRegexp(`^Den .*\nLoft .*$`))
	})
})

var _ = Describe("A prototype and its clones", func() {
	It("are told apart by number when a builder is asked which", func() {
		w.Build(w.Ada, "@create slot = container", "@create coin", "@clone coin", "@clone 1.coin")
		Expect(w.Ada.Send("put coin in slot")).To(MatchRegexp(`(?s)#7.*#8.*#9`))
	})
})

var _ = Describe("Many objects", func() {
	BeforeEach(func() {
		w.Den()
		w.Build(w.Ada, "@area Old Town", "@dig up = Loft", "@create rope", "@set rope.note = low C", "@spawn rope", "@create urn = container in Loft")
		w.Build(w.Cy, "@create red rope")
	})

	DescribeTable("are found", func(query string, want ...string) {
		Expect(regexp.MustCompile(`(?m) \(#.*`).ReplaceAllString(w.Cy.Send("@find "+query), "")).To(Equal(strings.Join(want, "\n")))
	},
		Entry(nil, "rope owner=me", "red rope"), Entry(nil, "owner=game", "Village Green"), Entry(nil, "owner=ada kind=room", "Den", "Loft"),
		Entry(nil, "parent=#12", "rope"), Entry(nil, "has=note", "rope", "rope"), Entry(nil, `note="low c"`, "rope", "rope"),
		Entry(nil, "in=Loft kind=container", "urn"), Entry(nil, `area="old town" kind=room`, "Den", "Loft"),
		Entry(nil, "kind=room area=old town", "Den", "Loft"),
		Entry(nil, "area=old town kind=room", `Nothing that fits has "town" in its name or key. A value of several words needs "quotes".`),
		Entry(nil, "note=high", "Nothing fits all of that."), Entry(nil, "has=_password", "Properties that start with _ are private to the game."))

	It("are destroyed only after a dry run, by their count, and come back with one @undo", func() {
		Expect(w.Ada.Send("@wipe kind=room")).To(HaveSuffix("6 objects, counting the exits that go with rooms. To do it: @wipe kind=room confirm 6"))
		Expect(w.Ada.Send("@wipe kind=room confirm 5")).To(ContainSubstring("Nothing is destroyed yet"))
		Expect(w.Bob.Read()).To(BeEmpty())
		Expect(w.Ada.Send("@wipe kind=room confirm 6")).To(ContainSubstring("You destroy 6 objects."))
		Expect(w.Bob.Send("look")).To(HavePrefix("Village Green"))
		w.Build(w.Ada, "@undo")
		Expect(w.Bob.Send("north")).To(HavePrefix("Den"))
		Expect(w.Cy.Send("@wipe owner=Ada")).To(Equal("Nothing that you may destroy fits that."))
	})

	It("are not changed in a surprising way without a word", func() {
		Expect(w.Ada.Send("@wipe kind=room")).To(ContainSubstring("\n1 thing or player in those rooms would be moved out"))
		Expect(w.Ada.Send("@set #12.fixed = no")).To(ContainSubstring("counts as true"))
		Expect(w.Ada.Send("@destroy #12")).To(ContainSubstring("1 object loses the properties that came from it."))
	})

	It("are shared by area, until the owner stops", func() {
		w.Build(w.Ada, "@dig Study", "@share old town with Cy")
		w.Build(w.Cy, "@teleport Loft", "@describe here as Dusty.", "@describe urn as Cracked.", "@dig up = Roof")
		for _, line := range []string{"@describe Study as Mine.", "@describe #12 as Mine."} {
			Expect(w.Cy.Send(line)).To(ContainSubstring("only what you own"))
		}
		Expect(w.Ada.Send("@share")).To(Equal("You share Old Town with Cy."))
		w.Build(w.Ada, "@unshare Old Town with Cy")
		Expect(w.Cy.Send("@describe urn as Mine.")).To(ContainSubstring("only what you own"))
	})

	It("are not shared once they are an admin's", func() {
		w.Build(w.Ada, "@share Old Town with Cy")
		w.Build(w.Meg, "@owner Loft = Meg")
		Expect(w.Meg.Send("@share Old Town with Cy")).To(ContainSubstring("cannot share"))
		Expect(w.Cy.Send("@script den.desc = (text Hi)")).To(HavePrefix("Set"))
		w.Build(w.Meg, "@owner den = Meg")
		Expect(w.Cy.Send("@script den.desc = (text Ho)")).To(ContainSubstring("only what you own"))
	})
})

var _ = Describe("@scenery", func() {
	It("is looked at by any of its words, replaced and removed", func() {
		w.Den()
		w.Build(w.Ada, "@scenery rope, bell rope = Frayed.", "@scenery bell rope; ropes = Smooth.")
		Expect(w.Bob.Send("look at the bell rope")).To(HaveSuffix("Smooth."))
		Expect(w.Cy.Send("@scenery #6 rope = Mine.")).To(ContainSubstring("only what you own"))
		w.Build(w.Ada, "@scenery ropes =")
		Expect(w.Bob.Send("look ropes")).To(HavePrefix("You don't see"))
	})
})

var _ = Describe("A help topic", func() {
	It("is written by a builder, for everyone, and stays theirs", func() {
		w.Build(w.Ada, `@topic bell ringing = Pull.\nThen let go.`)
		Expect(w.Bob.Send("help bell ringing")).To(HaveSuffix("Pull.\nThen let go."))
		for _, topic := range []string{"bell ringing", "look", "dig", "scripts"} {
			Expect(w.Cy.Send("@topic " + topic + " = Mine.")).To(ContainSubstring("already help"))
		}
		w.Build(w.Ada, "@edit help.topic.bell-ringing", "Push.", ".")
		Expect(w.Bob.Send("help bell ringing")).To(HaveSuffix("Push."))
		w.Build(w.Ada, "@topic bell ringing =")
		Expect(w.Bob.Send("help bell ringing")).NotTo(ContainSubstring("Push."))
	})

	It("cannot be had by taking its shelf's key", func() {
		w.Build(w.Ada, "@create shelf")
		Expect(w.Ada.Send("@key shelf = help")).To(ContainSubstring("use @topic"))
	})
})

var _ = Describe("A game's own verb", func() {
	It("keeps its word from the building set", func() {
		w = workshop.Open(GinkgoT(), func(game *dispatch.Game) {
			for _, word := range []string{"@edit", "@spawn", "@sweep"} {
				game.Add(dispatch.Verb0(word, func(c *dispatch.Call) error { c.Reply("Mine."); return nil }).Help("Mine."))
			}
		})
		for _, word := range []string{"@edit", "@spawn", "@sweep"} {
			Expect(w.Ada.Send(word)).To(Equal("Mine."))
		}
	})
})

var _ = Describe("@destroy of a door", func() {
	It("takes both sides, and of a plain exit only the one", func() {
		w.Den()
		w.Build(w.Ada, "@door south = oak door", "@destroy oak door")
		Expect(w.Ada.Send("@find kind=exit")).To(Equal("Nothing fits all of that."))
		w.Build(w.Ada, "@undo", "@door south =", "@destroy south")
		Expect(w.Ada.Send("@find kind=exit")).To(Equal("north (#7), exit, in Village Green (#1)"))
	})
})

var _ = DescribeTable("@spawn in a place", func(line, found string) {
	w.Den()
	w.Build(w.Ada, "@create ship in a bottle", "@key ship = ship", "@create chest = container")
	Expect(w.Ada.Send(line) + w.Ada.Send("@find parent=ship")).To(ContainSubstring(found))
},
	Entry(nil, "@spawn ship in chest", "thing, in chest"), Entry(nil, "@spawn ship in den", "thing, in Den"),
	Entry(nil, "@spawn ship in a bottle", "thing, in Ada"), Entry(nil, "@spawn ship in a bottle in here", "thing, in Den"),
	Entry(nil, "@spawn ship in green", "only what you own.Nothing fits"), Entry(nil, "@spawn ship in Bob", "change a player.Nothing fits"))
