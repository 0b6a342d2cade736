package dev

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"sync/atomic"
	"time"
)

// revivalWait keeps a game that crashes as soon as it has started from spinning.
const revivalWait = time.Second

// bench keeps the newest build that works running.
type bench struct {
	pkg, builds string
	args, env   []string
	watch       *watcher

	count   int
	good    *build               // the latest that started
	running *game                // nil while there is none
	serving atomic.Pointer[game] // the same, for other goroutines, and nil as it is replaced
}

func say(format string, args ...any) { fmt.Printf("dev: "+format+"\n", args...) }

func (b *bench) run(ctx context.Context) error {
	defer func() { b.running.stop() }()
	if err := b.watch.follow(ctx, b.pkg); err != nil && ctx.Err() == nil {
		return err
	}
	say("building %s; it is rebuilt whenever you save", b.pkg)
	b.rebuild(ctx)
	var revive <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-b.watch.changed:
			b.watch.outdated.Store(true)
			say("rebuilding")
			b.rebuild(ctx)
			b.follow(ctx)
		case <-b.running.exited():
			b.serving.Store(nil)
			b.running, revive = nil, time.After(revivalWait)
		case <-revive:
			if b.running == nil {
				say("the game has stopped, so it is started again")
				b.start(ctx, b.good, false)
			}
		}
	}
}

func (b *bench) follow(ctx context.Context) {
	if err := b.watch.follow(ctx, b.pkg); err != nil && ctx.Err() == nil {
		say("%v", err)
	}
}

// rebuild compiles while the old game still runs, and stops that only for a new one.
func (b *bench) rebuild(ctx context.Context) {
	began := time.Now()
	b.count++
	next, err := compile(ctx, b.pkg, b.builds, b.count)
	if err != nil { // perhaps for lack of a package, whose folder may have come since, unwatched
		b.follow(ctx)
		next, err = compile(ctx, b.pkg, b.builds, b.count)
	}
	if err != nil || b.runs(next) {
		b.watch.caughtUp()
	}
	switch {
	case ctx.Err() != nil:
		return
	case err != nil:
		fmt.Fprintln(os.Stderr, err)
		say("that does not compile; %s", b.outlook())
		return
	case b.runs(next):
		next.remove()
		say("the game is unchanged")
		return
	}
	built := time.Now()
	b.serving.Store(nil)
	b.running.stop()
	b.watch.caughtUp()
	if b.start(ctx, next, b.good == nil) {
		b.good.remove()
		b.good = next
		say("built in %v, and running %v later", built.Sub(began).Round(time.Millisecond), time.Since(built).Round(time.Millisecond))
		return
	}
	next.remove()
	if ctx.Err() == nil {
		if b.good != nil {
			b.start(ctx, b.good, false)
		}
		say("that does not start; %s", b.outlook())
	}
}

func (b *bench) runs(same *build) bool { return b.running != nil && same.digest == b.good.digest }

func (b *bench) start(ctx context.Context, from *build, first bool) bool {
	var err error
	if b.running, err = startGame(ctx, from.path, b.args, b.env, first); err != nil && ctx.Err() == nil {
		say("%v", err)
	}
	b.serving.Store(b.running)
	return err == nil
}

// routes returns the address of the game's HTTP routes. As a command does, a request
// waits for the outcome of a save.
func (b *bench) routes(ctx context.Context) (*url.URL, error) {
	const patience, glance = 20 * time.Second, 20 * time.Millisecond
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for {
		if !b.watch.outdated.Load() {
			if g := b.serving.Load(); g != nil && g.routes != nil {
				return g.routes, nil
			}
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(glance):
		}
	}
}

func (b *bench) outlook() string {
	if b.running == nil {
		return "mend it and save again"
	}
	return "the last good build is still running"
}
