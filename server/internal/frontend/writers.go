package frontend

import "sync"

// writers write the queues that are due on as few goroutines as keep the processors
// busy. While any queue waits, one goroutine stands by, ready to run: it takes over
// if a write blocks, so that holds up nobody else.
//
// Answers and what is only overheard wait in two lines, which take turns. So an answer
// does not wait behind a backlog of talk, and neither kind starves the other.
type writers struct {
	mu        sync.Mutex
	answers   fifo[*Queue]
	overheard fifo[ticket]
	answered  bool // the last write was of an answer
	standby   bool
}

func (w *writers) add(answers []*Queue, overheard []ticket) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.answers.push(answers...)
	w.overheard.push(overheard...)
	w.callStandby()
}

// backlog returns how many queues wait for a writer.
func (w *writers) backlog() int {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.answers.len() + w.overheard.len()
}

func (w *writers) callStandby() {
	if !w.standby && (!w.answers.empty() || !w.overheard.empty()) {
		w.standby = true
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
	w.standby = false
	for q := w.next(); q != nil; q = w.next() {
		w.callStandby()
		w.mu.Unlock()
		q.write()
		w.mu.Lock()
	}
	w.mu.Unlock()
}
