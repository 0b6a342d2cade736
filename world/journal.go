package world

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

// journal writes changes to the store in group commits, off the command path, and
// holds each message back until the changes before it are written.
type journal struct {
	store     Store
	historian Historian // the store, if it is one
	confirmer Confirmer // likewise
	wrote     func(time.Duration, error)

	// Guarded by the world's lock.
	next, spare group
	writing     bool
	savedID     ID
	cause       Cause           // of the running transaction
	latest      time.Time       // the last moment that was given out
	erased      map[rowKey]bool // by the running transaction
	departed    departures
	commitDelay commitDelay
	room        *sync.Cond

	trouble                atomic.Pointer[error]
	nextFailure            atomic.Pointer[writeFailure]
	wake, closing, stopped chan struct{}
}

// writeFailure wakes those who wait on the disk, when a write next fails.
type writeFailure struct {
	happened chan struct{}
	err      error
}

func newWriteFailure() *writeFailure { return &writeFailure{happened: make(chan struct{})} }

const (
	// backlog is how many messages, or rows, may wait for the disk before transactions wait too.
	backlog = 1 << 18
	// A failed write is tried again after a wait that doubles.
	firstRetry, slowestRetry = 100 * time.Millisecond, time.Second
)

func (w *World) startJournal(store Store, wrote func(time.Duration, error)) {
	j := &w.journal
	j.store, j.wrote, j.savedID, j.erased = store, wrote, w.lastID, map[rowKey]bool{}
	j.confirmer, _ = store.(Confirmer)
	if j.historian, _ = store.(Historian); j.historian != nil {
		j.historian.KeepHistory(w.limits, w.log)
	}
	j.commitDelay.arrived = make(chan struct{}, 1)
	j.room = sync.NewCond(&w.mu)
	j.nextFailure.Store(newWriteFailure())
	j.wake, j.closing, j.stopped = make(chan struct{}, 1), make(chan struct{}), make(chan struct{})
	go w.keepWriting()
}

// Health returns why changes cannot be saved, or nil. While they cannot, the
// world keeps trying and no message leaves. A transaction that does not end counts too.
func (w *World) Health() error {
	if err := w.journal.trouble.Load(); err != nil {
		return *err
	}
	return w.watchdog.health()
}

// Historian returns the world's store if it keeps the past, and otherwise nil.
// Game code reads the past through history.Of.
func (tx *Tx) Historian() Historian { return tx.w.journal.historian }

func (w *World) awaitRoom() {
	for next := &w.journal.next; max(len(next.outbox), len(next.versions)) > backlog && !w.closed; {
		w.journal.room.Wait()
	}
}

// record takes in a finished transaction.
func (w *World) record(changes []step, outbox []delivery) {
	j := &w.journal
	if len(changes) > 0 {
		w.addToGroup(changes)
	}
	j.cause = Cause{}
	j.commitDelay.arrive()
	if !j.writing && !j.needsStore(len(outbox)) {
		w.deliver(outbox)
		return
	}
	j.next.outbox = append(j.next.outbox, outbox...)
	j.next.answers += min(len(outbox), 1)
	if !j.writing {
		j.writing = true
		j.wake <- struct{}{}
	}
}

// needsStore reports whether the next group, with that many messages, must go to the store.
func (j *journal) needsStore(messages int) bool {
	return len(j.next.versions) > 0 || j.confirmer != nil && messages > 0
}

func (w *World) keepWriting() {
	j := &w.journal
	defer close(j.stopped)
	for {
		select {
		case <-j.wake:
		case <-j.closing:
			if len(j.wake) == 0 {
				return
			}
			<-j.wake
		}
		for g, more := w.advance(group{}); more; g, more = w.advance(g) {
			if !w.write(g.rows(j.historian != nil)) {
				return
			}
		}
	}
}

// advance sends a written group's messages, and takes the next group if it needs the store.
func (w *World) advance(written group) (next group, more bool) {
	j := &w.journal
	w.mu.Lock()
	defer w.mu.Unlock()
	defer j.room.Broadcast()
	w.deliver(written.outbox)
	if written.outbox != nil || written.versions != nil {
		j.spare = group{versions: recycle(written.versions), outbox: recycle(written.outbox)}
		j.commitDelay.expect(written.answers, j.next.answers)
	}
	if j.needsStore(len(j.next.outbox)) {
		j.commitDelay.await(&w.mu)
		next, j.next, j.spare = j.next, j.spare, group{}
		return next, true
	}
	w.deliver(j.next.outbox)
	j.next.outbox, j.next.answers, j.writing = recycle(j.next.outbox), 0, false
	return group{}, false
}

// write keeps trying until the rows are stored or the world is closed.
func (w *World) write(rows []Row) bool {
	j := &w.journal
	var err error
	for closing, wait := false, firstRetry; ; wait = min(2*wait, slowestRetry) {
		began := time.Now()
		if rows, err = w.attempt(rows, errors.Is(err, ErrLost)); err != nil {
			err = fmt.Errorf("cannot save the world: %w", err)
		}
		if recovered := w.noteTrouble(err); j.wrote != nil && (len(rows) > 0 || err != nil || recovered) {
			j.wrote(time.Since(began), err)
		}
		if err == nil || closing {
			return err == nil
		}
		select {
		case <-time.After(wait):
		case <-j.closing:
			closing = true
		}
	}
}

// attempt goes to the store once, and returns the rows to try next time.
func (w *World) attempt(rows []Row, lost bool) ([]Row, error) {
	j := &w.journal
	if lost {
		var err error
		if rows, err = w.missingRows(); err != nil {
			return nil, fmt.Errorf("%w: %w", ErrLost, err)
		}
		w.log.Warn("the store has lost changes, so they are being saved again from memory", "rows", len(rows))
	}
	if len(rows) == 0 && j.confirmer != nil {
		return nil, j.confirmer.Confirm()
	}
	return rows, j.store.Write(rows)
}

// noteTrouble makes the outcome of a write known, and reports whether it ends some trouble.
func (w *World) noteTrouble(err error) (recovered bool) {
	j := &w.journal
	if err == nil {
		if recovered = j.trouble.Swap(nil) != nil; recovered {
			w.log.Info("changes are being saved again")
		}
		return recovered
	}
	if j.trouble.Swap(new(err)) == nil {
		w.log.Error("changes cannot be saved, so nothing is being acknowledged; retrying", "error", err)
	}
	s := j.nextFailure.Swap(newWriteFailure())
	s.err = err
	close(s.happened)
	return false
}
