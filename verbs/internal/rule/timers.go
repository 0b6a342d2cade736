package rule

import (
	"errors"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// Schedule sets a timer, unless it is waiting already. The timer has no actor, or
// those who ignore the player who set it off would not hear what it does.
func Schedule(tx *world.Tx, delay time.Duration, o *world.Object, event world.Event) {
	if o.Exists() && !o.Pending(event) {
		_ = tx.As(nil, func() error { // it returns only this function's error
			tx.After(delay, o, event)
			return nil
		})
	}
}

// OnlineOnly cancels a timer on players who leave, and on those whom a stop of
// the server has cut off, so that a world with nobody in it writes nothing.
func OnlineOnly(game *dispatch.Game, event world.Event) {
	game.On(world.Disconnect, func(_ *world.Tx, t world.Trigger) error {
		t.Object.Cancel(event)
		return nil
	})
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		for _, player := range tx.Players() {
			if !player.Online() {
				player.Cancel(event)
			}
		}
		return nil
	})
}

// Repeat calls do for each player, again and again while they are online.
func Repeat(game *dispatch.Game, event world.Event, delay func(*world.Tx) time.Duration, do func(tx *world.Tx, player *world.Object) error) {
	OnlineOnly(game, event)
	game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error {
		Schedule(tx, delay(tx), t.Object, event)
		return nil
	})
	game.On(event, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Online() {
			Schedule(tx, delay(tx), t.Object, event)
			Attempt(tx, event, t.Object, func() error { return do(tx, t.Object) })
		}
		return nil
	})
}

// Attempt runs a part of a timer's work that must not stop the rest. A refusal,
// as from a lock, is part of the game; any other failure is logged.
func Attempt(tx *world.Tx, event world.Event, o *world.Object, do func() error) {
	err := tx.Try(do)
	if _, refused := errors.AsType[*world.Refusal](err); err != nil && !refused {
		tx.Log().Warn("a part of a timer failed", "event", event, "object", o.ID(), "error", err)
	}
}

// Deserted reports whether nobody is online.
func Deserted(tx *world.Tx) bool {
	for range tx.Online() {
		return false
	}
	return true
}
