package characters_test

import (
	"context"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/characters"
	"github.com/verbena-mud/verbena/verbs/newcomer"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/worldfile"
)

var _ = Describe("a character", func() {
	It("is listed as out of sight in a room that it cannot see", func() {
		t := start(func(game *dispatch.Game) {
			game.Sight(func(_, o *world.Object) bool { return o.Key() != "yard" })
		})
		do(t.ada, "north", "play zed")
		Expect(do(t.ada, "characters")).To(has("Ada (out of sight)"))
	})

	It("has its own place, things, mail and tells", func() {
		t := start()
		do(t.ada, "take pebble", "north")
		Expect(do(t.ada, "play zed")).To(And(HavePrefix("You are now Zed."), has("Welcome, Zed"), has("Hall")))
		Expect(t.online()).To(ConsistOf("Zed", "Bob", "Root"))
		Expect(do(t.ada, "inventory")).NotTo(has("pebble"))
		Expect(do(t.ada, "characters")).To(And(has("(2 of 5)"), has("Ada (in Yard)"), has("Zed (playing now)")))

		Expect(do(t.bob, "tell Ada psst")).To(has("Ada is offline"))
		do(t.bob, "mail Ada Hello", "A letter.", ".")
		Expect(t.ada.Read()).To(BeEmpty())
		Expect(do(t.ada, "mail")).To(has("no letters"))
		Expect(do(t.ada, "play Ada")).To(And(has("Yard"), has("psst"), has("1 unread letter")))
		Expect(do(t.ada, "inventory")).To(has("pebble"))
	})

	It("is entered at the next login if it was played last, by either name and after a restart", func() {
		t := start()
		do(t.ada, "play Zed")
		t.Restart()
		Expect(t.online()).To(ConsistOf("Zed", "Bob", "Root"))
		t.ada.Disconnect()
		first := t.byKey("Ada")
		Expect(first.Read()).To(has("Welcome, Zed"))
		do(first, "play Ada", "quit")
		Expect(t.byKey("Zed").Read()).To(has("Welcome, Ada"))
	})

	It("keeps the player's settings of output", func() {
		t := start()
		do(t.ada, "screenreader on", "play Zed")
		t.Do(func(tx *world.Tx) error { Expect(account.ScreenReader.Get(tx.Player("Zed"))).To(BeTrue()); return nil })
	})

	It("answers the newcomer's questions when first played, and can be left in the middle of them", func() {
		t := start(newcomer.Install)
		Expect(do(t.ada, "play Zed")).To(has("What were you"))
		Expect(do(t.ada, "2")).To(has("How shall others"))
		Expect(do(t.ada, "play Ada")).To(has("Welcome, Ada"))
		Expect(do(t.ada, "characters")).To(has("Zed (not yet in the world)"))
		Expect(do(t.ada, "play Zed")).To(has("How shall others"))
		Expect(do(t.ada, "north")).To(has("Answer with a number"))
		Expect(do(t.ada, "1")).To(has("Hall"))
		Expect(do(t.ada, "equipment")).To(has("knife"))
	})

	It("has its starting purse and kit on loan, until it has earned some levels", func() {
		t := start(newcomer.Install, newcomer.LendToGuests)
		do(t.ada, "play Zed", "1", "1")
		Expect(refused(t.ada, "give 1 coin to Bob")).To(has("From level 3"))
		Expect(refused(t.ada, "drop 250 coins")).To(has("From level 3"))
		do(t.ada, "drop oatcake", "play Ada")
		Expect(refused(t.ada, "take oatcake")).To(has("only lent"))
		do(t.ada, "give 1 coin to Bob")
		do(t.root, "@set Zed.level = 3")
		do(t.ada, "play Zed", "give 250 coins to Bob")
	})

	It("is refused a bad name, to a guest, and beyond the game's number", func() {
		t := start(func(game *dispatch.Game) { characters.MaxPerAccount.Set(game, 3) })
		for _, name := range []string{"bob", "B0b", "ZED", "Guest4", "me", "4x", strings.Repeat("x", 25)} {
			refused(t.ada, "character create "+name)
		}
		do(t.ada, "character create Yan")
		Expect(refused(t.ada, "character create Xan")).To(has("may have 3 characters"))
		guest := t.Connect(gametest.Visit{})
		do(guest, "connect guest")
		Expect(refused(guest, "character create Gus")).To(has("need an account"))
		Expect(do(guest, "register Gus sevenstones", "character create Hal", "play Hal")).To(has("Welcome, Hal"))
	})

	It("cannot be left in a fight, or where a game's rule or gate says no", func() {
		t := start(func(game *dispatch.Game) {
			characters.Switching.Before(game, func(tx *world.Tx, ch *characters.Change) error {
				if ch.From.Room().Is("shed") {
					return tx.Refuse("Not here.")
				}
				return nil
			})
			game.Admit(func(tx *world.Tx, v dispatch.Visitor) error {
				if v.Player != nil && v.Player.Name() == "Yan" {
					return tx.Refuse("Yan is banished.")
				}
				return nil
			})
		})
		do(t.ada, "character create Yan")
		Expect(refused(t.ada, "play Yan")).To(Equal("Yan is banished."))
		do(t.ada, "north", "north")
		Expect(refused(t.ada, "play Zed")).To(Equal("Not here."))
		do(t.ada, "south", "kill dog")
		Expect(refused(t.ada, "play Zed")).To(has("middle of a fight"))
		Expect(t.ada.Reconnect()).To(has("still fighting"))
	})

	It("says nothing that was typed for the one before", func() {
		t := start()
		Expect(do(t.ada, "play Zed; say I am Ada")).To(has("rest of that line was dropped"))
		Expect(t.bob.Read()).NotTo(has("I am Ada"))
	})

	It("leaves the word play to builders' things, but not the lines that name a character", func() {
		t := start()
		do(t.root, "@role Bob builder", "@lock here.dig = 1")
		do(t.bob, "@dig up = Loft", "up", `@verb here = play * (act Plink: (arg))`)
		do(t.ada, "up")
		Expect(do(t.ada, "play piano")).To(has("Plink"))
		Expect(do(t.ada, "play Zed")).To(And(has("You are now Zed"), Not(has("Plink"))))
	})
})

