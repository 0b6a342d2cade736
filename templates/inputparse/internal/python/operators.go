package python

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// bytesPerStep makes copying or searching text cost about as much as a list does.
const bytesPerStep = 16

func variable(c invocation) (Value, error) {
	slot, _ := starlark.AsInt32(c.args[0])
	if c.Vars[slot] == nil {
		name, _ := starlark.AsString(c.args[1])
		return nil, fmt.Errorf("%s has no value yet", name)
	}
	return c.Vars[slot], nil
}

func dictLiteral(c invocation) (Value, error) {
	dict := new(starlark.Dict)
	for pair := range slices.Chunk(c.args[0].(starlark.Tuple), 2) {
		if err := dict.SetKey(pair[0], pair[1]); err != nil {
			return nil, err
		}
	}
	return dict, c.Spend(20)
}

func binaryOperator(c invocation) (Value, error) {
	op, _ := starlark.AsInt32(c.args[0])
	return c.binary(syntax.Token(op), c.args[1], c.args[2])
}

func (m *Machine) binary(op syntax.Token, x, y Value) (Value, error) {
	if format, ok := x.(starlark.String); ok && op == syntax.PERCENT {
		return m.interpolate(string(format), y)
	}
	switch op {
	case syntax.IN, syntax.NOT_IN:
		return m.membership(op, x, y)
	case syntax.EQL, syntax.NEQ, syntax.LT, syntax.LE, syntax.GT, syntax.GE:
		holds, err := starlark.Compare(op, number(x), number(y))
		return starlark.Bool(holds), err
	case syntax.AMP, syntax.PIPE, syntax.CIRCUMFLEX:
		if x.Type() == "bool" && y.Type() == "bool" {
			bit, err := starlark.Binary(op, number(x), number(y))
			return bit.Truth(), err
		}
	}
	x, y = number(x), number(y)
	if isNumber(x) && isNumber(y) {
		return m.arithmetic(op, x, y)
	}
	cost := weight(x) + weight(y)
	if op == syntax.STAR {
		cost = repeated(x, y) + repeated(y, x)
	}
	if err := m.Spend(cost); err != nil {
		return nil, err
	}
	return starlark.Binary(op, x, y)
}

func (m *Machine) membership(op syntax.Token, x, y Value) (Value, error) {
	switch y.(type) {
	case *iterator, *starlark.List, starlark.Tuple:
		if err := m.Spend(weight(y) / 4); err != nil {
			return nil, err
		}
		for item := range starlark.Elements(y.(starlark.Iterable)) {
			if same, err := starlark.Equal(number(item), number(x)); same || err != nil {
				return starlark.Bool(op == syntax.IN), err
			}
		}
		return starlark.Bool(op == syntax.NOT_IN), nil
	case starlark.String:
		if err := m.Spend(weight(y)); err != nil {
			return nil, err
		}
	}
	return starlark.Binary(op, x, y)
}

// weight is the number of steps that it takes to copy a value.
func weight(v Value) int {
	if s, ok := v.(starlark.String); ok {
		return len(s) / bytesPerStep
	}
	return max(starlark.Len(v), 0)
}

// repeated is the size of sequence * times, or just over the limit. Nested items
// count too: repeating them is cheap, but comparing or sorting the result is not.
func repeated(sequence, times Value) int {
	n, err := clamp(times, maxItems+1)
	if err != nil || n <= 0 {
		return 0
	}
	return n * min(deepSize(sequence, maxItems/n, 0), maxItems/n+1)
}

// deepSize counts the items in v at all depths, and stops once it is over limit.
func deepSize(v Value, limit, depth int) int {
	total := max(starlark.Len(v), 0)
	if items, ok := v.(starlark.Iterable); ok && total > 0 && depth < maxDepth {
		for item := range starlark.Elements(items) {
			if total > limit {
				break
			}
			total += deepSize(item, limit-total, depth+1)
		}
	}
	return total
}

