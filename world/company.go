package world

import (
	"sync"
	"time"
)

const (
	// crowdedGroup is how many answers must be waiting on the disk before a group waits for company.
	crowdedGroup = 8
	// longestGathering is the most that it waits.
	longestGathering = 2 * time.Millisecond
)

// company makes the groups of a busy world larger, and so its writes fewer. Those who
// have just been answered are likely to come again at once, so the next group waits
// a moment for as many more transactions. A lone change waits for nothing. The world's
// lock guards it.
type company struct {
	expected int
	until    time.Time
	arrived  chan struct{} // has a value once none is expected
}

// expect follows a write, after which some were answered and others are still waiting.
func (c *company) expect(answered, waiting int) {
	select {
	case <-c.arrived:
	default:
	}
	if c.expected = 0; answered+waiting >= crowdedGroup {
		c.expected, c.until = answered, time.Now().Add(longestGathering)
	}
}

// arrive counts a transaction.
func (c *company) arrive() {
	if c.expected > 0 {
		if c.expected--; c.expected == 0 {
			c.arrived <- struct{}{}
		}
	}
}

// await lets go of the lock until the company has come, or is late.
func (c *company) await(lock sync.Locker) {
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
