package building_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
)

// snapshot describes every object.
func snapshot() string {
	var b strings.Builder
	w.Do(func(tx *world.Tx) error {
		for _, o := range tx.Objects() {
			fmt.Fprintln(&b, o.ID(), o.Name(), o.Key(), slices.Collect(o.Aliases()), o.Owner().ID(), o.Parent().ID(),
				o.Location().ID(), o.Destination().ID(), o.Owned(), o.Pending("timer"))
			for name, value := range o.Props("") {
				fmt.Fprintln(&b, " ", name, value.Kind(), value)
			}
		}
		return nil
	})
	return b.String()
}

var _ = Describe("@undo", func() {
	It("takes any run of commands back, one by one", func() {
		random := rand.New(rand.NewPCG(1, 2))
		forms := []string{
			"@create boxN = container", "@create pinN", "@dig wayN = RoomN", "@link wayN = #X", "@set #X.pN = N", "@unset #X.pN",
			"@describe #X as textN", "@name #X = nameN; aliasN", "@key #X = keyN", "@parent #X = #Y", "@clone #X", "@destroy #X",
			"@teleport #X to #Y", "@lock #X = 0", "@verb #X = tapN (do)", "@owner #X = Ada", "@script #X.on.timer = (do)", "@eval #X = (after 9)",
		}
		var before []string
		for now := snapshot(); len(before) < 100; {
			id := func() string { return fmt.Sprint(6 + random.IntN(len(before)/2+1)) }
			line := strings.NewReplacer("N", fmt.Sprint(random.IntN(4)), "X", id(), "Y", id()).Replace(forms[random.IntN(len(forms))])
			if w.Meg.Send(line); !w.Meg.Refused() {
				before, now = append(before, now), snapshot()
			}
		}
		for _, want := range slices.Backward(before) {
			Expect(w.Meg.Send("@undo")).To(HavePrefix("Undid"))
			Expect(snapshot()).To(Equal(want))
		}
		Expect(w.Meg.Send("@undo")).To(Equal("You have nothing to undo."))
	})

	It("brings back a room with its exits, things and heirs, for good", func() {
		w.Den()
		w.Build(w.Ada, "@create coin", "drop coin", "@parent coin = here", "south")
		w.Build(w.Bob, "south")
		before := snapshot()
		w.Build(w.Ada, "@destroy den", "@undo")
		w.Restart()
		Expect(snapshot()).To(Equal(before))
	})

	It("leaves later, unrelated changes alone", func() {
		w.Build(w.Ada, "@create lamp", "drop lamp", "@set lamp.fuel = 3")
		w.Build(w.Meg, "@set lamp.size = 2", "@name lamp = big lamp", "take lamp")
		w.Build(w.Ada, "@undo")
		Expect(w.Ada.Send("@examine #6")).To(Equal("big lamp (#6), thing\nOwner: Ada (#3)\nIn: Meg (#2)\n  size = 2"))
	})

	It("leaves what fell out of a box with whoever took it", func() {
		w.Build(w.Ada, "@create box = container", "@create coin", "put coin in box", "drop box", "@destroy box")
		w.Build(w.Bob, "take coin")
		w.Build(w.Ada, "@undo")
		Expect(w.Bob.Send("look box")).To(ContainSubstring("empty"))
	})

	DescribeTable("says what is in the way", func(mine, later, why string) {
		w.Den()
		w.Build(w.Meg, "north")
		w.Build(w.Ada, "@create lamp", "@key lamp = lamp", "drop lamp", mine)
		w.Build(w.Meg, later)
		before := snapshot()
		Expect(w.Ada.Send("@undo")).To(ContainSubstring(why))
		Expect(snapshot()).To(Equal(before))
	},
		Entry(nil, "@set lamp.fuel = 3", "@destroy lamp", "has been destroyed since"),
		Entry(nil, "@set lamp.fuel = 3", "@owner lamp = Cy", "changed owner"),
		Entry(nil, "@set lamp.fuel = 3", "@set lamp.fuel = 4", "changed the property fuel of the lamp"),
		Entry(nil, "@destroy lamp", "@key here = lamp", "The key lamp now belongs to Den"),
		Entry(nil, "@destroy lamp", "@destroy here", "needs Den, which has been destroyed"),
		Entry(nil, "@destroy south", "@dig south = Pit", "another exit called south"),
		Entry(nil, "@dig up = Loft", "up", "Meg is in Loft now"),
		Entry(nil, "@dig up = Loft", "@link east = Loft", "An exit of Den now leads to Loft"),
		Entry(nil, "@dig up = Loft", "@parent lamp = Loft", "now inherits from Loft"),
		Entry(nil, "@dig up = Loft", "@describe Loft as Dusty", "changed the property desc"))

	It("can pass over a command that cannot be undone", func() {
		w.Build(w.Ada, "@create pin", "@create lamp", "give lamp to Bob")
		Expect(w.Ada.Send("@undo")).To(ContainSubstring("Bob is carrying the lamp now"))
		Expect(w.Ada.Send("@undo skip")).To(Equal("Your @create of lamp stands."))
		Expect(w.Ada.Send("@undo")).To(Equal("Undid your @create of pin."))
	})

	It("counts a command that changed nothing, but not a sum", func() {
		w.Build(w.Ada, "@create pin", "@set pin.x = 1", "@set pin.x = 1", "@eval ( + 1 2 )", "@undo")
		Expect(w.Ada.Send("@get pin.x")).To(Equal("x = 1"))
		w.Build(w.Ada, "@undo")
		Expect(w.Ada.Send("@get pin.x")).To(Equal("The pin has no property x."))
	})

	It("fetches back a player who was sent away", func() {
		w.Build(w.Meg, "@dig Jail", "@teleport Bob to Jail", "@undo")
		Expect(w.Bob.Send("look")).To(HavePrefix("Village Green"))
	})

	It("passes over a command that failed", func() {
		w.Build(w.Ada, "@create pin")
		w.Ada.Send("@dig up = Loft")
		Expect(w.Ada.Send("@undo")).To(Equal("Undid your @create of pin."))
	})

	DescribeTable("does not reach into an area that is no longer shared", func(line string) {
		w.Den()
		w.Build(w.Ada, "@area burrow", "@create bell", "drop bell", "@share burrow with Cy")
		w.Build(w.Cy, "north", "@script bell.on.look = (announce Rude.)", line)
		w.Build(w.Ada, "@unshare burrow with Cy")
		Expect(w.Cy.Send("@undo")).To(ContainSubstring("belongs to Ada"))
		w.Build(w.Ada, "@share burrow with Cy")
		w.Build(w.Cy, "@undo")
	}, Entry(nil, "@unset bell.on.look"), Entry(nil, "@destroy bell"), Entry(nil, "@link south = den"))

	It("brings back another builder's exit with the room that it led to", func() {
		w.Den()
		w.Build(w.Cy, "@dig Hut", "@teleport Hut", "@link east = den")
		w.Build(w.Ada, "@destroy den", "@undo")
		Expect(w.Cy.Send("east")).To(HavePrefix("Den"))
	})

	It("does not claim to take back a halt", func() {
		w.Build(w.Meg, "@halt Ada")
		Expect(w.Meg.Send("@undo")).To(Equal("You have nothing to undo."))
	})

	It("does not keep an admin's rights for a builder", func() {
		w.Build(w.Meg, "@describe here as Mine.")
		w.SetRole("Meg", world.RoleBuilder)
		Expect(w.Meg.Send("@undo")).To(ContainSubstring("You were an admin then."))
	})
})
