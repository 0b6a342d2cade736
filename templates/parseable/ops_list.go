package parseable

import "slices"

func listOps() map[string]opFunc {
	return map[string]opFunc{
		"scalar":  func(e *evaluator, args []Value) error { return e.emit(args...) },
		"list":    func(e *evaluator, args []Value) error { return e.emit(List(args...)) },
		"count":   func(e *evaluator, args []Value) error { return e.emit(Int(len(args))) },
		"clear":   func(*evaluator, []Value) error { return nil },
		"pop":     func(e *evaluator, args []Value) error { return e.emit(args[:max(0, len(args)-1)]...) },
		"shift":   func(e *evaluator, args []Value) error { return e.emit(args[min(1, len(args)):]...) },
		"flatten": func(e *evaluator, args []Value) error { return e.emit(flat(nil, args)...) },
		"compact": flatWithout(func(v Value) bool { return v.kind != KindOpaque && v.String() == "" }),
		"true":    flatWithout(func(v Value) bool { return !v.IsTrue() }),
		"union":   union,
		"reverse": reverse,
		"rotate":  rotate,
		"nth":     nth,
		"column":  column,
		"slice":   slice,
		"splice":  splice,
	}
}

// flat appends the scalars in values, from any depth.
func flat(out, values []Value) []Value {
	for _, v := range values {
		if isList(v) {
			out = flat(out, v.items())
		} else {
			out = append(out, v)
		}
	}
	return out
}

func flatWithout(unwanted func(Value) bool) opFunc {
	return func(e *evaluator, args []Value) error {
		return e.emit(slices.DeleteFunc(flat(nil, args), unwanted)...)
	}
}

// spread emits the elements of a list, or a scalar as it is.
func (e *evaluator) spread(v Value) error {
	if isList(v) {
		return e.emit(v.items()...)
	}
	return e.emit(v)
}

func union(e *evaluator, args []Value) error {
	for _, v := range args {
		if err := e.spread(v); err != nil {
			return err
		}
	}
	return nil
}

func reverse(e *evaluator, args []Value) error {
	slices.Reverse(args)
	return e.emit(args...)
}

func rotate(e *evaluator, args []Value) error {
	r := e.read(args)
	if r.integer(); r.err != nil || len(r.rest) == 0 {
		return r.err
	}
	cut := modulo(args[0].String(), len(r.rest))
	return e.emitAll(r.rest[cut:], r.rest[:cut])
}

// modulo works on an integer's text, so that it is right for one of any length.
func modulo(integer string, divisor int) int {
	rest := 0
	for _, digit := range integer[signLength(integer):] {
		rest = (rest*10 + int(digit-'0')) % divisor
	}
	if integer[0] == '-' {
		return (divisor - rest) % divisor
	}
	return rest
}

func nth(e *evaluator, args []Value) error {
	r := e.read(args)
	index := r.integer()
	place := r.place(index, len(r.rest))
	if r.err != nil {
		return r.err
	}
	return e.emit(r.rest[place])
}

func column(e *evaluator, args []Value) error {
	r := e.read(args)
	index := r.integer()
	if r.err != nil {
		return r.err
	}
	rows, err := e.keep(r.rest, "lists made with (list ...)", isList)
	if err != nil {
		return err
	}
	cells := rows[:0]
	for _, row := range rows {
		if place, ok := placeOf(index, len(row.items())); ok {
			cells = append(cells, row.items()[place])
		}
	}
	return e.emit(cells...)
}

func slice(e *evaluator, args []Value) error {
	r := e.read(args)
	index, length := r.integer(), r.count()
	start := r.place(index, len(r.rest))
	if r.err != nil {
		return r.err
	}
	return e.emit(r.rest[start:min(start+length, len(r.rest))]...)
}

func splice(e *evaluator, args []Value) error {
	r := e.read(args)
	items, index, length := r.list(), r.integer(), r.count()
	start := r.place(index, len(items))
	if r.err != nil {
		return r.err
	}
	return e.emitAll(items[:start], r.rest, items[min(start+length, len(items)):])
}
