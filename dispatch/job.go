package dispatch

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	workTime    = limit.New("work-time", 30*time.Second, "Time for slow work outside a transaction, with any wait for its turn")
	jobsAtOnce  = limit.New("jobs-at-once", 8, "Runs of one kind of slow work that go on at once")
	jobsWaiting = limit.New("jobs-waiting", 200, "Further runs of it that wait for their turn; more are refused")
	jobsEach    = limit.New("jobs-each", 4, "Runs of it, going on or waiting, that one player or creature has set off")
)

// Job is one kind of slow work, such as a request to some service, which takes an In and
// gives an Out while the world goes on. Each job has its own bounds, so a service that
// hangs holds up no other. Declare one at package level with [NewJob].
type Job[In, Out any] struct {
	name  string
	do    func(context.Context, In) (Out, error)
	loads world.Memo[jobLoad]
}

// NewJob returns a job that do carries out, on another goroutine. It must not touch the
// world, so In should hold no object. The name is for the log, and should be unique.
func NewJob[In, Out any](name string, do func(ctx context.Context, in In) (Out, error)) *Job[In, Out] {
	return &Job[In, Out]{name: name, do: do}
}

// Name returns the name that the job was given.
func (j *Job[In, Out]) Name() string { return j.name }

// Start runs the job once this transaction is on disk, and not if it fails. Nobody waits
// for it, so it suits a hook, a timer, or a verb whose player is to play on. If too much of
// the job is under way, Start returns a refusal and starts nothing.
//
// Then is called once, in a new transaction with the present actor, unless the server stops
// first. If the job failed, err reads as under [Await] and wraps the cause. The actor
// is told a refusal that then returns, and any other error is logged.
func (j *Job[In, Out]) Start(tx *world.Tx, in In, then func(tx *world.Tx, out Out, err error) error) error {
	load, actor := j.load(tx), tx.Actor().ID()
	if err := load.admit(tx, actor); err != nil {
		return err
	}
	tx.IfUndone(func() { load.leave(actor) })
	run := j.prepare(tx, in, load.turns)
	tx.Later(func(ctx context.Context) func(*world.Tx) {
		out, failure := run(ctx)
		return func(tx *world.Tx) {
			load.leave(actor)
			finishJob(tx, j.name, tx.Object(actor), func(err error) error { return then(tx, out, err) }, failure)
		}
	})
	return nil
}

func finishJob(tx *world.Tx, name string, actor *world.Object, then func(failure error) error, failure error) {
	_ = tx.As(actor, func() error { // it returns only this function's error
		tx.Label("job " + name)
		if failure != nil {
			failure = failedWork(tx, name, failure)
		}
		err := tx.Bounded(nil, func() error { return then(failure) })
		if refusal, ok := errors.AsType[*world.Refusal](err); ok && actor.Exists() {
			tx.Tell(actor, "{0}", refusal.Text)
		}
		if err != nil && !tx.Refused(err) && !errors.Is(err, world.ErrPanic) {
			tx.Attempt("what follows a job", func() error { return err })
		}
		return nil
	})
}

// jobLoad is how much of one job is under way in one world.
type jobLoad struct {
	turns   chan struct{} // has an element for each run that is going on
	started int           // by Start, and not yet finished
	byActor map[world.ID]int
}

func (j *Job[In, Out]) load(tx *world.Tx) *jobLoad {
	load := j.loads.In(tx)
	if load.turns == nil {
		load.turns, load.byActor = make(chan struct{}, jobsAtOnce.In(tx.Limits())), map[world.ID]int{}
	}
	return load
}

func (l *jobLoad) admit(tx *world.Tx, actor world.ID) error {
	switch {
	case actor != 0 && l.byActor[actor] >= jobsEach.In(tx.Limits()):
		return tx.Refuse("You have too much of that under way. Wait for some of it to finish.")
	case l.started-cap(l.turns) >= jobsWaiting.In(tx.Limits()):
		return tx.Refuse("Too much of that is under way. Try again soon.")
	}
	l.started++
	l.byActor[actor]++
	return nil
}

func (l *jobLoad) leave(actor world.ID) {
	l.started--
	if l.byActor[actor]--; l.byActor[actor] == 0 {
		delete(l.byActor, actor)
	}
}

// Interceptor is how a host, such as package gametest, stands in for slow work. It is given
// the job's name and input, or "" and the function for [Await]. It may call do, or answer in its place.
type Interceptor func(job string, in any, do func() (any, error)) (any, error)

// Intercept has all of the game's slow work pass through i. Call it before the world is opened.
func (d *Dispatcher) Intercept(i Interceptor) { d.interceptor = i }

// prepare returns one run of the job, to be called outside any transaction. That returns in
// time even if the work ignores its context, but the work keeps its turn until it really ends.
func (j *Job[In, Out]) prepare(tx *world.Tx, in In, turns chan struct{}) func(context.Context) (Out, error) {
	log, timeout := tx.Log(), workTime.In(tx.Limits())
	work := func(ctx context.Context) (Out, error) { return j.do(ctx, in) }
	if d, ok := tx.Setting(dispatcherKey{}).(*Dispatcher); ok && d.interceptor != nil {
		work = func(ctx context.Context) (Out, error) {
			answer, err := d.interceptor(j.name, in, func() (any, error) { return j.do(ctx, in) })
			out, _ := answer.(Out) // a failure may come with none
			return out, err
		}
	}
	return func(ctx context.Context) (none Out, _ error) {
		ctx, cancel := context.WithTimeout(ctx, timeout)
		defer cancel()
		select {
		case turns <- struct{}{}:
		case <-ctx.Done():
			return none, ctx.Err()
		}
		var out Out
		done := make(chan error, 1)
		go func() {
			err := world.ErrPanic
			defer func() {
				if r := recover(); r != nil {
					log.Error("slow work panicked", "panic", fmt.Sprint(r), "stack", string(debug.Stack()))
				}
				<-turns
				done <- err
			}()
			if stopped := ctx.Err(); stopped != nil { // as its turn came
				err = stopped
			} else {
				out, err = work(ctx)
			}
		}()
		select {
		case err := <-done:
			return out, err
		case <-ctx.Done():
			return none, ctx.Err()
		}
	}
}
