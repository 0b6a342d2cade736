package world

import (
	"bytes"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/verbena-mud/verbena/world/limit"
)

var (
	hogTime   = limit.New("hog-time", time.Second, "Time that one transaction may hold the world before it is logged")
	stallTime = limit.New("stall-time", 5*time.Second, "Time that one transaction may hold the world before /healthz fails and a stop gives up on it")
)

// watchdog notices a transaction that holds the world for too long. It looks from
// outside, so that a transaction pays for no timer.
type watchdog struct {
	turn    atomic.Uint64 // odd during a transaction
	stalled atomic.Uint64 // the turn that has outlasted stallTime, or 0

	mu           sync.Mutex
	name, player string
}

func (d *watchdog) begin() { d.turn.Add(1) }

func (d *watchdog) end() {
	d.turn.Add(1)
	d.setLabel("", "")
}

func (d *watchdog) setLabel(name, player string) {
	d.mu.Lock()
	d.name, d.player = name, player
	d.mu.Unlock()
}

func (d *watchdog) label() (name, player string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.name, d.player
}

func (d *watchdog) health() error {
	if turn := d.stalled.Load(); turn == 0 || turn != d.turn.Load() {
		return nil
	}
	name, _ := d.label()
	return fmt.Errorf("the world stands still: game code has not returned from %q", name)
}

func (w *World) startWatchdog() {
	const looks = 4
	d, patience, stall := &w.watchdog, hogTime.In(w.limits), stallTime.In(w.limits)
	pause := max(min(patience, stall)/looks, time.Millisecond)
	go func() {
		ticker := time.NewTicker(pause)
		defer ticker.Stop()
		var turn uint64
		// Time is counted in looks, so that a process which was suspended blames nobody.
		for held := time.Duration(0); ; held += pause {
			select {
			case <-w.journal.stopped:
				return
			case <-ticker.C:
			}
			if now := d.turn.Load(); now != turn || turn%2 == 0 {
				turn, held = now, 0
			}
			if held >= patience && held-pause < patience {
				name, player := d.label()
				w.log.Warn("game code is holding the world; move slow work into dispatch.Await",
					"in", name, "for", patience, "player", player, "stack", transactionStack())
			}
			if held >= stall {
				d.stalled.Store(turn)
			}
		}
	}()
}

// unlessStalled runs fn, which needs the world, and gives up waiting for it if a
// transaction does not end.
func (w *World) unlessStalled(fn func()) error {
	done := make(chan struct{})
	go func() { fn(); close(done) }()
	ticker := time.NewTicker(100 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-done:
			return nil
		case <-ticker.C:
			if err := w.watchdog.health(); err != nil {
				return err
			}
		}
	}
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
