package deploy_test

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"time"

	nats "github.com/nats-io/nats-server/v2/server"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

const months = 90 * 24 * time.Hour

// hostKey logs in to the SSH port as far as the game's own login screen.
func hostKey(address string) (key string) {
	GinkgoHelper()
	client, err := gossh.Dial("tcp", address, &gossh.ClientConfig{
		User:            "visitor",
		Auth:            []gossh.AuthMethod{gossh.KeyboardInteractive(func(string, string, []string, []bool) ([]string, error) { return nil, nil })},
		HostKeyCallback: func(_ string, _ net.Addr, k gossh.PublicKey) error { key = gossh.FingerprintSHA256(k); return nil },
	})
	Expect(err).NotTo(HaveOccurred())
	Expect(client.Close()).To(Succeed())
	return key
}

func telnetTLS(address string, config *tls.Config) *harness.Telnet {
	return harness.NewTelnet(tls.Client(harness.Socket(address), config))
}

// newBroker starts NATS, and returns its URL.
func newBroker() string {
	GinkgoHelper()
	broker, err := nats.NewServer(&nats.Options{Host: "127.0.0.1", Port: nats.RANDOM_PORT, NoLog: true, NoSigs: true})
	Expect(err).NotTo(HaveOccurred())
	broker.Start()
	DeferCleanup(broker.Shutdown)
	Expect(broker.ReadyForConnections(harness.Patience)).To(BeTrue())
	return broker.ClientURL()
}

func rateLimited(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Retry-After", "7200")
	w.WriteHeader(http.StatusTooManyRequests)
	_, _ = io.WriteString(w, `{"type": "urn:ietf:params:acme:error:rateLimited", "detail": "too many"}`)
}

