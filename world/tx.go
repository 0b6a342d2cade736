package world

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"log/slog"
	"runtime/debug"
	"time"

	"github.com/verbena-mud/verbena/world/limit"
)

// ErrPanic is what a transaction fails with when its code panics. The panic
// itself goes to the log.
var ErrPanic = errors.New("Something went wrong in the game, so nothing has changed. It has been logged.")

// Tx is the running transaction. It must not be kept after the function that
// was given it returns.
type Tx struct {
	w           *World
	active      bool
	actor       *Object
	err         error
	lastFailure error // err, even once Try has returned it
	depth       depth
	work        work
	line        string // for the log of a panic
	undo        []step
	settled     uint64    // with the length of undo, the Revision
	rolledBack  uint64    // the Revision after the last change was taken back
	shortened   []*Object // the last list to lose members from its front, which a rollback puts back without copying
	outbox      []delivery
	alerts      []delivery
	hearers     []*Object // for TellAll to use again
	note        *Note
	locals      map[any]any // by *Local[T], a *T
}

// depth is how many events, and how many deeds, are under way inside one another.
type depth struct{ events, deeds int }

// step is one change, with the means to take it back.
type step struct {
	object *Object
	before *state // nil when only the object's presence changed
	row    rowKey
	revert func()
}

// transact runs fn with the world locked, and commits.
func (w *World) transact(fn func(*Tx)) error {
	tx := &w.tx
	tx.active, tx.work = true, work{most: unbounded}
	w.watchdog.begin()
	defer w.commit()
	err := tx.Try(func() error { fn(tx); return nil })
	if len(tx.undo) > 0 && w.rules.Stacks != "" {
		_ = tx.Try(tx.mergeStacks) // stacks that cannot merge stay apart
	}
	if len(tx.undo) > 0 && len(w.rules.Hooks[Changed]) > 0 {
		tx.actor = nil
		tx.Notify(nil, Changed)
	}
	if len(tx.undo) > 0 && len(w.rules.Status) > 0 {
		tx.refreshStatuses()
	}
	if w.seal != nil {
		w.seal(tx, len(tx.undo) > 0, tx.deliveries)
	}
	return err
}

func (tx *Tx) deliveries(yield func(Sink, *Message) bool) {
	for _, list := range [][]delivery{tx.outbox, tx.alerts} {
		for _, d := range list {
			if !yield(d.to, d.message) {
				return
			}
		}
	}
}

func (w *World) commit() {
	tx := &w.tx
	w.record(tx.undo, append(tx.outbox, tx.alerts...))
	if len(tx.undo) > 0 {
		w.setAlarm()
	}
	tx.settled += uint64(len(tx.undo)) + 1
	tx.undo, tx.outbox, tx.alerts = recycle(tx.undo), recycle(tx.outbox), nil
	clear(tx.locals)
	tx.active, tx.actor = false, nil
	tx.line, tx.lastFailure, tx.shortened = "", nil, nil
	w.watchdog.end()
}

// recycle empties a buffer for its next use, unless a rare large job grew it.
func recycle[T any](buffer []T) []T {
	if cap(buffer) > 1<<14 {
		return nil
	}
	clear(buffer)
	return buffer[:0]
}

// Try runs fn as a part of the transaction that can fail alone. If fn returns
// an error, panics, or makes a change that is refused, then its changes and
// messages are taken back and Try returns the reason.
func (tx *Tx) Try(fn func() error) (err error) {
	if tx.mustBeActive(); tx.work.overdrawn() {
		return errTooMuch
	}
	changes, messages := len(tx.undo), len(tx.outbox)
	actor, depth, earlier := tx.actor, tx.depth, tx.err
	tx.err = nil
	finished := false
	defer func() {
		switch value := recover(); {
		case tx.work.overdrawn():
			err = errTooMuch
		case !finished:
			tx.logPanic(value)
			err = ErrPanic
		case tx.err != nil:
			err = tx.err
		}
		if err != nil {
			tx.rollBack(changes, messages)
		}
		tx.actor, tx.depth, tx.err = actor, depth, earlier
	}()
	err = fn()
	finished = true
	return err
}

var errPreview = errors.New("only a preview")

// Preview is [Tx.Try] that takes fn's changes and messages back even if it succeeds.
func (tx *Tx) Preview(fn func() error) error {
	if err := tx.Try(func() error { return cmp.Or(fn(), errPreview) }); !errors.Is(err, errPreview) {
		return err
	}
	return nil
}

// Attempt is [Tx.Try] for work whose failure nobody is there to read, such as one
// creature's part of a timer. A failure is logged under what, and the transaction goes on.
func (tx *Tx) Attempt(what string, fn func() error) (succeeded bool) {
	err := tx.Try(fn)
	if err != nil && !tx.work.overdrawn() {
		tx.logFailure(what+" failed", err)
	}
	return err == nil
}

