package parseable

// span is the places from start up to end. They may lie beyond either end of a list.
type span struct{ start, end int }

func fill(e *evaluator, args []Value) error {
	r := e.read(args)
	items := r.list()
	target, filler := fillSpan(&r, len(items)), Text("")
	if r.more() {
		filler = r.value()
	}
	if err := r.end(); err != nil {
		return err
	}
	if target.start == target.end {
		return e.emit(items...)
	}
	whole := span{min(target.start, 0), max(target.end, len(items))}
	filled := target.end - target.start
	size := product(filled, filler.size()) + product(whole.end-whole.start-filled, elementSize)
	if err := e.env.Budget.afford(0, size); err != nil {
		return err
	}
	out := make([]Value, 0, whole.end-whole.start)
	for place := whole.start; place < whole.end; place++ {
		switch {
		case target.start <= place && place < target.end:
			out = append(out, filler)
		case 0 <= place && place < len(items):
			out = append(out, items[place])
		default:
			out = append(out, Text(""))
		}
	}
	return e.emit(out...)
}

// fillSpan reads fill's optional N and LEN, for a list of the given length.
func fillSpan(r *reader, length int) span {
	if !r.more() {
		return span{0, length}
	}
	place, inside := placeOf(r.integer(), length)
	if r.more() {
		count := r.integer()
		if count < 0 {
			return span{place + count + 1, place + 1}
		}
		return span{place, place + count}
	}
	switch {
	case inside:
		return span{place, length}
	case place < 0:
		return span{place, 0}
	}
	return span{length, place + 1}
}
