package python

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/verbena-mud/verbena/templates/inputparse/internal/quiet"
)

func init() { quiet.End() }

const (
	maxItems = 1 << 24 // in one list or string that an operation builds or walks
	maxDepth = 100     // of lists and dicts within each other
)

// Machine holds the variables of one parse and meters its work.
type Machine struct {
	Vars    []Value // by slot; nil until bound
	thread  starlark.Thread
	allowed uint64
	// restore puts back each list, dict and set that has changed since Checkpoint.
	restore map[Value]func()
}

// NewMachine makes a machine that may take the given number of steps.
func (s *Scope) NewMachine(steps int) *Machine {
	m := &Machine{Vars: make([]Value, len(s.slots))}
	m.thread.SetLocal("machine", m)
	m.thread.Print = func(*starlark.Thread, string) {}
	m.Allow(steps)
	return m
}

// Allow adds to the steps that the machine may take.
func (m *Machine) Allow(steps int) {
	m.allowed += uint64(steps)
	m.thread.SetMaxExecutionSteps(m.allowed)
}

// Spend accounts for work that Starlark does not count, before it is done.
func (m *Machine) Spend(steps int) error {
	if steps > maxItems {
		return fmt.Errorf("a value would pass the limit of %d items", maxItems)
	}
	m.thread.Steps += uint64(max(steps, 0))
	if m.thread.Steps >= m.allowed {
		return fmt.Errorf("the work passes the limit of %d steps for this much input", m.allowed)
	}
	return nil
}

// Call runs a compiled expression or a function.
func (m *Machine) Call(fn Value, args ...Value) (Value, error) {
	value, err := starlark.Call(&m.thread, fn, args, nil)
	if spent := m.Spend(0); spent != nil {
		return nil, spent
	}
	return value, err
}

// Checkpoint returns a function that undoes all that happens until the next one.
func (m *Machine) Checkpoint() (rollBack func()) {
	vars, steps, allowed := slices.Clone(m.Vars), m.thread.Steps, m.allowed
	m.restore = map[Value]func(){}
	return func() {
		for _, restore := range m.restore {
			restore()
		}
		m.Vars, m.thread.Steps, m.allowed = vars, steps, allowed
		m.Allow(0)
		m.thread.Uncancel()
	}
}

// willChange remembers a container's contents. Restoring them fails only for a
// frozen container, which cannot have changed.
func (m *Machine) willChange(container Value) {
	if m.restore == nil || m.restore[container] != nil {
		return
	}
	switch c := container.(type) {
	case *starlark.List:
		items := slices.Collect(c.Elements())
		m.restore[c] = func() { _ = refill(c.Clear, c.Append, items) }
	case *starlark.Set:
		items := slices.Collect(c.Elements())
		m.restore[c] = func() { _ = refill(c.Clear, c.Insert, items) }
	case *starlark.Dict:
		items := c.Items()
		m.restore[c] = func() {
			_ = refill(c.Clear, func(pair starlark.Tuple) error { return c.SetKey(pair[0], pair[1]) }, items)
		}
	}
}

func refill[T any](empty func() error, add func(T) error, items []T) error {
	if err := empty(); err != nil {
		return err
	}
	for _, item := range items {
		if err := add(item); err != nil {
			return err
		}
	}
	return nil
}

// invocation is one call of a builtin or a method.
type invocation struct {
	*Machine
	name   string
	args   starlark.Tuple
	kwargs []starlark.Tuple
}

type function func(c invocation) (Value, error)

func builtin(name string, fn function) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (Value, error) {
		return fn(invocation{thread.Local("machine").(*Machine), name, args, kwargs})
	})
}

func (c invocation) unpack(pairs ...any) error {
	return starlark.UnpackArgs(c.name, c.args, c.kwargs, pairs...)
}

// forward hands the call on to one of Starlark's own functions.
func (c invocation) forward(fn Value) (Value, error) {
	return starlark.Call(&c.thread, fn, c.args, c.kwargs)
}
