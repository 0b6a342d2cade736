package invariant

import (
	"fmt"
	"math"
	"slices"

	"github.com/verbena-mud/verbena/world"
)

// MadeOnlyBy declares that the world's total of something, such as coins, grows only by these
// sources. It may change hands, and be used up. Amount says how much one object has, without what is inside it.
func MadeOnlyBy(game world.Game, what string, amount func(o *world.Object) int, sources ...Source) {
	declare(game, what+" come only from their sources", func(game world.Game) watch {
		l := &ledger{amount: amount, held: map[*world.Object]int{}}
		for _, s := range sources {
			s.add(game, l)
		}
		return l.balance
	})
}

// Source is a way in which more of something may come into the world.
type Source struct{ add func(world.Game, *ledger) }

// Deed is a source that makes as much as most says, or any amount if most is nil.
func Deed[T any](deed *world.Deed[T], most func(data *T) int) Source {
	return Source{func(game world.Game, l *ledger) {
		deed.After(game, func(tx *world.Tx, data *T) error {
			if most == nil {
				l.allow(tx, math.Inf(1))
			} else {
				l.allow(tx, float64(most(data)))
			}
			return nil
		})
	}}
}

// Verb is a source of any amount: a command of a verb with one of these names.
func Verb(names ...string) Source {
	return Source{func(_ world.Game, l *ledger) {
		l.tests = append(l.tests, func(_ *world.Tx, verb string) bool { return slices.Contains(names, verb) })
	}}
}

// AllBut is a source of any amount: whatever is not a command of a verb with one of these names.
func AllBut(names ...string) Source {
	return Source{func(_ world.Game, l *ledger) {
		l.tests = append(l.tests, func(_ *world.Tx, verb string) bool { return !slices.Contains(names, verb) })
	}}
}

// Event is a source of any amount: a transaction in which the event or the timer fires.
func Event(event world.Event) Source {
	return Source{func(game world.Game, l *ledger) {
		hooks := game.Rules().Hooks
		hooks[event] = append(slices.Clip(hooks[event]), func(tx *world.Tx, _ world.Trigger) error {
			*l.fired.In(tx) = true
			return nil
		})
	}}
}

// When is a source of any amount: a transaction of which the test, at its end, is true.
func When(test func(tx *world.Tx) bool) Source {
	return Source{func(_ world.Game, l *ledger) {
		l.tests = append(l.tests, func(tx *world.Tx, _ string) bool { return test(tx) })
	}}
}

// NewObjects is a source of whatever an object has when it is made, as a creature that spawns with its purse.
func NewObjects() Source {
	return Source{func(_ world.Game, l *ledger) { l.newIsFree = true }}
}

// ledger keeps what each object had when it was last seen. Its sums are floats, which cannot overflow.
type ledger struct {
	amount func(*world.Object) int
	held   map[*world.Object]int
	newest world.ID

	tests     []func(tx *world.Tx, verb string) bool
	newIsFree bool
	// What the sources have done in the running transaction.
	allowed world.Local[float64]
	fired   world.Local[bool]
}

func (l *ledger) allow(tx *world.Tx, more float64) {
	if allowed := l.allowed.In(tx); more > 0 {
		before := *allowed
		*allowed += more
		tx.IfUndone(func() { *allowed = before })
	}
}

func (l *ledger) balance(tx *world.Tx, c change) error {
	var made float64
	var gainer *world.Object
	var had int
	known := l.newest
	for _, o := range c.objects {
		before, now := l.held[o], 0
		if o.Exists() {
			now = l.amount(o)
		}
		if l.newest = max(l.newest, o.ID()); now == before {
			continue
		}
		if l.held[o] = now; now == 0 {
			delete(l.held, o)
		}
		if l.newIsFree && o.ID() > known {
			continue
		}
		if made += float64(now - before); now > before && gainer == nil {
			gainer, had = o, before
		}
	}
	if c.first || made <= 0 {
		return nil
	}
	made -= *l.allowed.In(tx)
	if made <= 0 || *l.fired.In(tx) || slices.ContainsFunc(l.tests, func(test func(*world.Tx, string) bool) bool { return test(tx, c.verb) }) {
		return nil
	}
	return fmt.Errorf("%.0f came from nothing; %s had %d, and has %d", made, gainer, had, l.held[gainer])
}
