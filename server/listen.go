package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/sync/errgroup"

	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/cli/heap"
	"github.com/verbena-mud/verbena/server/internal/frontend"
)

const (
	defaultSSH  = "127.0.0.1:4022"
	defaultHTTP = "127.0.0.1:4080"
)

// frontFlags are those of every command that takes connections.
type frontFlags struct {
	cli.LimitFlags
	SSH      *string        `placeholder:"ADDR" help:"Address for SSH (${ssh}), or off."`
	HTTP     *string        `placeholder:"ADDR" help:"Address for the browser and WebSocket (${http}), or off."`
	Origin   []string       `placeholder:"URL" help:"Another site whose pages may open the WebSocket."`
	Proxy    []netip.Prefix `placeholder:"CIDR" help:"Addresses of a reverse proxy whose X-Forwarded-For is believed."`
	TLSCert  string         `name:"tls-cert" and:"tls" placeholder:"FILE" help:"Certificate chain, in PEM, to serve HTTPS with. A renewed file is picked up."`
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

// listeners are a command's open sockets. One that is turned off is nil.
type listeners struct {
	ssh, http, metrics net.Listener
	scheme             string
}

// listen opens the sockets, with the given addresses for the flags that are not set.
func (f *frontFlags) listen(sshAddress, httpAddress string, log *slog.Logger) (*listeners, error) {
	l := &listeners{scheme: "http"}
	var sshErr, httpErr, metricsErr, tlsErr error
	l.ssh, sshErr = listen("--ssh", *cmp.Or(f.SSH, &sshAddress))
	l.http, httpErr = listen("--http", *cmp.Or(f.HTTP, &httpAddress))
	l.metrics, metricsErr = listen("--metrics", f.Metrics)
	if f.TLSCert != "" && l.http != nil {
		l.scheme = "https"
		l.http, tlsErr = withTLS(l.http, f.TLSCert, f.TLSKey, log)
	}
	return l, errors.Join(sshErr, httpErr, metricsErr, tlsErr)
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
	go heap.Tend(r.ctx, f.site.Connections)
	if l.ssh != nil {
		host, port := reachableAt(l.ssh)
		fmt.Printf("  In a terminal:  ssh -p %s %s\n", port, host)
		r.Go(func() error { return f.ssh.Serve(l.ssh) })
	}
	if l.http != nil {
		fmt.Printf("  In a browser:   %s://%s/\n", l.scheme, net.JoinHostPort(reachableAt(l.http)))
		r.Go(func() error { return serveHTTP(r.ctx, l.http, f, f.site) })
	}
	if l.metrics != nil {
		fmt.Printf("  Metrics:        http://%s/metrics\n", net.JoinHostPort(reachableAt(l.metrics)))
		r.Go(func() error { return serveHTTP(r.ctx, l.metrics, f.metrics.Handler(), f.site) })
	}
}

func serveHTTP(ctx context.Context, l net.Listener, handler http.Handler, site *frontend.Site) error {
	patience := frontend.HandshakeTime.In(site.Limits)
	pages := &http.Server{
		Handler: handler, ErrorLog: slog.NewLogLogger(site.Log.Handler(), slog.LevelDebug), MaxHeaderBytes: 64 << 10,
		ReadHeaderTimeout: patience, IdleTimeout: patience,
	}
	context.AfterFunc(ctx, func() { _ = pages.Close() })
	if err := pages.Serve(l); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// reachableAt returns where a client on this machine finds a listener.
func reachableAt(l net.Listener) (host, port string) {
	at := netip.MustParseAddrPort(l.Addr().String())
	if host = at.Addr().String(); at.Addr().IsUnspecified() {
		host = "localhost"
	}
	return host, fmt.Sprint(at.Port())
}

// running is the goroutines of a command. They all stop when one fails.
type running struct {
	*errgroup.Group
	ctx context.Context
}

func newRunning(ctx context.Context) *running {
	group, ctx := errgroup.WithContext(ctx)
	return &running{group, ctx}
}

// finish waits until it is time to stop, and then shuts down.
func (r *running) finish(log *slog.Logger, shutDown func() error) error {
	<-r.ctx.Done()
	log.Info("shutting down")
	err := shutDown()
	if failure := r.Wait(); !errors.Is(failure, context.Canceled) {
		err = errors.Join(failure, err)
	}
	return err
}

// untilInterrupt returns a context that a signal ends. A second signal ends the process at once.
func untilInterrupt() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
