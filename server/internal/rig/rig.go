// Package rig runs a game in memory, one step at a time, for package gametest and the
// playtester. Its clock moves only when told to, and every call returns only when all that
// it set off has been delivered, so the same calls give the same game.
package rig

import (
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/engine"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

// Rig is a game, and the engine that runs it now.
type Rig struct {
	Game *dispatch.Game
	// Config is what the next [Rig.Open] uses. Its Frozen follows the clock.
	Config engine.Config
	Engine *engine.Engine

	mu     sync.Mutex
	jobs   []func()
	held   bool
	hungUp []*Conn // whose sessions have yet to be closed
}

// New returns a rig that is not open yet. The traffic limits are lifted.
func New(game *dispatch.Game, store world.Store, limits limit.Settings, log slog.Handler) *Rig {
	r := &Rig{Game: game}
	r.Config = engine.Config{
		Store: store, Limits: limits.Lift(), Log: slog.New(log), Frozen: time.Date(2030, time.June, 1, 12, 0, 0, 0, time.UTC),
		Go: func(job func()) { r.locked(func() { r.jobs = append(r.jobs, job) }) },
	}
	return r
}

func (r *Rig) locked(fn func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	fn()
}

// Open starts the game from its store.
func (r *Rig) Open() (err error) {
	r.Engine, err = engine.New(r.Game, r.Config)
	return err
}

// Close stops the game, if it is open. Jobs that have not run are lost.
func (r *Rig) Close() error {
	if r.Engine == nil {
		return nil
	}
	defer r.locked(func() { r.jobs, r.hungUp = nil, nil })
	return r.Engine.Close()
}

// Settle waits until everything so far has been saved and delivered, and its jobs have run.
func (r *Rig) Settle() error {
	const longestChain = 1000
	for range longestChain {
		if err := r.Engine.World.Do(func(*world.Tx) error { return nil }); err != nil {
			return err
		}
		var hungUp []*Conn
		var held bool
		r.locked(func() { hungUp, r.hungUp, held = r.hungUp, nil, r.held })
		for _, c := range hungUp {
			c.session.Close()
		}
		if (held || r.RunJobs() == 0) && hungUp == nil {
			return nil
		}
	}
	return fmt.Errorf("jobs have started one another %d times over; put a timer between them", longestChain)
}

// HoldJobs leaves the jobs that are started from now on to [Rig.RunJobs].
func (r *Rig) HoldJobs() { r.locked(func() { r.held = true }) }

// RunJobs runs the jobs that are waiting, in order, and returns how many there were.
func (r *Rig) RunJobs() int {
	var jobs []func()
	r.locked(func() { jobs, r.jobs = slices.Clip(r.jobs), nil })
	for _, run := range jobs {
		run()
	}
	return len(jobs)
}

// Advance moves the clock on, firing each timer at its time.
func (r *Rig) Advance(d time.Duration) (err error) {
	r.Config.Frozen = r.Config.Frozen.Add(d)
	for stopped := true; stopped && err == nil; err = r.Settle() {
		d, stopped = r.Engine.World.AdvanceToWork(d)
	}
	return err
}
