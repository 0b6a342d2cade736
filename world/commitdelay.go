package world

import (
	"sync"
	"time"
)

const (
	// busyGroup is how many answers must be waiting on the disk before a group commit is delayed.
	busyGroup = 8
	// maxCommitDelay is the most that it waits.
	maxCommitDelay = 2 * time.Millisecond
)

// commitDelay makes a busy world's group commits larger, and so fewer. Players who have
// just been answered are likely to send again at once, so the next group waits a moment
// for half as many more transactions. The other half then run while it is written.
// A lone change never waits. The world's lock guards it.
type commitDelay struct {
	expected int
	until    time.Time
	arrived  chan struct{} // has a value once none is expected
}

// expect follows a write, after which some were answered and others are still waiting.
func (c *commitDelay) expect(answered, waiting int) {
	select {
	case <-c.arrived:
	default:
	}
	if c.expected = 0; answered+waiting >= busyGroup {
		c.expected, c.until = (answered+1)/2, time.Now().Add(maxCommitDelay)
	}
}

// arrive counts a transaction.
func (c *commitDelay) arrive() {
	if c.expected > 0 {
		if c.expected--; c.expected == 0 {
			c.arrived <- struct{}{}
		}
	}
}

// await releases the lock while it waits, up to maxCommitDelay, for more transactions to join the group.
func (c *commitDelay) await(lock sync.Locker) {
	left := time.Until(c.until)
	if c.expected == 0 || left <= 0 {
		return
	}
	lock.Unlock()
	defer lock.Lock()
	select {
	case <-c.arrived:
	case <-time.After(left):
	}
}
