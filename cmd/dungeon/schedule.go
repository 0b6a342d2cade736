package main

import (
	"time"

	"github.com/verbena-mud/verbena/world"
)

// schedule sets a timer unless it is already waiting, as it may be after a
// restart. The timer has no actor, or those who ignore the player who started a
// fight would not see its blows.
func schedule(tx *world.Tx, delay time.Duration, o *world.Object, event world.Event) {
	if !o.Pending(event) {
		_ = tx.As(nil, func() error { // it returns only this function's error
			tx.After(delay, o, event)
			return nil
		})
	}
}
