package building_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = Describe("A builder's verb, where the game has a synonym for its words,", func() {
	DescribeTable("wins", func(template, line string) {
		w.Build(w.Ada, "@create boat", "@verb boat = "+template+" (tell actor It rocks.)", "drop boat")
		Expect(w.Bob.Send(line)).To(Equal("It rocks."))
		w.Build(w.Meg, "@owner here = Ada")
		Expect(w.Bob.Send("@trace " + line)).NotTo(ContainSubstring("(rule "))
	},
		Entry(nil, "enter this", "enter boat"), Entry(nil, "enter", "enter"), Entry(nil, "leave", "Leave."),
		Entry(nil, "grab this", "grab the boat"), Entry(nil, "pick up this", "pick up boat"),
		Entry(nil, "walk * on this", "walk about on boat"), Entry(nil, "north", "north"))

	It("leaves the synonym to other things", func() {
		w.Build(w.Ada, "@create oar", "drop oar", "@create boat", "@verb boat = grab this (tell actor It rocks.)", "drop boat")
		Expect(w.Bob.Send("grab oar")).To(Equal("You take the oar."))
	})

	It("yields to the player's own alias", func() {
		w.Build(w.Ada, "@create boat", "@verb boat = grab this (tell actor It rocks.)", "drop boat")
		w.Bob.Send("@alias ^ grab = take")
		Expect(w.Bob.Send("grab boat")).To(Equal("You take the boat."))
	})

	It("can be an exit's name", func() {
		w.Build(w.Meg, "@dig leave = Porch")
		Expect(w.Bob.Send("leave")).To(HavePrefix("Porch"))
	})
})
