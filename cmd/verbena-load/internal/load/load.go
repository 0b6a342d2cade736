// Package load logs a crowd in to a server, has it do one kind of work for a
// time, and counts what comes back. Every run ends by itself, whatever the server does.
package load

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/verbena-mud/verbena/cmd/verbena-load/internal/client"
)

// Plan describes a run.
type Plan struct {
	Address *url.URL
	Clients int
	// Login is the lines that each client sends first, and Ready the text that
	// shows them to have worked. In a line, {n} is the client's number, and
	// {room} that number modulo Rooms.
	Login []string
	Ready string
	Rooms int
	Work  Work
	// Duration is how long commands are sent for. Patience bounds each login,
	// and the wait for the last replies.
	Duration, Patience time.Duration
	// PID is the server's process, or 0.
	PID int
	// Arrived, if set, is called after each login.
	Arrived func() error
	// Starting, if set, is called as the clock starts.
	Starting func()
}

// Work is what the crowd does: [Ask], [Talk], [Roam] or [Idle].
type Work interface {
	check(Plan) error
	// listen reads a player's connection until it fails.
	listen(*run, *player) error
	// drive starts the commands, and returns when their time is up.
	drive(context.Context, *run)
	// due says how many lines the player should have had so far.
	due(*run, *player) int64
}

type player struct {
	*client.Conn
	number    int
	sent, got atomic.Int64
	sentAt    atomic.Int64 // by the run's clock
	gone      atomic.Bool
}

type run struct {
	Plan
	players []*player
	epoch   time.Time
	began   atomic.Int64 // by the run's clock; 0 until then
	latency histogram
	readers sync.WaitGroup
	// sending is held to read by whoever sends in answer to a line, so that
	// once stopped is set under it, no count of sent lines can rise.
	sending sync.RWMutex
	stopped bool
}

func (r *run) now() time.Duration { return time.Since(r.epoch) }

// send sends a line unless the time is up. One that cannot be sent is lost.
func (r *run) send(p *player, line string) {
	r.sending.RLock()
	stopped := r.stopped
	if !stopped {
		p.sentAt.Store(int64(r.now()))
		p.sent.Add(1)
	}
	r.sending.RUnlock()
	if !stopped {
		_ = p.Send(line)
	}
}

func (p Plan) check() error {
	switch {
	case p.Clients < 1 || p.Rooms < 1:
		return errors.New("there must be at least one client and one room")
	case p.Duration <= 0 || p.Patience <= 0:
		return errors.New("the duration and the patience must be above zero")
	}
	return errors.Join(checkText(p.Ready), p.Work.check(p))
}

func checkText(text string) error {
	if text == "" || len(text) > client.LongestText {
		return fmt.Errorf("a text to wait for must have 1 to %d bytes", client.LongestText)
	}
	return nil
}

// Run carries out a plan.
func Run(ctx context.Context, plan Plan) (Report, error) {
	if err := plan.check(); err != nil {
		return Report{}, err
	}
	empty, err := usageOf(plan.PID)
	if err != nil {
		return Report{}, err
	}
	r := &run{Plan: plan, players: make([]*player, plan.Clients), epoch: time.Now()}
	defer r.readers.Wait()
	connected, hangUp := context.WithCancelCause(ctx)
	defer hangUp(nil)
	if err := r.gather(connected, hangUp); err != nil {
		return Report{}, err
	}
	r.settle(connected)
	// Hanging up frees a sender that a server which no longer reads has blocked.
	defer time.AfterFunc(plan.Duration+plan.Patience, func() { hangUp(nil) }).Stop()
	report := r.measure(connected, empty)
	return report, context.Cause(ctx)
}

// gather logs everyone in, a few at a time, so that no listen queue overflows.
func (r *run) gather(ctx context.Context, fail context.CancelCauseFunc) error {
	var logins errgroup.Group
	logins.SetLimit(8)
	for n := 0; n < r.Clients && ctx.Err() == nil; n++ {
		logins.Go(func() error {
			defer time.AfterFunc(r.Patience, func() {
				fail(fmt.Errorf("client %d did not see %q within %s of connecting; check the login lines and the server's limits", n, r.Ready, r.Patience))
			}).Stop()
			if err := r.logIn(ctx, n); err != nil {
				fail(fmt.Errorf("client %d could not log in: %w", n, err))
			}
			return nil
		})
	}
	return errors.Join(logins.Wait(), context.Cause(ctx))
}

func (r *run) logIn(ctx context.Context, n int) error {
	conn, err := client.Dial(ctx, r.Address)
	if err != nil {
		return err
	}
	fill := strings.NewReplacer("{n}", strconv.Itoa(n), "{room}", strconv.Itoa(n%r.Rooms))
	for _, line := range r.Login {
		if err := conn.Send(fill.Replace(line)); err != nil {
			return err
		}
	}
	if _, err := conn.Await([]byte(r.Ready), 0); err != nil {
		return err
	}
	p := &player{Conn: conn, number: n}
	r.players[n] = p
	r.readers.Go(func() {
		_ = r.Work.listen(r, p)
		p.gone.Store(ctx.Err() == nil)
	})
	if r.Arrived != nil {
		return r.Arrived()
	}
	return nil
}

// settle lets the news of everyone's arrival drain before the clock starts.
func (r *run) settle(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, r.Patience)
	defer cancel()
	for before := int64(-1); pause(ctx, 100*time.Millisecond); {
		var reads int64
		for _, p := range r.players {
			reads += p.Reads()
		}
		if reads == before {
			return
		}
		before = reads
	}
}

func (r *run) measure(ctx context.Context, empty usage) Report {
	if r.Starting != nil {
		r.Starting()
	}
	// A server that has died has no figures, and its lost lines tell the story.
	server, _ := usageOf(r.PID)
	own, _ := usageOf(os.Getpid())
	began := r.now()
	r.began.Store(int64(began))
	r.Work.drive(ctx, r)
	r.sending.Lock()
	r.stopped = true
	r.sending.Unlock()
	for _, p := range r.players {
		for p.got.Load() < r.Work.due(r, p) && !p.gone.Load() {
			if !pause(ctx, time.Millisecond) {
				break
			}
		}
	}
	return r.report(r.now()-began, empty, server, own)
}

// pause waits, and reports whether ctx outlasted the wait.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
