package frontend

import (
	"runtime"
	"sync"
	"time"
)

// tick bounds how long output waits for the end of a batch: one tick, or two at worst.
const tick = 2 * time.Millisecond

// linger is how long an idle goroutine is kept, with its clock at rest. A new one would have to grow its stack again.
const linger = time.Second

// batcher takes a site's inputs to the engine in batches, on one goroutine: it runs every
// input that has arrived, and only then starts the writes that they call for. So lines
// said at about the same time go out in one write, the engine's code and data stay in
// one core's cache, and no connection needs a stack deep enough to run a verb.
// A lone input is a batch by itself, and waits for nothing.
//
// A site that stays idle has no goroutine.
type batcher struct {
	writers writers

	mu     sync.Mutex
	inputs fifo[*Caller]
	// The queues with output and no writer yet, by their priority.
	answers   []*Queue
	overheard []ticket
	coalescer coalescer

	wake       chan bool // nil while there is no goroutine; closing it ends an idle one
	clock      *time.Timer
	idle       bool
	resting    bool // it is idle, and the clock does not tick
	progressed bool // a batch has ended since the last tick
}

func (b *batcher) addInput(c *Caller) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.inputs.push(c)
	b.notify(c.site)
}

func (b *batcher) addOutput(q *Queue, mayWait bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.wake == nil || b.resting { // then the clock is stopped, and the time that tickets go by is stale
		b.notify(q.site)
	}
	if !mayWait {
		q.lastDue, b.answers = b.coalescer.now, append(b.answers, q)
	} else if t := b.coalescer.issue(q); t.due <= b.coalescer.now {
		b.overheard = append(b.overheard, t)
	} else {
		b.coalescer.delayed.push(t) // the clock will release it
		return
	}
	b.notify(q.site)
}

// notify starts the goroutine, or wakes it. The lock is held.
func (b *batcher) notify(site *Site) {
	if b.wake == nil {
		b.coalescer.measure(site, b.writers.backlog())
		b.wake, b.clock = make(chan bool, 1), time.AfterFunc(tick, func() { b.check(site) })
		go b.run()
		return
	}
	if b.resting {
		b.resting = false
		b.coalescer.measure(site, b.writers.backlog())
		b.clock.Reset(tick)
	}
	if b.idle {
		b.idle = false
		b.wake <- true
	}
}

func (b *batcher) run() {
	var c *Caller
	defer func() {
		if c != nil { // its turn panicked, which must end no other connection
			c.abandon(recover())
			go b.run()
		}
	}()
	for more := true; more; more = b.endBatch() {
		runtime.Gosched() // readers that are ready to run can still join
		for c = b.next(); c != nil; c = b.next() {
			c.deliver()
		}
	}
}

func (b *batcher) next() *Caller {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.inputs.pop()
}

// endBatch starts the writes, waits for more to do, and reports whether any came.
func (b *batcher) endBatch() bool {
	b.mu.Lock()
	b.startWriters()
	idle, wake := b.inputs.empty(), b.wake
	b.idle, b.progressed = idle, true
	b.mu.Unlock()
	return !idle || <-wake
}

func (b *batcher) startWriters() {
	b.writers.add(b.answers, b.overheard)
	clear(b.answers)
	clear(b.overheard)
	b.answers, b.overheard = b.answers[:0], b.overheard[:0]
}

// check runs at each tick. It releases delayed writes, lets output past
// a slow command, and ends an idle goroutine.
func (b *batcher) check(site *Site) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.wake == nil { // a tick that was under way as the clock was set again
		return
	}
	backlog := b.writers.backlog()
	b.coalescer.measure(site, backlog)
	if due := b.coalescer.release(site, b.inputs.len()+backlog); len(due) > 0 {
		b.writers.add(nil, due)
	}
	switch {
	case b.resting:
		close(b.wake)
		b.clock.Stop()
		b.wake, b.idle, b.resting = nil, false, false
		return
	case b.idle && b.coalescer.delayed.empty():
		b.resting, b.progressed = true, false
		b.clock.Reset(linger)
		return
	case b.progressed:
		b.progressed = false
	default:
		b.startWriters()
	}
	b.clock.Reset(tick)
}
