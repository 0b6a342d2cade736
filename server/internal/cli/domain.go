package cli

import (
	"context"
	"crypto/tls"
	"fmt"
	"net"
	"net/http"
	"os"
)

// DomainFlags ask for a certificate by ACME.
type DomainFlags struct {
	Domain   []string `placeholder:"NAME" help:"Get and renew a certificate for this name, and so accept its authority's terms. The default addresses become :443 and :4022."`
	ACME     string   `name:"acme" placeholder:"URL" help:"The authority's ACME directory (Let's Encrypt's)."`
	ACMECA   string   `name:"acme-ca" placeholder:"FILE" help:"More certificates by which to trust that directory, in PEM."`
	Redirect string   `placeholder:"ADDR" help:"Address at which --domain redirects plain HTTP (port 80, if it can be had), or off."`
}

// Domain is a name whose certificate package acme gets.
type Domain interface {
	// Name returns the first of its names.
	Name() string
	// Keep gets and renews the certificate until the context ends.
	Keep(context.Context, Certificates)
	// TLS serves the certificate, and answers the authority.
	TLS() *tls.Config
	// Listener takes both HTTPS and plain HTTP on one socket.
	Listener(net.Listener) net.Listener
	// Handler passes HTTPS on to the site, and sends plain HTTP to that port, if there is one.
	Handler(site http.Handler, port string) http.Handler
}

// Certificates are the named secrets that a [Domain] keeps beside a host key.
type Certificates interface {
	All(context.Context) (map[string][]byte, error)
	// Put replaces one, whole or not at all. Nil data deletes it.
	Put(ctx context.Context, name string, data []byte) error
	// TryLock keeps other processes from asking for a certificate. Unlock is nil if one has the lock.
	TryLock(context.Context) (unlock func(), err error)
}

// withCertificates adds them to a copy of a world, unless that has failed. It only
// warns of a failure of its own, since a server can ask for them again.
func withCertificates(from, to Place, failure error) error {
	if failure != nil {
		return failure
	}
	ctx := context.Background()
	all, err := from.Certificates().All(ctx)
	for name, data := range all {
		if err == nil {
			err = to.Certificates().Put(ctx, name, data)
		}
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "The certificates were not copied, so --domain will ask for a new one: %v\n", err)
	}
	return nil
}
