package gateway_test

import (
	"net/http"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	nats "github.com/nats-io/nats-server/v2/server"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("gateways", func() {
	It("take only their own players offline when they die or stop", func() {
		c := newCluster(newBroker(nil), gatewayGame(), "--limit", "gateway-silence=1s")
		north := c.gateway().listening().healthy()
		stayer, _ := guest(c.east.Addresses)
		_, crashed := guest(c.west.Addresses)
		leaver, left := guest(north.Addresses)

		c.west.crash()
		Eventually(north.Terminate()).Should(gexec.Exit(0))
		leaver.Sees("shutting down")
		stayer.Sees(left + " has disconnected.").Sees(crashed + " has disconnected.")
		Expect(whoIs(stayer)).NotTo(Or(ContainSubstring(crashed), ContainSubstring(left)))
	})

	It("lose their guests if they do not come back after a restart", func() {
		c := newCluster(newBroker(nil), gatewayGame(), "--limit", "gateway-silence=1s")
		stayer, _ := guest(c.east.Addresses)
		_, lost := guest(c.west.Addresses)
		c.game.crash()
		c.west.crash()
		c.game.start()
		stayer.Sees(lost + " has disconnected.")
		c.east.Dial().Do("connect "+lost+" anything", "There is no account of that name.")
	})

	It("may start before the game", func() {
		c := &cluster{program: gatewayGame(), flags: []string{"--nats", newBroker(nil).ClientURL()}}
		early := launch(harness.Verbena(), slices.Concat([]string{"gateway"}, freePorts, c.flags)...).listening()
		Expect(early.health()).To(Equal(http.StatusServiceUnavailable))
		player := early.Dial().Sees("has not started yet").Send("connect guest\ntoll")
		game := c.serve("--data", filepath.Join(early.dir, "data", "village"))
		player.Sees("Toll 1.")
		Expect(early.health()).To(Equal(http.StatusOK))
		Expect(string(game.Out.Contents())).NotTo(ContainSubstring("ssh -p"), "the ports are the gateway's")
		Eventually(func() string { _, page := early.get("/"); return page }).Should(ContainSubstring("<title>The Ferry"))
	})

	It("get text for many hearers once", func() {
		const size = 100_000
		c := newCluster(newBroker(nil), gatewayGame())
		speaker, _ := guest(c.east.Addresses)
		var hearers []*harness.Client
		for range 10 {
			hearer, _ := guest(c.west.Addresses)
			hearers = append(hearers, hearer)
		}
		before := c.nats.bytesOut()
		speaker.Do("bellow "+strconv.Itoa(size), "and out.")
		for _, hearer := range hearers {
			hearer.Sees("and out.")
		}
		Expect(c.nats.bytesOut() - before).To(BeNumerically("~", 2*size, size/2))
	})

	It("cost no write to disk for a command that changes nothing", func() {
		c := &cluster{program: gatewayGame(), flags: []string{"--nats", newBroker(nil).ClientURL(), "--no-limits"}}
		game := c.serve("--metrics", "127.0.0.1:0")
		at := c.gateway().listening().healthy().Addresses
		player, _ := guest(at)
		guest(at)
		game.HTTP = regexp.MustCompile(`http://(\S+)/metrics`).FindStringSubmatch(string(game.Out.Contents()))[1]
		for range 50 {
			player.Do("look", "Jetty").Do("say hello", "hello")
		}
		_, metrics := game.get("/metrics")
		Expect(metrics).To(MatchRegexp(`verbena_commit_seconds_count \d\n`), "start-up, the gateway and the logins")
	})
})

var _ = Describe("NATS", func() {
	It("can restart, for longer than a gateway may be silent, and nothing is lost or repeated", func() {
		c := newCluster(newBroker(nil), gatewayGame(), "--no-limits", "--limit", "gateway-silence=1500ms,game-silence=1500ms")
		speaker, _ := guest(c.east.Addresses)
		hearer, _ := guest(c.west.Addresses)
		speaker.Send(numbered("toll", 1, 1000))
		hearer.Sees("Toll 1.")
		c.nats.stop()
		speaker.Send(numbered("toll", 1001, 1100)).Sees("Stay connected")
		Expect(c.east.health()).To(Equal(http.StatusServiceUnavailable))
		c.nats.start()
		speaker.Send(numbered("toll", 1101, 1200))
		hasEachOnce(hearer, "Toll %d.", 1200)
		hasEachOnce(speaker, "Toll %d.", 1200)
		speaker.Do("toll", "Toll 1201.")
	})

	It("carries lines and replies beyond its largest message", func() {
		c := newCluster(newBroker(&nats.Options{MaxPayload: 1024}), gatewayGame())
		player, _ := guest(c.east.Addresses)
		long := strings.Repeat("é", 3000)
		player.Do("say "+long, `"`+long+`"`).Do("bellow 1500000", "and out.")
		Expect(strings.Contains(screen(player), strings.Repeat("a", 1500000)[1:]+" and out.")).To(BeTrue())
	})

	It("carries several worlds, each under its own prefix", func() {
		b := newBroker(nil)
		one, other := newCluster(b, gatewayGame()), newCluster(b, gatewayGame(), "--nats-subject", "verbena.other")
		for _, c := range []*cluster{one, other} {
			player, _ := guest(c.east.Addresses)
			player.Do("toll", "Toll 1.")
		}
	})
})

func (b *broker) bytesOut() int64 {
	GinkgoHelper()
	stats, err := b.Varz(nil)
	Expect(err).NotTo(HaveOccurred())
	return stats.OutBytes
}