// items pays for a walk over v, and makes text walkable by character.
func (m *Machine) items(v Value) (starlark.Iterable, error) {
	if err := m.Spend(starlark.Len(v)); err != nil {
		return nil, err
	}
	switch v := v.(type) {
	case starlark.String:
		letters := make(starlark.Tuple, 0, len(v))
		for _, r := range string(v) {
			letters = append(letters, starlark.String(r))
		}
		return letters, nil
	case starlark.Iterable:
		return v, nil
	}
	return nil, fmt.Errorf("%s is not iterable", v.Type())
}

func (m *Machine) collect(v Value) ([]Value, error) {
	items, err := m.items(v)
	if err != nil {
		return nil, err
	}
	return slices.Collect(starlark.Elements(items)), nil
}

// characters is text that is indexed by character rather than by byte.
type characters struct {
	Value
	runes []rune
}

func (c characters) Len() int          { return len(c.runes) }
func (c characters) Index(i int) Value { return starlark.String(c.runes[i]) }

func (c characters) Slice(start, end, step int) Value {
	var picked []rune
	for i := start; step > 0 && i < end || step < 0 && i > end; i += step {
		picked = append(picked, c.runes[i])
	}
	return starlark.String(picked)
}

func (m *Machine) sequence(v Value) (starlark.Sliceable, error) {
	if s, ok := v.(starlark.String); ok {
		if utf8.RuneCountInString(string(s)) == len(s) {
			return s, m.Spend(weight(s) / bytesPerStep)
		}
		return characters{s, []rune(string(s))}, m.Spend(weight(s))
	}
	if sequence, ok := v.(starlark.Sliceable); ok {
		return sequence, nil
	}
	return nil, fmt.Errorf("%s cannot be indexed", v.Type())
}

func index(c invocation) (Value, error) {
	if dict, ok := c.args[0].(starlark.Mapping); ok {
		value, found, err := dict.Get(c.args[1])
		if err == nil && !found {
			err = fmt.Errorf("the dict has no key %s", Quote(c.args[1]))
		}
		return value, err
	}
	sequence, err := c.sequence(c.args[0])
	if err != nil {
		return nil, err
	}
	size := sequence.Len()
	i, err := clamp(c.args[1], size+1)
	if err != nil {
		return nil, err
	}
	if i < -size || i >= size {
		return nil, fmt.Errorf("index %s is out of range for a %s of length %d", Quote(c.args[1]), sequence.Type(), size)
	}
	return sequence.Index((i + size) % size), nil
}

// clamp gives an integer of any size as an int between -limit and limit.
func clamp(v Value, limit int) (int, error) {
	n, ok := number(v).(starlark.Int)
	if !ok {
		return 0, fmt.Errorf("expected an int, got %s", v.Type())
	}
	return int(max(min(float64(n.Float()), float64(limit)), -float64(limit))), nil
}

// edge resolves a bound of a slice. A backward slice has its edges one lower.
func edge(v Value, absent, size, shift int) (int, error) {
	if v == nil || v == starlark.None {
		return absent + shift, nil
	}
	i, err := clamp(v, size+1)
	if i < 0 {
		i += size
	}
	return max(min(i, size+shift), shift), err
}

func slice(c invocation) (Value, error) {
	sequence, err := c.sequence(c.args[0])
	if err != nil {
		return nil, err
	}
	size, step := sequence.Len(), 1
	if c.args[3] != starlark.None {
		if step, err = clamp(c.args[3], size+1); err != nil {
			return nil, err
		}
	}
	if step == 0 {
		return nil, errors.New("a slice's step cannot be zero")
	}
	from, to, shift := 0, size, 0
	if step < 0 {
		from, to, shift = size, 0, -1
	}
	start, badStart := edge(c.args[1], from, size, shift)
	end, badEnd := edge(c.args[2], to, size, shift)
	if err := errors.Join(badStart, badEnd); err != nil {
		return nil, err
	}
	if (end < start) != (step < 0) {
		end = start
	}
	part := sequence.Slice(start, end, step)
	return part, c.Spend(weight(part))
}
