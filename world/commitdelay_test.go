package world

import (
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

func TestCommitDelay(t *testing.T) {
	const gap = maxCommitDelay / 20 // between arrivals
	for _, c := range []struct {
		name                       string
		answered, waiting, arrives int
		want                       time.Duration
	}{
		{"a quiet world never waits", busyGroup - 2, 1, 0, 0},
		{"a busy world waits for half as many as it answered", 5, busyGroup - 5, 3, 3 * gap},
		{"but not for long", busyGroup, 0, busyGroup/2 - 1, maxCommitDelay},
		{"and not for nobody", 0, busyGroup, 0, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				var mu sync.Mutex
				delay := commitDelay{arrived: make(chan struct{}, 1)}
				mu.Lock()
				delay.expect(c.answered, c.waiting)
				go func() {
					for range c.arrives {
						time.Sleep(gap)
						mu.Lock()
						delay.arrive()
						mu.Unlock()
					}
				}()
				began := time.Now()
				delay.await(&mu)
				mu.Unlock()
				if waited := time.Since(began); waited != c.want {
					t.Errorf("it waited %v, and should wait %v", waited, c.want)
				}
			})
		})
	}
}
