package company_test

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/barter"
	"github.com/verbena-mud/verbena/verbs/senses"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("a trade", func() {
	var y yard
	confirm := func(p *gametest.Player) string {
		GinkgoHelper()
		y.Advance(2 * time.Second)
		return do(p, "trade confirm")
	}
	open := func(keys ...string) {
		y = start(barter.Install)
		y.Spawn("Ada", keys...)
		do(y.ada, "trade bo")
		refused(y.ada, "offer 1 coin")
		do(y.bo, "trade ada", "offer 40 coins")
	}

	It("is not asked of one who could not name the asker", func() {
		y = start(barter.Install, senses.Install)
		y.Do(func(tx *world.Tx) error { senses.Invisible.Set(tx.Player("Ada"), true); return nil })
		Expect(refused(y.ada, "trade bo")).To(Equal("Bo cannot see you."))
	})

	It("happens once both have confirmed the same offers", func() {
		open("sword")
		do(y.ada, "offer sword")
		confirm(y.ada)
		do(y.bo, "offer 4 coins")
		Expect(refused(y.ada, "trade confirm")).To(ContainSubstring("only just changed"))
		Expect(confirm(y.bo)).To(Equal("You confirm the trade."))
		Expect(y.numbers(trade.Coins, "Ada", "Bo")).To(Equal([]int{100, 100}))
		Expect(confirm(y.ada)).To(Equal("The trade is done."))
		Expect(y.numbers(trade.Coins, "Ada", "Bo")).To(Equal([]int{104, 96}))
		Expect(do(y.bo, "inventory")).To(ContainSubstring("sword"))
		refused(y.ada, "trade confirm")
	})

	DescribeTable("notices a change that was not made through it", func(line string) {
		open("sword", "bag")
		do(y.ada, "put sword in bag")
		Expect(do(y.ada, "offer bag")).To(ContainSubstring("a bag (holding a sword)"))
		confirm(y.bo)
		do(y.ada, line)
		Expect(confirm(y.ada)).To(HavePrefix("The offers have changed."))
		Expect(confirm(y.ada)).To(Equal("You confirm the trade."))
		Expect(y.numbers(trade.Coins, "Bo")).To(Equal([]int{100}))
	}, Entry("to a bag's contents", "take sword from bag"), Entry("by dropping", "drop bag"))

	It("takes a part of a stack", func() {
		open("nail")
		Expect(do(y.ada, "offer 5 nails", "offer 3 nails")).To(ContainSubstring("three nails"))
		confirm(y.ada)
		Expect(confirm(y.bo)).To(Equal("The trade is done."))
		Expect(do(y.ada, "inventory")).To(ContainSubstring("seven nails"))
		Expect(do(y.bo, "inventory")).To(ContainSubstring("three nails"))
	})

	It("moves nothing if a part is refused", func() {
		open("anvil")
		do(y.ada, "offer anvil")
		confirm(y.ada)
		Expect(confirm(y.bo)).To(HavePrefix("Nothing has changed hands. The anvil is too heavy"))
		Expect(y.numbers(trade.Coins, "Ada", "Bo")).To(Equal([]int{100, 100}))
	})

	It("ends when one walks away, and at a restart", func() {
		open()
		do(y.bo, "north")
		Expect(y.ada.Read()).To(ContainSubstring("The trade is off."))
		do(y.ada, "trade cy")
		do(y.cy, "trade ada")
		y.Restart()
		y.ada.Reconnect()
		y.cy.Reconnect()
		refused(y.cy, "trade")
	})

	DescribeTable("does not launder a loan", func(lines ...string) {
		var guest *gametest.Player
		y, guest = withGuest(barter.Install)
		y.Spawn("Ada", "bag")
		do(y.ada, "give bag to guest", "trade guest")
		do(guest, "trade ada")
		do(guest, lines...)
		confirm(guest)
		Expect(confirm(y.ada)).To(MatchRegexp("^Nothing has changed hands.*guest"))
	}, Entry("of coins", "offer 5 coins"), Entry("of a thing", "offer oatcake"), Entry("in a bag", "put oatcake in bag", "offer bag"))
})
