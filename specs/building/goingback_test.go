package building_test

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("going back", func() {
	later := func() { w.Advance(10 * time.Minute) }
	BeforeEach(func() {
		w = workshop.Open(GinkgoT(), func(game *dispatch.Game) {
			admin.Install(game)
			trade.Install(game)
			game.Add(dispatch.Verb0("bake", func(c *dispatch.Call) error {
				c.Create(world.Thing, "pie", c.Actor())
				return trade.Charge(c.Tx, c.Actor(), 5)
			}).Tag("undoable").Help("Pay for a pie."))
		})
		w.Do(func(tx *world.Tx) error {
			for _, name := range []string{"Meg", "Ada", "Cy", "Bob"} {
				trade.Coins.Set(tx.Player(name), 500)
			}
			return nil
		})
		later()
	})
	coins := func() (n int) {
		w.Do(func(tx *world.Tx) error {
			for o := range tx.All() {
				n += trade.CoinsOf(o)
			}
			return nil
		})
		return n
	}

	Describe("over a bargain", func() {
		It("refunds dropped coins only while they lie there", func() {
			w.Build(w.Bob, "drop 200 coins")
			Expect(w.Meg.Send("@takeback Bob 5m confirm")).To(HavePrefix("Took back 1"))
			w.Build(w.Meg, "@undo", "get coins")
			Expect(w.Meg.Send("@takeback Bob 5m confirm")).To(MatchRegexp("(?s)1 stands.*used up"))
			Expect(coins()).To(Equal(2000))
		})

		It("does not refund a payment that was passed on", func() {
			w.Build(w.Bob, "pay 200 to Ada")
			w.Build(w.Ada, "pay 200 to Cy")
			Expect(w.Meg.Send("@takeback Bob 5m confirm")).To(ContainSubstring("1 stands"))
			Expect(coins()).To(Equal(2000))
		})

		It("does not refund a thing that is gone", func() {
			w.Build(w.Ada, "bake", "give pie to Meg")
			w.Build(w.Meg, "@destroy pie")
			Expect(w.Ada.Send("@undo")).To(ContainSubstring("used up"))
			Expect(w.Meg.Send("@takeback Ada 5m confirm")).To(ContainSubstring("2 stand"))
			Expect(coins()).To(Equal(1995))
		})

		It("does not undo a takeback whose coins have been picked up", func() {
			w.Build(w.Ada, "drop 200 coins")
			w.Build(w.Bob, "get coins")
			w.Build(w.Meg, "@takeback Bob 5m confirm")
			w.Build(w.Cy, "get coins")
			Expect(w.Meg.Send("@undo")).To(ContainSubstring("used up"))
			Expect(coins()).To(Equal(2000))
		})
	})

	DescribeTable("keeps a halt", func(lines ...string) {
		w.Build(w.Ada, "@create statue", "drop statue")
		later()
		w.Build(w.Ada, "@destroy statue", "@restore statue 5m")
		w.Build(w.Meg, "@halt statue")
		w.Build(w.Ada, lines...)
		Expect(w.Ada.Send("@examine statue")).To(ContainSubstring("halted"))
		w.Build(w.Meg, "@unhalt statue")
		w.Build(w.Ada, "@destroy statue", "@restore statue 5m")
		Expect(w.Ada.Send("@examine statue")).NotTo(ContainSubstring("halted"))
	}, Entry(nil, "@destroy statue", "@restore statue 5m"), Entry(nil, "@undo", "@undo"), Entry(nil, "@restore statue 5m"))

	DescribeTable("leaves what an admin removed to an admin", func(removal string) {
		w.Build(w.Ada, "@create statue", "drop statue")
		later()
		w.Build(w.Ada, "@destroy statue", "@restore statue 5m")
		w.Build(w.Meg, removal)
		Expect(w.Ada.Send("@restore statue 5m")).To(ContainSubstring("An admin destroyed statue (#6)"))
		w.Build(w.Ada, "@undo")
		Expect(w.Ada.Send("@undo")).To(ContainSubstring("An admin destroyed"))
		w.Build(w.Meg, "@undo")
		w.Build(w.Ada, "@destroy statue", "@undo")
	}, Entry(nil, "@destroy statue"), Entry(nil, "@takeback Ada 15m confirm"))

	It("leaves out an exit that an admin destroyed", func() {
		w.Den()
		later()
		w.Build(w.Meg, "north", "@destroy south")
		Expect(w.Ada.Send("@restore here 5m")).To(ContainSubstring("stays gone. An admin destroyed south"))
	})

	It("is in @log", func() {
		w.Build(w.Ada, "@create urn", "drop urn")
		later()
		w.Build(w.Meg, "@halt urn", "@takeback Ada 15m")
		Expect(w.Meg.Send("@log")).To(HaveSuffix("Meg halted the scripts of urn (#6)."))
		w.Build(w.Meg, "@takeback Ada 15m confirm")
		Expect(w.Meg.Send("@log")).To(HaveSuffix("Meg took back the work of Ada since 2030-06-01T12:05:00Z."))
		w.Build(w.Meg, "@purgehistory 5m confirm")
		Expect(w.Meg.Send("@log")).To(HaveSuffix("Meg purged the history up to 2030-06-01T12:15:00Z."))
		later()
		w.Build(w.Meg, "@create cup", "@purgehistory confirm")
		Expect(w.Meg.Send("@log")).To(HaveSuffix("Meg purged all of the history."))
	})

	It("passes over what is taken back already, until that is put back", func() {
		w.Build(w.Ada, "@create urn", "@create cup")
		later()
		w.Build(w.Ada, "@destroy urn", "@set cup.n = 1", "@set cup.n = 2", "@create pin", "@destroy pin")
		for _, putBack := range []string{"@undo", "@takeback Meg 5m confirm", "look"} {
			Expect(w.Meg.Send("@takeback Ada 5m confirm")).To(HavePrefix("Took back 5"))
			Expect(w.Meg.Send("@takeback Ada 5m confirm")).To(HavePrefix("Ada has changed nothing"))
			w.Build(w.Meg, putBack)
		}
	})

	It("reaches a guest who has left, and makes no coins by that", func() {
		w.Build(w.Ada, "@create urn", "drop urn", "@create box = container", "drop box", "drop 200 coins")
		later()
		guest := w.Connect(gametest.Visit{})
		w.Build(guest, "connect guest", "get urn", "put urn in box", "get coins", "pay 200 to Cy")
		guest.Disconnect()
		w.Advance(time.Hour)
		w.Do(func(tx *world.Tx) error { Expect(tx.Player("Guest1")).To(BeNil()); return nil })
		Expect(w.Meg.Send("@takeback Guest1 65m confirm")).To(ContainSubstring("by Guest1"))
		Expect(coins()).To(Equal(2000))
	})

	It("names a script's timer once", func() {
		w.Build(w.Ada, "@create urn", "@script urn.on.timer = (setvar n 1)", "@eval urn = (after 9)")
		w.Advance(time.Minute)
		Expect(w.Meg.Send("@takeback Ada 5m")).To(ContainSubstring("Z timer, urn"))
		Expect(w.Ada.Send("@history urn")).To(ContainSubstring("Ada, timer: n"))
	})

	DescribeTable("removes the world's first topic and keeps later ones", func(back func()) {
		w.Build(w.Ada, "@topic rude = Rude words.")
		w.Build(w.Cy, "@topic bells = Ring them.")
		back()
		Expect(w.Bob.Send("help rude")).NotTo(ContainSubstring("Rude words."))
		Expect(w.Bob.Send("help bells")).To(ContainSubstring("Ring them."))
	},
		Entry("@takeback", func() { w.Build(w.Meg, "@takeback Ada 5m confirm") }),
		Entry("@undo", func() { w.Build(w.Ada, "@undo") }))

	It("prefers a builder's destroyed object to another's of that name", func() {
		w.Build(w.Meg, "@dig Belfry")
		Expect(w.Ada.Send("@history Belfry")).To(ContainSubstring("only what you own"))
		w.Build(w.Ada, "@dig Belfry", "@destroy #7")
		Expect(w.Ada.Send("@history Belfry")).To(HavePrefix("Changes of Belfry (#7)"))
	})

	It("finds an object that is elsewhere", func() {
		w.Den()
		w.Build(w.Ada, "@create brass lamp", "drop lamp")
		Expect(w.Meg.Send("@history lamp")).To(HavePrefix("Changes of brass lamp"))
		w.Build(w.Ada, "@create tin lamp")
		Expect(w.Meg.Send("@history lamp")).To(HavePrefix("Several objects"))
	})
})
