package parseable

import (
	"errors"
	"slices"
)

const endOfOperations = "--"

// evaluator is the state of one evaluation. Elements are evaluated onto one stack, where an
// operation finds its arguments and adds its results, which then move down to replace them.
type evaluator struct {
	dialect *dialect
	source  string
	host    any
	env     Env
	stack   []Value
	call    call // the operation now running

	// Here so that a short script needs one allocation to start.
	ownBudget Budget
	ownStack  [12]Value
}

// call is an operation at its place in the script.
type call struct {
	op     *operation
	offset int
	// wordFirst says that the first argument is a word written in the script.
	wordFirst bool
}

func (d *dialect) eval(script *Script, host any, env Env) ([]Value, error) {
	e := &evaluator{dialect: d, source: script.source, host: host, env: env}
	e.stack = e.ownStack[:0]
	if env.Budget == nil {
		e.env.Budget = &e.ownBudget
	}
	if env.Vars == nil {
		e.env.Vars = Map{}
	}
	if err := e.element(&script.root); err != nil {
		return nil, err
	}
	// A copy, so that keeping the result does not keep the evaluator and the host's state.
	return append([]Value{}, e.stack...), nil
}

// element evaluates n onto the stack.
func (e *evaluator) element(n *node) error {
	err := e.env.Budget.Spend(1, 0)
	switch {
	case err != nil:
	case n.isList:
		err = e.list(n)
	default:
		err = e.emit(n.word)
	}
	if err != nil {
		return locate(e.source, n.offset, err)
	}
	return nil
}

func (e *evaluator) list(n *node) error {
	budget := e.env.Budget
	budget.depth++
	defer func() { budget.depth-- }()
	if err := budget.allowDepth(budget.depth); err != nil {
		return err
	}
	var few [4]call
	base := len(e.stack)
	calls, rest := e.writtenCalls(few[:0], n.items)
	calls, err := e.arguments(calls, rest, n.offset)
	for i := len(calls) - 1; i >= 0 && err == nil; i-- {
		err = e.apply(calls[i], base)
	}
	return err
}

// writtenCalls takes the operations written at the head of a list, as far as the first lazy one.
func (e *evaluator) writtenCalls(calls []call, items []node) ([]call, []node) {
	for len(items) > 0 {
		op := e.dialect.operation(items[0].word, calls)
		if op == nil {
			break
		}
		calls, items = append(calls, call{op: op, offset: items[0].offset}), items[1:]
		if op.lazy != nil || e.dialect.plain && namesVariable[op.name] != nil {
			break
		}
	}
	return calls, items
}

// arguments evaluates the rest of a list onto the stack, and returns the calls left to apply to it.
func (e *evaluator) arguments(calls []call, rest []node, offset int) ([]call, error) {
	last := len(calls) - 1
	if last >= 0 && calls[last].op.lazy != nil {
		return calls[:last], e.applyLazy(calls[last], rest)
	}
	rest, ended := cutEndOfOperations(rest)
	if last >= 0 {
		calls[last].wordFirst = len(rest) > 0 && !rest[0].isList
	}
	base := len(e.stack)
	for i := range rest {
		if err := e.element(&rest[i]); err != nil {
			return nil, err
		}
	}
	if ended || e.dialect.writtenOnly {
		return calls, nil
	}
	return e.computedCalls(calls, base, offset), nil
}

// computedCalls takes off the stack the operations that nested lists have put at the head.
func (e *evaluator) computedCalls(calls []call, base, offset int) []call {
	end := base
	for ; end < len(e.stack); end++ {
		op := e.dialect.operation(e.stack[end], calls)
		if op == nil {
			break
		}
		calls = append(calls, call{op: op, offset: offset})
	}
	if end < len(e.stack) && e.stack[end].isWord(endOfOperations) {
		end++
	}
	e.stack = slices.Delete(e.stack, base, end)
	return calls
}

func cutEndOfOperations(items []node) (rest []node, found bool) {
	if len(items) > 0 && items[0].word.isWord(endOfOperations) {
		return items[1:], true
	}
	return items, false
}

// operation returns the operation that v names when it comes after the given calls, or nil.
func (d *dialect) operation(v Value, after []call) *operation {
	if v.kind != KindText {
		return nil
	}
	op := d.operations[v.text]
	// A host operation called random or date must not take that method away from sorting.
	if op != nil && len(after) > 0 && after[len(after)-1].op.name == sortByMethodName && isSortMethod(v.text) {
		return nil
	}
	return op
}

// apply replaces the stack from base upwards with the results of c.
func (e *evaluator) apply(c call, base int) error {
	e.call = c
	top := len(e.stack)
	err := e.env.Budget.Spend(1+top-base, 0)
	if err == nil {
		err = c.op.run(e, e.stack[base:top:top])
	}
	if errors.Is(err, errNothing) {
		e.stack = e.stack[:top]
		err = e.emit(Value{})
	}
	if err != nil {
		return locate(e.source, c.offset, err)
	}
	e.stack = append(e.stack[:base], e.stack[top:]...)
	return nil
}

func (e *evaluator) applyLazy(c call, rest []node) error {
	e.call = c
	err := e.env.Budget.Spend(1+len(rest), 0)
	if err == nil {
		err = c.op.lazy(e, e.lazyArgs(rest))
	}
	if err != nil {
		return locate(e.source, c.offset, err)
	}
	return nil
}

// emit pays for values and adds them to the results.
func (e *evaluator) emit(values ...Value) error {
	for i := range values {
		if err := e.env.Budget.pay(values[i]); err != nil {
			return err
		}
	}
	e.stack = append(e.stack, values...)
	return nil
}

func (e *evaluator) emitFromHost(values []Value, err error) error {
	// An overdraft ends the evaluation even if the host has swallowed its error.
	if err == nil {
		err = e.env.Budget.overdrawn
	}
	if err != nil {
		return err
	}
	return e.emit(values...)
}

// emitAll emits several runs of values in turn.
func (e *evaluator) emitAll(runs ...[]Value) error {
	for _, run := range runs {
		if err := e.emit(run...); err != nil {
			return err
		}
	}
	return nil
}
