package parseable

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"
)

const sortByMethodName = "sort_by_method"

// An order compares two of the items being sorted, by their places.
type order func(i, j int) int

// A sortMethod reads its arguments from r and works out, once, what it needs to know of each item.
// If it fails, it sets r.err, and its order is not used.
type sortMethod func(r *reader, items []Value) order

func findSortMethod(name string) sortMethod {
	switch name {
	case "alphabetic":
		return alphabetic
	case "numerical":
		return numerical
	case "alphanum":
		return alphanum
	case "length":
		return byLength
	case "random":
		return atRandom
	case "nosort":
		return func(*reader, []Value) order { return cmp.Compare[int] }
	case "version":
		return byVersion
	case "date":
		return byDate
	case "ip":
		return byAddress
	case "function":
		return byFunction
	}
	return findFieldMethod(name)
}

func isSortMethod(name string) bool { return findSortMethod(strings.TrimPrefix(name, "rev_")) != nil }

func (r *reader) sortMethodName() string {
	return r.next("a sort method, such as alphabetic or numerical", func(v Value) bool {
		return v.kind == KindText && isSortMethod(v.text)
	}).text
}

func sortFlat(e *evaluator, args []Value) error {
	r := e.read(nil)
	return r.emitSorted("alphabetic", flat(nil, args))
}

func sortByMethod(e *evaluator, args []Value) error {
	r := e.read(args)
	name, items := r.sortMethodName(), r.scalarList()
	return r.emitSorted(name, items)
}

func (r *reader) emitSorted(method string, items []Value) error {
	compare := r.order(method, items)
	if r.err != nil {
		return r.err
	}
	places := make([]int, len(items))
	for i := range places {
		places[i] = i
	}
	slices.SortFunc(places, func(i, j int) int { return cmp.Or(compare(i, j), i-j) })
	for _, place := range places {
		if err := r.e.emit(items[place]); err != nil {
			return err
		}
	}
	return nil
}

// order prepares the named method. It takes all the arguments that are left: the method's own,
// then lists that each name a method for the ties so far.
func (r *reader) order(name string, items []Value) order {
	budget := r.e.env.Budget
	budget.depth++ // a method's arguments can name another, without end
	defer func() { budget.depth-- }()
	if r.err == nil {
		r.err = budget.allowDepth(budget.depth)
	}
	if !r.spend(sortingCost(items)) {
		return nil
	}
	name, reversed := strings.CutPrefix(name, "rev_")
	orders := []order{findSortMethod(name)(r, items)}
	for r.more() {
		orders = append(orders, r.listedOrder(items))
	}
	forward := inTurn(orders)
	if reversed {
		return func(i, j int) int { return forward(j, i) }
	}
	return forward
}

// listedOrder reads a list that holds a method and its arguments.
func (r *reader) listedOrder(items []Value) order {
	inner := r.inside("a further sort method as a list, such as (list numerical)")
	compare := inner.order(inner.sortMethodName(), items)
	r.err = inner.err
	return compare
}

// inside returns a reader of the elements of the next argument, which is a list.
func (r *reader) inside(wanted string) *reader {
	items := r.next(wanted, isList).items()
	return &reader{e: r.e, rest: items, err: r.err}
}

// spend charges the budget, and reports whether all is still well.
func (r *reader) spend(steps, size int) bool {
	if r.err == nil {
		r.err = r.e.env.Budget.Spend(steps, size)
	}
	return r.err == nil
}

// sortingCost covers one method's keys, and its part in every comparison.
func sortingCost(items []Value) (steps, size int) {
	for _, item := range items {
		size += item.size()
	}
	return product(len(items)+size/bytesPerStep, bits.Len(uint(len(items)))), size
}

// inTurn asks each order until one tells the items apart.
func inTurn(orders []order) order {
	if len(orders) == 1 {
		return orders[0]
	}
	return func(i, j int) int {
		for _, compare := range orders {
			if result := compare(i, j); result != 0 {
				return result
			}
		}
		return 0
	}
}

// byKey orders items by a key that is worked out once for each.
func byKey[K any](items []Value, keyOf func(Value) K, compare func(a, b K) int) order {
	keys := make([]K, len(items))
	for i, item := range items {
		keys[i] = keyOf(item)
	}
	return func(i, j int) int { return compare(keys[i], keys[j]) }
}
