package gametest

import (
	"errors"
	"sync"

	"github.com/verbena-mud/verbena/dispatch"
)

// slowWork is what stands in for the jobs of a game under test.
type slowWork struct {
	mu       sync.Mutex
	standIns map[string]func(in any) (any, error)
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

// ErrBlocked is how slow work fails after [Game.BlockOutside].
var ErrBlocked = errors.New("Nothing outside the game can be reached in this test.")

// BlockOutside keeps all slow work that has no [StandIn] from running, that of [dispatch.Await]
// too. It fails with [ErrBlocked] instead.
func (g *Game) BlockOutside() { g.work.change(func(w *slowWork) { w.offline = true }) }

// HoldJobs keeps the jobs that are started from now on waiting until [Game.FinishJobs], so that a
// test can change the world or restart it meanwhile. Otherwise they run one by one,
// in order, before the call that started them returns.
func (g *Game) HoldJobs() { g.rig.HoldJobs() }

// FinishJobs runs the jobs that are waiting, and returns how many there were. Any that they start are held in turn.
func (g *Game) FinishJobs() int {
	g.t.Helper()
	g.must(g.rig.Settle())
	n := g.rig.RunJobs()
	g.must(g.rig.Settle())
	return n
}

func (w *slowWork) change(fn func(*slowWork)) {
	w.mu.Lock()
	defer w.mu.Unlock()
	fn(w)
}

func (w *slowWork) intercept(job string, in any, do func() (any, error)) (any, error) {
	w.mu.Lock()
	standIn, offline := w.standIns[job], w.offline
	w.mu.Unlock()
	switch {
	case standIn != nil:
		return standIn(in)
	case offline:
		return nil, ErrBlocked
	}
	return do()
}
