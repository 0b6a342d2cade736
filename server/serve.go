package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
	"github.com/verbena-mud/verbena/server/internal/relay"
)

type serveCommand struct {
	cli.GameFlags
	frontFlags
	ClaimCode string      `placeholder:"CODE" help:"Code that makes the first admin, instead of a random one."`
	Standby   bool        `help:"Wait while another game has the world in --store, and take over when it dies or is cut off."`
	NATS      relay.Flags `embed:"" group:"Behind gateways, where --ssh and --http are off unless given"`
	// UntilEOF is how dev stops a game on any system, and how a game outlives no dev.
	UntilEOF bool `name:"until-eof" hidden:"" env:"-"`
}

func (c *serveCommand) Run(p *program) error {
	ctx, stop := untilInterrupt()
	defer stop()
	if c.UntilEOF {
		go func() { _, _ = io.Copy(io.Discard, os.Stdin); stop() }()
	}
	game, err := c.Choose(p.Games)
	if err != nil {
		return err
	}
	config, err := c.config(p, string(c.Dir()))
	if err != nil {
		return err
	}
	config.ClaimCode = c.ClaimCode
	place, err := c.place()
	if err != nil {
		return err
	}
	s, err := c.open(ctx, p, game, place, config)
	if ctx.Err() != nil && errors.Is(err, context.Canceled) { // it was told to stop while it waited
		return nil
	} else if err != nil {
		return err
	}
	sockets, err := c.listenAll(s.gateways != nil, config.Log)
	if err != nil {
		return errors.Join(err, s.Close())
	}
	fmt.Printf("%s is running, with its data in %s\n", game.Name(), place)
	r := newRunning(ctx)
	sockets.serve(r, s.routed(p), place.Certificates())
	s.start(r, p.Tasks)
	r.Go(func() error { cli.TakeImports(r.ctx, place, config.Log, s.Do); return nil })
	return r.finish(config.Log, s.Close)
}

// place returns where the world is.
func (c *serveCommand) place() (cli.Place, error) {
	if c.Standby && c.Store == "" {
		return nil, errors.New("--standby needs --store, with a PostgreSQL database that both games can reach")
	}
	return c.Place()
}

// open finds out whether another game has the subjects before it touches the world.
func (c *serveCommand) open(ctx context.Context, p *program, game *dispatch.Game, place cli.Place, config Config) (s *Server, err error) {
	var gateways relay.GameEnd
	if c.NATS.URL != "" {
		if p.Host == nil {
			return nil, errNoGateway
		}
		about := describe(game, Page{p.Title, p.CSS})
		gateways, err = p.Host(ctx, relay.Config{Flags: c.NATS, Limits: config.Limits, Log: config.Log, Standby: c.Standby}, about)
		if err != nil {
			return nil, err
		}
	}
	var h heldWorld
	if shared, ok := place.(cli.SharedPlace); ok {
		if h, err = c.take(ctx, shared, game, config, gateways); err == nil {
			if err = c.CheckGame(p.Games, game); err != nil { // the database may have been away, or empty, until now
				_ = h.data.Close()
			}
		}
	} else {
		h, err = holdFolder(config)
	}
	if err == nil {
		s, err = open(game, config, h, gateways)
	}
	if err != nil && gateways != nil {
		gateways.Close()
	}
	return s, err
}

// start begins what runs beside the frontends.
func (s *Server) start(r *running, tasks []func(context.Context, *Server) error) {
	if lease, ok := s.data.(cli.Lease); ok {
		s.whileHolding(r, lease)
	} else if folder, ok := s.data.(*datadir.Held); ok {
		r.Go(func() error {
			select {
			case err := <-folder.Stopped():
				return err
			case <-r.ctx.Done():
				return nil
			}
		})
	}
	if s.gateways != nil {
		fmt.Printf("  For gateways:   NATS at %s\n", s.gateways)
		r.Go(func() error { return s.gateways.Run(r.ctx) })
	}
	if code := s.ClaimCode(); code != "" {
		fmt.Printf("  To become its admin, make an account and type:  @claim %s\n", code)
	}
	for _, task := range tasks {
		r.Go(func() error { return task(r.ctx, s) })
	}
}
