package world

import "context"

// Later calls work on another goroutine once the transaction is on disk, and never if
// it fails. What work returns is then run as a new transaction, unless the world has
// closed, which also ends the context. Game code uses a dispatch.Job, which adds the bounds.
func (tx *Tx) Later(work func(context.Context) func(*Tx)) {
	w := tx.w
	w.clock.worked = true
	tx.Afterwards(func() {
		w.spawn(func() { _ = w.Run(work(w.ctx)) }) // a panic is logged, and a closed world takes no result
	})
}

// IfUndone calls fn if this part of the transaction is taken back, so that a count in a
// [Memo] can follow. It must not use the world.
func (tx *Tx) IfUndone(fn func()) {
	tx.mustBeActive()
	tx.undo = append(tx.undo, step{revert: fn})
}
