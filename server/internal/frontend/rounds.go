package frontend

import (
	"runtime"
	"sync"
	"time"
)

// tick bounds how long output waits for the end of a round: one tick, or two at worst.
const tick = 2 * time.Millisecond

// rounds takes a site's inputs to the engine in rounds, on one goroutine: every
// input that has arrived, and only then the writes that they call for. So lines
// said at about the same time share a write, the engine's code and data stay in
// one core's cache, and no connection needs a stack deep enough to run a verb.
// A lone input is a round by itself, and waits for nothing.
//
// An idle site has no goroutine.
type rounds struct {
	writers writers

	mu     sync.Mutex
	inputs fifo[*Caller]
	// The queues with output and no writer yet, in the two lines of the writers.
	answers   []*Queue
	overheard []ticket
	sharing   sharing

	wake  chan bool // nil while there is no goroutine; closing it ends an idle one
	clock *time.Timer
	idle  bool
	moved bool // a round has ended since the last tick
}

func (r *rounds) addInput(c *Caller) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.inputs.push(c)
	r.rouse(c.site)
}

func (r *rounds) addOutput(q *Queue, mayWait bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.wake == nil { // then the clock is stopped, and the time that tickets go by is stale
		r.rouse(q.site)
	}
	if !mayWait {
		q.lastDue, r.answers = r.sharing.now, append(r.answers, q)
	} else if t := r.sharing.issue(q); t.due <= r.sharing.now {
		r.overheard = append(r.overheard, t)
	} else {
		r.sharing.held.push(t) // the clock will let it out
		return
	}
	r.rouse(q.site)
}

func (r *rounds) rouse(site *Site) {
	if r.wake == nil {
		r.sharing.measure(site)
		r.wake, r.clock = make(chan bool, 1), time.AfterFunc(tick, func() { r.check(site) })
		go r.run()
	} else if r.idle {
		r.idle = false
		r.wake <- true
	}
}

func (r *rounds) run() {
	var c *Caller
	defer func() {
		if c != nil { // its turn panicked, which must end no other connection
			c.abandon(recover())
			go r.run()
		}
	}()
	for more := true; more; more = r.endRound() {
		runtime.Gosched() // readers that are ready to run can still join
		for c = r.next(); c != nil; c = r.next() {
			c.takeTurn()
		}
	}
}

func (r *rounds) next() *Caller {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.inputs.pop()
}

// endRound starts the writes, waits for more to do, and reports whether any came.
func (r *rounds) endRound() bool {
	r.mu.Lock()
	r.startWriters()
	idle, wake := r.inputs.empty(), r.wake
	r.idle, r.moved = idle, true
	r.mu.Unlock()
	return !idle || <-wake
}

func (r *rounds) startWriters() {
	r.writers.add(r.answers, r.overheard)
	clear(r.answers)
	clear(r.overheard)
	r.answers, r.overheard = r.answers[:0], r.overheard[:0]
}

// check runs at each tick. It lets out what has waited to share a write, lets output past
// a slow command, and ends an idle goroutine.
func (r *rounds) check(site *Site) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if waited := r.sharing.tick(site, r.inputs.len()+r.writers.backlog()); len(waited) > 0 {
		r.writers.add(nil, waited)
	}
	switch {
	case r.moved:
		r.moved = false
	case r.idle && r.sharing.held.empty():
		close(r.wake)
		r.wake, r.idle = nil, false
		return
	default:
		r.startWriters()
	}
	r.clock.Reset(tick)
}
