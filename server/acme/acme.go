// Package acme lets a game get and renew its own certificate, from Let's Encrypt or
// another authority that speaks ACME.
//
// The certificate is kept beside the SSH host key. Of the processes that share that
// place only one asks at a time, any of them can answer the authority, and all serve the result.
//
// Only a program that imports this package links the ACME client.
package acme

import (
	"cmp"
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/crypto/acme"
	"golang.org/x/net/idna"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/world/limit"
)

// Option gives the serve and gateway commands of [server.Main] their --domain flag.
func Option() server.Option {
	return server.Option(cli.NewOption(func(p *cli.Program[server.Server]) { p.Domain = newDomain }))
}

// domain implements [cli.Domain].
type domain struct {
	names     []string
	directory string
	http      *http.Client
	limits    limit.Settings
	log       *slog.Logger

	current atomic.Pointer[tls.Certificate]
	tried   chan struct{} // closed once there is a certificate, or the first try has failed
	settle  func()        // closes it
	proofs  proofs
}

func newDomain(flags cli.DomainFlags, limits limit.Settings, log *slog.Logger) (_ cli.Domain, err error) {
	d := &domain{directory: cmp.Or(flags.ACME, acme.LetsEncryptURL), limits: limits, tried: make(chan struct{})}
	d.settle = sync.OnceFunc(func() { close(d.tried) })
	for _, given := range flags.Domain {
		name, err := parseName(given)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(d.names, name) {
			d.names = append(d.names, name)
		}
	}
	d.log = log.With("domain", strings.Join(d.names, ","))
	if u, err := url.Parse(d.directory); err != nil || u.Host == "" || u.Scheme != "https" && (u.Scheme != "http" || !isLoopback(u.Hostname())) {
		return nil, fmt.Errorf("--acme takes the https:// URL of a directory, not %q", d.directory)
	}
	d.http, err = newHTTPClient(flags.ACMECA)
	return d, err
}

var hostNames = idna.New(idna.MapForLookup(), idna.BidiRule(), idna.VerifyDNSLength(true))

// parseName returns a name as a certificate has it.
func parseName(given string) (string, error) {
	name, err := hostNames.ToASCII(strings.TrimSuffix(strings.TrimSpace(given), "."))
	if _, notAddress := netip.ParseAddr(name); err != nil || notAddress == nil {
		return "", fmt.Errorf("--domain takes a name such as mud.example.org, with no scheme, port or wildcard, and no IP address; not %q", given)
	}
	return name, nil
}

func isLoopback(host string) bool {
	address, _ := netip.ParseAddr(host)
	return address.IsLoopback() || host == "localhost"
}

func newHTTPClient(rootsFile string) (*http.Client, error) {
	transport := &http.Transport{Proxy: http.ProxyFromEnvironment, IdleConnTimeout: time.Minute, TLSHandshakeTimeout: 10 * time.Second}
	if rootsFile != "" {
		roots, err := x509.SystemCertPool()
		if err != nil {
			roots = x509.NewCertPool()
		}
		encoded, err := os.ReadFile(rootsFile)
		if err == nil && !roots.AppendCertsFromPEM(encoded) {
			err = errors.New(rootsFile + " has no certificate in PEM")
		}
		if err != nil {
			return nil, fmt.Errorf("cannot use --acme-ca: %w", err)
		}
		transport.TLSClientConfig = &tls.Config{RootCAs: roots}
	}
	return &http.Client{Transport: transport, Timeout: 30 * time.Second}, nil
}

func (d *domain) Name() string { return d.names[0] }

// stored names something that is kept. Each authority has its own, so that a
// certificate from a staging directory is never served in place of a real one.
func (d *domain) stored(what string) string {
	authority := sha256.Sum256([]byte(d.directory))
	return fmt.Sprintf("%.200s-%x.%s", d.Name(), authority[:4], what)
}

// storedCertificate differs for each set of names, or else gateways with
// different sets would replace each other's certificate for ever.
func (d *domain) storedCertificate() string {
	names := sha256.Sum256([]byte(strings.Join(slices.Sorted(slices.Values(d.names)), ",")))
	return d.stored(fmt.Sprintf("%x.pem", names[:4]))
}
