package acme

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"io"
	"net"
	"net/http"
	"slices"
	"strings"
	"time"

	"golang.org/x/crypto/acme"
)

// firstWait is how long a client waits for a certificate that is being read or asked for at start-up.
const firstWait = 5 * time.Second

func (d *domain) TLS() *tls.Config {
	return &tls.Config{GetCertificate: d.certificate, GetConfigForClient: d.configForAuthority}
}

// certificate ignores the name that was asked for, since many MUD clients send none.
func (d *domain) certificate(hello *tls.ClientHelloInfo) (*tls.Certificate, error) {
	select {
	case <-d.tried:
	case <-hello.Context().Done():
	case <-time.After(firstWait):
	}
	if cert := d.current.Load(); cert != nil {
		return cert, nil
	}
	return nil, errors.New("there is no certificate yet")
}

// configForAuthority names a protocol to the authority alone. Were it named to
// all, a client that offered only others would be refused.
func (d *domain) configForAuthority(hello *tls.ClientHelloInfo) (*tls.Config, error) {
	if !slices.Equal(hello.SupportedProtos, []string{acme.ALPNProto}) {
		return nil, nil
	}
	proof := d.proofs.current()
	key, err := x509.ParsePKCS8PrivateKey(proof.Key)
	if err != nil || !strings.EqualFold(proof.Name, hello.ServerName) {
		return nil, errors.New("no challenge is open for that name")
	}
	return &tls.Config{
		NextProtos:   []string{acme.ALPNProto},
		Certificates: []tls.Certificate{{Certificate: [][]byte{proof.Certificate}, PrivateKey: key}},
	}, nil
}

func (d *domain) Handler(site http.Handler, port string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasPrefix(r.URL.Path, "/.well-known/acme-challenge/") {
			if proof := d.proofs.current(); proof.Path == r.URL.Path {
				_, _ = io.WriteString(w, proof.Body)
				return
			}
		}
		switch {
		case r.TLS != nil || r.URL.Path == "/healthz": // which must answer while there is no certificate
			site.ServeHTTP(w, r)
		case port == "" || !strings.HasPrefix(r.URL.Path, "/"):
			http.NotFound(w, r)
		default:
			http.Redirect(w, r, "https://"+d.secureHost(r, port)+r.URL.RequestURI(), http.StatusPermanentRedirect)
		}
	})
}

// secureHost returns where the sender of a plain request finds HTTPS. A container
// or a router may have forwarded the request from another port than it arrived at.
func (d *domain) secureHost(r *http.Request, port string) string {
	name, asked, err := net.SplitHostPort(r.Host)
	if err != nil {
		name, asked = r.Host, "80"
	}
	if name = strings.ToLower(name); !slices.Contains(d.names, name) {
		name = d.Name()
	}
	local, _ := r.Context().Value(http.LocalAddrContextKey).(net.Addr)
	switch _, arrived, _ := net.SplitHostPort(local.String()); {
	case asked == "80" && arrived != "80":
		port = "443"
	case arrived == port:
		port = asked
	}
	return strings.TrimSuffix(net.JoinHostPort(name, port), ":443")
}
