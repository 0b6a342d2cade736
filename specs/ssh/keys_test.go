package ssh_test

import (
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// publicHalf is a key whose private half the client does not have.
type publicHalf struct{ key gossh.PublicKey }

func (p publicHalf) PublicKey() gossh.PublicKey { return p.key }

func (publicHalf) Sign(io.Reader, []byte) (*gossh.Signature, error) {
	return nil, errors.New("no private key")
}

// wrongSigner shows one key and signs with another.
type wrongSigner struct {
	gossh.Signer
	shown gossh.PublicKey
}

func (w wrongSigner) PublicKey() gossh.PublicKey { return w.shown }

var _ = Describe("A player's key", func() {
	var (
		s   *harness.Server
		key gossh.Signer
	)
	BeforeEach(func() {
		s, key = serve(), harness.NewKey()
		startShell(newSession(dial(s, "Ada", key))).sees("The name Ada is free").press("yes\nquit\n").sees("Goodbye, Ada")
	})
	playsAs := func(client *gossh.Client) string {
		out, _ := run(client, "quit")
		return out
	}

	It("logs straight in to the account that it is bound to", func() {
		sh := startShell(newSession(dial(s, "ada", key))).sees("Welcome, Ada")
		Expect(string(sh.out.Contents())).NotTo(ContainSubstring("connect guest"))
		Expect(playsAs(dial(s, "Ada", key))).To(Equal("Goodbye, Ada.\n"))
	})

	It("is found behind many others", func() {
		var keys []gossh.Signer
		for range 20 {
			keys = append(keys, harness.NewKey())
		}
		Expect(playsAs(dial(s, "Ada", append(keys, key)...))).To(Equal("Goodbye, Ada.\n"))
	})

	It("counts only for the name that it comes with", func() {
		Expect(playsAs(dial(s, "Bob", key))).To(HavePrefix("Goodbye, Guest"))
	})

	It("is not needed to reach the login screen", func() {
		out, _ := pipe(dial(s, "Ada", harness.NewKey()), "yes\n")
		Expect(out).To(And(ContainSubstring("Log in first"), Not(ContainSubstring("Welcome, Ada"))))
	})

	It("logs nobody in when it is offered but not proven", func() {
		client := dial(s, "Ada", publicHalf{key.PublicKey()})
		Expect(playsAs(client)).To(HavePrefix("Goodbye, Guest"))
	})

	It("claims no name when it is offered but not proven", func() {
		out, _ := pipe(dial(s, "Bob", publicHalf{key.PublicKey()}), "yes\n")
		Expect(out).To(And(ContainSubstring("Log in first"), Not(ContainSubstring("Bob"))))
	})

	It("is refused with another key's signature", func() {
		Expect(handshake(socketTo(s), "Ada", wrongSigner{harness.NewKey(), key.PublicKey()})).Error().To(HaveOccurred())
	})
})

var _ = Describe("The host key", func() {
	var data, file string
	BeforeEach(func() {
		data = GinkgoT().TempDir()
		file = filepath.Join(data, "ssh_host_key")
	})
	shown := func() (fingerprint string) {
		s := harness.Open(newGame(), server.Config{Data: data})
		client, err := gossh.Dial("tcp", s.SSH, &gossh.ClientConfig{
			Auth: []gossh.AuthMethod{noQuestions},
			HostKeyCallback: func(_ string, _ net.Addr, key gossh.PublicKey) error {
				fingerprint = gossh.FingerprintSHA256(key)
				return nil
			},
		})
		Expect(err).NotTo(HaveOccurred())
		Expect(errors.Join(client.Close(), s.Close())).To(Succeed())
		return fingerprint
	}

	It("is made once, kept private, and the same after a restart", func() {
		first := shown()
		Expect(first).To(HavePrefix("SHA256:"))
		Expect(os.Stat(file)).To(HaveField("Mode()", os.FileMode(0o600)))
		Expect(filepath.Glob(filepath.Join(data, "*host*"))).To(ConsistOf(file))
		Expect(shown()).To(Equal(first))
	})

	It("stops the server from starting when it is damaged, and is left as it is", func() {
		Expect(os.WriteFile(file, []byte("-----BEGIN OPENSSH PRI"), 0o600)).To(Succeed())
		Expect(server.Open(newGame(), server.Config{Data: data})).Error().To(MatchError(ContainSubstring(file + " is damaged")))
		Expect(os.ReadFile(file)).To(BeEquivalentTo("-----BEGIN OPENSSH PRI"))
	})
})
