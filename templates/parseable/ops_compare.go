package parseable

import "strings"

// A relation judges the result of a three-way comparison.
type relation func(order int) bool

func below(order int) bool     { return order < 0 }
func atMost(order int) bool    { return order <= 0 }
func same(order int) bool      { return order == 0 }
func different(order int) bool { return order != 0 }
func atLeast(order int) bool   { return order >= 0 }
func above(order int) bool     { return order > 0 }

func comparisonOps() map[string]opFunc {
	return map[string]opFunc{
		"<":       compareNumbers(below),
		"<=":      compareNumbers(atMost),
		"==":      compareNumbers(same),
		"!=":      compareNumbers(different),
		">=":      compareNumbers(atLeast),
		">":       compareNumbers(above),
		"lt":      compareTexts(below),
		"le":      compareTexts(atMost),
		"ge":      compareTexts(atLeast),
		"gt":      compareTexts(above),
		"eq":      compareScalars(Value.Equal),
		"ne":      compareScalars(func(a, b Value) bool { return !a.Equal(b) }),
		"range":   inRange(atMost, atMost),
		"rangeL":  inRange(below, atMost),
		"rangeR":  inRange(atMost, below),
		"rangeLR": inRange(below, below),
	}
}

func compareNumbers(holds relation) opFunc {
	return func(e *evaluator, args []Value) error {
		a, b, err := e.twoNumbers(args)
		if err != nil {
			return err
		}
		return e.emit(Bool(holds(a.compare(b))))
	}
}

func compareTexts(holds relation) opFunc {
	return compareScalars(func(a, b Value) bool { return holds(strings.Compare(a.String(), b.String())) })
}

func compareScalars(holds func(a, b Value) bool) opFunc {
	return func(e *evaluator, args []Value) error {
		r := e.read(args)
		a, b := r.scalar(), r.scalar()
		if err := r.end(); err != nil {
			return err
		}
		return e.emit(Bool(holds(a, b)))
	}
}

func inRange(left, right relation) opFunc {
	return func(e *evaluator, args []Value) error {
		r := e.read(args)
		n, low, high := r.number(), r.number(), r.number()
		if err := r.end(); err != nil {
			return err
		}
		if above(low.compare(high)) {
			return e.reject("the low end first", describe(args[1])+" before "+describe(args[2]))
		}
		return e.emit(Bool(left(low.compare(n)) && right(n.compare(high))))
	}
}
