package wire

import (
	"sync/atomic"
	"time"
)

// A queue gets a goroutine to itself for each write, so a blocked write holds up
// nobody else. Between writes the goroutines rest here, since a new one would
// spend a fifth of its time growing its stack.
var (
	resting  = make(chan *Queue)
	sweeping atomic.Bool
)

// startWriter writes a queue, of which the caller is the one writer, on another goroutine.
func startWriter(q *Queue) {
	select {
	case resting <- q:
	default:
		go write(q)
	}
}

func write(q *Queue) {
	const rest = 250 * time.Millisecond
	for ; q != nil; q = <-resting {
		q.write()
		if !sweeping.Load() && !sweeping.Swap(true) {
			time.AfterFunc(rest, dismissResting)
		}
	}
}

// dismissResting ends the resting goroutines. One that lies down at this very
// moment may stay until the next time.
func dismissResting() {
	sweeping.Store(false)
	for {
		select {
		case resting <- nil:
		default:
			return
		}
	}
}
