package operations_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"io"
	"math/big"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"syscall"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

func get(client *http.Client, url string) (status int, body string) {
	GinkgoHelper()
	response, err := client.Get(url)
	Expect(err).NotTo(HaveOccurred())
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	Expect(err).NotTo(HaveOccurred())
	return response.StatusCode, string(content)
}

// admin makes the account Ada, and claims the game with it.
func admin(p *harness.Process) *harness.Client {
	GinkgoHelper()
	return p.Create("Ada").Do("@claim "+harness.ClaimCode, "admin")
}

var _ = Describe("a server", func() {
	DescribeTable("says goodbye and stops cleanly", func(signal syscall.Signal) {
		p := harness.Serve()
		ada := admin(p).Do("@create teapot", "teapot")
		Eventually(p.Signal(signal), harness.Patience).Should(gexec.Exit(0))
		ada.Sees("shutting down")
		Expect(string(p.Err.Contents())).To(And(ContainSubstring("msg=login"), Not(ContainSubstring(harness.Password)), Not(ContainSubstring(harness.ClaimCode))))
		p.Start()
		p.Connect("Ada").Do("inventory", "teapot")
		Expect(string(p.Out.Contents())).NotTo(ContainSubstring("@claim"))
	}, Entry("on SIGINT", syscall.SIGINT), Entry("on SIGTERM", syscall.SIGTERM))

	It("refuses a port or a data folder that another holds, and that one goes on", func() {
		p := harness.Serve()
		Expect(harness.Run("", "serve", "--ssh", p.SSH, "--http", "off")).To(And(HaveField("Code", 1), HaveField("Err", MatchRegexp("address already in use.*--ssh"))))
		Expect(harness.Run("", "serve", "--data", p.Data)).To(And(HaveField("Code", 1), HaveField("Err", ContainSubstring("is in use by another server"))))
		p.Create("Ada")
	})

	It("keeps its data folder private", func() {
		p := harness.Serve("--data", filepath.Join(GinkgoT().TempDir(), "new", "data"))
		p.Create("Ada")
		files, err := filepath.Glob(filepath.Join(p.Data, "*"))
		Expect(files, err).To(ContainElements(HaveSuffix("world.db-wal"), HaveSuffix("ssh_host_key")))
		for _, file := range append(files, p.Data) {
			info, err := os.Stat(file)
			Expect(err).NotTo(HaveOccurred())
			Expect(info.Mode().Perm()&0o077).To(BeZero(), file)
		}
	})

	It("is backed up while it runs, and the copy serves the same world with the same host key", func() {
		p := harness.Serve()
		ada := admin(p).Do("@create teapot", "teapot")
		copied := filepath.Join(GinkgoT().TempDir(), "copy")
		Expect(harness.Run("", "backup", "--data", p.Data, copied).Code).To(BeZero())
		ada.Do("@create saucer", "saucer")
		Expect(harness.Run("", "backup", "--data", p.Data, copied).Err).To(ContainSubstring("overwrites nothing"))

		harness.Serve("--data", copied).Connect("Ada").Do("inventory", "carrying a teapot.")
		key, err := os.ReadFile(filepath.Join(p.Data, "ssh_host_key"))
		Expect(err).NotTo(HaveOccurred())
		Expect(os.ReadFile(filepath.Join(copied, "ssh_host_key"))).To(Equal(key))
	})

	It("serves metrics and profiles only on their own address", func() {
		p := harness.Serve("--metrics", "127.0.0.1:0")
		Eventually(p.Out, harness.Patience).Should(gbytes.Say(`Metrics: .*\n`))
		private := string(regexp.MustCompile(`(http://\S+)/metrics`).FindSubmatch(p.Out.Contents())[1])
		p.Create("Ada").Do("inventory", "carrying").Do("frobnicate", "no command")
		_, metrics := get(http.DefaultClient, private+"/metrics")
		for _, line := range []string{
			"verbena_connections 1", `verbena_commands_total{outcome="done",verb="inventory"} 1`, `verbena_commands_total{outcome="refused",verb="(none)"} 1`,
			`verbena_command_seconds_count{verb="inventory"} 1`, "verbena_commit_seconds_sum 0.", `verbena_drops_total{reason="stalled"} 0`,
		} {
			Expect(metrics).To(ContainSubstring(line))
		}
		_, profile := get(http.DefaultClient, private+"/debug/pprof/goroutine?debug=1")
		Expect(profile).To(HavePrefix("goroutine profile"))
		for _, path := range []string{"/metrics", "/debug/pprof/", "/debug/vars"} {
			status, _ := get(http.DefaultClient, "http://"+p.HTTP+path)
			Expect(status).To(Equal(http.StatusNotFound))
		}
	})

	It("serves HTTPS, and picks up a renewed certificate", func() {
		certFile, keyFile := write("cert.pem", ""), write("key.pem", "")
		Expect(harness.Run("", "serve", "--ssh", "off", "--http", "127.0.0.1:0", "--tls-cert", certFile, "--tls-key", keyFile).Err).To(ContainSubstring("--tls-cert"))
		client := certify(certFile, keyFile, 1)
		p := harness.Serve("--tls-cert", certFile, "--tls-key", keyFile)
		status, _ := get(client, "https://"+p.HTTP+"/healthz")
		Expect(status).To(Equal(http.StatusOK))
		status, _ = get(certify(certFile, keyFile, 2), "https://"+p.HTTP+"/healthz")
		Expect(status).To(Equal(http.StatusOK))
	})
})

// certify writes a new certificate for loopback, and returns a client that trusts it alone.
func certify(certFile, keyFile string, serial int64) *http.Client {
	GinkgoHelper()
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	Expect(err).NotTo(HaveOccurred())
	template := &x509.Certificate{SerialNumber: big.NewInt(serial), NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	cert, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	Expect(err).NotTo(HaveOccurred())
	private, err := x509.MarshalPKCS8PrivateKey(key)
	Expect(err).NotTo(HaveOccurred())
	public := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: cert})
	Expect(os.WriteFile(keyFile, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private}), 0o600)).To(Succeed())
	Expect(os.WriteFile(certFile, public, 0o600)).To(Succeed())
	Expect(os.Chtimes(certFile, time.Unix(serial, 0), time.Unix(serial, 0))).To(Succeed())
	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM(public)
	return &http.Client{Transport: &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots}, DisableKeepAlives: true}}
}
