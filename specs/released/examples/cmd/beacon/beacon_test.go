package main

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
)

var _ = Describe("a waiting ship", func() {
	It("outlasts a restart, and takes only the first keeper's signal", func() {
		g := gametest.Start(GinkgoT(), newGame())
		ada, bob := g.Join("Ada"), g.Join("Bob")
		for _, line := range []string{"take lamp", "n", "take can", "u", "pour 3 into beacon", "light beacon"} {
			ada.Send(line)
		}
		bob.Send("north")
		bob.Send("up")

		g.Restart()
		g.Advance(30 * time.Second)
		Expect(bob.Read()).To(ContainSubstring("A ship heaves to"))

		ada.Send("signal")
		bob.Send("signal")
		Expect(ada.Send("north")).To(Equal("You bring a ship safely home! That makes 1."))
		Expect(bob.Send("north")).To(Equal("Too late: she has gone."))
	})
})