var _ = Describe("--domain", func() {
	Describe("with an authority that is down at first", Ordered, func() {
		var (
			ca          *authority
			data, first string
		)
		BeforeAll(func() { ca, data = newAuthority(months), GinkgoT().TempDir() })
		// asksNothing expects a server on the folder to have the first certificate from the start.
		asksNothing := func(data string, flags ...string) {
			GinkgoHelper()
			before := ca.requests.Load()
			server := ca.verbena("serve", append(flags, "--data", data)...)
			defer server.crash()
			harness.Announced(server.Session, "In a browser")
			cert, err := ca.served(tlsPort, name)
			Expect(err).NotTo(HaveOccurred())
			Expect(cert.SerialNumber.String()).To(Equal(first))
			Expect(ca.requests.Load()).To(Equal(before))
		}

		It("serves SSH and says why meanwhile, and then has the certificate on both ports", func() {
			ca.answerInstead(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
			server := ca.verbena("serve", "--data", data, "--telnet-tls", ca.at("4001"), "--redirect", ca.at("8080"))
			Eventually(server.log).Should(MatchRegexp(`cannot get a certificate.*domain=mud.example.org.*/dir.*retry=1s`))
			Expect(hostKey(ca.at("4022"))).NotTo(BeEmpty())
			Expect(ca.served(tlsPort, name)).Error().To(HaveOccurred())
			Expect(harness.Run("", "health", "--http", ca.at(tlsPort))).To(Equal(harness.Result{Out: "ok\n"}))

			ca.instead.Store(nil)
			first = ca.serial(tlsPort, name)
			Expect(ca.orders.Load()).To(BeEquivalentTo(1))

			By("giving it to a client that names no host, or a protocol of its own")
			nameless := &tls.Config{InsecureSkipVerify: true, NextProtos: []string{"telnet"}, VerifyConnection: func(s tls.ConnectionState) error {
				return s.PeerCertificates[0].VerifyHostname(name)
			}}
			telnetTLS(ca.at("4001"), nameless).Do("guest", "Exits:")

			By("redirecting plain HTTP, to its own names only")
			for _, row := range [][3]string{
				{"8080", name + ":8080", "https://mud.example.org:5001/a%2Fb?c=d"},
				{"8080", "other.example:8080", "https://mud.example.org:5001/a%2Fb?c=d"},
				{tlsPort, name + ":4443", "https://mud.example.org:4443/a%2Fb?c=d"},
				{tlsPort, name, "https://mud.example.org/a%2Fb?c=d"}, // as forwarded from port 80
			} {
				status, location, _ := get("http://"+ca.at(row[0])+"/a%2Fb?c=d", row[1])
				Expect([]any{status, location}).To(HaveExactElements(http.StatusPermanentRedirect, row[2]))
			}
			Expect(server.Terminate().Wait(harness.Patience).ExitCode()).To(BeZero())
		})

		It("keeps it private, and asks nothing after a restart, however the name is spelt, or from a backup", func() {
			files, _ := filepath.Glob(filepath.Join(data, "certificates", "mud*"))
			Expect(files).To(HaveLen(2), "the certificate and the account")
			for _, file := range files {
				Expect(os.Stat(file)).To(HaveField("Mode()", os.FileMode(0o600)))
			}
			asksNothing(data, "--domain", "MUD.example.org.")
			backup := filepath.Join(GinkgoT().TempDir(), "backup")
			Expect(harness.Run("", "backup", "--data", data, backup).Code).To(BeZero())
			asksNothing(backup)
		})

		It("serves no certificate of another name or authority, waits as long as it is told, and forgets nothing", func() {
			ca.answerInstead(rateLimited)
			defer ca.instead.Store(nil)
			for _, change := range [][]string{{"--domain", "other.example.org"}, {"--acme", ca.flags[1] + "?staging"}} {
				server := ca.verbena("serve", append(change, "--data", data)...)
				Eventually(server.log).Should(MatchRegexp(`cannot get a certificate.*too many.*retry=2h`))
				Expect(tls.Dial("tcp", ca.at(tlsPort), unchecked.TLSClientConfig)).Error().To(HaveOccurred())
				server.crash()
			}
			server := ca.verbena("serve", "--data", data, "--domain", name, "--domain", "www."+name)
			Eventually(server.log).Should(ContainSubstring("cannot renew"))
			Expect(ca.serial(tlsPort, name)).To(Equal(first), "while a name is being added")
			server.crash()
			asksNothing(data)
		})

		It("tries both challenges, and then pauses for longer, while the authority cannot reach it", func() {
			server := ca.verbena("serve", "--domain", "lost.example.org", "--http", ca.at("4443"))
			Eventually(server.log).Should(MatchRegexp(`(?s)tls-alpn-01, for which port 443 of lost.example.org.*retry=1s.*http-01, for which port 80.*refused.*retry=5s`))
		})

		It("replaces a damaged one, with every name", func() {
			files, _ := filepath.Glob(filepath.Join(data, "certificates", "mud*"))
			for _, file := range files {
				write(file, read(file)[:100])
			}
			server := ca.verbena("serve", "--data", data, "--domain", name+",bücher.example.org")
			Expect(ca.serial(tlsPort, "xn--bcher-kva.example.org")).To(Equal(ca.serial(tlsPort, name)))
			Expect(server.log()).To(ContainSubstring("is damaged"))
		})

		It("keeps one for each set of names, so that those who share a store do not take turns to ask", func() {
			// The folder has one for bücher already.
			before, serials := ca.orders.Load(), map[string]string{}
			for _, extra := range []string{"www." + name, "xn--bcher-kva.example.org", "www." + name} {
				server := ca.verbena("serve", "--data", data, "--domain", name+","+extra)
				serial := ca.serial(tlsPort, extra)
				Expect(serial).To(Equal(cmp.Or(serials[extra], serial)))
				serials[extra] = serial
				server.crash()
			}
			Expect(ca.orders.Load() - before).To(BeEquivalentTo(1))
		})

		It("shares one among gateways and games in PostgreSQL, whichever of them the authority reaches", func() {
			store, before := postgres().World(), ca.orders.Load()
			broker, shared := newBroker(), []string{"--store", store, "--domain", "shared.example.org"}

			// This one is where the authority looks, but it is another that asks.
			ca.answerInstead(rateLimited)
			reached := ca.verbena("gateway", append(shared, "--nats", broker)...)
			Eventually(reached.log).Should(ContainSubstring("retry=2h"))
			ca.instead.Store(nil)
			game := ca.verbena("serve", append(shared, "--ssh", "off", "--http", ca.at("4443"))...)
			ca.verbena("gateway", append(shared, "--nats", broker, "--ssh", "off", "--http", ca.at("4444"))...)
			serial := ca.serial("4443", "shared.example.org")
			Expect(ca.serial("4444", "shared.example.org")).To(Equal(serial))

			standby := ca.verbena("serve", append(shared, "--standby", "--ssh", "off", "--http", ca.at("4443"))...)
			harness.Announced(standby.Session, "standing by")
			game.Terminate().Wait(harness.Patience)
			Expect(ca.serial("4443", "shared.example.org")).To(Equal(serial))
			Expect(ca.serial(tlsPort, "shared.example.org")).To(Equal(serial))
			Expect(ca.orders.Load() - before).To(BeEquivalentTo(1))

			standby.Terminate().Wait(harness.Patience)
			Expect(harness.Run("", "delete", store)).To(HaveField("Code", 0))
		})
	})

	It("meets HTTP-01 when HTTPS is elsewhere, and renews while a player stays connected", func() {
		ca := newAuthority(4 * time.Second)
		ca.verbena("serve", "--http", "off", "--telnet-tls", ca.at("4001"), "--redirect", ca.at(httpPort))
		first := ca.serial("4001", name)
		player := telnetTLS(ca.at("4001"), unchecked.TLSClientConfig).Do("guest", "Exits:")
		Eventually(func() string { return ca.serial("4001", name) }, harness.Patience, "100ms").ShouldNot(Equal(first))
		player.Do("say hello", `say, "hello"`)
	})

	DescribeTable("takes another's certificate while it waits to ask again", func(validity time.Duration, names string, unfit func(*x509.Certificate) bool) {
		ca, data := newAuthority(validity), GinkgoT().TempDir()
		first := ca.verbena("serve", "--data", data)
		ca.serial(tlsPort, name)
		ca.answerInstead(rateLimited)
		first.crash()
		flags := []string{"--data", data, "--domain", names, "--ssh", "off"}
		waiting := ca.verbena("gateway", append(flags, "--nats", newBroker(), "--http", ca.at("4443"))...)
		Eventually(waiting.log).Should(ContainSubstring("retry=2h"))
		isUnfit := func() bool {
			socket, err := tls.Dial("tcp", ca.at("4443"), unchecked.TLSClientConfig)
			Expect(err).NotTo(HaveOccurred())
			defer socket.Close()
			return unfit(socket.ConnectionState().PeerCertificates[0])
		}
		Eventually(isUnfit).Should(BeTrue())

		ca.instead.Store(nil)
		ca.verbena("serve", flags...)
		Eventually(isUnfit).Should(BeFalse())
		Expect(strings.Count(waiting.log(), "asking for a certificate")).To(Equal(1))
	},
		Entry("if its own lacks a name", months, name+",www."+name, func(c *x509.Certificate) bool { return c.VerifyHostname("www."+name) != nil }),
		Entry("if its own expires meanwhile", 5*time.Second, name, func(c *x509.Certificate) bool { return time.Now().After(c.NotAfter) }),
	)

	DescribeTable("refuses at once", func(reason string, flags ...string) {
		if flags[0] == "--tls-cert" {
			given, _ := harness.Certificate()
			flags = append(given, flags[1:]...)
		}
		result := harness.Run("", append([]string{"serve", "--ssh", "off", "--http", "127.0.0.1:0", "--acme", "https://127.0.0.1:1/dir"}, flags...)...)
		Expect(result).To(And(HaveField("Code", 1), HaveField("Err", ContainSubstring(reason))))
	},
		Entry("a certificate of one's own too", "choose one", "--tls-cert", "--domain", name),
		Entry("a URL", "takes a name", "--domain", "https://"+name),
		Entry("a port", "takes a name", "--domain", name+":443"),
		Entry("a wildcard", "takes a name", "--domain", "*."+name),
		Entry("an address", "takes a name", "--domain", "127.0.0.1"),
		Entry("a path", "takes a name", "--domain", "../"+name),
		Entry("too long a name", "takes a name", "--domain", strings.Repeat("a", 64)+".org"),
		Entry("a directory that is no URL", "https:// URL", "--domain", name, "--acme", "127.0.0.1:1"),
		Entry("roots that are none", "no certificate in PEM", "--domain", name, "--acme-ca", os.DevNull),
		Entry("an authority without a name", "need --domain", "--telnet", "off"),
		Entry("a name without a port to use it", "both off", "--domain", name, "--http", "off"),
	)

	It("is linked only into a program that asks for it", func() {
		Expect(run(harness.Root(), nil, "go", "list", "-deps", "./server", "./server/gateway", "./server/postgres")).NotTo(ContainSubstring("acme"))
		server := start(nil, harness.Build("specs/internal/gatewaygame"), "serve", "--domain", name, "--acme", "https://127.0.0.1:1/dir")
		Expect(server.Wait(harness.Patience).Err.Contents()).To(ContainSubstring("acme.Option()"))
	})
})

var _ = Describe("the health command", func() {
	It("follows a server with a certificate of its own, until that has gone", func() {
		flags, _ := harness.Certificate()
		server := harness.Serve(flags...)
		Expect(harness.Run("", "health", "--http", server.HTTP)).To(Equal(harness.Result{Out: "ok\n"}))
		server.Crash()
		Expect(harness.Run("", "health", "--http", server.HTTP)).To(And(HaveField("Code", 1), HaveField("Err", ContainSubstring("refused"))))
	})

	It("passes on why a server is not well", func() {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { http.Error(w, "no room", http.StatusServiceUnavailable) }))
		defer server.Close()
		Expect(harness.Run("", "health", "--http", server.Listener.Addr().String())).To(And(HaveField("Code", 1), HaveField("Err", ContainSubstring("no room"))))
	})
})
