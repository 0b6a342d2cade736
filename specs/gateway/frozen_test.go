//go:build unix

package gateway_test

import (
	"syscall"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
)

var _ = Describe("a frozen process", func() {
	It("holds nobody else up if it is a gateway, and catches up across a crash of the game", func() {
		c := newCluster(newBroker(nil), gatewayGame(), "--no-limits")
		speaker, _ := guest(c.east.Addresses)
		hearer, _ := guest(c.west.Addresses)
		c.west.Signal(syscall.SIGSTOP)
		c.nats.stop() // so that NATS keeps nothing for it
		c.nats.start()
		speaker.Do(numbered("say line %d.", 1, 100), "line 100.")
		c.restart()
		speaker.Do(numbered("say line %d.", 101, 200), "line 200.")
		c.restart()
		c.west.Signal(syscall.SIGCONT)
		hasEachOnce(hearer, "line %d.", 200)
	})

	It("is dropped if it is a gateway that falls too far behind, and then starts afresh", func() {
		c := newCluster(newBroker(nil), gatewayGame(), "--limit", "gateway-backlog=150000")
		speaker, _ := guest(c.east.Addresses)
		hearer, name := guest(c.west.Addresses)
		c.west.Signal(syscall.SIGSTOP)
		for range 3 {
			speaker.Do("bellow 140000", "and out.")
		}
		Eventually(c.game.Err).Should(gbytes.Say("too far behind"))
		Eventually(whoIs).WithArguments(speaker).ShouldNot(ContainSubstring(name))
		c.west.Signal(syscall.SIGCONT)
		hearer.Sees("Connect again.")
		guest(c.west.Addresses)
	})

	It("keeps its subjects if it is a game: one that starts meanwhile gives way", func() {
		c := newCluster(newBroker(nil), gatewayGame())
		player, _ := guest(c.east.Addresses)
		c.game.Signal(syscall.SIGSTOP)
		rival := c.serve()
		Eventually(rival.Out).Should(gbytes.Say("For gateways"))
		c.game.Signal(syscall.SIGCONT)
		rival.fails("another game is already running")
		player.Do("toll", "Toll 1.")
	})
})
