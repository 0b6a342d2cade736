package dev

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"sync/atomic"
	"time"
)

// restartDelay keeps a game that crashes as soon as it has started from spinning.
const restartDelay = time.Second

// supervisor keeps the newest build that works running.
type supervisor struct {
	pkg, builds string
	args, env   []string
	watch       *watcher

	count   int
	good    *build               // the latest that started
	running *game                // nil while there is none
	serving atomic.Pointer[game] // the same, for other goroutines, and nil as it is replaced
}

func say(format string, args ...any) { fmt.Printf("dev: "+format+"\n", args...) }

func (s *supervisor) run(ctx context.Context) error {
	defer func() { s.running.stop() }()
	if err := s.watch.follow(ctx, s.pkg); err != nil && ctx.Err() == nil {
		return err
	}
	say("building %s; it is rebuilt whenever you save", s.pkg)
	s.rebuild(ctx)
	var restart <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-s.watch.changed:
			s.watch.outdated.Store(true)
			say("rebuilding")
			s.rebuild(ctx)
			s.follow(ctx)
		case <-s.running.exited():
			s.serving.Store(nil)
			s.running, restart = nil, time.After(restartDelay)
		case <-restart:
			if s.running == nil {
				say("the game has stopped, so it is started again")
				s.start(ctx, s.good, false)
			}
		}
	}
}

func (s *supervisor) follow(ctx context.Context) {
	if err := s.watch.follow(ctx, s.pkg); err != nil && ctx.Err() == nil {
		say("%v", err)
	}
}

// rebuild compiles while the old game still runs, and stops that only for a new one.
func (s *supervisor) rebuild(ctx context.Context) {
	began := time.Now()
	s.count++
	next, err := compile(ctx, s.pkg, s.builds, s.count)
	if err != nil { // perhaps for lack of a package, whose folder may have come since, unwatched
		s.follow(ctx)
		next, err = compile(ctx, s.pkg, s.builds, s.count)
	}
	if err != nil || s.runs(next) {
		s.watch.caughtUp()
	}
	switch {
	case ctx.Err() != nil:
		return
	case err != nil:
		fmt.Fprintln(os.Stderr, err)
		say("that does not compile; %s", s.advice())
		return
	case s.runs(next):
		next.remove()
		say("the game is unchanged")
		return
	}
	built := time.Now()
	s.serving.Store(nil)
	s.running.stop()
	s.watch.caughtUp()
	if s.start(ctx, next, s.good == nil) {
		s.good.remove()
		s.good = next
		say("built in %v, and running %v later", built.Sub(began).Round(time.Millisecond), time.Since(built).Round(time.Millisecond))
		return
	}
	next.remove()
	if ctx.Err() == nil {
		if s.good != nil {
			s.start(ctx, s.good, false)
		}
		say("that does not start; %s", s.advice())
	}
}

func (s *supervisor) runs(same *build) bool { return s.running != nil && same.digest == s.good.digest }

func (s *supervisor) start(ctx context.Context, from *build, first bool) bool {
	var err error
	if s.running, err = startGame(ctx, from.path, s.args, s.env, first); err != nil && ctx.Err() == nil {
		say("%v", err)
	}
	s.serving.Store(s.running)
	return err == nil
}

// routes returns the address of the game's HTTP routes. As a command does, a request
// waits for the outcome of a save.
func (s *supervisor) routes(ctx context.Context) (*url.URL, error) {
	const patience, pollInterval = 20 * time.Second, 20 * time.Millisecond
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for {
		if !s.watch.outdated.Load() {
			if g := s.serving.Load(); g != nil && g.routes != nil {
				return g.routes, nil
			}
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(pollInterval):
		}
	}
}

func (s *supervisor) advice() string {
	if s.running == nil {
		return "mend it and save again"
	}
	return "the last good build is still running"
}
