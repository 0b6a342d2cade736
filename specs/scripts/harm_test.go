package scripts_test

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("A builder's verb", func() {
	It("takes a game verb's place only at home, and never for an admin", func() {
		w.Den()
		w.Build(w.Ada, "@create gag", "@verb gag = say * (refuse Hush.)", "drop gag")
		w.Build(w.Meg, "north")
		Expect(w.Bob.Send("say hi")).To(Equal("Hush."))
		Expect(w.Meg.Send("say hi")).To(Equal(`You say, "hi"`))
		w.Build(w.Bob, "take gag", "south")
		Expect(w.Bob.Send("say hi")).To(Equal(`You say, "hi"`))
	})
})

var _ = Describe("An admin in a builder's room", func() {
	BeforeEach(func() { w.Den(); w.Build(w.Meg, "north") })

	DescribeTable("can leave, although a player cannot", func(trap string) {
		w.Build(w.Ada, trap)
		w.Bob.Send("south")
		Expect(w.Bob.Send("look")).To(HavePrefix("Den"))
		Expect(w.Meg.Send("south")).To(HavePrefix("Village Green"))
	},
		Entry(nil, "@lock south = 0"), Entry(nil, "@lock south = (eq 1 2)"),
		Entry(nil, "@script here.on.leave = (refuse Stay.)"), Entry(nil, "@verb here = go * (refuse Stay.)"))

	DescribeTable("can come in and stay", func(bar string) {
		w.Build(w.Meg, "south")
		w.Build(w.Ada, "@script here.on.timer = (move actor green)", bar)
		w.Meg.Send("north")
		w.Advance(time.Minute)
		Expect(w.Meg.Send("look")).To(HavePrefix("Den"))
	},
		Entry(nil, "@lock here = 0"), Entry(nil, "@script here.on.enter = (refuse Out.)"),
		Entry(nil, "@script here.on.enter = (move actor green)"), Entry(nil, "@script here.on.enter = (after 1)"))

	It("can look, speak and open", func() {
		w.Build(w.Ada, "@script here.on.hear = (refuse Hush.)", "@create box", "@script box.on.look = (refuse No.)", "drop box",
			"@door south = gate", "@lock south.open = 0", "@dig look = Odd")
		Expect(w.Bob.Send("say hi")).To(Equal("Hush."))
		Expect(w.Meg.Send("say hi")).To(Equal(`You say, "hi"`))
		Expect(w.Meg.Send("look box")).To(ContainSubstring("nothing special"))
		Expect(w.Meg.Send("look")).To(HavePrefix("Den"))
		Expect(w.Meg.Send("open gate")).To(Equal("You open the gate."))
	})

	It("needs no key", func() {
		w.Build(w.Ada, "@create pin", "@door south = gate locked with pin")
		Expect(w.Bob.Send("open gate")).To(ContainSubstring("locked"))
		w.Meg.Send("unlock gate")
		w.Meg.Send("open gate")
		Expect(w.Meg.Send("south")).To(HavePrefix("Village Green"))
	})

	It("is not needed by a player who wants to go home", func() {
		w.Build(w.Ada, "@script here.on.leave = (refuse Stay.)", "@verb here = home (refuse Stay.)", "@verb here = go * (refuse Stay.)")
		w.Bob.Send("home")
		Expect(w.Bob.Send("look")).To(HavePrefix("Village Green"))
	})

	It("can fetch a player out, and destroy the room", func() {
		w.Build(w.Ada, "@script here.on.leave = (refuse Stay.)", "@create rat = creature")
		w.Build(w.Meg, "@teleport Bob to green", "@destroy den")
		Expect(w.Bob.Send("look")).To(And(HavePrefix("Village Green"), ContainSubstring("rat")))
	})

	It("is still bound by the game's own locks", func() {
		w.Build(w.Ada, "@lock south = 0")
		w.Build(w.Meg, "@owner south =")
		Expect(w.Meg.Send("south")).To(Equal("You can't go that way now."))
	})

	It("sees all that acts there or on a player, and can halt it", func() {
		w.Build(w.Ada, "@create bug", "@set bug.hidden = true", "@script bug.on.hear = (announce Bzz)", "drop bug",
			"@create ghost", "@script ghost.on.timer = (do (tell actor Boo) (after 5))", "@verb ghost = rub this (after 5)", "drop ghost")
		w.Build(w.Bob, "rub ghost", "south")
		Expect(w.Meg.Send("@sweep")).To(MatchRegexp(`bug \(#\d+\), Ada's: on.hear, hidden`))
		Expect(w.Meg.Send("@sweep Bob")).To(MatchRegexp(`^ghost \(#\d+\), Ada's: on.timer, verb.rub, a timer waits$`))
		w.Build(w.Meg, "@halt ghost")
		w.Advance(time.Minute)
		Expect(w.Bob.Read()).To(BeEmpty())
		Expect(w.Meg.Send("say hi")).To(ContainSubstring("Bzz"))
		w.Build(w.Meg, "@halt Ada")
		Expect(w.Meg.Send("say hi")).NotTo(ContainSubstring("Bzz"))
		Expect(w.Ada.Send("@eval (announce Boo)")).To(ContainSubstring("an admin has stopped"))
		w.Build(w.Meg, "@unhalt Ada")
		Expect(w.Meg.Send("say hi")).To(ContainSubstring("Bzz"))
	})
})

