package scripts_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var _ = Describe("A computed property", func() {
	BeforeEach(func() { w.Build(w.Ada, "@create lamp", "@key lamp = lamp", "@set lamp.fuel = 3", "drop lamp") })

	It("follows the properties that it reads, across a restart", func() {
		w.Build(w.Ada, "@script lamp.desc = (if ( > (getvar fuel) 0 ) bright dark)")
		Expect(w.Bob.Send("look lamp")).To(Equal("lamp\nbright"))
		w.Build(w.Ada, "@set lamp.fuel = 0")
		w.Restart()
		Expect(w.Bob.Send("look lamp")).To(Equal("lamp\ndark"))
	})

	It("reads the heir's properties when it is inherited", func() {
		w.Build(w.Ada, "@script lamp.hours = ( * (getvar fuel) 2 )", "@create torch", "@parent torch = lamp")
		Expect(w.Ada.Send("@get torch.hours")).To(Equal("hours = 6"))
		w.Build(w.Ada, "@set torch.fuel = 5")
		Expect(w.Ada.Send("@get torch.hours")).To(Equal("hours = 10"))
		Expect(w.Ada.Send("@get lamp.hours")).To(Equal("hours = 6"))
	})

	It("sets only locals", func() {
		w.Build(w.Ada, "@script lamp.x = (do (setvar fuel 9) (getvar fuel))")
		Expect(w.Ada.Send("@get lamp.x")).To(Equal("x = 9"))
		Expect(w.Ada.Send("@get lamp.fuel")).To(Equal("fuel = 3"))
	})

	DescribeTable("can have no effect", func(effect string) {
		w.Build(w.Ada, "@script lamp.on.timer = (announce Boo)", "@script lamp.desc = (do "+effect+" shiny)")
		Expect(w.Bob.Send("look lamp")).To(Equal("You see nothing special about the lamp."))
		Expect(w.Ada.Read()).To(ContainSubstring("has an effect"))
		Expect(w.Cy.Read()).To(BeEmpty())
	},
		Entry(nil, "(announce Boo)"), Entry(nil, "(set this fuel 0)"), Entry(nil, "(destroy this)"), Entry(nil, "(create coin)"),
		Entry(nil, "(move this actor)"), Entry(nil, "(after 1)"), Entry(nil, "(run this on.timer)"))

	It("stands in for a missing one as default.NAME", func() {
		w.Build(w.Ada, "@script lamp.default.size = ( + (getvar fuel) 1 )")
		Expect(w.Ada.Send("@get lamp.size")).To(Equal("size = 4"))
		w.Build(w.Ada, "@set lamp.size = 1")
		Expect(w.Ada.Send("@get lamp.size")).To(Equal("size = 1"))
	})

	It("is checked by valid.NAME, which can word its refusal", func() {
		w.Build(w.Ada, "@script lamp.valid.fuel = (when (range (arg) 0 9) 1 (refuse It holds 9 at most.))", "@set lamp.fuel = 9")
		Expect(w.Ada.Send("@set lamp.fuel = 10")).To(Equal("It holds 9 at most."))
		Expect(w.Ada.Send("@set lamp.fuel = lots")).To(ContainSubstring("valid.fuel refuses it"))
		Expect(w.Ada.Send("@get lamp.fuel")).To(Equal("fuel = 9"))
	})

	It("may use a variable that is named like an operation", func() {
		w.Build(w.Ada, "@verb lamp = tap this (do (setvar count 2) (setvar name ( + (getvar count) 1 )))", "tap lamp")
		Expect(w.Ada.Send("@get lamp.name")).To(Equal("name = 3"))
	})

	It("keeps objects and odd numbers in a stored list", func() {
		w.Build(w.Ada, "@verb lamp = tap this (do (pushvar seen (actor)) (pushvar seen 007))", "tap lamp")
		w.Restart()
		Expect(w.Ada.Send("@eval lamp = ( (member (actor) (getvar seen)) (getvar seen))")).To(Equal("1 Ada 007"))
	})

	It("tells its owner of a cycle, with the way round", func() {
		w.Build(w.Ada, "@script lamp.desc = (getvar shine)", "@script lamp.shine = (getvar desc)")
		Expect(w.Bob.Send("look lamp")).To(Equal("You see nothing special about the lamp."))
		Expect(w.Ada.Read()).To(ContainSubstring("cycle: lamp.desc → lamp.shine → lamp.desc"))
	})

	It("names the variable that was missing", func() {
		Expect(w.Ada.Send("@eval lamp = ( + 1 (getvar fuul) )")).To(ContainSubstring("fuul is not set"))
	})

	DescribeTable("never touches a private property", func(source string) {
		w.Do(func(tx *world.Tx) error { world.Prop[string]("_code").Set(tx.ByKey("lamp"), "1234"); return nil })
		Expect(w.Meg.Send("@eval lamp = " + source)).To(ContainSubstring("private to the game"))
	}, Entry(nil, "(getvar _code)"), Entry(nil, "(get this _code)"), Entry(nil, "(setvar _code 1)"), Entry(nil, "(set this _code)"))
})

var _ = Describe("A sentence", func() {
	BeforeEach(func() { w.Build(w.Ada, "@create parrot", "drop parrot") })

	It("is worded for each hearer", func() {
		w.Build(w.Ada, "@verb parrot = stroke this (act {actor} {move} {actor's} hand over {this}. {this} {were|was} glad.)")
		Expect(w.Bob.Send("stroke parrot")).To(Equal("You move your hand over the parrot. The parrot was glad."))
		Expect(w.Cy.Read()).To(HavePrefix("Bob moves their hand over the parrot"))
	})

	It("has markup only where it was written", func() {
		w.Build(w.Ada, "@script parrot.on.hear = (do (setvar heard (arg)) (announce <bold>Echo:</> (getvar heard)))")
		w.Bob.Type("say <red>(destroy this) {actor}</>")
		Expect(w.Cy.ReadStyled()).To(ContainElements(
			styled.Span{Text: "Echo:", Style: styled.Bold}, styled.Span{Text: " <red>(destroy this) {actor}</>"}))
		w.Build(w.Ada, "@script parrot.desc = (getvar heard)")
		Expect(w.Bob.Send("look parrot")).To(Equal("parrot\n<red>(destroy this) {actor}</>"))
	})

	DescribeTable("from a player is never an operation", func(said string) {
		w.Build(w.Ada, "@script parrot.on.hear = (setvar heard (arg))", "@lock parrot = (eq (getvar heard) sesame)")
		w.Build(w.Bob, "say "+said)
		Expect(w.Bob.Send("take parrot")).To(Equal("You can't take the parrot."))
		w.Build(w.Bob, "say sesame", "take parrot")
	}, Entry(nil, "clear"), Entry(nil, "not"), Entry(nil, "--"), Entry(nil, "(getvar heard)"), Entry(nil, "this"))

	It("from a player never picks an object by itself", func() {
		w.Build(w.Ada, "@key parrot = polly", "@script parrot.on.hear = (destroy (arg))")
		w.Bob.Send("say polly")
		Expect(w.Ada.Read()).To(ContainSubstring("is text, not an object"))
		Expect(w.Bob.Send("look")).To(ContainSubstring("a parrot"))
	})
})
