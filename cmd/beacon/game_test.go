package main

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
)

func TestGame(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "beacon")
}

var _ = Describe("polishing", func() {
	It("makes the lamp gleam for good", func() {
		g := gametest.Start(GinkgoT(), newGame())
		ada, bob := g.Join("Ada"), g.Join("Bob")
		ada.Send("take lamp")
		Expect(ada.Send("look at lamp")).To(ContainSubstring("It could do with a polish."))

		Expect(ada.Send("rub lamp")).To(Equal("You polish the brass lamp."))
		Expect(bob.Read()).To(HaveSuffix("Ada polishes the brass lamp."))

		g.Restart()
		Expect(ada.Send("look at lamp")).To(ContainSubstring("It gleams."))
		Expect(ada.Send("polish it")).To(Equal("The brass lamp is shiny enough."))
	})
})

var _ = Describe("the whole game", func() {
	It("stands up to a short playtest", func() {
		// For a longer one: go run . playtest
		gametest.Playtest(GinkgoT(), newGame, gametest.Plan{Commands: 2000})
	})
})
