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
}

func (w *writers) add(answers []*Queue, overheard []ticket) {
	w.mu.Lock()
	defer w.mu.Unlock()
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
	if !w.spare && (!w.answers.empty() || !w.overheard.empty()) {
		w.spare = true
		go w.work()
	}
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

func (w *writers) work() {
	w.mu.Lock()
	w.spare = false
	for q := w.next(); q != nil; q = w.next() {
		w.startSpare()
		w.mu.Unlock()
		q.write()
		w.mu.Lock()
	}
	w.mu.Unlock()
}