var _ = Describe("an account with two connections", func() {
	It("changes character on both, and drops what the other was in the middle of", func() {
		t := start()
		other := t.byKey("Ada")
		Expect(do(other, "password")).To(has("New password:"))
		do(t.ada, "play Zed")
		Expect(other.Read()).To(And(has("You are now Zed."), has("Welcome, Zed")))
		Expect(t.online()).To(ConsistOf("Zed", "Bob", "Root"))
		Expect(refused(other, "say-my-password")).To(has("changed character"))
		Expect(other.Secret()).To(BeTrue())
		do(other, "say hello")
		Expect(t.bob.Read()).To(has(`Zed says, "hello"`))
	})

	It("does not finish one character's slow work as another", func() {
		begun, gate := make(chan struct{}), make(chan struct{})
		game := newGame(func(game *dispatch.Game) {
			game.Add(dispatch.Verb0("ponder", func(c *dispatch.Call) error {
				dispatch.Await(c, func(context.Context) (int, error) { close(begun); <-gate; return 0, nil },
					func(c *dispatch.Call, _ int) error { c.Reply("Pondered."); return nil })
				return nil
			}).Help("Think."))
		})
		s := harness.Open(game, server.Config{})
		one := s.Create("Ada").Do("character create Zed", "new character")
		other := s.Connect("Ada").Send("ponder")
		Eventually(begun, harness.Patience).Should(BeClosed())
		one.Do("play Zed", "Welcome, Zed")
		close(gate)
		other.Sees("so that was dropped").Do("say done", "done")
		Expect(string(other.Screen.Contents())).NotTo(has("Pondered"))
	})

	It("plays two at once if the game allows, and next enters the one that stayed longest", func() {
		t := start(together)
		other := t.byKey("Ada")
		do(other, "play Zed")
		Expect(t.online()).To(ConsistOf("Ada", "Zed", "Bob", "Root"))
		Expect(refused(t.ada, "character retire Zed")).To(has("You are playing Zed"))
		do(other, "quit")
		do(t.ada, "quit")
		Expect(t.byKey("Zed").Read()).To(has("Welcome, Ada"))
	})

	It("closes the other character's when the password changes", func() {
		t := start(together)
		do(t.ada, "play Zed", "password sevenstones")
		other := t.Connect(gametest.Visit{})
		do(other, "connect Ada sevenstones", "play Ada", "password sevenstones eightstones")
		Expect(t.ada.Connected()).To(BeFalse())
	})

	It("gains no fresh proof of its key by changing character", func() {
		t := start()
		other := t.byKey("Ada")
		t.Advance(time.Hour)
		do(other, "play Zed")
		Expect(refused(other, "password")).To(has("proven afresh"))
	})
})

