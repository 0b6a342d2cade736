package ssh_test

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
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

// certified returns the key with a certificate from an authority of its own.
func certified(key gossh.Signer, serial uint64) gossh.Signer {
	GinkgoHelper()
	certificate := &gossh.Certificate{Key: key.PublicKey(), Serial: serial, CertType: gossh.UserCert, ValidPrincipals: []string{"anyone"}, ValidBefore: gossh.CertTimeInfinity}
	Expect(certificate.SignCert(rand.Reader, harness.NewKey())).To(Succeed())
	signer, err := gossh.NewCertSigner(certificate, key)
	Expect(err).NotTo(HaveOccurred())
	return signer
}

var _ = DescribeTable("An account that was stored with a certificate has the key inside", func(generate func() (crypto.Signer, error)) {
	private, err := generate()
	Expect(err).NotTo(HaveOccurred())
	key, err := gossh.NewSignerFromSigner(private)
	Expect(err).NotTo(HaveOccurred())
	text := func(s gossh.Signer) string {
		return strings.TrimSpace(string(gossh.MarshalAuthorizedKey(s.PublicKey())))
	}
	g := gametest.Start(GinkgoT(), newGame())
	g.Join("Ada")
	g.Do(func(tx *world.Tx) error {
		world.Prop[[]string]("_keys").Set(tx.Player("Ada"), []string{text(certified(key, 1)), text(certified(key, 2))})
		Expect(account.Keys(tx.Player("Ada"))).To(Equal([]string{text(key)}))
		return nil
	})
	Expect(g.Connect(gametest.Visit{User: "Ada", Key: text(key)}).Read()).To(ContainSubstring("Welcome, Ada"))
},
	Entry("Ed25519", func() (crypto.Signer, error) { _, key, err := ed25519.GenerateKey(nil); return key, err }),
	Entry("ECDSA", func() (crypto.Signer, error) { return ecdsa.GenerateKey(elliptic.P384(), rand.Reader) }),
	Entry("RSA", func() (crypto.Signer, error) { return rsa.GenerateKey(rand.Reader, 1024) }),
)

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

	It("is the same key inside any certificate, and binds an account that is made with one", func() {
		Expect(playsAs(dial(s, "Ada", certified(key, 1)))).To(Equal("Goodbye, Ada.\n"))
		bob := harness.NewKey()
		pipe(dial(s, "Bob", certified(bob, 1)), "yes\n")
		Expect(playsAs(dial(s, "Bob", certified(bob, 2)))).To(Equal("Goodbye, Bob.\n"))
		Expect(playsAs(dial(s, "Bob", bob))).To(Equal("Goodbye, Bob.\n"))
		Expect(playsAs(dial(s, "Bob", certified(harness.NewKey(), 1)))).To(HavePrefix("Goodbye, Guest"))
	})

	It("counts only for the name that it comes with", func() {
		Expect(playsAs(dial(s, "Bob", key))).To(HavePrefix("Goodbye, Guest"))
	})

	It("is not needed by a client that will only give a password, and that password counts for nothing", func() {
		client, err := gossh.Dial("tcp", s.SSH, &gossh.ClientConfig{
			User: "Ada", Auth: []gossh.AuthMethod{gossh.Password("anything")}, HostKeyCallback: gossh.InsecureIgnoreHostKey(),
		})
		Expect(err).NotTo(HaveOccurred())
		DeferCleanup(client.Close)
		Expect(playsAs(client)).To(HavePrefix("Goodbye, Guest"))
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
		shown()
		Expect(os.WriteFile(file, []byte("-----BEGIN OPENSSH PRI"), 0o600)).To(Succeed())
		Expect(server.Open(newGame(), server.Config{Data: data})).Error().To(MatchError(ContainSubstring(file + " is damaged")))
		Expect(os.ReadFile(file)).To(BeEquivalentTo("-----BEGIN OPENSSH PRI"))
	})
})
