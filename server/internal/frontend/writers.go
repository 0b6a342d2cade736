package frontend

import "sync"

// writers write the queues that are due, in order, on as few goroutines as keep
// the processors busy. While any queue waits, one goroutine stands by, ready to
// run: it takes over if a write blocks, so that holds up nobody else.
type writers struct {
	mu      sync.Mutex
	due     fifo[*Queue]
	standby bool
}

func (w *writers) add(queues []*Queue) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.due.push(queues...)
	w.callStandby()
}

// backlog returns how many queues wait for a writer.
func (w *writers) backlog() int {
	w.mu.Lock()
	defer w.mu.Unlock()
	return len(w.due.items) - w.due.taken
}

func (w *writers) callStandby() {
	if !w.standby && !w.due.empty() {
		w.standby = true
		go w.work()
	}
}

func (w *writers) work() {
	w.mu.Lock()
	w.standby = false
	for q := w.due.pop(); q != nil; q = w.due.pop() {
		w.callStandby()
		w.mu.Unlock()
		q.write()
		w.mu.Lock()
	}
	w.mu.Unlock()
}
