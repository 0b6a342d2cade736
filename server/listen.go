package server

import (
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"os"
	"strings"

	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/cli/heap"
)

// frontFlags are those of every command that takes connections.
type frontFlags struct {
	cli.LimitFlags
	addressFlags
	Origin   []string       `placeholder:"URL" help:"Another site whose pages may open the WebSocket."`
	Proxy    []netip.Prefix `placeholder:"CIDR" help:"Addresses of a reverse proxy whose X-Forwarded-For or PROXY header is believed."`
	TLSCert  string         `name:"tls-cert" and:"tls" placeholder:"FILE" help:"Certificate chain, in PEM, for HTTPS and --telnet-tls. A renewed file is picked up."`
	TLSKey   string         `name:"tls-key" and:"tls" placeholder:"FILE" help:"Its private key."`
	Metrics  string         `placeholder:"ADDR" help:"Private address for /metrics and /debug/pprof/ (off)."`
	LogLevel slog.Level     `default:"info" placeholder:"LEVEL" help:"Least level to log: debug, info, warn or error."`
}

func (f *frontFlags) config(p *program, data string) (Config, error) {
	limits, err := f.Settings()
	return Config{
		Data: data, Limits: limits, Page: Page{p.Title, p.CSS}, Origins: f.Origin, Proxies: f.Proxy,
		Log: slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: f.LogLevel})),
	}, err
}

// listeners are a command's open sockets.
type listeners struct {
	players []listener
	metrics net.Listener // or nil
	tls     *tls.Config
	// hostKey, if set, is a gateway's SSH host key, in place of its data folder's.
	hostKey gossh.Signer
}

type listener struct {
	transport
	socket net.Listener
}

// listenAll opens the sockets. Behind gateways, which have the usual ones, it opens only those that are asked for.
func (f *frontFlags) listenAll(behindGateways bool, log *slog.Logger) (l *listeners, err error) {
	l = &listeners{}
	if f.TLSCert != "" {
		l.tls, err = followCertificate(f.TLSCert, f.TLSKey, log)
	}
	errs := []error{err}
	for _, t := range f.transports() {
		address := t.defaultAddress
		if t.address != nil {
			address = *t.address
		} else if behindGateways {
			continue
		}
		socket, err := listen("--"+t.flag, address)
		if socket != nil {
			l.players = append(l.players, listener{t, socket})
			if f.TLSCert == "" && strings.HasSuffix(t.flag, "-tls") {
				err = fmt.Errorf("--%s needs a certificate: give --tls-cert and --tls-key", t.flag)
			}
		}
		errs = append(errs, err)
	}
	l.metrics, err = listen("--metrics", f.Metrics)
	return l, errors.Join(append(errs, err)...)
}

func listen(flag, address string) (net.Listener, error) {
	if address == "off" || address == "" {
		return nil, nil
	}
	l, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with %s", err, flag)
	}
	return l, nil
}

// serve starts the frontends, and prints where they are.
func (l *listeners) serve(r *running, f *front) {
	r.limits = f.site.Limits
	go heap.Tend(r.ctx, f.site.Connections)
	f.site.TLS, f.site.Ports = l.tls, map[string]string{}
	scheme := "http"
	if l.tls != nil {
		scheme = "https"
	}
	for _, p := range l.players {
		host, port := reachableAt(p.socket)
		f.site.Ports[p.flag] = port
		fill := strings.NewReplacer("{host}", host, "{port}", port, "{address}", net.JoinHostPort(host, port), "{scheme}", scheme)
		fmt.Println("  " + fill.Replace(p.invitation))
	}
	for _, p := range l.players { // only once Ports is complete
		r.Go(func() error { return p.serve(f, p.socket) })
	}
	if l.metrics != nil {
		fmt.Printf("  Metrics:        http://%s/metrics\n", net.JoinHostPort(reachableAt(l.metrics)))
		r.Go(func() error { return f.serveHTTP(l.metrics, f.metrics.Handler()) })
	}
}

// reachableAt returns where a client on this machine finds a listener.
func reachableAt(l net.Listener) (host, port string) {
	at := netip.MustParseAddrPort(l.Addr().String())
	if host = at.Addr().String(); at.Addr().IsUnspecified() {
		host = "localhost"
	}
	return host, fmt.Sprint(at.Port())
}