var _ = Describe("retiring", func() {
	It("makes room at once, can be undone, and in the end frees the name and leaves nothing", func() {
		t := start(newcomer.Install, newcomer.LendToGuests, func(game *dispatch.Game) { characters.MaxPerAccount.Set(game, 2) })
		count := func() (n int) { t.Do(func(tx *world.Tx) error { n = len(tx.Objects()); return nil }); return n }
		before := count()
		do(t.ada, "play Zed", "1", "1", "take pebble", "drop oatcake")
		refused(t.ada, "character retire Zed")
		Expect(do(t.ada, "play Ada", "character retire Zed")).To(has("will be deleted"))
		Expect(refused(t.ada, "play Zed")).To(has("retired"))
		Expect(do(t.ada, "character restore Zed", "play Zed", "inventory")).To(has("pebble"))
		do(t.ada, "play Ada", "character retire Zed", "character create Yan")
		Expect(refused(t.ada, "character restore Zed")).To(has("may have 2"))
		Expect(refused(t.bob, "character create Zed")).To(has("taken"))
		for _, p := range []*gametest.Player{t.ada, t.bob, t.root} {
			p.Disconnect()
		}
		t.Advance(30 * day)
		Expect(count()).To(Equal(before), "Yan is in the place of Zed")
		Expect(t.bob.Reconnect()).To(has("pebble"))
		do(t.bob, "character create Zed")
	})

	It("keeps the account when its first character goes", func() {
		t := start()
		do(t.ada, "play Zed", "character retire Ada")
		for _, p := range []*gametest.Player{t.ada, t.bob, t.root} {
			p.Disconnect()
		}
		t.Advance(31 * day)
		Expect(t.byKey("Ada").Read()).To(has("Welcome, Zed"))
		t.Do(func(tx *world.Tx) error {
			Expect(tx.Destroy(tx.Player("Ada"))).To(MatchError(has("before the other characters")))
			return nil
		})
	})

	It("lets an account hold only so many names", func() {
		t := startWith(newGame(), "retired-characters=1")
		do(t.ada, "character retire Zed", "character create Yan")
		Expect(refused(t.ada, "character retire Yan")).To(has("may have 1 retired character"))
	})
})

var _ = Describe("the playtester", func() {
	It("finds nothing wrong with the set", func() {
		gametest.Playtest(GinkgoT(), func() *dispatch.Game {
			game := dispatch.NewGame("town")
			basics.Install(game)
			characters.Install(game)
			game.On(world.Startup, worldfile.Seed("town.yaml", []byte(townFile)))
			return game
		}, gametest.Plan{Commands: 2000})
	})
})
