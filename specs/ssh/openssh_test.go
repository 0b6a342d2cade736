package ssh_test

import (
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("The OpenSSH client", func() {
	var s *harness.Server
	BeforeEach(func() { s = serve() })

	// ssh runs the client with none of the user's own settings or keys.
	ssh := func(input io.Reader, key string, args ...string) *gexec.Session {
		GinkgoHelper()
		_, port, err := net.SplitHostPort(s.SSH)
		Expect(err).NotTo(HaveOccurred())
		cmd := exec.Command(harness.Need("ssh"), append([]string{
			"-F", os.DevNull, "-p", port, "-o", "StrictHostKeyChecking=no", "-o", "UserKnownHostsFile=" + os.DevNull,
			"-o", "IdentityAgent=none", "-o", "IdentityFile=" + key,
		}, args...)...)
		cmd.Stdin, cmd.Env = input, []string{"TERM=xterm-256color", "NO_COLOR=1"}
		session, err := gexec.Start(cmd, GinkgoWriter, GinkgoWriter)
		Expect(err).NotTo(HaveOccurred())
		DeferCleanup(func() { session.Kill() })
		return session.Wait()
	}

	It("runs a command with no key, and exits by its result", func() {
		Expect(ssh(nil, "none", "127.0.0.1", "echo", "hi")).To(And(gexec.Exit(0), gbytes.Say(`^\[hi\]\n$`)))
		Expect(ssh(nil, "none", "127.0.0.1", "xyzzy")).To(gexec.Exit(1))
	})

	It("claims a name with a key, which alone gets back in", func() {
		key := filepath.Join(GinkgoT().TempDir(), "id")
		Expect(exec.Command(harness.Need("ssh-keygen"), "-q", "-t", "ed25519", "-N", "", "-f", key).Run()).To(Succeed())
		Expect(ssh(strings.NewReader("yes\ntake teapot"), key, "-T", "Ada@127.0.0.1")).To(And(gexec.Exit(0), gbytes.Say("You take the teapot")))
		Expect(ssh(nil, key, "Ada@127.0.0.1", "inventory")).To(gbytes.Say("teapot"))

		By("offering the public half alone")
		Expect(os.Remove(key)).To(Succeed())
		Expect(ssh(nil, key, "-v", "Ada@127.0.0.1", "quit")).To(And(
			gbytes.Say("Goodbye, Guest"), HaveField("Err", gbytes.Say("Server accepts key"))))
	})

	It("gets the editor with a terminal, and no colour with NO_COLOR", func() {
		keys := strings.NewReader("connect guest\rshow <red>hoot" + left + backspace + enter + ctrl('D'))
		Expect(ssh(keys, "none", "-tt", "-o", "SendEnv=NO_COLOR", "127.0.0.1")).To(And(gexec.Exit(0), gbytes.Say("\r\nhot\r\n")))
	})

	It("prints why a full server turns it away", func() {
		s = serve("connections=1")
		dial(s, "")
		Expect(ssh(nil, "none", "127.0.0.1", "who")).To(And(gexec.Exit(255), HaveField("Err", gbytes.Say("The server is full."))))
	})
})
