//go:build unix

package gateway_test

import (
	"syscall"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("an account with two characters", func() {
	It("stays the one that it chose, by key and by token, through a crash and a silent gateway", func() {
		c := &cluster{program: harness.Verbena(), flags: []string{"--nats", newBroker(nil).ClientURL(), "--limit", "gateway-silence=1s"}}
		c.east, c.west, c.game = c.gateway(), c.gateway(), c.serve("--game", "classic")
		east, west, key := c.east.listening().healthy().Addresses, c.west.listening().healthy().Addresses, harness.NewKey()
		ada := newShell(east, "Ada", key).do("yes", "What were you").do("1", "How shall").do("1", "Welcome, Ada").
			do("password "+harness.Password, "Your password is set").do("character create Zed", "new character")
		page := newBrowser(west).ask("line", "connect Ada "+harness.Password)
		page.Sees(`"name":"Ada"`)

		ada.do("play Zed", "What were you").do("2", "How shall").do("1", "Welcome, Zed")
		page.Sees(`"type":"login","name":"Zed"`)
		c.restart()
		ada.do("characters", "Zed (playing now)")
		Expect(sshSession(west, "Zed", harness.NewKey(), key).Output("equipment")).To(ContainSubstring("knife"))
		newBrowser(east).ask("resume", page.token()).Sees(`"type":"login","name":"Zed"`)

		By("changing back while the page's gateway is silent")
		c.west.Signal(syscall.SIGSTOP)
		Eventually(c.game.Err).Should(gbytes.Say("a gateway is silent"))
		ada.do("play Ada", "Welcome, Ada")
		c.west.Signal(syscall.SIGCONT)
		page.Sees("Connect again.")
		newBrowser(west).ask("resume", page.token()).Sees(`"type":"login","name":"Ada"`)
	})
})
