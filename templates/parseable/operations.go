package parseable

// opFunc emits an operation's results. It owns args, and may reorder or overwrite them.
type opFunc func(e *evaluator, args []Value) error

type operation struct {
	name string
	run  opFunc
	lazy func(e *evaluator, args []Arg) error // nil unless it evaluates its own arguments
}

func standardOperations() map[string]*operation {
	table := map[string]*operation{}
	for _, group := range []map[string]opFunc{
		listOps(), searchOps(), arithmeticOps(), logicOps(), comparisonOps(), textOps(), setOps(), variableOps(),
		{"fill": fill, "sort": sortFlat, sortByMethodName: sortByMethod},
	} {
		for name, run := range group {
			table[name] = &operation{name: name, run: run}
		}
	}
	return table
}
