package characters_test

import (
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("an account", func() {
	It("has one role, whichever character is given it", func() {
		t := start()
		do(t.root, "@role Zed admin")
		do(t.ada, "@bans", "character create Yan", "play Yan", "@bans")
		Expect(refused(t.ada, "@role Zed player")).To(has("yourself"))
		do(t.root, "@role Ada player")
		Expect(refused(t.ada, "@bans")).To(has("Only admins"))
	})

	DescribeTable("is muted, banned and kicked whole", func(named string) {
		t := start()
		Expect(do(t.root, "@mute "+named+" 1h")).To(has("The same account has"))
		for _, line := range []string{"play Zed", "character create Yan", "play Yan", "play Ada"} {
			do(t.ada, line)
			Expect(refused(t.ada, "say hello")).To(has("muted"))
		}
		do(t.root, "@unmute Yan")
		do(t.ada, "play Zed", "say hello")

		do(t.root, "@kick "+named)
		Expect(t.ada.Connected()).To(BeFalse())
		t.ada.Reconnect()
		do(t.root, "@ban "+named)
		Expect(t.ada.Connected()).To(BeFalse())
		for _, name := range []string{"Ada", "Zed", "Yan"} {
			Expect(t.byKey(name).Read()).To(has("You are banned"))
		}
		do(t.root, "@unban Yan")
		Expect(t.byKey("Ada").Read()).To(has("Welcome, Zed"))
	}, Entry("by its first name", "Ada"), Entry("by a later one", "Zed"))

	It("stays ignored as another character, new or retired, and ignores as any", func() {
		t := start()
		do(t.ada, "play Zed")
		do(t.bob, "ignore Zed", "character create Cy", "play Cy")
		do(t.ada, "character create Yan", "play Yan", "character retire Zed", "say one", "tell Cy two", "play Ada", "emote three")
		Expect(t.bob.Read()).To(BeEmpty())
		Expect(do(t.bob, "ignore")).To(Equal("You are ignoring Zed."))
		do(t.bob, "unignore Zed")
		do(t.ada, "say four")
		Expect(t.bob.Read()).To(has("four"))
	})

	It("stays ignored when the character that was named is deleted, until that name is unignored", func() {
		t := startWith(newGame(), "retired-time=1h")
		do(t.bob, "ignore Zed")
		do(t.ada, "character retire Zed")
		t.Advance(2 * time.Hour)
		zed := t.Join("Zed")
		t.bob.Read()
		do(t.ada, "say one")
		do(zed, "say two")
		Expect(t.bob.Read()).To(Equal(`Zed says, "two"`))
		Expect(do(t.bob, "ignore")).To(Equal("You are ignoring Zed."))
		do(t.bob, "unignore zed")
		do(t.ada, "say three")
		Expect(t.bob.Read()).To(has("three"))
		Expect(do(t.bob, "ignore")).To(has("nobody"))
	})

	It("has one vote, one poll, one breath to shout with, and one allowance of reports and objects", func() {
		t := startWith(newGame(), "reports-each=1", "builder-quota=1")
		do(t.root, "@role Ada builder")
		do(t.ada, "poll Tea?", "2", "yes", "no", "vote 1", "shout hi", "report Bob rude", "@create box", "play Zed")
		Expect(do(t.ada, "vote 2")).To(has("change your vote"))
		Expect(refused(t.ada, "poll Cake?")).To(has("still open"))
		Expect(refused(t.ada, "shout hi")).To(has("breath"))
		Expect(refused(t.ada, "report Bob rude")).To(has("which is the limit"))
		Expect(refused(t.ada, "@create tin")).To(has("quota"))
	})

	It("is shown to an admin, retired characters too", func() {
		t := start()
		do(t.bob, "report Zed rude")
		do(t.ada, "character retire Zed")
		Expect(do(t.root, "@reports 1")).To(has("The account of Zed also has Ada."))
		Expect(do(t.root, "@whois Zed")).To(And(has("The same account has Ada."), has("as Ada")))
		Expect(do(t.root, "@characters Zed")).To(And(has("Ada (online)"), has("Zed (retired, and kept until")))
		Expect(refused(t.bob, "@characters Zed")).To(has("Only admins"))
	})

	It("is a plain player in a game without the set", func() {
		game := dispatch.NewGame("plain")
		basics.Install(game)
		g := gametest.Start(GinkgoT(), game)
		Expect(refused(g.Join("Ada"), "characters")).NotTo(has("Your characters"))
		g.Do(func(tx *world.Tx) error {
			ada := tx.Player("Ada")
			Expect(ada.Account()).To(BeIdenticalTo(ada))
			Expect(ada.Characters()).To(HaveLen(1))
			for name := range ada.Props("_") {
				Expect(name).To(Equal("_tokens"))
			}
			return nil
		})
	})
})

var _ = Describe("another player", func() {
	It("gets the same answers about a character as about a stranger", func() {
		t := start()
		do(t.root, "@role Ada admin")
		sue := t.Join("Sue")
		do(t.ada, "play Zed")
		do(t.bob, "ignore Ada")
		for _, line := range []string{"finger NAME", "whois NAME", "look NAME", "play NAME", "character retire NAME", "unignore NAME", "ignore NAME", "unignore NAME", "tell NAME hi"} {
			about := func(name string) string {
				return strings.ReplaceAll(t.bob.Send(strings.ReplaceAll(line, "NAME", name)), name, "NAME")
			}
			Expect(about("Zed")).To(Equal(about("Sue")), line)
		}
		Expect(do(sue, "who")).To(MatchRegexp(`Zed +idle 0s, in Hall`))
		Expect(do(t.root, "who")).To(MatchRegexp(`Zed +idle 0s, admin`))
		do(t.root, "@role Sue builder")
		Expect(do(sue, "@examine Zed")).To(And(MatchRegexp("Role:? +player"), Not(has("Ada"))))
		Expect(sue.Complete("play ")).To(ConsistOf("play Sue"))
	})

	It("learns no later character's role as a builder, by script or by sharing", func() {
		t := start()
		do(t.root, "@role Ada builder", "@role Bob builder")
		Expect(do(t.bob, "@eval (role (object Zed))")).To(Equal("player"))
		Expect(do(t.bob, "@eval (role (object Ada))")).To(Equal("builder"))
		Expect(do(t.ada, "@eval (role (object Zed))")).To(Equal("builder"))
		Expect(do(t.root, "@eval (role (object Zed))")).To(Equal("builder"))
		Expect(refused(t.bob, "@share moor with Zed")).To(has("Zed is not one"))
	})

	DescribeTable("meets the same limit on what may wait, ignored or not, and uses up nobody else's", func(send func(to string) []string) {
		t := startWith(newGame(), "kept-tells-each=2", "kept-tells=3", "letters-each=2", "letters=3")
		do(t.ada, "ignore Bob")
		do(t.root, "character create Sue")
		taken := func(from *gametest.Player, to string) (n int) {
			for ; n < 5; n++ {
				for _, line := range send(to) {
					if strings.Contains(from.Send(line), "too many") {
						from.Send("cancel")
						return n
					}
				}
			}
			return n
		}
		Expect(taken(t.bob, "Sue")).To(Equal(2))
		Expect(taken(t.bob, "Zed")).To(Equal(2))
		Expect(do(t.ada, "play Zed")).NotTo(Or(has("hello"), has("letter")))
		do(t.ada, "play Ada")
		Expect(taken(t.bob, "Zed")).To(Equal(2))
		Expect(taken(t.root, "Zed")).To(Equal(2))
	},
		Entry("tells", func(to string) []string { return []string{"tell " + to + " hello"} }),
		Entry("letters", func(to string) []string { return []string{"mail " + to + " hello", "text", "."} }),
	)

	It("is not told of a leaving and a coming together, and sees no login outlast a character", func() {
		t := start()
		t.Advance(time.Hour)
		t.bob.Read()
		do(t.ada, "play Zed")
		Expect(t.bob.Read()).To(Equal("Zed has connected."))
		Expect(do(t.bob, "whois Zed")).To(has("Online for 0 minutes"))
		t.Advance(time.Minute)
		Expect(t.bob.Read()).To(Equal("Ada has disconnected."))
		Expect(t.ada.Read()).To(BeEmpty())
	})

	It("sees no character's old words go at a mute or an ignore of another", func() {
		t := start()
		do(t.bob, "channel create tea")
		do(t.ada, "join tea", "chat tea from Ada", "play Zed", "join tea", "chat tea from Zed", "away brb")
		for _, sanction := range [][]string{{"@mute Ada", "@unmute Ada"}, {"ignore Ada", "look"}} {
			do(t.root, "join tea", sanction[0])
			Expect(do(t.root, "history tea")).To(And(has("from Zed"), Not(has("from Ada"))))
			Expect(do(t.root, "who")).To(has("brb"))
			do(t.root, sanction[1])
		}
		t.Advance(time.Second)
		do(t.ada, "chat tea later on")
		Expect(do(t.root, "history tea")).NotTo(has("later on"))
	})

	It("cannot find the other characters of one who ignores them by being refused", func() {
		t := start()
		do(t.bob, "take pebble")
		do(t.ada, "ignore Bob")
		Expect(refused(t.bob, "give pebble to Ada")).To(has("not taking gifts"))
		do(t.ada, "play Zed")
		do(t.bob, "give pebble to Zed", "say hello")
		Expect(t.ada.Read()).To(BeEmpty())
	})
})
