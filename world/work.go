package world

import (
	"errors"
	"math"

	"github.com/verbena-mud/verbena/world/limit"
)

var maxWork = limit.New("work-steps", 400_000,
	"Steps of work that the game's rules do for one line, beyond 200 for each object in the longest list that they go through; a timer has ten times as many")

// What work costs. A step is about what it takes to read one property.
const (
	stepsPerCall    = 4  // of a hook or a rule
	stepsPerChange  = 60 // with what the commit will spend on it
	stepsPerMessage = 20
	bytesPerStep    = 4 // of text that is parsed or worded

	// stepsEach is allowed for each member of the longest list, so that going through
	// a list is never too much, and going through it for each of its members is.
	stepsEach = 200
	// timerShares is how many lines' work a timer may do, since it may serve a whole room.
	timerShares = 10
)

// errTooMuch is what a transaction's code panics with when its allowance is used up. [Tx.Try] recovers it.
var errTooMuch = errors.New("That is too much to do at once. Try it in smaller parts.")

// work counts the steps of a transaction.
type work struct {
	spent int
	// most is the allowance, with what the longest list has added to it.
	most, longest int
}

const unbounded = math.MaxInt

func (w *work) overdrawn() bool { return w.spent > w.most }

// Bounded is [Tx.Try] with a bound on the work, in a game that has [Rules.BoundWork].
// The dispatcher runs each line in it. An admin's work has no bound.
func (tx *Tx) Bounded(player *Object, fn func() error) error {
	if player != nil && player.role == RoleAdmin {
		return tx.Try(fn)
	}
	_, err := tx.bounded(1, fn)
	return err
}

func (tx *Tx) bounded(shares int, fn func() error) (overdrawn bool, err error) {
	w := &tx.work
	if !tx.w.rules.BoundWork || w.most != unbounded {
		return false, tx.Try(fn)
	}
	w.longest = len(tx.w.online) // whom a set may reach through an index of its own
	w.most = w.spent + shares*maxWork.In(tx.w.limits) + stepsEach*w.longest
	err = tx.Try(fn)
	overdrawn, w.most = w.overdrawn(), unbounded
	if overdrawn {
		tx.logFailure("work was stopped at the limit work-steps", err)
	}
	return overdrawn, err
}

// Spend counts work that the world cannot see, such as a search in Go's own memory.
// A step is about 40 nanoseconds. The world itself counts what is read, changed and said.
// Beyond the allowance Spend does not return, and the line or the timer fails as a whole.
func (tx *Tx) Spend(steps int) {
	if tx.work.spent += steps; tx.work.overdrawn() {
		panic(errTooMuch)
	}
}

// Steps returns the work that the transaction has done so far.
func (tx *Tx) Steps() int { return tx.work.spent }

// ShouldStop reports whether a quarter of the allowance is spent. A verb that works through a
// long list stops then, and so keeps what it has done.
func (tx *Tx) ShouldStop() bool { return tx.work.spent > tx.work.most/4 }

// walk counts going through a list.
func (tx *Tx) walk(members int) {
	tx.allow(members)
	tx.Spend(members)
}

// allow adds to the allowance, if the list is the longest so far.
func (tx *Tx) allow(members int) {
	if w := &tx.work; members > w.longest && w.most != unbounded && !w.overdrawn() {
		w.most, w.longest = w.most+stepsEach*(members-w.longest), members
	}
	tx.Spend(1)
}

// each yields a list and counts that. It counts inside the iterator, so that callers inline it and allocate nothing.
func (o *Object) each(list []*Object) func(func(*Object) bool) {
	return func(yield func(*Object) bool) {
		if len(list) > 0 {
			o.w.tx.allow(len(list))
		}
		for _, member := range list {
			if o.w.tx.work.spent++; !yield(member) {
				return
			}
		}
	}
}
