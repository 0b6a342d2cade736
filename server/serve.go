package server

import (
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

	"github.com/verbena-mud/verbena/server/internal/tools"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

type serveCommand struct {
	tools.DataFlags
	tools.LimitFlags
	SSH       string         `default:"127.0.0.1:4022" placeholder:"ADDR" help:"Address for SSH (${default}), or off."`
	HTTP      string         `default:"127.0.0.1:4080" placeholder:"ADDR" help:"Address for the browser and WebSocket (${default}), or off."`
	ClaimCode string         `placeholder:"CODE" help:"Code that makes the first admin, instead of a random one."`
	Origin    []string       `placeholder:"URL" help:"Another site whose pages may open the WebSocket."`
	Proxy     []netip.Prefix `placeholder:"CIDR" help:"Addresses of a reverse proxy whose X-Forwarded-For is believed."`
	TLSCert   string         `name:"tls-cert" and:"tls" placeholder:"FILE" help:"Certificate chain, in PEM, to serve HTTPS with. A renewed file is picked up."`
	TLSKey    string         `name:"tls-key" and:"tls" placeholder:"FILE" help:"Its private key."`
	Metrics   string         `placeholder:"ADDR" help:"Private address for /metrics and /debug/pprof/ (off)."`
	LogLevel  slog.Level     `default:"info" placeholder:"LEVEL" help:"Least level to log: debug, info, warn or error."`
}

func (c *serveCommand) Run(p *program) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	game, err := c.Choose(p.games)
	if err != nil {
		return err
	}
	limits, err := c.Settings()
	if err != nil {
		return err
	}
	log := slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: c.LogLevel}))
	s, err := Open(game, Config{
		Data: string(c.Dir()), Limits: limits, Log: log, ClaimCode: c.ClaimCode, Page: p.page, Origins: c.Origin, Proxies: c.Proxy,
	})
	if err != nil {
		return err
	}
	sshListener, sshErr := listen("--ssh", c.SSH)
	httpListener, httpErr := listen("--http", c.HTTP)
	metricsListener, metricsErr := listen("--metrics", c.Metrics)
	scheme, tlsErr := "http", error(nil)
	if c.TLSCert != "" && httpListener != nil {
		scheme = "https"
		httpListener, tlsErr = withTLS(httpListener, c.TLSCert, c.TLSKey, log)
	}
	if err := errors.Join(sshErr, httpErr, metricsErr, tlsErr); err != nil {
		return errors.Join(err, s.Close())
	}

	group, ctx := errgroup.WithContext(ctx)
	serveHTTP := func(l net.Listener, handler http.Handler) {
		pages := &http.Server{
			Handler: handler, ErrorLog: slog.NewLogLogger(log.Handler(), slog.LevelDebug), MaxHeaderBytes: 64 << 10,
			ReadHeaderTimeout: wire.HandshakeTime.In(limits), IdleTimeout: wire.HandshakeTime.In(limits),
		}
		context.AfterFunc(ctx, func() { _ = pages.Close() })
		group.Go(func() error {
			if err := pages.Serve(l); !errors.Is(err, http.ErrServerClosed) {
				return err
			}
			return nil
		})
	}
	fmt.Printf("%s is running, with its data in %s\n", game.Name(), c.Dir())
	if sshListener != nil {
		host, port := reachableAt(sshListener)
		fmt.Printf("  In a terminal:  ssh -p %s %s\n", port, host)
		group.Go(func() error { return s.ServeSSH(sshListener) })
	}
	if httpListener != nil {
		fmt.Printf("  In a browser:   %s://%s/\n", scheme, net.JoinHostPort(reachableAt(httpListener)))
		serveHTTP(httpListener, s.Handler())
	}
	if metricsListener != nil {
		fmt.Printf("  Metrics:        http://%s/metrics\n", net.JoinHostPort(reachableAt(metricsListener)))
		serveHTTP(metricsListener, s.MetricsHandler())
	}
	if code := s.ClaimCode(); code != "" {
		fmt.Printf("  To become its admin, make an account and type:  @claim %s\n", code)
	}
	for _, task := range p.tasks {
		group.Go(func() error { return task(ctx, s) })
	}
	<-ctx.Done()
	stop() // so that a second interrupt ends the process at once
	log.Info("shutting down")
	err = s.Close()
	if failure := group.Wait(); !errors.Is(failure, context.Canceled) {
		err = errors.Join(failure, err)
	}
	return err
}

// listen returns nil for an address that is turned off.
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

// reachableAt returns where a client on this machine finds a listener.
func reachableAt(l net.Listener) (host, port string) {
	at := netip.MustParseAddrPort(l.Addr().String())
	if host = at.Addr().String(); at.Addr().IsUnspecified() {
		host = "localhost"
	}
	return host, fmt.Sprint(at.Port())
}
