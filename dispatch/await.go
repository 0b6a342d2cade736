package dispatch

import (
	"cmp"
	"context"
	"errors"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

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
//
// Its only bound is one for each connection. A [Job] has bounds of its own, can be
// started with nobody waiting for it, and can have a stand-in in a test.
func Await[T any](c *Call, slow func(context.Context) (T, error), then func(c *Call, result T) error) {
	NewJob("", func(ctx context.Context, _ any) (T, error) { return slow(ctx) }).awaitIn(c, make(chan struct{}, 1), slow, then)
}

// Await is [Await] for the job: the player's later lines wait for it.
func (j *Job[In, Out]) Await(c *Call, in In, then func(c *Call, out Out) error) {
	j.awaitIn(c, j.load(c.Tx).turns, in, then)
}

func (j *Job[In, Out]) awaitIn(c *Call, turns chan struct{}, in In, then func(*Call, Out) error) {
	if c.slow != nil {
		panic("dispatch: Await was called twice in one handler; call the second from the first's then")
	}
	session, from, run := c.session, c.target, j.prepare(c.Tx, in, turns)
	c.slow = func(ctx context.Context) func(*world.Tx) Result {
		out, failure := run(ctx)
		resume := func(p *parser) error {
			p.target = from
			p.Label(p.verbName())
			if err := p.permitted(p.syntax); err != nil {
				return err
			}
			if failure != nil {
				return failedWork(p.Tx, cmp.Or(p.source, p.verbName()), failure)
			}
			return p.asPuppet(p.verbName(), func() error { return then(&p.Call, out) })
		}
		return func(tx *world.Tx) Result { return session.step(tx, resume) }
	}
}

// workError is a failure of slow work in words that a player may read, with its cause behind them.
type workError struct{ refusal, cause error }

func (e workError) Error() string   { return e.refusal.Error() }
func (e workError) Unwrap() []error { return []error{e.refusal, e.cause} }

// failedWork logs an error that was not written for players, and words it for them.
func failedWork(tx *world.Tx, what string, err error) error {
	refusal, refused := errors.AsType[*world.Refusal](err)
	if refused && refusal.Error() == err.Error() {
		return err
	} else if forPlayers(err) {
		return workError{&world.Refusal{Text: styled.Plain(tx.Reworded(err.Error()))}, err}
	}
	player := ""
	if tx.Actor() != nil {
		player = tx.Actor().Name()
	}
	tx.Log().Error("slow work failed", "in", what, "error", err, "player", player)
	switch {
	case refused:
		return workError{refusal, err}
	case errors.Is(err, context.DeadlineExceeded):
		return workError{tx.Refuse("That took too long, so it was given up. Try again later."), err}
	}
	return workError{tx.Refuse("That could not be done just now. The reason has been logged."), err}
}
