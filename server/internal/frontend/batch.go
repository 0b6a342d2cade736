package frontend

import (
	"runtime"
	"sync"
	"time"
)

// tick bounds how long output waits for the end of a batch: one tick, or two at worst.
const tick = 2 * time.Millisecond

// linger is how long idle goroutines are kept, at least. New ones would have to grow their stacks again.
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

	wake    chan bool // nil while there is no goroutine; closing it ends an idle one
	idle    bool
	used    bool   // it has been woken since retire last looked
	running *Queue // of the caller whose input is being run

	// The clock ticks only while some output waits, since on a quiet
	// server it costs more to wake for a tick than to run a command.
	clock      *time.Timer
	ticking    bool
	progressed bool // a batch has ended since the last tick
}

func (b *batcher) addInput(c *Caller) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.inputs.push(c)
	b.notify()
}

func (b *batcher) addOutput(q *Queue, mayWait bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if !b.ticking { // then the time that tickets go by is stale
		b.coalescer.measure(q.site, b.writers.backlog())
	}
	if !mayWait {
		q.lastDue, b.answers = b.coalescer.now, append(b.answers, q)
	} else if t := b.coalescer.issue(q); t.due <= b.coalescer.now {
		b.overheard = append(b.overheard, t)
	} else {
		b.coalescer.delayed.push(t)
		if b.startClock(q.site); b.wake != nil {
			return
		}
	}
	if b.notify(); b.running != nil && b.running != q {
		b.startClock(q.site)
	}
}

// notify starts the goroutine, or wakes it. The lock is held.
func (b *batcher) notify() {
	switch b.used = true; {
	case b.wake == nil:
		b.wake = make(chan bool, 1)
		time.AfterFunc(linger, b.retire)
		go b.run()
	case b.idle:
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
	c := b.inputs.pop()
	if b.running = nil; c != nil {
		if b.running = c.queue; len(b.answers)+len(b.overheard) > 0 {
			b.startClock(c.site)
		}
	}
	return c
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

func (b *batcher) startClock(site *Site) {
	switch {
	case b.ticking:
	case b.clock == nil:
		b.clock = time.AfterFunc(tick, func() { b.check(site) })
	default:
		b.clock.Reset(tick)
	}
	b.ticking = true
}

// check runs at each tick. It releases delayed writes, and lets output past a slow command.
func (b *batcher) check(site *Site) {
	b.mu.Lock()
	defer b.mu.Unlock()
	backlog := b.writers.backlog()
	b.coalescer.measure(site, backlog)
	if due := b.coalescer.release(site, b.inputs.len()+backlog); len(due) > 0 {
		b.writers.add(nil, due)
	}
	if !b.progressed {
		b.startWriters()
	}
	b.progressed = false
	if b.ticking = !b.coalescer.delayed.empty() || len(b.answers)+len(b.overheard) > 0; b.ticking {
		b.clock.Reset(tick)
	}
}

// retire ends the goroutines if they have had nothing to do since it last looked.
func (b *batcher) retire() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.used || !b.idle || b.ticking {
		b.used = false
		time.AfterFunc(linger, b.retire)
		return
	}
	close(b.wake)
	b.wake, b.idle = nil, false
	b.writers.retire()
}
