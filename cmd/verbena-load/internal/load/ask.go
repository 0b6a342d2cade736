package load

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"
)

// Ask has each client go round some commands. The reply to a command holds the
// text of the same index in Expect, once.
type Ask struct {
	Commands, Expect []string
	// Every is the time between one client's commands, whether or not they have
	// been answered. With none, each is sent when the last one's reply comes.
	Every time.Duration
	// Staggered starts the clients at different commands, so that at any time
	// the crowd sends a mix of them.
	Staggered bool
}

// step says which command is a player's on a turn.
func (a Ask) step(p *player, turn int) int {
	if a.Staggered {
		turn += p.number
	}
	return turn % len(a.Commands)
}

func (a Ask) check(plan Plan) error {
	if len(a.Commands) == 0 || len(a.Commands) != len(a.Expect) {
		return errors.New("give one expected text for each command")
	}
	if a.Every < 0 || a.Every > 0 && a.Every < time.Millisecond {
		return errors.New("the time between commands must be at least 1ms")
	}
	for i, text := range a.Expect {
		if err := checkText(text); err != nil {
			return err
		}
		if plan.Address.Scheme == "ssh" && strings.Contains(a.Commands[i], text) {
			return fmt.Errorf("the echo of %q would pass for its reply; expect a text that is not in the command", a.Commands[i])
		}
	}
	return nil
}

func (a Ask) listen(r *run, p *player) error {
	expect := make([][]byte, len(a.Expect))
	for i, text := range a.Expect {
		expect[i] = []byte(text)
	}
	for turn := 0; ; {
		if _, err := p.Await(expect[a.step(p, turn)], 0); err != nil {
			return err
		}
		if int64(turn) == p.sent.Load() { // not a reply: nothing is waiting for one
			continue
		}
		if a.Every > 0 {
			r.latency.add(r.now() - a.dueAt(r, turn*r.Clients+p.number))
		} else {
			r.latency.add(r.now() - time.Duration(p.sentAt.Load()))
		}
		p.got.Add(1)
		if turn++; a.Every == 0 {
			r.send(p, a.Commands[a.step(p, turn)])
		}
	}
}

// dueAt spreads the whole crowd's commands evenly in time.
func (a Ask) dueAt(r *run, command int) time.Duration {
	turn, n := time.Duration(command/r.Clients), time.Duration(command%r.Clients)
	return time.Duration(r.began.Load()) + turn*a.Every + n*a.Every/time.Duration(r.Clients)
}

func (a Ask) drive(ctx context.Context, r *run) {
	if a.Every == 0 {
		for _, p := range r.players {
			r.send(p, a.Commands[a.step(p, 0)])
		}
	}
	a.pace(ctx, r, func(p *player, turn int) string { return a.Commands[a.step(p, turn)] })
}

// pace sends each command when it is due, if there is a time between them, and returns when the run's time is up.
func (a Ask) pace(ctx context.Context, r *run, command func(p *player, turn int) string) {
	end := time.Duration(r.began.Load()) + r.Duration
	for i := 0; a.Every > 0 && a.dueAt(r, i) < end && ctx.Err() == nil; i++ {
		for wait := a.dueAt(r, i) - r.now(); wait > 0 && ctx.Err() == nil; wait = a.dueAt(r, i) - r.now() {
			time.Sleep(min(wait, 50*time.Millisecond)) // unlike pause, it allocates nothing
		}
		p := r.players[i%r.Clients]
		r.send(p, command(p, i/r.Clients))
	}
	pause(ctx, end-r.now())
}

func (Ask) due(_ *run, p *player) int64 { return p.sent.Load() }
