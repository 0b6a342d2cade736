package kit

import (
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
			tx.Attempt("a timer", func() error { return do(tx, t.Object) })
		}
		return nil
	})
}

// Attempt is [world.Tx.Attempt] for a deed that a lock or a rule may well refuse, such as a
// creature's step. It returns such a refusal, and logs any other failure.
func Attempt(tx *world.Tx, what string, do func() error) (refusal error) {
	tx.Attempt(what, func() error {
		err := tx.Try(do)
		if tx.Refused(err) {
			refusal, err = err, nil
		}
		return err
	})
	return refusal
}

// LogFailure logs an error as [Attempt] would, for a caller that has it already and goes on.
func LogFailure(tx *world.Tx, what string, err error) {
	_ = Attempt(tx, what, func() error { return err }) // it returns only a refusal, which needs no log
}

// Deserted reports whether nobody is online.
func Deserted(tx *world.Tx) bool {
	for range tx.Online() {
		return false
	}
	return true
}
