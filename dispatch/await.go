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
// secret, as a URL's key is, so it is logged and the player reads only that it failed.
func Await[T any](c *Call, slow func(context.Context) (T, error), then func(c *Call, result T) error) {
	if c.slow != nil {
		panic("dispatch: Await was called twice in one handler; call the second from the first's then")
	}
	c.slow = &slowWork{resumption{c.syntax, c.this, c.source}, c.Log(), workTime.In(c.Limits()), func(ctx context.Context) Handler {
		result, err := slow(ctx)
		if err != nil {
			return failedWork(err)
		}
		return func(c *Call) error { return then(c, result) }
	}}
}

// failedWork returns what is done in place of then.
func failedWork(err error) Handler {
	return func(c *Call) error {
		if forPlayers(err) {
			return err
		}
		c.Log().Error("slow work failed", "in", cmp.Or(c.source, c.origin()), "error", err, "player", c.Actor().Name())
		if refusal, ok := errors.AsType[*world.Refusal](err); ok {
			return refusal
		}
		if errors.Is(err, context.DeadlineExceeded) {
			return c.Refuse("That took too long, so it was given up. Try again later.")
		}
		return c.Refuse("That could not be done just now. The reason has been logged.")
	}
}

func failing(err error) Handler { return func(*Call) error { return err } }

type slowWork struct {
	from     resumption
	log      *slog.Logger
	patience time.Duration
	do       func(context.Context) Handler
}

func (w *slowWork) start(s *Session) func(context.Context) func(*world.Tx) Result {
	return func(ctx context.Context) func(*world.Tx) Result {
		handler := w.finish(ctx)
		return func(tx *world.Tx) Result {
			return s.step(tx, func(c *Call, _ *Result) error {
				c.syntax, c.this, c.source = w.from.syntax, w.from.this, w.from.source
				c.Label(c.Verb().Name)
				if c.syntax != nil {
					if err := c.permitted(c.syntax); err != nil {
						return err
					}
				}
				return handler(c)
			})
		}
	}
}

// finish returns in time even if the work ignores its context.
func (w *slowWork) finish(ctx context.Context) Handler {
	ctx, cancel := context.WithTimeout(ctx, w.patience)
	defer cancel()
	done := make(chan Handler, 1)
	go func() {
		defer func() {
			if r := recover(); r != nil {
				w.log.Error("slow work panicked", "panic", fmt.Sprint(r), "stack", string(debug.Stack()))
				done <- failing(world.ErrPanic)
			}
		}()
		done <- w.do(ctx)
	}()
	select {
	case handler := <-done:
		return handler
	case <-ctx.Done():
		return failedWork(ctx.Err())
	}
}
