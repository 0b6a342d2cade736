package engine

import (
	"context"
	"sync"
	"time"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var commandQueue = limit.NewTraffic("command-queue", 500, "Lines that may wait on one connection; more are refused")

// inbox gives a session's inputs their turns: one at a time, in order, at a
// bounded rate. Whichever goroutine finds it idle does the work, so a command
// usually runs on the goroutine that sent it.
type inbox struct {
	mu      sync.Mutex
	waiting []turn
	busy    bool
	closed  bool
	pace    pace
}

// turn is an input, or stands for a run of inputs of its kind that were refused.
type turn struct {
	wire.Input
	refused int
}

// Send implements [wire.Session].
func (s *session) Send(in wire.Input) {
	s.mu.Lock()
	switch {
	case s.closed:
	case s.busy:
		s.enqueue(in)
	default:
		s.busy = true
		s.mu.Unlock()
		if s.pacedTurn(turn{Input: in}) {
			s.work()
		}
		return
	}
	s.mu.Unlock()
}

func (s *session) enqueue(in wire.Input) {
	most := commandQueue.In(s.e.limits)
	if len(s.waiting) < most {
		s.waiting = append(s.waiting, turn{Input: in})
		return
	}
	switch last := &s.waiting[len(s.waiting)-1]; {
	case last.refused > 0 && last.Kind == in.Kind:
		last.refused++
	case len(s.waiting) < 2*most:
		if s.flooded.Add(1) == 1 {
			s.client.Send(s.e.notice("You are sending too fast, so some lines were dropped. Wait for the others to run."))
		}
		s.waiting = append(s.waiting, turn{wire.Input{Kind: in.Kind}, 1})
	default:
		s.waiting, s.closed = nil, true
		s.turnAway(s.e.notice(wire.FarTooFast), wire.ThrownOut)
	}
}

// Close implements [wire.Session].
func (s *session) Close() {
	s.mu.Lock()
	idle := !s.busy
	s.busy, s.closed = true, true
	s.mu.Unlock()
	if idle {
		s.work()
	}
}

// work takes turns until none waits, or one has to be finished later. The caller
// holds the busy flag, which stays set for good once the session is over.
func (s *session) work() {
	for {
		s.mu.Lock()
		if len(s.waiting) == 0 {
			over := s.closed
			s.waiting, s.busy = nil, over
			s.flooded.Store(0)
			s.mu.Unlock()
			if over {
				s.finish()
			}
			return
		}
		next := s.waiting[0]
		s.waiting = s.waiting[1:]
		s.mu.Unlock()
		if !s.pacedTurn(next) {
			return
		}
	}
}

// pacedTurn takes a turn now and returns true, or sees to it that the turn and
// the work after it go on later.
func (s *session) pacedTurn(t turn) (finished bool) {
	if !s.ended.Load() {
		if delay := s.pace.delay(); delay > 0 {
			time.AfterFunc(delay, func() {
				if s.take(t) {
					s.work()
				}
			})
			return false
		}
	}
	return s.take(t)
}

// later goes on with a line's slow work, or its next command, once the transaction is on disk.
func (s *session) later(tx *world.Tx, slow func(context.Context) func(*world.Tx) outcome, secret bool) {
	game := s.game
	tx.Afterwards(func() {
		go func() {
			rest := slow(s.e.ctx)
			if !s.ended.Load() {
				time.Sleep(s.pace.delay())
			}
			if s.transact(func(tx *world.Tx) outcome {
				if s.game != game {
					s.say(tx, tx.Format(changedCharacter))
					return outcome{Failed: true, Secret: secret}
				}
				o := s.renewingToken(tx, rest)
				o.Secret = o.Secret || secret
				return o
			}) {
				s.work()
			}
		}()
	})
}
