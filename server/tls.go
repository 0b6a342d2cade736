package server

import (
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"sync"
	"time"

	"github.com/verbena-mud/verbena/server/internal/cli"
)

// tlsFlags say where the certificate comes from.
type tlsFlags struct {
	cli.DomainFlags
	TLSCert string `name:"tls-cert" and:"tls" placeholder:"FILE" help:"Certificate chain, in PEM, for HTTPS and --telnet-tls. A renewed file is picked up."`
	TLSKey  string `name:"tls-key" and:"tls" placeholder:"FILE" help:"Its private key."`

	domain cli.Domain // or nil
}

// chooseDomain checks the flags at once, though a standby may not need them for months.
func (f *tlsFlags) chooseDomain(p *program, c Config) (err error) {
	switch {
	case len(f.Domain) == 0 && f.ACME+f.ACMECA+f.Redirect != "":
		return errors.New("--acme, --acme-ca and --redirect need --domain")
	case len(f.Domain) == 0:
		return nil
	case f.TLSCert != "":
		return errors.New("--domain gets a certificate, and --tls-cert gives one; choose one of them")
	case p.Domain == nil:
		return errors.New(`this program was built without ACME; to add it, import
"github.com/verbena-mud/verbena/server/acme" and call server.Main(game, acme.Option())`)
	}
	f.domain, err = p.Domain(f.DomainFlags, c.Limits, c.Log)
	return err
}

// tlsConfig returns nil if there is to be no TLS.
func (f *tlsFlags) tlsConfig(log *slog.Logger) (*tls.Config, error) {
	if f.domain != nil {
		return f.domain.TLS(), nil
	} else if f.TLSCert != "" {
		return followCertificate(f.TLSCert, f.TLSKey, log)
	}
	return nil, nil
}

// listenToRedirect opens the domain's socket for plain HTTP, by default beside its secure one.
func (f *tlsFlags) listenToRedirect(secure net.Listener, log *slog.Logger) (net.Listener, error) {
	if secure == nil {
		return nil, errors.New("--domain is for --http and --telnet-tls, which are both off; behind gateways, give it to them")
	} else if f.Redirect != "" {
		return listen("--redirect", f.Redirect)
	}
	host, _, _ := net.SplitHostPort(secure.Addr().String())
	l, err := listen("--redirect", net.JoinHostPort(host, "80"))
	if err != nil {
		log.Warn("plain HTTP on port 80 is not redirected", "error", err)
	}
	return l, nil
}

// certificate follows its files, since a restart to renew it would drop every player.
type certificate struct {
	certFile, keyFile string

	mu       sync.Mutex
	loaded   *tls.Certificate
	modified time.Time
}

func followCertificate(certFile, keyFile string, log *slog.Logger) (*tls.Config, error) {
	c := &certificate{certFile: certFile, keyFile: keyFile}
	if _, err := c.current(); err != nil {
		return nil, fmt.Errorf("cannot use --tls-cert and --tls-key: %w", err)
	}
	return &tls.Config{GetCertificate: func(*tls.ClientHelloInfo) (*tls.Certificate, error) {
		cert, err := c.current()
		if err != nil {
			log.Warn("the renewed certificate cannot be read; using the old one", "error", err)
		}
		return cert, nil
	}}, nil
}

// current returns the newest certificate that could be read, even with an error.
func (c *certificate) current() (*tls.Certificate, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	info, err := os.Stat(c.certFile)
	if err != nil || c.loaded != nil && info.ModTime().Equal(c.modified) {
		return c.loaded, err
	}
	cert, err := tls.LoadX509KeyPair(c.certFile, c.keyFile)
	if err == nil {
		c.loaded, c.modified = &cert, info.ModTime()
	}
	return c.loaded, err
}