// logPanic names the moment at which the world was as this transaction found it.
func (tx *Tx) logPanic(value any) {
	name, player := tx.w.watchdog.label()
	tx.w.log.Error("game code panicked", "in", name, "panic", fmt.Sprint(value), "player", player, "line", tx.line,
		"moment", tx.w.moment().UTC().Format(time.RFC3339Nano), "stack", string(debug.Stack()))
}

func (tx *Tx) rollBack(changes, messages int) {
	for i := len(tx.undo) - 1; i >= changes; i-- {
		if s := tx.undo[i]; s.revert != nil {
			s.revert()
		} else {
			s.object.become(s.before)
		}
	}
	if taken := uint64(len(tx.undo) - changes); taken > 0 {
		tx.settled += 2 * taken
		tx.rolledBack = tx.settled + uint64(changes)
	}
	clear(tx.undo[changes:])
	clear(tx.outbox[messages:])
	tx.undo, tx.outbox = tx.undo[:changes], tx.outbox[:messages]
}

// Err returns the first refused change, which will fail the transaction, or nil.
func (tx *Tx) Err() error { return tx.err }

// Fail fails the transaction as a refused change does. It is for a function that returns no error.
func (tx *Tx) Fail(err error) { tx.fail(err) }

func (tx *Tx) fail(err error) {
	if tx.err == nil {
		tx.err, tx.lastFailure = err, err
	}
}

// Refused reports whether an error is a rule's own refusal, from [Tx.Refuse], and
// not a change that the world could not make.
func (tx *Tx) Refused(err error) bool {
	_, worded := errors.AsType[*Refusal](err)
	return worded && !errors.Is(err, tx.lastFailure)
}

func (tx *Tx) mustBeActive() {
	if !tx.active {
		panic("world: used outside a transaction; come back in with dispatch.Await or Do")
	}
}

// Actor returns whoever is acting: the player who typed the command, or nil.
func (tx *Tx) Actor() *Object { return tx.actor }

// As runs fn with another actor, such as a creature.
func (tx *Tx) As(actor *Object, fn func() error) error {
	before := tx.actor
	tx.actor = actor
	err := fn()
	tx.actor = before
	return err
}

// Limits returns the operator's settings, for [limit.Limit.In].
func (tx *Tx) Limits() limit.Settings { return tx.w.limits }

// Setting returns the entry of [Rules.Settings] with that key, or nil. Game code uses a dispatch.Setting.
func (tx *Tx) Setting(key any) any { return tx.w.rules.Settings[key] }

// Log returns the server's log. What is logged is not taken back on failure.
func (tx *Tx) Log() *slog.Logger { return tx.w.log }

// Label names what the transaction is doing, for the log of a panic or a hog.
// History puts the whole transaction down to the first label that is given while
// there is an actor, and to that actor, or else to the last label.
func (tx *Tx) Label(name string) {
	cause := &tx.w.journal.cause
	if cause.Actor == 0 {
		if cause.Verb = name; tx.actor != nil {
			cause.Actor, cause.Name = tx.actor.id, tx.actor.name
		}
	}
	tx.w.watchdog.setLabel(name, cause.Name)
}

// Typed gives the line that set the transaction off, for the log of a panic. It is
// not stored. A line that may be secret or private must not be given.
func (tx *Tx) Typed(line string) { tx.line = line }

// Touched yields each object changed so far, with where it was before that
// change. An object comes once for each change. Connecting and disconnecting count.
func (tx *Tx) Touched() iter.Seq2[*Object, *Object] {
	return func(yield func(object, wasIn *Object) bool) {
		for _, s := range tx.undo {
			if s.object == nil {
				continue
			}
			was := s.before
			if was == nil {
				was = s.object.state
			}
			if !yield(s.object, was.location) {
				return
			}
		}
	}
}

// Revision returns a number that grows with each transaction, each change in it, and each
// taking back of one. A rule that is asked often, as one of sight is, can keep a costly
// answer in a [Memo] for as long as the number stays the same.
func (tx *Tx) Revision() uint64 { return tx.settled + uint64(len(tx.undo)) }

// TouchedSince returns the objects that have changed since a [Tx.Revision], so that a costly
// answer can be brought up to date. It cannot tell, and reports false, if that was in an
// earlier transaction or if anything has been taken back since.
func (tx *Tx) TouchedSince(revision uint64) (touched []*Object, known bool) {
	if revision < max(tx.settled, tx.rolledBack) || revision > tx.Revision() {
		return nil, false
	}
	for _, s := range tx.undo[revision-tx.settled:] {
		if s.object != nil {
			touched = append(touched, s.object)
		}
	}
	return touched, true
}
