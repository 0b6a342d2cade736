package gateway_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	nats "github.com/nats-io/nats-server/v2/server"
	client "github.com/nats-io/nats.go"
	"github.com/nats-io/nkeys"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("refusing", func() {
	It("stops a second game on the same subjects, before it makes a world", func() {
		c := newCluster(newBroker(nil), gatewayGame())
		second := c.serve()
		second.fails("another game is already running")
		Expect(os.ReadDir(second.dir)).To(BeEmpty())
		guest(c.east.Addresses)
	})

	It("names both protocol versions, at either end", func() {
		b := newBroker(nil)
		future, err := client.Connect(b.ClientURL())
		Expect(err).NotTo(HaveOccurred())
		DeferCleanup(future.Close)
		Expect(future.Subscribe("new.search", func(*client.Msg) {
			_ = future.Publish("new.beacon", []byte(`{"Version":99,"Run":"future"}`))
		})).Error().NotTo(HaveOccurred())
		Expect(future.Flush()).To(Succeed())
		c := &cluster{program: gatewayGame(), flags: []string{"--nats", b.ClientURL()}}
		c.gateway("--nats-subject", "new").fails("the game speaks protocol version 99 and this gateway version 1")

		game := c.serve()
		Eventually(func() *gbytes.Buffer {
			Expect(future.Publish("verbena.search", []byte(`{"Version":99,"Gateway":"future"}`))).To(Succeed())
			return game.Err
		}).Should(gbytes.Say("refused a gateway of another protocol version.*theirs=99 ours=1"))
	})

	DescribeTable("says what is wrong with the flags", func(why string, args ...string) {
		launch(gatewayGame(), append(args, freePorts...)...).fails(why)
	},
		Entry(nil, "a gateway needs --nats", "gateway"),
		Entry(nil, "--nats-subject takes letters", "gateway", "--nats", "127.0.0.1:0", "--nats-subject", "a.*"),
		Entry(nil, "the URL is malformed", "serve", "--nats", "nats://ada:pass word@["),
		Entry(nil, "built without dev", "dev"),
	)
})

var _ = Describe("NATS's own security", func() {
	It("takes a password from the URL, and never prints it", func() {
		b := newBroker(&nats.Options{Users: []*nats.User{
			{Username: "mud", Password: "s3cret", Permissions: only("verbena.>")},
		}})
		c := &cluster{program: gatewayGame(), flags: []string{"--nats", "nats://mud:s3cret@" + b.Addr().String()}}
		game := c.serve()
		guest(c.gateway().listening().Addresses)
		Expect(string(game.Out.Contents()) + string(game.Err.Contents())).NotTo(ContainSubstring("s3cret"))
		c.gateway("--nats", "nats://mud:wrong@"+b.Addr().String()).fails("Authorization Violation")
		c.gateway("--nats-subject", "other").fails("let this user publish and subscribe on other.>")
	})

	It("uses TLS with a client certificate, and an NKey", func() {
		cert, key, config := selfSigned()
		user, err := nkeys.CreateUser()
		Expect(err).NotTo(HaveOccurred())
		public, err := user.PublicKey()
		Expect(err).NotTo(HaveOccurred())
		seed, err := user.Seed()
		Expect(err).NotTo(HaveOccurred())
		b := newBroker(&nats.Options{TLSConfig: config, TLSVerify: true, Nkeys: []*nats.NkeyUser{{Nkey: public}}})
		c := newCluster(b, gatewayGame(), "--nats-ca", cert, "--nats-cert", cert, "--nats-key", key, "--nats-nkey", tempFile(seed))
		guest(c.east.Addresses)
		c.flags = []string{"--nats", b.ClientURL()}
		c.gateway().fails("certificate")
	})
})

var _ = DescribeTable("linking", func(pkg string, unwanted ...string) {
	list := exec.Command("go", "list", "-deps", pkg)
	list.Dir = harness.Root()
	linked, err := list.Output()
	Expect(string(linked), err).To(ContainSubstring("verbena/world\n"))
	for _, name := range unwanted {
		Expect(string(linked)).NotTo(ContainSubstring(name))
	}
},
	Entry("dispatch and world need no SQLite, SSH or NATS", "./dispatch/arg", "sqlite", "/ssh", "nats-io"),
	Entry("server needs no NATS", "./server", "nats-io", "fsnotify"),
	Entry("nor do server and its gateways need PostgreSQL", "./server/gateway", "jackc"),
	Entry("a game with chat needs no bridge", "./cmd/chatbot", "irc-go", "verbs/bridge"),
	Entry("a bridge to Discord needs no IRC", "./verbs/bridge/discord", "irc-go"),
	Entry("a game on PostgreSQL needs no NATS", "./server/postgres", "nats-io"),
	Entry("a game with gateways needs no NATS server", "./specs/internal/gatewaygame", "nats-server", "fsnotify"),
)

func only(subject string) *nats.Permissions {
	allowed := &nats.SubjectPermission{Allow: []string{subject}}
	return &nats.Permissions{Publish: allowed, Subscribe: allowed}
}

func tempFile(content []byte) string {
	GinkgoHelper()
	file := filepath.Join(GinkgoT().TempDir(), "file")
	Expect(os.WriteFile(file, content, 0o600)).To(Succeed())
	return file
}

// selfSigned makes one certificate for the server, its clients and their trust.
func selfSigned() (certFile, keyFile string, config *tls.Config) {
	GinkgoHelper()
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	Expect(err).NotTo(HaveOccurred())
	template := &x509.Certificate{NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	cert, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	Expect(err).NotTo(HaveOccurred())
	private, err := x509.MarshalPKCS8PrivateKey(key)
	Expect(err).NotTo(HaveOccurred())
	certFile = tempFile(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: cert}))
	keyFile = tempFile(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private}))
	config, err = nats.GenTLSConfig(&nats.TLSConfigOpts{CertFile: certFile, KeyFile: keyFile, CaFile: certFile, Verify: true})
	Expect(err).NotTo(HaveOccurred())
	return certFile, keyFile, config
}
