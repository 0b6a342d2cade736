package dispatch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"time"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var workTime = limit.New("work-time", 30*time.Second, "Time for a command's slow work, outside its transaction")

// Await does slow work, such as an HTTP request, while the world goes on.
//
// Slow starts once this transaction is on disk, and not if it fails. It runs on
// another goroutine, so it must not touch the Call or any object. Then gets its
// result in a new transaction. The connection's later lines wait their turn. Work
// under way when the server stops is lost. A handler may call Await once.
//
// If slow fails with a [world.Refusal], or with a whole sentence such as
// errors.New("No signal."), the player reads that. Any other error may hold a
// secret, such as the key in a URL, so it is logged and the player reads only that it failed.
func Await[T any](c *Call, slow func(context.Context) (T, error), then func(c *Call, result T) error) {
	if c.slow != nil {
		panic("dispatch: Await was called twice in one handler; call the second from the first's then")
	}
	session, from, log, timeout := c.session, c.target, c.Log(), workTime.In(c.Limits())
	c.slow = func(ctx context.Context) func(*world.Tx) Result {
		result, failure := runSlow(ctx, timeout, log, slow)
		resume := func(p *parser) error {
			p.target = from
			p.Label(p.verbName())
			if err := p.permitted(p.syntax); err != nil {
				return err
			}
			if failure != nil {
				return p.refuseFailedWork(failure)
			}
			return then(&p.Call, result)
		}
		return func(tx *world.Tx) Result { return session.step(tx, resume) }
	}
}

// runSlow returns in time even if the work ignores its context.
func runSlow[T any](ctx context.Context, timeout time.Duration, log *slog.Logger, work func(context.Context) (T, error)) (none T, _ error) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	var result T
	done := make(chan error, 1)
	go func() {
		err := world.ErrPanic
		defer func() {
			if r := recover(); r != nil {
				log.Error("slow work panicked", "panic", fmt.Sprint(r), "stack", string(debug.Stack()))
			}
			done <- err
		}()
		result, err = work(ctx)
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

func (p *parser) refuseFailedWork(err error) error {
	if forPlayers(err) {
		return err
	}
	p.Log().Error("slow work failed", "in", cmp.Or(p.source, p.verbName()), "error", err, "player", p.Actor().Name())
	if refusal, ok := errors.AsType[*world.Refusal](err); ok {
		return refusal
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return p.Refuse("That took too long, so it was given up. Try again later.")
	}
	return p.Refuse("That could not be done just now. The reason has been logged.")
}
