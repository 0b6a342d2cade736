package browser_test

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// openSSH connects with the real client, and returns a function that types a
// line, if any, and waits for the text.
func openSSH(program, address string) func(line, text string) {
	GinkgoHelper()
	host, port, err := net.SplitHostPort(address)
	Expect(err).NotTo(HaveOccurred())
	cmd := exec.Command(program, "-T", "-F", os.DevNull, "-p", port, "-o", "PubkeyAuthentication=no", "-o", "IdentityAgent=none",
		"-o", "StrictHostKeyChecking=no", "-o", "UserKnownHostsFile="+os.DevNull, "visitor@"+host)
	keyboard, err := cmd.StdinPipe()
	Expect(err).NotTo(HaveOccurred())
	session, err := gexec.Start(cmd, GinkgoWriter, GinkgoWriter)
	Expect(err).NotTo(HaveOccurred())
	DeferCleanup(func() { session.Kill().Wait(harness.Patience) })
	return func(line, text string) {
		GinkgoHelper()
		if line != "" {
			Expect(fmt.Fprintln(keyboard, line)).Error().NotTo(HaveOccurred())
		}
		Eventually(session).Should(gbytes.Say("%s", regexp.QuoteMeta(text)))
	}
}

var _ = Describe("The verbena program", func() {
	It("lets a player in OpenSSH and one in Chromium talk and trade, and keeps the trade through kill -9", func() {
		const carried = `[data-panel="inventory"] li`
		ssh := harness.Need("ssh")
		village := harness.Serve()
		ada := openSSH(ssh, village.SSH)
		ada("create Ada "+harness.Password, "Welcome, Ada")
		bo := chromium.Open("http://" + village.HTTP + "/")
		bo.Create("Bo", harness.Password)

		By("talking")
		ada("say Good morning!", "You say")
		bo.Sees("#log", `Ada says, "Good morning!"`)
		bo.Send("say And to you.")
		ada("", `Bo says, "And to you."`)

		By("handing over something that was lying about")
		bo.Send("take all")
		Eventually(func() string { return bo.Text(carried) }).ShouldNot(BeEmpty())
		item, _, _ := strings.Cut(bo.Text(carried), "\n")
		bo.Send("give " + item + " to Ada")
		ada("", item+" to you.")

		By("crashing, and starting again")
		village.Crash()
		bo.Sees("#status", "Reconnecting")
		village.Start()

		ada = openSSH(ssh, village.SSH)
		ada("connect Ada "+harness.Password, "Welcome, Ada")
		ada("inventory", "You are carrying")
		ada("", item)
		bo.Sees("#status", "Connected")
		run(bo, "inventory")
		Expect(bo.Text(".message:last-child")).To(And(ContainSubstring("carrying"), Not(ContainSubstring(item))))
		Expect(bo.Text(`[data-panel="things"]`)).NotTo(ContainSubstring(item))
		ada("give "+item+" to Bo", "You give")
		bo.Sees(carried, item)
	})
})
