package world

import (
	"bytes"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/verbena-mud/verbena/world/limit"
)

var hogTime = limit.New("hog-time", time.Second, "Time that one transaction may hold the world before it is logged")

// watchdog logs a transaction that holds the world for too long. It looks from
// outside, so that a transaction pays for no timer.
type watchdog struct {
	turn atomic.Uint64 // odd during a transaction

	mu   sync.Mutex
	name string
}

func (d *watchdog) begin() { d.turn.Add(1) }

func (d *watchdog) end() {
	d.turn.Add(1)
	d.setLabel("")
}

func (d *watchdog) setLabel(name string) {
	d.mu.Lock()
	d.name = name
	d.mu.Unlock()
}

func (d *watchdog) label() string {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.name
}

func (w *World) startWatchdog() {
	const looks = 4
	patience := hogTime.In(w.limits)
	go func() {
		ticker := time.NewTicker(max(patience/looks, time.Millisecond))
		defer ticker.Stop()
		var turn uint64
		for seen := 0; ; seen++ {
			select {
			case <-w.journal.stopped:
				return
			case <-ticker.C:
			}
			if now := w.watchdog.turn.Load(); now != turn {
				turn, seen = now, 0
			}
			if turn%2 == 1 && seen == looks {
				w.log.Warn("game code is holding the world; move slow work into dispatch.Await",
					"in", w.watchdog.label(), "for", patience, "stack", transactionStack())
			}
		}
	}()
}

// transactionStack returns the stacks of the goroutines inside a transaction.
func transactionStack() string {
	all := make([]byte, max(1<<20, runtime.NumGoroutine()<<12))
	var found [][]byte
	for stack := range bytes.SplitSeq(all[:runtime.Stack(all, true)], []byte("\n\n")) {
		if bytes.Contains(stack, []byte("world.(*World).transact")) {
			found = append(found, stack)
		}
	}
	return string(bytes.Join(found, []byte("\n\n")))
}
