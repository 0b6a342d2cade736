package frontend

import "sync"

// writers is a pool that writes queues on as few goroutines as keep the processors busy.
// While any queue waits, one spare goroutine is ready to run, so a write that blocks
// holds up nobody else.
//
// It takes answers and overheard lines alternately. So an answer does not wait behind
// a backlog of talk, and neither kind starves the other.
type writers struct {
	mu        sync.Mutex
	answers   fifo[*Queue]
	overheard fifo[ticket]
	answered  bool // the last write was of an answer
	spare     bool

	// One goroutine is kept between writes, until retire closes its channel.
	parked chan bool
	asleep bool
}

func (w *writers) add(answers []*Queue, overheard []ticket) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.parked == nil {
		w.parked = make(chan bool, 1)
	}
	w.answers.push(answers...)
	w.overheard.push(overheard...)
	w.startSpare()
}

// backlog returns how many queues wait for a writer.
func (w *writers) backlog() int {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.answers.len() + w.overheard.len()
}

func (w *writers) startSpare() {
	if w.spare || w.answers.empty() && w.overheard.empty() {
		return
	}
	if w.spare = true; w.asleep {
		w.asleep = false
		w.parked <- true
		return
	}
	go func() {
		for parked := w.work(); parked != nil && <-parked; parked = w.work() {
		}
	}()
}

func (w *writers) retire() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.parked != nil {
		close(w.parked)
	}
	w.parked, w.asleep = nil, false
}

// next returns the queue whose turn it is, or nil.
func (w *writers) next() *Queue {
	for (w.answered || w.answers.empty()) && !w.overheard.empty() {
		if t := w.overheard.pop(); t.redeem() {
			w.answered = false
			return t.queue
		}
	}
	w.answered = true
	return w.answers.pop()
}

// work writes until no queue waits. It returns where to wait for more, or nil if the goroutine is not needed.
func (w *writers) work() (parked <-chan bool) {
	w.mu.Lock()
	w.spare = false
	for q := w.next(); q != nil; q = w.next() {
		w.startSpare()
		w.mu.Unlock()
		q.write()
		w.mu.Lock()
	}
	if !w.asleep && w.parked != nil {
		w.asleep, parked = true, w.parked
	}
	w.mu.Unlock()
	return parked
}
