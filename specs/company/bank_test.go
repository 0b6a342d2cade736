package company_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/bank"
	"github.com/verbena-mud/verbena/verbs/newcomer"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("a bank", func() {
	It("keeps each player's coins, through a restart", func() {
		y := start(bank.Install)
		for _, line := range []string{"balance", "deposit 5", "withdraw 5"} {
			Expect(refused(y.ada, line)).To(Equal("There is no bank here."))
		}
		y.Spawn("yard", "till")
		Expect(do(y.ada, "deposit 60 coins")).To(Equal("You deposit 60 coins. Your balance at the bank is 60 coins."))
		for _, line := range []string{"deposit 41", "deposit -5", "deposit", "deposit sword", "withdraw 61", "withdraw -5", "withdraw 99999999999999999999"} {
			refused(y.ada, line)
		}
		refused(y.bo, "withdraw 1")
		y.Restart()
		y.ada.Reconnect()
		Expect(do(y.ada, "withdraw 10", "score")).To(ContainSubstring("bank is 50 coins"))
		do(y.ada, "withdraw all")
		Expect(y.numbers(trade.Coins, "Ada")).To(Equal([]int{100}))
	})

	It("loses nothing when a purse or a balance is full", func() {
		y := start(bank.Install)
		y.Spawn("Ada", "till")
		do(y.ada, "deposit all")
		y.Set("Ada", "coins", world.MaxNumber)
		refused(y.ada, "deposit all")
		refused(y.ada, "withdraw 1")
		Expect(do(y.ada, "balance")).To(ContainSubstring("100 coins"))
		Expect(y.numbers(trade.Coins, "Ada")).To(Equal([]int{world.MaxNumber}))
	})
})

// withGuest adds a guest, whose kit and 250 coins are a loan.
func withGuest(sets ...func(*dispatch.Game)) (yard, *gametest.Player) {
	y := start(append(sets, newcomer.Install, newcomer.LendToGuests)...)
	do(y.ada, "1", "1")
	guest := y.Connect(gametest.Visit{})
	do(guest, "guest", "1", "1")
	return y, guest
}

var _ = It("A bank does not launder a loan", func() {
	y, guest := withGuest(bank.Install)
	y.Spawn("yard", "till")
	Expect(refused(guest, "deposit 1")).To(ContainSubstring("only for spending"))
	do(y.ada, "pay 10 to guest")
	do(guest, "deposit 10", "withdraw 10", "deposit 10", "withdraw 10")
	refused(guest, "pay 11 to ada")
	do(guest, "pay 10 to ada")
})
