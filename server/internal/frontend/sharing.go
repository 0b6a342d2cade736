package frontend

import (
	"sync/atomic"
	"time"

	"github.com/verbena-mud/verbena/server/internal/wire"
)

const (
	// longestHold is the most that a line waits to share a write. A hold under
	// shortestHold would gain little over what rounds share by themselves.
	longestHold, shortestHold = 200 * time.Millisecond, 25 * time.Millisecond
	// loadWindow is the time over which the load is measured.
	loadWindow = 100 * time.Millisecond
	// calm is how long the load must stay away before holding stops, since holding hides it.
	calm = 2 * time.Second
)

// sharing keeps a talking crowd from spending all of the machine on writes of one line each.
// While a site sends more lines than WriteRate, or its writes fall behind, what a player merely overhears waits for more
// to join it, if they have had a write lately. An answer never waits, and takes along all that
// does. The lock of the rounds guards it.
type sharing struct {
	// lines counts the texts queued since the window began. Any goroutine may add to it.
	lines  atomic.Int64
	window moment
	now    moment // as of the latest tick
	busy   moment // when there was last a sign of load, or 0
	hold   moment // 0 unless the site is under load
	held   fifo[heldQueue]
}

// moment is a time since the site began.
type moment = time.Duration

type heldQueue struct {
	queue *Queue
	until moment
}

// overheard reports whether an output may wait. An event with no name is a frontend's own.
func overheard(out *wire.Output) bool {
	return out.Kind == wire.Text || out.Kind == wire.Status || out.Kind == wire.Event && out.Name != ""
}

// takes reports whether the queue is to wait, and notes that it is.
func (s *sharing) takes(q *Queue, mayWait bool) bool {
	if mayWait && s.hold > 0 && s.now-q.lastDue < 2*s.hold {
		q.lastDue = s.now + s.hold
		q.heldUntil.Store(int64(q.lastDue))
		s.held.push(heldQueue{q, q.lastDue})
		return true
	}
	q.lastDue = s.now
	return false
}

// tick returns the queues that have waited long enough.
func (s *sharing) tick(site *Site) (due []*Queue) {
	s.measure(site)
	for !s.held.empty() && s.held.first().until <= s.now {
		if h := s.held.pop(); h.queue.heldUntil.CompareAndSwap(int64(h.until), 0) { // or an answer has come first
			due = append(due, h.queue)
		}
	}
	return due
}

// measure sets the hold at the end of each window: long enough for everyone to have one write at WriteRate.
func (s *sharing) measure(site *Site) {
	now := time.Since(site.Began)
	if s.now = now; now-s.window < loadWindow {
		return
	}
	rate := float64(WriteRate.In(site.Limits))
	behind := float64(site.rounds.writers.backlog()) > rate*shortestHold.Seconds() // on a machine that cannot reach the rate
	if float64(s.lines.Swap(0)) > rate*(now-s.window).Seconds() || behind {
		s.busy = now
	}
	s.window, s.hold = now, 0
	hold := moment(float64(site.Connections()) / rate * float64(time.Second))
	if s.busy != 0 && now-s.busy < calm && hold >= shortestHold {
		s.hold = min(hold, longestHold)
	}
}
