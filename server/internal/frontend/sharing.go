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
	held   fifo[ticket]
}

// moment is a time since the site began.
type moment = time.Duration

// ticket is a place in line for a queue that holds only what is overheard. An answer
// that comes meanwhile cancels it, and takes the queue to the line of answers.
type ticket struct {
	queue *Queue
	due   moment
}

// redeem reports whether the ticket still stands, and uses it up.
func (t ticket) redeem() bool { return t.queue.ticket.CompareAndSwap(int64(t.due), 0) }

// overheard reports whether an output may wait. An event with no name is a frontend's own.
func overheard(out *wire.Output) bool {
	return out.Kind == wire.Text || out.Kind == wire.Status || out.Kind == wire.Event && out.Name != ""
}

// issue returns the ticket for a queue that holds only what is overheard.
func (s *sharing) issue(q *Queue) ticket {
	due := s.now
	if s.now-q.lastDue < 2*s.hold {
		due += s.hold
	}
	q.lastDue = due
	q.ticket.Store(int64(due))
	return ticket{q, due}
}

// tick returns the tickets that have waited long enough, but no more than a tick's share of
// WriteRate, less the work that is waiting already. So when the machine falls behind, as in a garbage
// collection, talk gives way to answers, for up to longestHold more.
func (s *sharing) tick(site *Site, waiting int) (due []ticket) {
	s.measure(site)
	room := 1 + int(float64(WriteRate.In(site.Limits))*tick.Seconds()) - waiting
	for !s.held.empty() {
		if late := s.now - s.held.first().due; late < 0 || len(due) >= room && late < longestHold {
			break
		}
		due = append(due, s.held.pop())
	}
	return due
}

// measure sets the hold: long enough for everyone to have one write at WriteRate.
func (s *sharing) measure(site *Site) {
	s.now = max(time.Since(site.Began), 1) // as 0 stands for never
	rate := float64(WriteRate.In(site.Limits))
	if float64(site.rounds.writers.backlog()) > rate*shortestHold.Seconds() { // the machine cannot reach the rate
		s.busy = s.now
	}
	if window := s.now - s.window; window >= loadWindow {
		if s.window = s.now; float64(s.lines.Swap(0)) > rate*window.Seconds() {
			s.busy = s.now
		}
	}
	if s.hold = 0; s.busy == 0 || s.now-s.busy >= calm {
		return
	}
	if hold := moment(float64(site.Connections()) / rate * float64(time.Second)); hold >= shortestHold {
		s.hold = min(hold, longestHold)
	}
}
