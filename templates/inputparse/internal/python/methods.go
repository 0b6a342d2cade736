package python

import (
	"fmt"
	"math"
	"slices"

	"go.starlark.net/starlark"
)

// A method is one that Starlark lacks, or has with another meaning.
type method func(c invocation, self Value) (Value, error)

var methods = map[string]method{
	"list.count": countItems, "tuple.count": countItems, "tuple.index": tupleIndex,
	"list.sort": inPlace("sorted"), "list.reverse": inPlace("reversed"),
	"list.copy": copyOf, "dict.copy": copyOf, "set.copy": copyOf,
	"set.isdisjoint": isDisjoint, "int.bit_length": bitLength, "float.is_integer": isInteger,
}

var (
	changing = []string{
		"add", "append", "clear", "difference_update", "discard", "extend", "insert", "intersection_update",
		"pop", "popitem", "remove", "reverse", "setdefault", "sort", "symmetric_difference_update", "update",
	}
	takingIterables = []string{
		"difference", "extend", "intersection", "issubset", "issuperset", "symmetric_difference", "union", "update",
	}
	takingOneStep = []string{"add", "append", "discard", "get", "pop", "popitem", "setdefault"}
)

func attribute(c invocation) (Value, error) {
	name, _ := starlark.AsString(c.args[1])
	return lookUp(c.args[0], name)
}

func lookUp(self Value, name string) (Value, error) {
	switch self := self.(type) {
	case *starlark.Builtin:
		return unbound(self.Name(), name), nil
	case goStruct:
		return self.field(name)
	}
	fn := findMethod(self, name)
	if fn == nil {
		return nil, fmt.Errorf("%s has no method %s", typeName(self), name)
	}
	return builtin(name, func(c invocation) (Value, error) {
		if slices.Contains(changing, name) {
			c.willChange(self)
		}
		if !slices.Contains(takingOneStep, name) {
			if err := c.Spend(weight(self)); err != nil {
				return nil, err
			}
		}
		return fn(c, self)
	}), nil
}

func findMethod(self Value, name string) method {
	if text, ok := starlark.AsString(self); ok && textMethods[name] != nil {
		return func(c invocation, _ Value) (Value, error) { return textMethods[name](c, text) }
	}
	if fn := methods[self.Type()+"."+name]; fn != nil {
		return fn
	}
	if owner, ok := self.(starlark.HasAttrs); ok {
		if fn, err := owner.Attr(name); fn != nil && err == nil {
			return native
		}
	}
	return nil
}

// native calls Starlark's own method of the same name.
func native(c invocation, self Value) (Value, error) {
	fn, err := self.(starlark.HasAttrs).Attr(c.name)
	if err != nil {
		return nil, err
	}
	if slices.Contains(takingIterables, c.name) {
		return c.walk(fn)
	}
	return c.forward(fn)
}

// unbound is a method reached through its type, as in map(str.upper, words).
func unbound(class, name string) Value {
	if class == "dict" && name == "fromkeys" {
		return builtin(name, fromKeys)
	}
	return builtin(name, func(c invocation) (Value, error) {
		if len(c.args) == 0 || typeName(c.args[0]) != class {
			return nil, fmt.Errorf("%s.%s needs a %[1]s as its first argument", class, name)
		}
		fn, err := lookUp(c.args[0], name)
		if err != nil {
			return nil, err
		}
		c.args = c.args[1:]
		return c.forward(fn)
	})
}

func fromKeys(c invocation) (Value, error) {
	var from, value Value = nil, starlark.None
	if err := c.unpack("iterable", &from, "value?", &value); err != nil {
		return nil, err
	}
	keys, err := c.collect(from)
	if err != nil {
		return nil, err
	}
	dict := new(starlark.Dict)
	return dict, refill(dict.Clear, func(key Value) error { return dict.SetKey(key, value) }, keys)
}

func countItems(c invocation, self Value) (Value, error) {
	var wanted Value
	if err := c.unpack("value", &wanted); err != nil {
		return nil, err
	}
	count := 0
	for item := range starlark.Elements(self.(starlark.Iterable)) {
		same, err := starlark.Equal(number(item), number(wanted))
		if err != nil {
			return nil, err
		}
		if same {
			count++
		}
	}
	return starlark.MakeInt(count), nil
}

func tupleIndex(c invocation, self Value) (Value, error) {
	return native(c, starlark.NewList(self.(starlark.Tuple)))
}

func inPlace(builtinName string) method {
	return func(c invocation, self Value) (Value, error) {
		c.name, c.args = builtinName, append(starlark.Tuple{self}, c.args...)
		ordered, err := walking(c)
		if err != nil {
			return nil, err
		}
		list := self.(*starlark.List)
		return starlark.None, refill(list.Clear, list.Append, slices.Collect(ordered.(*starlark.List).Elements()))
	}
}

func copyOf(c invocation, self Value) (Value, error) {
	if err := c.unpack(); err != nil {
		return nil, err
	}
	return c.Call(builtins[self.Type()], self)
}

func isDisjoint(c invocation, self Value) (Value, error) {
	c.name = "intersection"
	common, err := native(c, self)
	if err != nil {
		return nil, err
	}
	return !common.Truth(), nil
}

func bitLength(c invocation, self Value) (Value, error) {
	return starlark.MakeInt(self.(starlark.Int).BigInt().BitLen()), c.unpack()
}

func isInteger(c invocation, self Value) (Value, error) {
	f := float64(self.(starlark.Float))
	return starlark.Bool(isFinite(f) && f == math.Trunc(f)), c.unpack()
}