var _ = Describe("A thing that a builder's script gives a player", func() {
	BeforeEach(func() {
		w.Den()
		w.Build(w.Ada, "@create burr", "@key burr = burr")
	})

	DescribeTable("is told of, and can be dropped even in the builder's room", func(catch string) {
		w.Build(w.Ada, catch)
		w.Ada.Send("@eval (do (move burr (object Bob)) (announce A breeze.) (set burr hidden 1))")
		Expect(w.Bob.Read()).To(Equal("A breeze.\nA script of Ada has given you a burr. You are free to drop it."))
		Expect(w.Bob.Send("drop burr")).To(Equal("You drop the burr."))
		Expect(w.Bob.Send("inventory")).To(Equal("You are carrying nothing."))
	},
		Entry(nil, "@lock burr.drop = 0"), Entry(nil, "@lock burr.drop = (eq 1 2)"),
		Entry(nil, "@script burr.on.drop = (refuse It sticks.)"), Entry(nil, "@script burr.on.drop = (move this actor)"))

	It("is told of if the script is silent, or uses their bag", func() {
		w.Build(w.Ada, "@create bag = container", "@key bag = bag", "give bag to Bob")
		w.Ada.Send("@eval (move burr bag)")
		Expect(w.Bob.Read()).To(ContainSubstring("has given you a burr"))
	})

	It("sticks, if they took it themselves, only in the builder's rooms", func() {
		w.Build(w.Ada, "drop burr", "@lock burr.drop = 0")
		w.Build(w.Bob, "take burr")
		Expect(w.Bob.Send("drop burr")).To(Equal("You can't drop the burr."))
		w.Build(w.Bob, "south", "drop burr")
	})

	It("can be sent back, without what they put in it", func() {
		w.Build(w.Meg, "@create ring", "@teleport ring to Bob")
		w.Build(w.Ada, "@create bag = container", "@lock bag.drop = (eq (actor) (owner this))", "give bag to Bob")
		w.Build(w.Bob, "put ring in bag", "@return bag")
		Expect(w.Bob.Send("inventory")).To(Equal("You are carrying a ring."))
		Expect(w.Bob.Send("@return ring")).To(ContainSubstring("no builder's thing"))
		w.Build(w.Ada, "drop burr")
		Expect(w.Bob.Send("@return burr")).To(HavePrefix("You can send back only"))
	})
})

