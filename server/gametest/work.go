package gametest

import (
	"errors"
	"sync"

	"github.com/verbena-mud/verbena/dispatch"
)

// slowWork is the jobs that a game under test has started, and what stands in for them.
type slowWork struct {
	mu       sync.Mutex
	waiting  []func()
	standIns map[string]func(in any) (any, error)
	held     bool
	offline  bool
}

// StandIn has answer take the place of a job's own function from now on, so that the
// test reaches no outside service.
//
//	gametest.StandIn(g, oracle, func(question string) (string, error) { return "No.", nil })
func StandIn[In, Out any](g *Game, job *dispatch.Job[In, Out], answer func(In) (Out, error)) {
	g.work.change(func(w *slowWork) {
		if w.standIns == nil {
			w.standIns = map[string]func(any) (any, error){}
		}
		w.standIns[job.Name()] = func(in any) (any, error) {
			typed, _ := in.(In) // a nil interface is In's zero value
			return answer(typed)
		}
	})
}

// ErrOffline is how slow work fails after [Game.Offline].
var ErrOffline = errors.New("Nothing outside the game can be reached in this test.")

// Offline keeps all slow work that has no [StandIn] from running, that of [dispatch.Await]
// too. It fails with [ErrOffline] instead.
func (g *Game) Offline() { g.work.change(func(w *slowWork) { w.offline = true }) }

// HoldJobs keeps the jobs that are started from now on waiting until [Game.FinishJobs], so that a
// test can change the world or restart it meanwhile. Otherwise they run one by one,
// in order, before the call that started them returns.
func (g *Game) HoldJobs() { g.work.change(func(w *slowWork) { w.held = true }) }

// FinishJobs runs the jobs that are waiting, and returns how many there were. Any that they start are held in turn.
func (g *Game) FinishJobs() int {
	g.t.Helper()
	g.settle()
	var waiting []func()
	g.work.change(func(w *slowWork) { waiting, w.waiting = w.waiting, nil })
	for _, run := range waiting {
		run()
	}
	g.settle()
	return len(waiting)
}

func (w *slowWork) change(fn func(*slowWork)) {
	w.mu.Lock()
	defer w.mu.Unlock()
	fn(w)
}

func (w *slowWork) add(run func()) {
	w.change(func(w *slowWork) { w.waiting = append(w.waiting, run) })
}

// runWaiting reports whether there was anything to run.
func (w *slowWork) runWaiting() bool {
	var waiting []func()
	w.change(func(w *slowWork) {
		if !w.held {
			waiting, w.waiting = w.waiting, nil
		}
	})
	for _, run := range waiting {
		run()
	}
	return len(waiting) > 0
}

func (w *slowWork) intercept(job string, in any, do func() (any, error)) (any, error) {
	w.mu.Lock()
	standIn, offline := w.standIns[job], w.offline
	w.mu.Unlock()
	switch {
	case standIn != nil:
		return standIn(in)
	case offline:
		return nil, ErrOffline
	}
	return do()
}
