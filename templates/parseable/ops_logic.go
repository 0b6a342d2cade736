package parseable

func logicOps() map[string]opFunc {
	return map[string]opFunc{
		"and":      vote(func(_, no int) bool { return no == 0 }),
		"or":       vote(func(yes, _ int) bool { return yes > 0 }),
		"not":      vote(func(yes, _ int) bool { return yes == 0 }),
		"iff":      vote(func(yes, no int) bool { return yes == 0 || no == 0 }),
		"mintrue":  quorum(true, atLeast),
		"maxtrue":  quorum(true, atMost),
		"numtrue":  quorum(true, same),
		"minfalse": quorum(false, atLeast),
		"maxfalse": quorum(false, atMost),
		"numfalse": quorum(false, same),
		"if":       choose,
		"case":     chooseFirst,
	}
}

// vote makes an operation that decides by how many of its arguments are true and false.
func vote(carried func(yes, no int) bool) opFunc {
	return func(e *evaluator, args []Value) error {
		votes, err := e.scalars(args)
		if err != nil {
			return err
		}
		yes := countWhere(votes, Value.IsTrue)
		return e.emit(Bool(carried(yes, len(votes)-yes)))
	}
}

// quorum makes an operation that compares the count of true, or false, arguments with its first.
func quorum(truth bool, holds relation) opFunc {
	return func(e *evaluator, args []Value) error {
		r := e.read(args)
		needed := r.number()
		votes, err := r.scalars()
		if err != nil {
			return err
		}
		count := countWhere(votes, func(v Value) bool { return v.IsTrue() == truth })
		return e.emit(Bool(holds(exactly(int64(count)).compare(needed))))
	}
}

func choose(e *evaluator, args []Value) error {
	r := e.read(args)
	test, yes, no := r.scalar(), Bool(true), Bool(false)
	if r.more() {
		yes = r.value()
	}
	if r.more() {
		no = r.value()
	}
	if err := r.end(); err != nil {
		return err
	}
	if test.IsTrue() {
		return e.emit(yes)
	}
	return e.emit(no)
}

func chooseFirst(e *evaluator, args []Value) error {
	r := e.read(args)
	for len(r.rest) >= 2 {
		test, answer := r.scalar(), r.value()
		if r.err != nil {
			return r.err
		}
		if test.IsTrue() {
			return e.emit(answer)
		}
	}
	return e.emit(r.rest...)
}
