package frontend

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/verbena-mud/verbena/server/internal/wire"
)

// Queue is the Client that frontends use. It guarantees that Send never
// blocks; that outputs are written in order, by one writer at a time, which
// takes all that is waiting at once; and that a reader who falls too far
// behind is cut off rather than sent a stream with holes in it.
//
// An idle queue has no goroutine.
type Queue struct {
	to   Writer
	cap  int
	site *Site

	ticket  atomic.Int64  // when its ticket is due, or 0 if it has none
	lastDue time.Duration // guarded by the batcher's lock

	mu      sync.Mutex
	emptied sync.Cond
	waiting []*wire.Output
	spare   []*wire.Output
	size    int // of waiting
	largest int // the size of the largest that is waiting
	writing bool
	dead    bool
}

// Writer is a connection that a Queue writes to.
type Writer interface {
	// Write sends the batch, in one write if it can, and does not keep the slice.
	Write(batch []*wire.Output) error
	// Cut closes the connection at once, which also ends a blocked Write. It
	// is called once at most: when Write fails, or when the reader has stalled.
	Cut(stalled bool)
}

// NewQueue returns the queue for one of the site's connections.
func (s *Site) NewQueue(to Writer) *Queue {
	q := &Queue{to: to, cap: QueueSize.In(s.Limits), site: s}
	q.emptied.L = &q.mu
	return q
}

// Send queues an output.
func (q *Queue) Send(out *wire.Output) {
	q.mu.Lock()
	defer q.mu.Unlock()
	switch {
	case q.dead:
		return
	case q.size-q.largest > q.cap: // one long reply always fits, and so does what follows it
		q.die()
		go q.to.Cut(true)
		return
	}
	q.waiting = append(q.waiting, out)
	size := out.Size()
	q.size, q.largest = q.size+size, max(q.largest, size)
	if out.Kind == wire.Text {
		q.site.batcher.coalescer.lines.Add(1)
	}
	switch mayWait := overheard(out) && !q.backedUp(); {
	case !q.writing:
		q.writing = true
		q.site.batcher.addOutput(q, mayWait)
	case !mayWait && q.ticket.Swap(0) != 0:
		q.site.batcher.addOutput(q, false)
	}
}

// isBackedUp reports whether so much waits that the client's next input had better
// wait too, lest its own replies get it cut off.
func (q *Queue) isBackedUp() bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	return q.backedUp()
}

func (q *Queue) backedUp() bool { return q.size > q.cap/4 }

// awaitRoom waits until the writer has taken what is waiting, or the connection has died.
func (q *Queue) awaitRoom() {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.backedUp() {
		q.emptied.Wait()
	}
}

// take empties the queue, whose lock is held.
func (q *Queue) take() []*wire.Output {
	batch := q.waiting
	q.waiting, q.spare, q.size, q.largest = q.spare, nil, 0, 0
	q.emptied.Broadcast()
	return batch
}

// die drops what is waiting, and all that comes later. The lock is held.
func (q *Queue) die() {
	q.dead = true
	q.take()
}

// write writes all that is waiting. What comes meanwhile waits for the next batch.
func (q *Queue) write() {
	const keep = 64 // slots that a quiet connection may hold on to
	q.mu.Lock()
	batch := q.take()
	q.mu.Unlock()

	failed := len(batch) > 0 && q.to.Write(batch) != nil
	clear(batch)

	q.mu.Lock()
	cut := failed && !q.dead
	if cut {
		q.die()
	}
	if cap(batch) <= keep {
		q.spare = batch[:0]
	}
	if q.writing = len(q.waiting) > 0; q.writing {
		q.site.batcher.addOutput(q, false)
	}
	q.mu.Unlock()
	if cut {
		q.to.Cut(false)
	}
}
