package parseable

func arithmeticOps() map[string]opFunc {
	return map[string]opFunc{
		"+":      fold(0, number.plus),
		"*":      fold(1, number.times),
		"-":      subtract,
		"/":      divide,
		"minval": extreme(-1),
		"maxval": extreme(+1),
	}
}

func (e *evaluator) emitNumber(n number) error {
	v := n.value()
	if v.kind == KindUndefined {
		return e.reject("smaller numbers", "a result too large to hold")
	}
	return e.emit(v)
}

func fold(start int64, combine func(number, number) number) opFunc {
	return func(e *evaluator, args []Value) error {
		terms, err := e.keep(args, "numbers", isNumber)
		if err != nil {
			return err
		}
		total := exactly(start)
		for _, term := range terms {
			n, _ := term.number()
			total = combine(total, n)
		}
		return e.emitNumber(total)
	}
}

func (e *evaluator) twoNumbers(args []Value) (a, b number, err error) {
	r := e.read(args)
	a, b = r.number(), r.number()
	return a, b, r.end()
}

func subtract(e *evaluator, args []Value) error {
	a, b, err := e.twoNumbers(args)
	if err != nil {
		return err
	}
	return e.emitNumber(a.minus(b))
}

func divide(e *evaluator, args []Value) error {
	a, b, err := e.twoNumbers(args)
	if err != nil {
		return err
	}
	if b.float == 0 {
		return e.reject("a divisor other than zero", describe(args[1]))
	}
	return e.emitNumber(a.over(b))
}

// extreme makes an operation that gives its least (-1) or greatest (+1) argument, as written.
func extreme(direction int) opFunc {
	return func(e *evaluator, args []Value) error {
		candidates, err := e.keep(args, "numbers", isNumber)
		if err != nil {
			return err
		}
		var best Value
		var record number
		for i, v := range candidates {
			if n, _ := v.number(); i == 0 || n.compare(record) == direction {
				best, record = v, n
			}
		}
		return e.emit(best)
	}
}
