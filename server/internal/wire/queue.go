package wire

import "sync"

// Queue is the Client that frontends use. It guarantees that Send never
// blocks; that outputs are written in order, by one writer at a time, which
// takes all that is waiting at once; and that a reader who falls too far
// behind is cut off rather than sent a stream with holes in it.
//
// An idle queue has no goroutine.
type Queue struct {
	to  Writer
	cap int

	mu      sync.Mutex
	waiting []*Output
	spare   []*Output
	size    int // of waiting
	largest int // the size of the largest that is waiting
	writing bool
	dead    bool
}

// Writer is a connection that a Queue writes to.
type Writer interface {
	// Write sends the batch, in one write if it can, and does not keep the slice.
	Write(batch []*Output) error
	// Cut closes the connection at once, which also ends a blocked Write. It
	// is called once at most: when Write fails, or when the reader has stalled.
	Cut(stalled bool)
}

// NewQueue returns a queue that lets up to limit bytes wait.
func NewQueue(to Writer, limit int) *Queue { return &Queue{to: to, cap: limit} }

// Send queues an output.
func (q *Queue) Send(out *Output) {
	q.mu.Lock()
	defer q.mu.Unlock()
	switch {
	case q.dead:
		return
	case q.size-q.largest > q.cap: // one long reply always fits, and so does what follows it
		q.dead, q.waiting = true, nil
		go q.to.Cut(true)
		return
	}
	q.waiting = append(q.waiting, out)
	size := out.Size()
	q.size, q.largest = q.size+size, max(q.largest, size)
	if !q.writing {
		q.writing = true
		startWriter(q)
	}
}

// Filling reports whether so much waits that the client's next input had better
// wait too, lest its own replies get it cut off.
func (q *Queue) Filling() bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	return q.size > q.cap/4
}

// Gather calls send, and then writes on the calling goroutine whatever was
// queued meanwhile. A reader wraps Session.Send in it, so that a reply leaves
// in one write without waking another goroutine.
func (q *Queue) Gather(send func()) {
	q.mu.Lock()
	mine := !q.writing
	q.writing = true
	q.mu.Unlock()
	send()
	// One batch only: the reader must get back to reading however busy the room is.
	if mine && q.writeBatch() && q.more() {
		startWriter(q)
	}
}

// more reports whether the writer has more to do, and retires it if not.
func (q *Queue) more() bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.writing = len(q.waiting) > 0
	return q.writing
}

// writeBatch writes all that is waiting, and reports whether the connection lives.
func (q *Queue) writeBatch() bool {
	const keep = 64 // slots that a quiet connection may hold on to
	q.mu.Lock()
	batch := q.waiting
	q.waiting, q.spare, q.size, q.largest = q.spare, nil, 0, 0
	q.mu.Unlock()

	if len(batch) > 0 && q.to.Write(batch) != nil {
		q.mu.Lock()
		already := q.dead
		q.dead, q.waiting = true, nil
		q.mu.Unlock()
		if !already {
			q.to.Cut(false)
		}
		return false
	}
	if clear(batch); cap(batch) <= keep {
		q.spare = batch[:0] // only the one writer touches spare
	}
	return true
}
