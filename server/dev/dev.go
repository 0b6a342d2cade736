// Package dev is the dev command: it runs the game in the current folder behind a
// gateway, and rebuilds and swaps it whenever its code or embedded files change.
// Players stay connected and logged in, and a build that does not compile or
// does not start leaves them with the last one that did.
//
// It embeds a NATS server, so it is meant for the verbena program. A game needs
// only package gateway to be run by it.
package dev

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strings"
	"time"

	nats "github.com/nats-io/nats-server/v2/server"
	"golang.org/x/sync/errgroup"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gateway"
	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/relay"
)

// Option gives [server.Main] the dev command, and all that [gateway.Option] gives.
func Option() server.Option {
	return server.Option(cli.NewOption(func(p *cli.Program[server.Server]) {
		p.Apply(cli.Option[server.Server](gateway.Option()))
		p.Develop = develop
	}))
}

func develop(ctx context.Context, w cli.Development) error {
	pkg, err := findPackage(ctx, w.Package)
	if err != nil {
		return err
	}
	broker, flags, err := startNATS()
	if err != nil {
		return err
	}
	defer broker.Shutdown()
	builds, err := os.MkdirTemp("", "verbena-dev-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(builds)
	watch, err := newWatcher()
	if err != nil {
		return err
	}
	defer watch.close()

	s := &supervisor{
		pkg: pkg, builds: builds, watch: watch, args: w.Args,
		// Secrets go by the environment, since anyone can list a process's arguments.
		env: append(environment(w.Withheld), "VERBENA_NATS="+flags.URL, "VERBENA_NATS_SUBJECT="+flags.Subject, "VERBENA_CLAIM_CODE="+w.ClaimCode),
	}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return w.Gateway(ctx, flags, &watch.outdated, s.routes) })
	group.Go(func() error { return s.run(ctx) })
	return group.Wait()
}

// environment returns this process's, less the withheld variables and those for some other NATS than dev's own.
func environment(withheld []string) []string {
	return slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return strings.HasPrefix(name, "VERBENA_NATS") || slices.Contains(withheld, name)
	})
}

// startNATS listens on loopback, with a token: whoever can publish there is trusted.
func startNATS() (*nats.Server, relay.Flags, error) {
	token := rand.Text()
	broker, err := nats.NewServer(&nats.Options{Host: "127.0.0.1", Port: nats.RANDOM_PORT, Authorization: token, NoLog: true, NoSigs: true})
	if err != nil {
		return nil, relay.Flags{}, fmt.Errorf("cannot start NATS: %w", err)
	}
	broker.Start()
	if !broker.ReadyForConnections(10 * time.Second) {
		broker.Shutdown()
		return nil, relay.Flags{}, errors.New("cannot start NATS on 127.0.0.1")
	}
	address := url.URL{Scheme: "nats", User: url.User(token), Host: broker.Addr().String()}
	return broker, relay.Flags{URL: address.String(), Subject: "verbena"}, nil
}
