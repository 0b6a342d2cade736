package world

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

// journal writes changes to the store in groups, off the command path, and
// holds each message back until the changes before it are written.
type journal struct {
	store Store
	wrote func(time.Duration, error)

	// Guarded by the world's lock.
	next    group
	spare   []delivery
	writing bool
	savedID ID
	room    *sync.Cond

	trouble                atomic.Pointer[error]
	nextSetback            atomic.Pointer[setback]
	wake, closing, stopped chan struct{}
}

// setback is a write that may fail in the future, for those who wait on the disk.
type setback struct {
	happened chan struct{}
	err      error
}

func newSetback() *setback { return &setback{happened: make(chan struct{})} }

// group is what one write to the store will settle.
type group struct {
	objects []*Object
	rows    map[rowKey]struct{}
	outbox  []delivery
}

func (g *group) dirty() bool { return len(g.objects)+len(g.rows) > 0 }

const (
	// backlog is how many messages may wait for the disk before transactions wait too.
	backlog   = 1 << 18
	retryWait = time.Second
)

func (w *World) startJournal(store Store, wrote func(time.Duration, error)) {
	j := &w.journal
	j.store, j.wrote, j.savedID = store, wrote, w.lastID
	j.room = sync.NewCond(&w.mu)
	j.nextSetback.Store(newSetback())
	j.wake, j.closing, j.stopped = make(chan struct{}, 1), make(chan struct{}), make(chan struct{})
	go w.keepWriting()
}

// Health returns why changes cannot be saved, or nil. While they cannot, the
// world keeps trying and no message leaves.
func (w *World) Health() error {
	if err := w.journal.trouble.Load(); err != nil {
		return *err
	}
	return nil
}

func (w *World) awaitRoom() {
	for len(w.journal.next.outbox) > backlog && !w.closed {
		w.journal.room.Wait()
	}
}

// record takes in a finished transaction.
func (w *World) record(changes []step, outbox []delivery) {
	j := &w.journal
	for _, s := range changes {
		switch {
		case s.before != nil && !s.object.unsaved:
			s.object.unsaved = true
			j.next.objects = append(j.next.objects, s.object)
		case s.row.table != "":
			if j.next.rows == nil {
				j.next.rows = map[rowKey]struct{}{}
			}
			j.next.rows[s.row] = struct{}{}
		}
	}
	if !j.writing && !j.next.dirty() {
		w.deliver(outbox)
		return
	}
	j.next.outbox = append(j.next.outbox, outbox...)
	if !j.writing {
		j.writing = true
		j.wake <- struct{}{}
	}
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
		for more := true; more; {
			rows, outbox := w.takeGroup()
			if !w.write(rows) {
				return
			}
			more = w.release(outbox)
		}
	}
}

// takeGroup returns the rows that bring the store up to date, and the messages
// that wait on them. States never change, so they are encoded without the lock.
func (w *World) takeGroup() ([]Row, []delivery) {
	j := &w.journal
	w.mu.Lock()
	g := j.next
	j.next, j.spare = group{outbox: j.spare}, nil
	rows := make([]Row, len(g.objects), len(g.objects)+len(g.rows)+1)
	states := make([]*state, len(g.objects))
	for i, o := range g.objects {
		o.unsaved, rows[i].ID, states[i] = false, o.id, o.state
	}
	for k := range g.rows {
		rows = append(rows, w.tableRow(k))
	}
	if j.savedID != w.lastID {
		j.savedID = w.lastID
		rows = append(rows, lastIDRow(w.lastID))
	}
	j.room.Broadcast()
	w.mu.Unlock()

	for i, s := range states {
		rows[i].Data = s.encode()
	}
	return rows, g.outbox
}

// write keeps trying until the rows are stored or the world is closed.
func (w *World) write(rows []Row) bool {
	j := &w.journal
	for closing := false; ; {
		began := time.Now()
		err := j.store.Write(rows)
		if err != nil {
			err = fmt.Errorf("cannot save the world: %w", err)
			if j.trouble.Swap(&err) == nil {
				w.log.Error("changes cannot be saved, so nothing is being acknowledged; retrying", "error", err)
			}
			s := j.nextSetback.Swap(newSetback())
			s.err = err
			close(s.happened)
		} else if j.trouble.Swap(nil) != nil {
			w.log.Info("changes are being saved again")
		}
		if j.wrote != nil {
			j.wrote(time.Since(began), err)
		}
		if err == nil || closing {
			return err == nil
		}
		select {
		case <-time.After(retryWait):
		case <-j.closing:
			closing = true
		}
	}
}

// release sends a written group's messages, and reports whether another group waits.
func (w *World) release(outbox []delivery) bool {
	j := &w.journal
	w.mu.Lock()
	defer w.mu.Unlock()
	w.deliver(outbox)
	j.spare = recycle(outbox)
	if j.next.dirty() {
		return true
	}
	w.deliver(j.next.outbox)
	j.next.outbox, j.writing = recycle(j.next.outbox), false
	j.room.Broadcast()
	return false
}
