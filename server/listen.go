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

	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/cli/heap"
)

// frontFlags are those of every command that takes connections.
type frontFlags struct {
	cli.LimitFlags
	addressFlags
	tlsFlags
	Origin   []string       `placeholder:"URL" help:"Another site whose pages may open the WebSocket."`
	Proxy    []netip.Prefix `placeholder:"CIDR" help:"Addresses of a reverse proxy whose X-Forwarded-For or PROXY header is believed."`
	Metrics  string         `placeholder:"ADDR" help:"Private address for /metrics and /debug/pprof/ (off)."`
	LogLevel slog.Level     `default:"info" placeholder:"LEVEL" help:"Least level to log: debug, info, warn or error."`
}

func (f *frontFlags) config(p *program, data string) (Config, error) {
	limits, err := f.Settings()
	c := Config{
		Data: data, Limits: limits, Page: Page{p.Title, p.CSS}, Origins: f.Origin, Proxies: f.Proxy,
		Log: slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: f.LogLevel})),
	}
	return c, errors.Join(err, f.chooseDomain(p, c))
}

// listeners are a command's open sockets.
type listeners struct {
	players  []listener
	metrics  net.Listener // or nil
	tls      *tls.Config
	domain   cli.Domain   // or nil
	redirect net.Listener // the domain's plain HTTP, or nil
}

type listener struct {
	transport
	socket net.Listener
}

// listenAll opens the sockets. Behind gateways, which have the usual ones, it opens only those that are asked for.
func (f *frontFlags) listenAll(behindGateways bool, log *slog.Logger) (l *listeners, err error) {
	l = &listeners{domain: f.domain}
	l.tls, err = f.tlsConfig(log)
	errs := []error{err}
	var secure net.Listener // the first that has the certificate
	for _, t := range f.transports(f.domain != nil) {
		address := t.defaultAddress
		if t.address != nil {
			address = *t.address
		} else if behindGateways {
			continue
		}
		socket, err := listen("--"+t.flag, address)
		if socket != nil {
			l.players = append(l.players, listener{t, socket})
			onlyTLS := strings.HasSuffix(t.flag, "-tls")
			if onlyTLS && f.TLSCert == "" && f.domain == nil {
				err = fmt.Errorf("--%s needs a certificate: give --tls-cert and --tls-key, or --domain", t.flag)
			} else if secure == nil && (onlyTLS || t.flag == "http") {
				secure = socket
			}
		}
		errs = append(errs, err)
	}
	l.metrics, err = listen("--metrics", f.Metrics)
	if err = errors.Join(append(errs, err)...); err == nil && f.domain != nil {
		l.redirect, err = f.listenToRedirect(secure, log)
	}
	return l, err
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
func (l *listeners) serve(r *running, f *front, certificates cli.Certificates) {
	r.limits = f.site.Limits
	go heap.Tend(r.ctx, f.site.Connections)
	f.domain, f.site.TLS, f.site.Ports = l.domain, l.tls, map[string]string{}
	scheme := "http"
	if l.tls != nil {
		scheme = "https"
	}
	for _, p := range l.players {
		host, port := reachableAt(p.socket)
		if l.domain != nil && !p.socket.Addr().(*net.TCPAddr).IP.IsLoopback() {
			host = l.domain.Name()
		}
		f.site.Ports[p.flag] = port
		fill := strings.NewReplacer("{host}", host, "{port}", port, "{address}", net.JoinHostPort(host, port), "{scheme}", scheme)
		fmt.Println("  " + fill.Replace(p.invitation))
	}
	for _, p := range l.players { // only once Ports is complete
		r.Go(func() error { return p.serve(f, p.socket) })
	}
	if l.domain != nil {
		r.Go(func() error { l.domain.Keep(r.ctx, certificates); return nil })
	}
	if l.redirect != nil {
		r.Go(func() error { return f.serveHTTP(l.redirect, l.domain.Handler(f, f.site.Ports["http"])) })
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
