// Package postgres lets a game keep its world in PostgreSQL, where it outlives the
// game's machine, and lets a second game stand by to take over from the first.
//
// Only a program that imports this package links the PostgreSQL client.
package postgres

import (
	"context"
	"errors"
	"fmt"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/postgres"
)

// Option gives the commands of [server.Main] their --store flag, and serve its --standby flag.
func Option() server.Option {
	return server.Option(cli.NewOption(func(*cli.Program[server.Server]) { cli.ParseStore = parse }))
}

// place implements [cli.SharedPlace].
type place struct{ postgres.Address }

func parse(url, game string) (cli.SharedPlace, error) {
	address, err := postgres.Parse(url, game)
	return place{address}, err
}

func (p place) Take(ctx context.Context, c cli.Candidate) (cli.Lease, error) {
	store, err := p.Open(ctx, postgres.Config(c))
	if errors.Is(err, postgres.ErrHeld) {
		return nil, fmt.Errorf("the world at %s %w", p, datadir.ErrHeld)
	} else if err != nil {
		return nil, err
	}
	return stored{store, p}, nil
}

func (p place) Hold() (cli.Stored, error) { return p.Take(context.Background(), cli.Candidate{}) }

func (p place) Read() (cli.Stored, error) {
	store, err := p.OpenReadOnly(context.Background())
	if err != nil {
		return nil, err
	}
	return stored{store, p}, nil
}

func (p place) Create(hostKey []byte, fill func(history.Backend) error) error {
	return p.Address.Create(context.Background(), hostKey, fill)
}

func (p place) Delete() error {
	err := p.Address.Delete(context.Background())
	if errors.Is(err, postgres.ErrHeld) {
		return fmt.Errorf("the world at %s %w", p, datadir.ErrHeld)
	}
	return err
}

// stored implements [cli.Lease].
type stored struct {
	*postgres.Store
	place place
}

func (s stored) HostKey() ([]byte, error) { return s.place.HostKey(context.Background(), nil) }
