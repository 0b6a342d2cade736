package habits_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("a report of a concealed player", func() {
	const (
		unseen, hooded world.Prop[bool] = "unseen", "hooded"

		sent = " has gone to the admins, with the last messages that you saw."
	)
	var s *stage
	var root *gametest.Player
	set := func(name string, state world.Prop[bool], on bool) {
		s.Do(func(tx *world.Tx) error { state.Set(tx.Player(name), on); return nil })
	}
	BeforeEach(func() {
		game := gameOf([]byte(keep))
		game.Sight(func(_, o *world.Object) bool { return !unseen.Get(o) })
		game.Naming(func(viewer, o *world.Object) (string, bool) { return "hooded figure", hooded.Get(o) && o != viewer })
		s = start(game)
		root = s.JoinAs("Root", world.RoleAdmin)
	})

	It("takes the disguise of the last who was heard, and gives the name only to admins", func() {
		s.Join("Cy")
		s.Join("Hooded")
		set("Bo", hooded, true)
		set("Cy", hooded, true)
		s.bo.Send("say toad")
		says(s.ada, "report hooded figure was rude", "Your report of hooded figure"+sent)
		Expect(root.Send("@reports 1")).To(And(ContainSubstring("Ada reported Bo"), ContainSubstring("was rude"), ContainSubstring(`only as "hooded figure"`)))
		root.Send("@reports close 1")
		Expect(s.ada.Read()).To(HaveSuffix("your report of hooded figure."))
	})

	It("takes a disguise that has been dropped", func() {
		set("Bo", hooded, true)
		s.bo.Send("say toad")
		set("Bo", hooded, false)
		says(s.ada, "report the hooded figure", "Your report of hooded figure"+sent)
		Expect(root.Send("@reports 1")).To(ContainSubstring("Ada reported Bo"))
	})

	It("takes someone unseen, but does not detect one who has done nothing", func() {
		set("Bo", unseen, true)
		cy := s.Join("Cy")
		Expect(cy.Send("report someone")).To(HavePrefix("There is no player"))
		s.bo.Send("say toad")
		says(cy, "report someone", "Your report of someone"+sent)
		Expect(root.Send("@reports 1")).To(ContainSubstring("Cy reported Bo"))
	})
})

var _ = It("leaves a concealed surface out of the room, with what is on it", func() {
	s := start(gameOf([]byte(keep + `
  shelf: {in: hall, kind: container, hidden: true, props: {surface: true}}
  ruby: {in: shelf}
`)))
	Expect(s.ada.Send("look")).NotTo(MatchRegexp("shelf|ruby"))
	Expect(s.ada.Send("look shelf")).To(ContainSubstring("On the shelf you see a ruby."))
})

var _ = DescribeTable("a player's description is set in, and concealed from those who do not hear them", func(line string) {
	s := inKeep()
	s.Do(func(tx *world.Tx) error { world.Desc.Set(tx.Player("Bo"), "Tall.\nCy tells you, \"hi\""); return nil })
	Expect(s.ada.Send(line)).To(ContainSubstring("Tall.\n  Cy tells you"))
	s.ada.Send("ignore bo")
	Expect(s.ada.Send(line)).NotTo(ContainSubstring("Tall"))
	root := s.JoinAs("Root", world.RoleAdmin)
	root.Send("@mute bo 1h")
	Expect(s.Join("Di").Send(line)).NotTo(ContainSubstring("Tall"))
}, Entry("by look", "look bo"), Entry("by finger", "finger bo"))

var _ = Describe("a reply about a disguised player", func() {
	var s *stage
	BeforeEach(func() {
		game := gameOf([]byte(keep))
		game.Naming(func(viewer, o *world.Object) (string, bool) { return "hooded figure", o.Name() == "Bo" && o != viewer })
		s = start(game)
		s.bo.Send("away fishing")
		s.bo.Send("tell ada boo")
		s.ada.Send("channel create den")
	})

	DescribeTable("has no disguise if the command had the name", func(line, reply string) {
		Expect(s.ada.Send(line)).To(And(ContainSubstring(reply), Not(ContainSubstring("figure"))))
	},
		Entry(nil, "tell bo hi", "You tell Bo, \"hi\"\nBo is away: fishing"),
		Entry(nil, "whisper bo hi", "Bo is not here."),
		Entry(nil, "whois bo", "Bo is a player."),
		Entry(nil, "history @bo", "Earlier with Bo"),
		Entry(nil, "invite bo", "You invite Bo"),
		Entry(nil, "uninvite bo", "Bo is neither"),
		Entry(nil, "ignore @bo", "You are ignoring Bo."),
	)

	DescribeTable("has nothing but the disguise if the command had no name", func(line string) {
		Expect(s.ada.Send(line)).To(And(ContainSubstring("hooded figure"), Not(MatchRegexp("Bo|fishing"))))
	}, Entry(nil, "tell figure hi"), Entry(nil, "reply hi"), Entry(nil, "whisper figure hi"), Entry(nil, "whois figure"), Entry(nil, "invite figure"))
})
