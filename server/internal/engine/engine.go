// Package engine runs a game for the frontends: it logs connections in, takes
// their lines in turn through the dispatcher, and hands them what the world says.
package engine

import (
	"context"
	"fmt"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/limit"
)

// Config is what an engine needs beside its game.
type Config struct {
	Store  world.Store
	Limits limit.Settings
	Log    *slog.Logger
	// Frozen stops the clock, as in [world.Config].
	Frozen time.Time
	// ClaimCode makes the first admin. If it is empty, one is made up.
	ClaimCode string
	// Observer, if set, is told of commands and commits.
	Observer Observer
	// Relay, if set, brings sessions from other processes.
	Relay Relay
	// Go and Intercept put slow work in a test's hands, as in [world.Config] and [dispatch.Dispatcher.Intercept].
	Go        func(func())
	Intercept dispatch.Interceptor
	// Adjust and Watch are the playtester's. One changes how the world opens, and the other is told how each step of a line ended.
	Adjust func(*world.Config)
	Watch  func(dispatch.Result)
}

// Observer measures an engine. Its methods must be quick.
type Observer interface {
	Command(verb string, failed bool, took time.Duration)
	Commit(took time.Duration, err error)
}

// Engine is a running game. It implements [wire.Engine].
type Engine struct {
	World      *world.World
	Dispatcher *dispatch.Dispatcher

	limits   limit.Settings
	log      *slog.Logger
	observer Observer
	relay    Relay
	watch    func(dispatch.Result)
	stepped  bool            // its clock is frozen, and its host closes each session in turn
	ctx      context.Context // ends slow work when the engine closes
	cancel   context.CancelFunc
	troubled atomic.Bool

	// Used only inside transactions.
	claimCode                     string
	failures, accounts, newGuests throttle
	guests, lastGuest             int
	wording                       *world.Wording
	marks                         marks
	playing                       map[*world.Conn]*session // those that have logged in

	mu       sync.Mutex
	sessions map[*session]struct{} // all but the relay's
}

// New compiles the game, loads its world, and fires [world.Startup].
func New(game *dispatch.Game, c Config) (*Engine, error) {
	if c.Log == nil {
		c.Log = slog.New(slog.DiscardHandler)
	}
	e := &Engine{
		limits: c.Limits, log: c.Log, observer: c.Observer, relay: c.Relay, watch: c.Watch, stepped: !c.Frozen.IsZero(),
		wording: game.Wording(), marks: newMarks(game.Wording()),
		sessions: map[*session]struct{}{}, playing: map[*world.Conn]*session{},
		failures:  throttle{most: maxFailures.In(c.Limits), window: failureWindow},
		newGuests: throttle{most: maxNewGuests.In(c.Limits), window: guestWindow},
		accounts:  throttle{most: maxNewAccounts.In(c.Limits), window: accountWindow},
	}
	var err error
	if e.Dispatcher, err = game.Compile(e.claimVerb()); err != nil {
		return nil, err
	}
	e.Dispatcher.Intercept(c.Intercept)
	rules := e.Dispatcher.Rules()
	rules.Hooks = maps.Clone(rules.Hooks)
	rules.Hooks[guestExpires] = []world.Hook{expireGuest}
	rules.Hooks[account.Registered] = append(slices.Clip(rules.Hooks[account.Registered]), e.countAccount)
	config := world.Config{Rules: rules, Store: c.Store, Limits: c.Limits, Log: c.Log, Frozen: c.Frozen, Wrote: e.wrote, Go: c.Go}
	if e.relay != nil {
		config.Seal = e.seal
	}
	if c.Adjust != nil {
		c.Adjust(&config)
	}
	if e.World, err = world.Open(config); err != nil {
		return nil, err
	}
	e.ctx, e.cancel = context.WithCancel(context.Background())
	err = e.World.Do(func(tx *world.Tx) error {
		tx.Label("start-up")
		if version := tx.Version(); version > 0 && !knows(rules, version) {
			return fmt.Errorf("its stored data has had migration %d, which this version of the game lacks; "+
				"run the newer version, or restore the data to before it", version)
		}
		e.openClaim(tx, c.ClaimCode)
		if e.relay != nil {
			e.relay.Load(tx, e)
		}
		e.restoreLogins(tx)
		sweepGuests(tx)
		return tx.Fire(nil, world.Startup)
	})
	if err != nil {
		_ = e.Close()
		return nil, fmt.Errorf("the game %s cannot start: %w", game.Name(), err)
	}
	e.World.Start()
	return e, nil
}

// knows reports whether the game is at least as new as a version of its data.
func knows(rules world.Rules, version int) bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(rules.Migrations)), func(n int) bool { return n >= version })
}

// Open implements [wire.Engine].
func (e *Engine) Open(hello wire.Hello, client wire.Client) wire.Session {
	s := newSession(e, hello, client)
	e.mu.Lock()
	e.sessions[s] = struct{}{}
	e.mu.Unlock()
	if e.troubled.Load() {
		client.Send(e.notice(wire.Trouble))
	}
	s.start()
	return s
}

// WantsKey implements [wire.Engine].
func (e *Engine) WantsKey(user, key string, proven bool) (wanted bool) {
	_ = e.World.Run(func(tx *world.Tx) { // a closed world wants no key
		// Anyone can offer anyone's public key, so only its holder learns whether it is a later character's.
		named := tx.Player(user)
		wanted = !proven && named != named.Account() || keyHolder(tx, user, key) != nil || tx.CheckName(user) == nil
	})
	return wanted
}

func keyHolder(tx *world.Tx, user, key string) *world.Object {
	if player := tx.Player(user); player != nil && key != "" && slices.Contains(account.Keys(player), key) {
		return player
	}
	return nil
}

// Players implements [wire.Engine].
func (e *Engine) Players() int { return e.World.OnlineCount() }

// Health implements [wire.Engine].
func (e *Engine) Health() error {
	if e.ctx.Err() != nil {
		return world.ErrClosed
	}
	return e.World.Health()
}

// wrote tells players when saving fails. The notice passes the outbox, which is
// held up, but it shows nothing of the world.
func (e *Engine) wrote(took time.Duration, err error) {
	if e.observer != nil {
		e.observer.Commit(took, err)
	}
	if failing := err != nil; e.troubled.Swap(failing) != failing && failing {
		for _, s := range e.openSessions() {
			s.client.Send(e.notice(wire.Trouble))
		}
	}
}

func (e *Engine) openSessions() []*session {
	e.mu.Lock()
	defer e.mu.Unlock()
	return slices.Collect(maps.Keys(e.sessions))
}

// Close saves the world and then says goodbye to every session but the relay's.
// As after a crash, no Disconnect event is fired.
func (e *Engine) Close() error {
	err := e.World.Close()
	e.cancel() // only now, or work that it ends would be answered as if it had failed
	for _, s := range e.openSessions() {
		s.turnAway(e.notice(wire.ShuttingDown), wire.GoingAway)
	}
	return err
}