var _ = Describe("A builder's scripts", func() {
	BeforeEach(func() {
		w = workshop.Open(GinkgoT(), func(game *dispatch.Game) { admin.Install(game); chat.Install(game) })
		w.Build(w.Ada, "@create parrot = creature", "@script parrot.on.hear = (do (setvar heard 1) (announce Squawk!) (object.perform this say Polly!))",
			"@verb parrot = poke this (refuse Rude words.)", "@verb parrot = beg this (move (create cracker) actor)")
	})

	It("are muted with their owner", func() {
		Expect(w.Bob.Send("say hi")).To(And(ContainSubstring("Squawk"), ContainSubstring("Polly")))
		w.Build(w.Meg, "@mute Ada")
		Expect(w.Bob.Send("say hi")).To(Equal(`You say, "hi"`))
		Expect(w.Bob.Send("poke parrot")).To(Equal("You can't do that."))
		w.Ada.Send("beg parrot")
		Expect(w.Ada.Refused()).To(BeTrue())
	})

	DescribeTable("make no new name or text for someone who is muted", func(muted string) {
		w.Build(w.Ada, "@verb parrot = teach * (setvar desc (arg))", "@verb parrot = conjure * (create (arg))", "@verb parrot = feed this (setvar fed 1)")
		w.Build(w.Bob, "teach Pretty Polly.", "conjure perch")
		w.Build(w.Meg, "@mute "+muted)
		for _, line := range []string{"teach Rude words.", "conjure rude words"} {
			Expect(w.Bob.Send(line)).To(HavePrefix("Nothing happens"))
		}
		w.Build(w.Bob, "feed parrot")
		Expect(w.Cy.Send("look") + w.Cy.Send("look parrot")).To(And(ContainSubstring("perch"), ContainSubstring("Pretty Polly"), Not(ContainSubstring("ude words"))))
	}, Entry("their owner", "Ada"), Entry("the player who types them", "Bob"))

	It("are ignored with their owner, by that player alone", func() {
		w.Build(w.Bob, "ignore Ada")
		Expect(w.Bob.Send("say hi")).To(Equal(`You say, "hi"`))
		Expect(w.Cy.Read()).To(And(ContainSubstring("Squawk"), ContainSubstring("Polly")))
		w.Bob.Send("beg parrot")
		Expect(w.Bob.Send("inventory")).To(Equal("You are carrying nothing."))
	})

	It("are stopped while their owner is banned", func() {
		w.Build(w.Meg, "@ban Ada 1h")
		Expect(w.Bob.Send("say hi")).To(Equal(`You say, "hi"`))
		Expect(w.Bob.Send("poke parrot")).NotTo(ContainSubstring("Rude"))
		Expect(w.Meg.Send("@get parrot.heard")).To(ContainSubstring("no property"))
		w.Advance(2 * time.Hour)
		Expect(w.Bob.Send("say hi")).To(ContainSubstring("Squawk"))
	})

	It("are marked, on every line, for a player who asks", func() {
		w.Build(w.Bob, "@sources on")
		w.Ada.Send(`@eval (tell room Meg says, "Hi" (join delim _nl_ a b))`)
		Expect(w.Bob.Read()).To(Equal("[a script of Ada] Meg says, \"Hi\" a\n[a script of Ada] b"))
		Expect(w.Cy.Read()).To(Equal("Meg says, \"Hi\" a\nb"))
		Expect(w.Bob.Send("poke parrot")).To(Equal("[parrot, a script of Ada] Rude words."))
		Expect(w.Bob.Send("say hi")).To(HaveSuffix("[parrot, a script of Ada] The parrot acts:\nThe parrot says, \"Polly!\""))
	})

	It("cannot listen unseen in someone else's room", func() {
		Expect(w.Bob.Send("@sweep")).To(Equal("The parrot hears what is said here, for Ada."))
		w.Build(w.Ada, "@set parrot.hidden = true")
		Expect(w.Bob.Send("say a secret")).NotTo(ContainSubstring("Squawk"))
	})

	It("cannot speak through a creature with a player's name", func() {
		Expect(w.Ada.Send("@create Meg = creature")).To(ContainSubstring("a player's name"))
		Expect(w.Ada.Send("@name parrot = meg")).To(ContainSubstring("a player's name"))
	})

	It("cannot use a creature to reach players elsewhere", func() {
		w.Build(w.Meg, "@dig north = Mill")
		w.Build(w.Bob, "north")
		for _, line := range []string{"tell Bob hi", "shout hi", "chat hi", "mail Bob = hi"} {
			w.Ada.Send("@eval (object.perform (find parrot) " + line + ")")
			Expect(w.Bob.Read()).To(BeEmpty(), line)
		}
	})

	It("cannot make a room's display too long for a connection", func() {
		w.Build(w.Ada, "@eval parrot = (setvar article (padchar 60000 x y))")
		Expect(len(w.Bob.Send("look"))).To(BeNumerically("<", 1000))
	})

	It("cannot fill the server's memory", func() {
		w = workshop.Open(GinkgoT(), nil, "builder-object-size=1000")
		w.Build(w.Ada, "@create sack", "@eval sack = (setvar a (padchar 600 x y))")
		Expect(w.Ada.Send("@eval sack = (setvar b (padchar 600 x y))")).To(ContainSubstring("may hold 1000 bytes"))
	})
})

var _ = Describe("Perception in scripts", func() {
	const unseen, dark world.Prop[bool] = "unseen", "dark"
	BeforeEach(func() {
		w = workshop.Open(GinkgoT(), func(game *dispatch.Game) {
			game.Sight(func(viewer, o *world.Object) bool {
				return viewer.Name() == "Meg" || !unseen.Get(o) && !dark.Get(viewer.Room())
			})
		})
		w.Build(w.Meg, "@set Cy.unseen = true", "@create gem", "drop gem", "@set gem.unseen = true")
		w.Build(w.Ada, "@create bell", "drop bell")
	})

	DescribeTable("keeps an unseen actor's name from onlookers", func(sentence string) {
		w.Build(w.Ada, "@verb bell = ring this (do (let who (actor)) (announce Rung by "+sentence+"))")
		w.Cy.Send("ring bell")
		Expect(w.Bob.Read()).To(Equal("Rung by someone"))
	},
		Entry(nil, "{actor}"), Entry(nil, "{name actor}"), Entry(nil, "(actor)"), Entry(nil, "(name actor)"), Entry(nil, "(join (actor))"),
		Entry(nil, "(join (getvar who))"), Entry(nil, "(join (object Cy))"), Entry(nil, "(text (name actor))"))

	It("lists in a sentence only what its reader sees", func() {
		w.Build(w.Ada, "@script bell.desc = (text (contents room); (join (players room)))")
		Expect(w.Bob.Send("look bell")).To(Equal("bell\nThe bell; Meg Ada Bob"))
		Expect(w.Meg.Send("look bell")).To(Equal("bell\nThe gem and the bell; Meg Ada Cy Bob"))
	})

	It("finds nothing unseen, but still counts it", func() {
		Expect(w.Ada.Send("@eval (find gem)")).To(Equal("It gives nothing."))
		Expect(w.Ada.Send("@eval (join (contents room))")).To(Equal("something bell"))
	})

	It("lets a rule of sight read a script that looks at objects", func() {
		w.Build(w.Meg, "@script here.dark = (not (member bell (each o (contents room) (name (getvar o)))))")
		Expect(w.Ada.Send("@eval (name (find bell))")).To(Equal("bell"))
		Expect(w.Log()).NotTo(ContainSubstring("cycle"))
	})
})
