package world

import (
	"fmt"
	"reflect"

	"github.com/verbena-mud/verbena/world/internal/shape"
)

type misfitKey struct {
	id   ID
	name string
}

// misfitError is a fault of the game, as a panic is, in words for whoever met it.
type misfitError struct{ error }

func (m misfitError) Unwrap() []error { return []error{m.error, ErrPanic} }

// misfit fails the transaction, since a property holds what its reader cannot use.
// Only a builder, who could mend it, is told what.
func (o *Object) misfit(name string, v Value, wanted any) {
	w := o.w
	if w.inMisfit {
		return
	}
	if key := (misfitKey{o.id, name}); key != w.lastMisfit { // a status or a panel may meet it again and again
		w.lastMisfit = key
		w.log.Error("a property holds the wrong type", "object", o.id, "name", o.name, "property", name,
			"holds", v.kind, "needs", fmt.Sprintf("%T", wanted))
	}
	if actor := w.tx.actor; actor != nil && actor.role < RoleBuilder {
		w.tx.fail(ErrPanic)
		return
	}
	w.inMisfit = true // naming the object may read the same property, through the game's rule of perception
	defer func() { w.inMisfit = false }()
	if w.tx.actor == nil { // the game's own code reads it
		w.tx.fail(misfitError{w.tx.Refuse(`The {0} of {1} is "{2}", but the game needs {3} there.`, name, o, v, fmt.Sprintf("a Go %T", wanted))})
		return
	}
	w.tx.fail(misfitError{w.tx.Refuse(`The {0} of {name 1} ({2}) is "{3}", but the game needs {4} there.`, name, o, o.id, v, shape.Describe(reflect.TypeOf(wanted)))})
}
