package frontend

import (
	"sync/atomic"
	"time"

	"github.com/verbena-mud/verbena/server/internal/wire"
)

const (
	// A line waits maxDelay at most. A delay under minDelay would gain little over batching.
	maxDelay, minDelay = 200 * time.Millisecond, 25 * time.Millisecond
	// loadWindow is the time over which the load is measured.
	loadWindow = 100 * time.Millisecond
	// cooldown is how long delays go on after the last sign of load, since they hide it.
	cooldown = 2 * time.Second
)

// coalescer keeps a talking crowd from spending the whole machine on writes of one line each.
// While a site sends more lines than WriteRate, or its writes fall behind, it delays what a
// player only overhears, so that later lines go out in the same write. It does not delay an answer,
// or a line for someone who has had no write lately.
//
// Its times count from when the site began. The batcher's lock guards it.
type coalescer struct {
	// lines counts the texts queued since the window began. Any goroutine may add to it.
	lines   atomic.Int64
	window  time.Duration
	now     time.Duration // as of the latest tick
	busy    time.Duration // when there was last a sign of load, or 0
	delay   time.Duration // 0 unless the site is under load
	delayed fifo[ticket]
}

// ticket is a pending write of a queue that holds only what is overheard. An answer
// that comes meanwhile cancels it, and has the whole queue written at once.
type ticket struct {
	queue *Queue
	due   time.Duration
}

// redeem reports whether the ticket still stands, and uses it up.
func (t ticket) redeem() bool { return t.queue.ticket.CompareAndSwap(int64(t.due), 0) }

// overheard reports whether an output may wait. An event with no name is a frontend's own.
func overheard(out *wire.Output) bool {
	return out.Kind == wire.Text || out.Kind == wire.Status || out.Kind == wire.Event && out.Name != ""
}

// issue returns the ticket for a queue that holds only what is overheard.
func (c *coalescer) issue(q *Queue) ticket {
	due := c.now
	if c.now-q.lastDue < 2*c.delay {
		due += c.delay
	}
	q.lastDue = due
	q.ticket.Store(int64(due))
	return ticket{q, due}
}

// release returns the tickets that have waited long enough, but no more than a tick's share of
// WriteRate, less the work that is waiting already. So when the machine falls behind, as in a garbage
// collection, talk gives way to answers, for up to maxDelay more.
func (c *coalescer) release(site *Site, waiting int) (due []ticket) {
	room := 1 + int(float64(WriteRate.In(site.Limits))*tick.Seconds()) - waiting
	for !c.delayed.empty() {
		if late := c.now - c.delayed.first().due; late < 0 || len(due) >= room && late < maxDelay {
			break
		}
		due = append(due, c.delayed.pop())
	}
	return due
}

// measure sets the delay: long enough for everyone to have one write at WriteRate.
// The backlog is how many queues wait for a writer.
func (c *coalescer) measure(site *Site, backlog int) {
	c.now = max(time.Since(site.Began), 1) // as 0 stands for never
	rate := float64(WriteRate.In(site.Limits))
	if float64(backlog) > rate*minDelay.Seconds() { // the machine cannot reach the rate
		c.busy = c.now
	}
	if window := c.now - c.window; window >= loadWindow {
		if c.window = c.now; float64(c.lines.Swap(0)) > rate*window.Seconds() {
			c.busy = c.now
		}
	}
	if c.delay = 0; c.busy == 0 || c.now-c.busy >= cooldown {
		return
	}
	if delay := time.Duration(float64(site.Connections()) / rate * float64(time.Second)); delay >= minDelay {
		c.delay = min(delay, maxDelay)
	}
}
