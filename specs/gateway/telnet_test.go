package gateway_test

import (
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("telnet behind a gateway", func() {
	It("runs each line once through crashes, and goes on with GMCP and MSSP", func() {
		c := &cluster{program: gatewayGame(), flags: []string{"--nats", newBroker(nil).ClientURL()}}
		gateway := c.gateway("--telnet", "127.0.0.1:0")
		c.game = c.serve()
		gateway.listening().healthy()
		address := harness.TelnetAddress(gateway.Session)
		player := harness.NewTelnet(harness.Socket(address)).Send("«DO 201»").Do("connect guest", `Room.Info {"num"`)
		for _, point := range []string{"before-commit", "after-commit"} {
			player.Do("inventory", "carrying")
			c.doom(point)
			player.Do("toll\r\ntoll", "The game is restarting")
			c.restart()
			player.Sees("The game is back")
		}
		player.Do("inventory", "carrying")
		Expect(strings.Join(regexp.MustCompile(`Toll \d`).FindAllString(player.All(), -1), ", ")).To(Equal("Toll 1, Toll 2, Toll 3, Toll 4"))

		guest(gateway.Addresses)
		player.Sees("«SB 201 Room.Players").Sees("Guest2")
		Eventually(func() string {
			return harness.NewTelnet(harness.Socket(address)).Send("«DO 70»").Sees("UPTIME").All()
		}, harness.Patience, "100ms").Should(ContainSubstring("\x01NAME\x02The Ferry\x01PLAYERS\x022"))
	})
})
