package server

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
	"github.com/verbena-mud/verbena/server/internal/relay"
	"github.com/verbena-mud/verbena/world"
)

// take holds a world that other games can reach too. A standby waits here.
func (c *serveCommand) take(ctx context.Context, place cli.SharedPlace, game *dispatch.Game, config Config, gateways relay.GameEnd) (heldWorld, error) {
	if _, err := game.Compile(); err != nil { // now, rather than at a takeover
		return heldWorld{}, err
	}
	candidate := cli.Candidate{Limits: config.Limits, Log: config.Log, Standby: c.Standby, Waiting: func() {
		fmt.Printf("%s is standing by, to take over the world at %s\n", game.Name(), place)
	}}
	if gateways != nil {
		candidate.Able = gateways.Connected
	}
	if _, err := os.Stat(c.Dir().Database()); err == nil {
		config.Log.Warn("the world in the data folder is not used, because of --store; the backup command moves it", "folder", c.Dir())
	}
	lease, err := place.Take(ctx, candidate)
	if errors.Is(err, datadir.ErrHeld) {
		return heldWorld{}, fmt.Errorf("%w; stop that one, wait for it with --standby, or choose another world with ?world=NAME", err)
	} else if err != nil {
		return heldWorld{}, err
	}
	if stored, err := place.Read(); err == nil {
		_ = stored.Close()
	} else if errors.Is(err, fs.ErrNotExist) {
		fmt.Printf("There is no world at %s, so a new one is made. If you meant another, check --game and ?world=NAME.\n", place)
	}
	if gateways != nil {
		world, number := lease.Term()
		gateways.Begin(relay.Term{World: world, Number: number})
	}
	return heldWorld{data: lease, hostKey: func() (gossh.Signer, error) { return sharedHostKey(ctx, place, c.Dir()) }}, nil
}

// sharedHostKey returns the key that is kept with a world. One without a key takes
// that of the folder, which players may know already, or else a new one.
func sharedHostKey(ctx context.Context, place cli.SharedPlace, dir datadir.Dir) (gossh.Signer, error) {
	encoded, err := place.HostKey(ctx, nil)
	if err == nil && encoded == nil {
		if encoded, err = os.ReadFile(dir.HostKey()); errors.Is(err, fs.ErrNotExist) {
			encoded, err = datadir.NewHostKey()
		}
		if err == nil {
			_, err = gossh.ParsePrivateKey(encoded)
		}
		if err == nil {
			encoded, err = place.HostKey(ctx, encoded)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("the SSH host key: %w", err)
	}
	return gossh.ParsePrivateKey(encoded)
}

// whileHolding stops the server when its world has gone to another game.
func (s *Server) whileHolding(r *running, lease cli.Lease) {
	go func() { // so that an idle game too finds out when the database has gone, or has lost commits
		for tick := time.Tick(time.Second); r.ctx.Err() == nil; <-tick {
			_ = s.Do(func(*world.Tx) error { return nil }) // the world's health tells
		}
	}()
	r.Go(func() error {
		select {
		case <-lease.Holding().Done():
			if r.ctx.Err() == nil {
				return context.Cause(lease.Holding())
			}
		case <-r.ctx.Done():
			if why := context.Cause(r.ctx); errors.Is(why, relay.ErrReplaced) { // the database may be out of reach, and would only refuse
				lease.Abandon(why)
			}
		}
		return nil
	})
}
