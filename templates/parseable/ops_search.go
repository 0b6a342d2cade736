package parseable

import "slices"

func searchOps() map[string]opFunc {
	return map[string]opFunc{
		"member": search(func(e *evaluator, items []Value, is func(Value) bool) error {
			return e.emit(Bool(slices.ContainsFunc(items, is)))
		}),
		"absent": search(func(e *evaluator, items []Value, is func(Value) bool) error {
			return e.emit(Bool(!slices.ContainsFunc(items, is)))
		}),
		"countval": search(func(e *evaluator, items []Value, is func(Value) bool) error {
			return e.emit(Int(countWhere(items, is)))
		}),
		"indexval": search(func(e *evaluator, items []Value, is func(Value) bool) error {
			return e.emit(Int(slices.IndexFunc(items, is)))
		}),
		"rindexval": search(func(e *evaluator, items []Value, is func(Value) bool) error {
			place := len(items) - 1
			for place >= 0 && !is(items[place]) {
				place--
			}
			return e.emit(Int(place))
		}),
		"delete": search(func(e *evaluator, items []Value, is func(Value) bool) error {
			return e.emit(slices.DeleteFunc(items, is)...)
		}),
	}
}

// search makes an operation that looks for its first argument among the others.
func search(answer func(e *evaluator, items []Value, isSought func(Value) bool) error) opFunc {
	return func(e *evaluator, args []Value) error {
		r := e.read(args)
		sought := r.scalar().key()
		items, err := r.scalars()
		if err != nil {
			return err
		}
		return answer(e, items, func(v Value) bool { return v.key() == sought })
	}
}

func countWhere(items []Value, test func(Value) bool) int {
	count := 0
	for _, v := range items {
		if test(v) {
			count++
		}
	}
	return count
}
