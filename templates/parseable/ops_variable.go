package parseable

import "slices"

func variableOps() map[string]opFunc {
	return map[string]opFunc{
		"getvar":     onVariable(getVariable),
		"unsetvar":   onVariable(unsetVariable),
		"shiftvar":   onVariable(takeFrom(func(l []Value) (Value, []Value) { return l[0], l[1:] })),
		"popvar":     onVariable(takeFrom(func(l []Value) (Value, []Value) { return l[len(l)-1], l[:len(l)-1] })),
		"setvar":     onVariableWith(setVariable),
		"default":    onVariableWith(defaultVariable),
		"unshiftvar": onVariableWith(addTo(func(l, added []Value) []Value { return slices.Concat(added, l) })),
		"pushvar":    onVariableWith(addTo(func(l, added []Value) []Value { return slices.Concat(l, added) })),
	}
}

var namesVariable = variableOps()

const variableName = "a variable's name (put -- before one that is also an operation)"

func onVariable(run func(e *evaluator, name string) error) opFunc {
	return func(e *evaluator, args []Value) error {
		r := e.read(args)
		name := r.name(variableName)
		if err := r.end(); err != nil {
			return err
		}
		return run(e, name)
	}
}

func onVariableWith(run func(e *evaluator, name string, v Value) error) opFunc {
	return func(e *evaluator, args []Value) error {
		r := e.read(args)
		name, v := r.name(variableName), r.value()
		if err := r.end(); err != nil {
			return err
		}
		return run(e, name, v)
	}
}

func getVariable(e *evaluator, name string) error {
	v, err := e.env.Vars.Get(name)
	if err != nil {
		return err
	}
	return e.spread(v)
}

func unsetVariable(e *evaluator, name string) error {
	if err := e.env.Vars.Unset(name); err != nil {
		return err
	}
	return errNothing
}

// store sets a variable and emits result.
func (e *evaluator) store(name string, v, result Value) error {
	if err := e.env.Budget.allowDepth(v.depth()); err != nil {
		return err
	}
	if err := e.emit(result); err != nil {
		return err
	}
	return e.env.Vars.Set(name, v)
}

func setVariable(e *evaluator, name string, v Value) error { return e.store(name, v, v) }

func defaultVariable(e *evaluator, name string, v Value) error {
	current, err := e.env.Vars.Get(name)
	switch {
	case err != nil:
		return err
	case current.kind == KindUndefined:
		return setVariable(e, name, v)
	}
	return e.emit(current)
}

// load reads a variable that is about to be copied, and pays for the copy.
func (e *evaluator) load(name string) (Value, error) {
	v, err := e.env.Vars.Get(name)
	if err != nil {
		return Value{}, err
	}
	return v, e.env.Budget.pay(v)
}

func takeFrom(cut func([]Value) (taken Value, rest []Value)) func(*evaluator, string) error {
	return func(e *evaluator, name string) error {
		current, err := e.load(name)
		if err != nil {
			return err
		}
		if len(current.items()) == 0 {
			return errNothing
		}
		taken, rest := cut(current.items())
		return e.store(name, List(rest...), taken)
	}
}

func addTo(combine func(items, added []Value) []Value) func(*evaluator, string, Value) error {
	return func(e *evaluator, name string, v Value) error {
		current, err := e.load(name)
		if err != nil {
			return err
		}
		items := current.items()
		if isScalar(current) && current.kind != KindUndefined {
			items = []Value{current}
		}
		return e.store(name, listOf(combine(items, []Value{v})), Value{})
	}
}
