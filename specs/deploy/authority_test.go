package deploy_test

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"path/filepath"
	"slices"
	"sync/atomic"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

const name = "mud.example.org"

// The ports at which an authority looks for its challenges.
const tlsPort, httpPort = "5001", "5002"

// authority is Pebble behind a proxy that counts and can interfere. Its own DNS
// resolves every name to host, a loopback address that no other spec has.
type authority struct {
	host  string
	flags []string // --acme and --acme-ca
	roots *x509.CertPool

	requests, orders atomic.Int64
	instead          atomic.Pointer[http.HandlerFunc] // answers in Pebble's place
}

var unchecked = &http.Transport{TLSClientConfig: &tls.Config{InsecureSkipVerify: true}}

func newAuthority(validity time.Duration) *authority {
	GinkgoHelper()
	a := &authority{host: fmt.Sprintf("127.%d.%d.1", 1+rand.IntN(250), rand.IntN(250)), roots: x509.NewCertPool()}
	own, _ := harness.Certificate()
	config := write(filepath.Join(GinkgoT().TempDir(), "pebble.json"), fmt.Sprintf(`{"pebble": {"listenAddress": %q, "managementListenAddress": %q,
		"certificate": %q, "privateKey": %[3]q, "tlsPort": %s, "httpPort": %s, "certificateValidityPeriod": %d}}`,
		a.at("14000"), a.at("15000"), own[1], tlsPort, httpPort, int(validity.Seconds())))
	start(nil, harness.Need("pebble-challtestsrv"), "-dns01", a.at("8053"), "-management", a.at("8055"),
		"-defaultIPv4", a.host, "-defaultIPv6", "", "-http01", "", "-https01", "", "-tlsalpn01", "")
	start([]string{"PEBBLE_VA_NOSLEEP=1", "PEBBLE_WFE_NONCEREJECT=20"}, harness.Need("pebble"), "-config", config, "-dnsserver", a.at("8053"))
	for _, port := range []string{"8055", "14000", "15000"} {
		Eventually(func() error {
			socket, err := net.Dial("tcp", a.at(port))
			if err == nil {
				err = socket.Close()
			}
			return err
		}).Should(Succeed())
	}
	_, _, root := get("https://"+a.at("15000")+"/roots/0", "")
	Expect(a.roots.AppendCertsFromPEM([]byte(root))).To(BeTrue())

	pebble := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "https", Host: a.at("14000")})
	pebble.Transport, pebble.ErrorLog = unchecked, log.New(GinkgoWriter, "", 0)
	pebble.ModifyResponse = func(r *http.Response) error {
		if r.Request.URL.Path == "/order-plz" && r.StatusCode == http.StatusCreated {
			a.orders.Add(1)
		}
		return nil
	}
	proxy := httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		a.requests.Add(1)
		if instead := a.instead.Load(); instead != nil {
			(*instead)(w, r)
		} else {
			pebble.ServeHTTP(w, r)
		}
	}))
	DeferCleanup(proxy.Close)
	trust := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: proxy.Certificate().Raw})
	a.flags = []string{"--acme", proxy.URL + "/dir", "--acme-ca", write(filepath.Join(GinkgoT().TempDir(), "ca.pem"), string(trust))}
	return a
}

func (a *authority) at(port string) string { return net.JoinHostPort(a.host, port) }

func (a *authority) answerInstead(handler http.HandlerFunc) { a.instead.Store(&handler) }

// verbena starts a command for the name, with HTTPS where the authority looks. Later flags win.
func (a *authority) verbena(command string, flags ...string) process {
	GinkgoHelper()
	return start([]string{"VERBENA_DOMAIN=" + name}, harness.Verbena(),
		slices.Concat([]string{command, "--ssh", a.at("4022"), "--http", a.at(tlsPort), "--redirect", "off"}, a.flags, flags)...)
}

// served returns the certificate at a port, if it is good for the name.
func (a *authority) served(port, name string) (*x509.Certificate, error) {
	socket, err := tls.Dial("tcp", a.at(port), &tls.Config{RootCAs: a.roots, ServerName: name, NextProtos: []string{"h2", "http/1.1"}})
	if err != nil {
		return nil, err
	}
	defer socket.Close()
	return socket.ConnectionState().PeerCertificates[0], nil
}

// serial waits for a good certificate at a port, and returns its number.
func (a *authority) serial(port, name string) string {
	GinkgoHelper()
	var cert *x509.Certificate
	Eventually(func() (err error) { cert, err = a.served(port, name); return err }).Should(Succeed())
	return cert.SerialNumber.String()
}

// get follows no redirect. The host is the address's own if it is empty.
func get(address, host string) (status int, location, body string) {
	GinkgoHelper()
	request, err := http.NewRequest(http.MethodGet, address, nil)
	Expect(err).NotTo(HaveOccurred())
	request.Host, request.Close = host, true
	response, err := unchecked.RoundTrip(request)
	Expect(err).NotTo(HaveOccurred())
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	Expect(err).NotTo(HaveOccurred())
	return response.StatusCode, response.Header.Get("Location"), string(content)
}
