package parseable

import "slices"

// An Arg is an argument of a [LazyOp], not yet evaluated. It is good until the LazyOp returns.
type Arg struct {
	evaluator *evaluator
	node      *node
}

// Eval evaluates the argument, afresh at each call. A word gives itself, and a list may give any
// number of elements.
func (a Arg) Eval() ([]Value, error) {
	e := a.evaluator
	base, caller := len(e.stack), e.call
	err := e.element(a.node)
	var result []Value
	if err == nil {
		result = slices.Clone(e.stack[base:])
	}
	e.stack, e.call = e.stack[:base], caller
	return result, err
}

// Word returns the argument's text if it is a word, and false if it is a list.
func (a Arg) Word() (string, bool) { return a.node.word.String(), !a.node.isList }

// Source returns a list as it was parsed, brackets included, or "" for any other argument.
func (a Arg) Source() string {
	return a.evaluator.source[a.node.offset:max(a.node.offset, a.node.end)]
}

// Offset returns where the argument begins in the script's text, in bytes.
func (a Arg) Offset() int { return a.node.offset }

// Spaced reports whether white space comes before the argument in the script.
func (a Arg) Spaced() bool {
	return a.node.offset > 0 && among(spaces, a.evaluator.source[a.node.offset-1])
}

// lazyArgs makes arguments of what follows a lazy operation.
func (e *evaluator) lazyArgs(rest []node) []Arg {
	if len(rest) > 0 && !e.dialect.plain && e.dialect.operation(rest[0].word, nil) != nil {
		// (lazy other a b) means (lazy (other a b)).
		return []Arg{{e, &node{items: rest, offset: rest[0].offset, isList: true}}}
	}
	rest, _ = cutEndOfOperations(rest)
	args := make([]Arg, len(rest))
	for i := range rest {
		args[i] = Arg{e, &rest[i]}
	}
	return args
}

// settledArgs serves a lazy operation whose name was computed, too late to hold its arguments back.
func (e *evaluator) settledArgs(values []Value) []Arg {
	args := make([]Arg, len(values))
	for i, v := range values {
		args[i] = Arg{e, &node{word: v, offset: e.call.offset}}
	}
	return args
}
