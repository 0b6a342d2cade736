package parseable

import (
	"errors"
	"fmt"
	"slices"
)

// errNothing is how a standard operation says that its result is one undefined element.
var errNothing = errors.New("nothing is returned")

// reject reports something that the operation cannot do without. It never returns nil.
func (e *evaluator) reject(wanted, got string) error {
	if e.env.Errors != Exit && e.env.Warnings == nil {
		return errNothing
	}
	// Finding the line and column reads the script up to here.
	if err := e.env.Budget.Spend(10+e.call.offset/bytesPerStep, 0); err != nil {
		return err
	}
	fault := errorAt(e.source, e.call.offset, fmt.Errorf("%s needs %s, but got %s", e.call.op.name, wanted, got))
	if e.env.Warnings != nil {
		_, _ = fmt.Fprintln(e.env.Warnings, "warning:", fault) // a lost warning must not change the result
	}
	if e.env.Errors == Exit {
		return fault
	}
	return errNothing
}

// keep returns the valid elements of args, which it may overwrite. The others are reported, and
// only in mode Ignore does the operation go on without them.
func (e *evaluator) keep(args []Value, wanted string, valid func(Value) bool) ([]Value, error) {
	kept := args[:0]
	for _, v := range args {
		if valid(v) {
			kept = append(kept, v)
		} else if err := e.reject(wanted, describe(v)); e.env.Errors != Ignore || !errors.Is(err, errNothing) {
			return nil, err
		}
	}
	return kept, nil
}

func isList(v Value) bool   { return v.kind == KindList }
func isScalar(v Value) bool { return v.kind != KindList }

func isNumber(v Value) bool {
	_, ok := v.number()
	return ok
}

func (e *evaluator) scalars(args []Value) ([]Value, error) {
	return e.keep(args, "single values", isScalar)
}

// reader takes an operation's leading arguments in order. After the first that is missing or
// invalid it gives zero values, and err says why.
type reader struct {
	e    *evaluator
	rest []Value
	err  error
}

func (e *evaluator) read(args []Value) reader { return reader{e: e, rest: args} }

func (r *reader) more() bool { return r.err == nil && len(r.rest) > 0 }

func (r *reader) next(wanted string, valid func(Value) bool) Value {
	switch {
	case r.err != nil:
	case len(r.rest) == 0:
		r.err = r.e.reject(wanted, "too few arguments")
	case !valid(r.rest[0]):
		r.err = r.e.reject(wanted, describe(r.rest[0]))
	default:
		v := r.rest[0]
		r.rest = r.rest[1:]
		return v
	}
	return Value{}
}

func (r *reader) value() Value { return r.next("a value", func(Value) bool { return true }) }

func (r *reader) scalar() Value { return r.next("a single value", isScalar) }

// list returns elements that belong to the list, and must not be changed.
func (r *reader) list() []Value { return r.next("a list made with (list ...)", isList).items() }

// scalarList returns the valid elements of a list that should hold only scalars.
func (r *reader) scalarList() []Value {
	items := r.list()
	if r.err == nil && slices.ContainsFunc(items, isList) {
		items, r.err = r.e.scalars(slices.Clone(items))
	}
	return items
}

func (r *reader) name(wanted string) string {
	return r.next(wanted, func(v Value) bool { return v.kind == KindText }).String()
}

func (r *reader) number() (n number) {
	r.next("a number", func(v Value) (ok bool) {
		n, ok = v.number()
		return ok
	})
	return n
}

func (r *reader) integerFrom(least int, wanted string) (n int) {
	r.next(wanted, func(v Value) (ok bool) {
		n, ok = v.clampedInt()
		return ok && n >= least
	})
	return n
}

func (r *reader) integer() int { return r.integerFrom(-vast, "a whole number") }

func (r *reader) count() int { return r.integerFrom(0, "a whole number that is 0 or more") }

// place turns an index, which may count from the end, into a place among length elements.
func (r *reader) place(index, length int) int {
	place, ok := placeOf(index, length)
	if r.err == nil && !ok {
		r.err = r.e.reject(fmt.Sprintf("an index within its list of %d", length), fmt.Sprint(index))
	}
	return place
}

func placeOf(index, length int) (place int, inside bool) {
	if index < 0 {
		index += length
	}
	return index, 0 <= index && index < length
}

// scalars takes all the remaining arguments.
func (r *reader) scalars() ([]Value, error) {
	if r.err != nil {
		return nil, r.err
	}
	return r.e.scalars(r.rest)
}

// end checks that no argument is left over.
func (r *reader) end() error {
	if r.more() {
		r.err = r.e.reject("fewer arguments", fmt.Sprintf("%d too many", len(r.rest)))
	}
	return r.err
}
