package company_test

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/pets"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("a pet", func() {
	It("is bought by level, and up to a limit", func() {
		y := start(pets.Install)
		Expect(do(y.ada, "list")).To(MatchRegexp(`puppy +Level 1 +30`))
		Expect(refused(y.ada, "buy lion")).To(ContainSubstring("level 7"))
		Expect(refused(y.ada, "buy cake")).To(ContainSubstring(`no "cake" for sale`))
		Expect(refused(y.ada, "buy puppy Bo")).To(ContainSubstring("no player's name"))
		do(y.ada, "buy puppy Rex", "buy puppy")
		Expect(refused(y.ada, "buy puppy")).To(ContainSubstring("as many pets"))
		Expect(y.numbers(trade.Coins, "Ada")).To(Equal([]int{40}))
		Expect(do(y.ada, "look rex")).To(ContainSubstring(`belongs to you. The collar says "Rex".`))
		do(y.ada, "dismiss rex", "buy puppy")
		Expect(do(y.ada, "north")).To(ContainSubstring("arrives"))
		Expect(refused(y.ada, "buy puppy")).To(Equal("There is no shop here."))
	})

	It("takes no coins, and says what is wrong with an order", func() {
		y := start(pets.Install)
		do(y.ada, "buy puppy")
		Expect(refused(y.ada, "pay puppy 5")).To(Equal("The puppy has no use for coins."))
		Expect(refused(y.ada, "give 5 coins to puppy")).To(Equal("The puppy has no use for coins."))
		Expect(refused(y.ada, "order puppy attack dragon")).To(Equal(`You don't see "dragon" here.`))
		Expect(refused(y.ada, "order kitten stay")).To(Equal(`No "kitten" here takes your orders.`))
		Expect(refused(y.ada, "order puppy sing")).To(HavePrefix("Name a pet or all"))
	})

	It("is sold beside a keeper's wares", func() {
		y := start(pets.Install)
		y.Spawn("yard", "smith")
		Expect(do(y.ada, "list")).To(And(ContainSubstring("sword"), ContainSubstring("puppy")))
		do(y.ada, "buy sword", "buy puppy")
	})

	It("obeys its master, catches up, and leaves the game with them", func() {
		y := start(pets.Install)
		y.Spawn("field", "rat")
		do(y.ada, "buy puppy", "order puppy to stay", "north")
		y.Advance(5 * time.Second)
		Expect(do(y.ada, "pets")).To(ContainSubstring("in Yard"))
		refused(y.bo, "order puppy follow")
		do(y.ada, "south", "order all follow me", "north", "order puppy kill rat")
		y.Advance(4 * round)
		Expect(y.ada.Read()).To(ContainSubstring("The rat dies."))
		do(y.ada, "order puppy rest", "home")
		y.Advance(5 * time.Second)
		Expect(y.ada.Read()).To(ContainSubstring("A puppy runs up to you."))
		y.Spawn("Ada", "sword")
		do(y.ada, "give sword to puppy")
		y.ada.Disconnect()
		Expect(do(y.bo, "look")).NotTo(ContainSubstring("puppy"))
		y.ada.Reconnect()
		y.Advance(5 * time.Second)
		Expect(do(y.ada, "order puppy drop")).To(ContainSubstring("drops the sword"))
	})

	It("catches up unnamed in a place that cannot be seen, and is listed as out of sight", func() {
		y := start(pets.Install, func(game *dispatch.Game) {
			game.Sight(func(_, o *world.Object) bool { return o.Room() == nil || o.Room().Key() != "field" })
		})
		do(y.ada, "buy puppy", "north")
		Expect(do(y.ada, "pets")).To(MatchRegexp(`^puppy +\S+ hp +out of sight$`))
		Expect(do(y.ada, "order puppy stay")).To(HaveSuffix("will stay here."))
		y.ada.Disconnect()
		y.ada.Reconnect()
		y.Advance(5 * time.Second)
		Expect(y.ada.Read()).To(Equal("Someone runs up to you."))
	})

	It("gives no hold on another player", func() {
		y := start(pets.Install)
		do(y.ada, "buy puppy")
		Expect(refused(y.ada, "order puppy kill bo")).To(Equal("The puppy will not attack Bo."))
		refused(y.ada, "order puppy say hello")
		Expect(refused(y.bo, "kill puppy")).To(Equal("The puppy belongs to Ada."))
	})

	It("is worth nothing dead", func() {
		y := start(pets.Install, func(game *dispatch.Game) { combat.PlayersFight.Set(game, true) })
		do(y.ada, "buy puppy")
		y.Do(func(tx *world.Tx) error {
			return combat.Harming.Do(tx, combat.Hit{By: stage.Find(tx, "Bo"), Victim: pets.Of(stage.Find(tx, "Ada"))[0], Amount: 100})
		})
		refused(y.bo, "loot")
		Expect(y.numbers(vitals.XP, "Bo")).To(Equal([]int{0}))
		Expect(refused(y.ada, "pets")).To(Equal("You have no pets."))
	})
})
