package gateway_test

import (
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = DescribeTableSubtree("playing", Ordered, func(start func(flags ...string) (east, west harness.Addresses)) {
	var east, west harness.Addresses
	var ada, bob *harness.Client
	BeforeAll(func() {
		east, west = start("--limit", "line-length=200")
	})
	BeforeEach(func() {
		if ada == nil {
			ada, bob = east.Create("Ada"), west.Create("Bob")
			ada.Do("@claim "+harness.ClaimCode, "admin")
		} else {
			ada, bob = east.Connect("Ada"), west.Connect("Bob")
		}
	})

	It("lets players meet, talk, hand things over and leave", func() {
		ada.Do("say hello", `You say, "hello"`)
		bob.Sees(`Ada says, "hello"`).Do("tell Ada psst", "psst")
		ada.Sees("psst").Do("@create pebble", "pebble").Do("give pebble to Bob", "You give the pebble to Bob.")
		bob.Sees("Ada gives the pebble to you.").Do("inventory", "pebble")
		bob.Do("say "+strings.Repeat("x", 200), "That line is too long")
		bob.Do("quit\nsay from beyond", "Goodbye, Bob.")
		Eventually(bob.Screen.Closed).Should(BeTrue())
		ada.Sees("Bob has disconnected.")
		Expect(whoIs(ada)).NotTo(ContainSubstring("Bob"))
		Expect(screen(ada)).NotTo(ContainSubstring("from beyond"))
	})

	It("logs an SSH key in, gives a browser its extras, and keeps the banned out", func() {
		key := harness.NewKey()
		newShell(east, "Cyd", key).do("yes", "Welcome, Cyd")
		Expect(sshSession(west, "Cyd", harness.NewKey(), key).Output("say by key")).To(ContainSubstring(`You say, "by key"`))
		ada.Sees(`Cyd says, "by key"`)

		page := newBrowser(east).ask("line", "connect guest")
		page.Sees(`"name":"panel"`)
		page.ask("complete", "inven").Sees(`"options":["inventory"`)
		newBrowser(west).ask("resume", page.token()).Sees(`"type":"login"`)

		ada.Send("@ban Bob")
		bob.Sees("You are banned")
		Eventually(bob.Screen.Closed).Should(BeTrue())
		west.Dial().Do("connect Bob "+harness.Password, "You are banned")
	})
},
	Entry("in one process", func(flags ...string) (east, west harness.Addresses) {
		p := harness.Serve(flags...)
		return p.Addresses, p.Addresses
	}),
	Entry("through two gateways", func(flags ...string) (east, west harness.Addresses) {
		c := newCluster(newBroker(nil), harness.Verbena(), flags...)
		return c.east.Addresses, c.west.Addresses
	}),
	Entry("through a gateway and the game's own port", func(flags ...string) (east, west harness.Addresses) {
		c := &cluster{program: harness.Verbena(), flags: slices.Concat([]string{"--nats", newBroker(nil).ClientURL()}, flags)}
		return c.serve(freePorts...).listening().Addresses, c.gateway().listening().healthy().Addresses
	}),
)
