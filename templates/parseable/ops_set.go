package parseable

import (
	"maps"
	"slices"
)

func setOps() map[string]opFunc {
	return map[string]opFunc{
		"unique":         func(e *evaluator, args []Value) error { return e.emit(distinct(flat(nil, args))...) },
		"is_equal":       compareBags(true),
		"not_equal":      compareBags(false),
		"difference":     combineLists(difference),
		"d_difference":   combineLists(func(a, b []Value) []Value { return where(a, not(bagOf(b).take)) }),
		"intersection":   combineLists(func(a, b []Value) []Value { return distinct(where(a, bagOf(b).has)) }),
		"d_intersection": combineLists(func(a, b []Value) []Value { return where(a, bagOf(b).take) }),
		"symdiff":        combineLists(symdiff),
		"d_symdiff":      combineLists(symdiffWithDuplicates),
	}
}

// bag counts how often each scalar occurs.
type bag map[key]int

func bagOf(items []Value) bag {
	b := bag{}
	for _, v := range items {
		b[v.key()]++
	}
	return b
}

func (b bag) has(v Value) bool { return b[v.key()] > 0 }

// take removes one v, if there is one left.
func (b bag) take(v Value) bool {
	if !b.has(v) {
		return false
	}
	b[v.key()]--
	return true
}

func not(test func(Value) bool) func(Value) bool { return func(v Value) bool { return !test(v) } }

// where tests each item once, in order, and returns those that pass.
func where(items []Value, test func(Value) bool) []Value {
	var passed []Value
	for _, v := range items {
		if test(v) {
			passed = append(passed, v)
		}
	}
	return passed
}

func distinct(items []Value) []Value {
	seen := bag{}
	return where(items, func(v Value) bool {
		k := v.key()
		seen[k]++
		return seen[k] == 1
	})
}

func difference(a, b []Value) []Value { return where(a, not(bagOf(b).has)) }

func symdiff(a, b []Value) []Value { return distinct(append(difference(a, b), difference(b, a)...)) }

func symdiffWithDuplicates(a, b []Value) []Value {
	inA, inB := bagOf(a), bagOf(b)
	var out []Value
	for _, v := range distinct(slices.Concat(a, b)) {
		surplus := inA[v.key()] - inB[v.key()]
		for range max(surplus, -surplus) {
			out = append(out, v)
		}
	}
	return out
}

func combineLists(combine func(a, b []Value) []Value) opFunc {
	return func(e *evaluator, args []Value) error {
		r := e.read(args)
		a, b := r.scalarList(), r.scalarList()
		if err := r.end(); err != nil {
			return err
		}
		if err := e.env.Budget.Spend(len(a)+len(b), 0); err != nil {
			return err
		}
		return e.emit(combine(a, b)...)
	}
}

func compareBags(wantEqual bool) opFunc {
	const wanted = "a list of single values made with (list ...)"
	isFlatList := func(v Value) bool { return v.depth() == 1 }
	return func(e *evaluator, args []Value) error {
		r := e.read(args)
		a, b := r.next(wanted, isFlatList), r.next(wanted, isFlatList)
		if err := r.end(); err != nil {
			return err
		}
		return e.emit(Bool(maps.Equal(bagOf(a.items()), bagOf(b.items())) == wantEqual))
	}
}
