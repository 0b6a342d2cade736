package python

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// builtins hide those of Starlark that have the same name.
var builtins = starlark.StringDict{"·none": starlark.None}

func init() {
	for name, fn := range map[string]function{
		"·var": variable, "·binary": binaryOperator, "·attr": attribute,
		"·index": index, "·slice": slice, "·dict": dictLiteral,
		"·items":  func(c invocation) (Value, error) { return c.items(c.args[0]) },
		"·number": func(c invocation) (Value, error) { return number(c.args[0]), nil },

		"int": intOf, "float": floatOf, "round": round, "pow": pow, "divmod": divmod, "abs": abs,
		"bin": inBase("#b"), "oct": inBase("#o"), "hex": inBase("#x"),
		"str": spelled((*Machine).str), "repr": spelled((*Machine).repr), "format": formatOf,
		"len": length, "sum": sum, "min": extreme, "max": extreme, "map": mapOver, "filter": filter,
		"enumerate": enumerate, "iter": iter, "next": next, "isinstance": isinstance, "type": typeOf,
		"list": walking, "tuple": walking, "set": walking, "sorted": walking, "reversed": walking,
		"zip": walking, "any": walking, "all": walking, "dict": walking, "fail": fail,
	} {
		builtins[name] = builtin(name, fn)
	}
	builtins["frozenset"] = builtins["set"]
	for _, name := range []string{"bool", "ord"} { // so that they can serve as types
		builtins[name] = starlark.Universe[name]
	}
}

// walking runs the Starlark builtin of the same name, whose arguments are iterables.
func walking(c invocation) (Value, error) {
	if c.name == "sorted" {
		c.kwargs = withoutNone(c.kwargs)
	}
	return c.walk(starlark.Universe[c.name])
}

func (c invocation) walk(fn Value) (Value, error) {
	c.args = slices.Clone(c.args)
	for i, arg := range c.args {
		items, err := c.items(arg)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", c.name, err)
		}
		c.args[i] = items
	}
	return c.forward(fn)
}

func withoutNone(kwargs []starlark.Tuple) []starlark.Tuple {
	return slices.DeleteFunc(slices.Clone(kwargs), func(pair starlark.Tuple) bool { return pair[1] == starlark.None })
}

// fail leaves out Starlark's prefix, because a player may read the message.
func fail(c invocation) (Value, error) {
	var message string
	if err := c.unpack("message", &message); err != nil {
		return nil, err
	}
	return nil, errors.New(message)
}

func abs(c invocation) (Value, error) {
	var x Value
	if err := c.unpack("x", &x); err != nil {
		return nil, err
	}
	return c.Call(starlark.Universe["abs"], number(x))
}

func length(c invocation) (Value, error) {
	if len(c.args) == 1 {
		if s, ok := c.args[0].(starlark.String); ok {
			return starlark.MakeInt(utf8.RuneCountInString(string(s))), c.Spend(weight(s) / bytesPerStep)
		}
	}
	return c.forward(starlark.Universe["len"])
}

func sum(c invocation) (Value, error) {
	var from, total Value = nil, starlark.MakeInt(0)
	if err := c.unpack("iterable", &from, "start?", &total); err != nil {
		return nil, err
	}
	items, err := c.collect(from)
	if err != nil {
		return nil, err
	}
	if start, ok := total.(*starlark.List); ok {
		return c.concatenate(append([]Value{start}, items...))
	}
	for _, item := range items {
		if total, err = c.binary(syntax.PLUS, total, item); err != nil {
			return nil, err
		}
	}
	return total, nil
}

// concatenate makes sum(lists, []) take linear time.
func (m *Machine) concatenate(lists []Value) (Value, error) {
	var all []Value
	for _, item := range lists {
		list, ok := item.(*starlark.List)
		if !ok {
			return nil, fmt.Errorf("sum: cannot add %s to a list", item.Type())
		}
		if err := m.Spend(list.Len()); err != nil {
			return nil, err
		}
		all = slices.AppendSeq(all, list.Elements())
	}
	return starlark.NewList(all), nil
}

func extreme(c invocation) (Value, error) {
	var best, bestRank, key Value
	if err := starlark.UnpackArgs(c.name, nil, c.kwargs, "key??", &key, "default?", &best); err != nil {
		return nil, err
	}
	from, beats := Value(c.args), syntax.LT
	if len(c.args) == 1 {
		from = c.args[0]
	}
	if c.name == "max" {
		beats = syntax.GT
	}
	items, err := c.collect(from)
	if err != nil {
		return nil, err
	}
	for _, item := range items {
		rank, err := c.apply(key, item)
		better := bestRank == nil
		if err == nil && !better {
			better, err = starlark.Compare(beats, number(rank), number(bestRank))
		}
		if err != nil {
			return nil, err
		}
		if better {
			best, bestRank = item, rank
		}
	}
	if best == nil {
		return nil, fmt.Errorf("%s needs at least one value", c.name)
	}
	return best, nil
}

// apply calls fn on item, or gives item itself if there is no fn.
func (m *Machine) apply(fn, item Value) (Value, error) {
	if fn == nil || fn == starlark.None {
		return item, nil
	}
	return m.Call(fn, item)
}

func mapOver(c invocation) (Value, error) {
	if len(c.args) < 2 || len(c.kwargs) > 0 {
		return nil, errors.New("map takes a function and at least one iterable")
	}
	fn := c.args[0]
	c.args = c.args[1:]
	rows, err := c.walk(starlark.Universe["zip"])
	if err != nil {
		return nil, err
	}
	results := slices.Collect(rows.(*starlark.List).Elements())
	for i, row := range results {
		if results[i], err = c.Call(fn, row.(starlark.Tuple)...); err != nil {
			return nil, err
		}
	}
	return starlark.NewList(results), nil
}

func filter(c invocation) (Value, error) {
	var test, from Value
	if err := c.unpack("function", &test, "iterable", &from); err != nil {
		return nil, err
	}
	items, err := c.collect(from)
	var kept []Value
	for _, item := range items {
		verdict, err := c.apply(test, item)
		if err != nil {
			return nil, err
		}
		if verdict.Truth() {
			kept = append(kept, item)
		}
	}
	return starlark.NewList(kept), err
}

func enumerate(c invocation) (Value, error) {
	var from Value
	start := starlark.MakeInt(0)
	if err := c.unpack("iterable", &from, "start?", &start); err != nil {
		return nil, err
	}
	items, err := c.collect(from)
	for i, item := range items {
		items[i] = starlark.Tuple{start.Add(starlark.MakeInt(i)), item}
	}
	return starlark.NewList(items), err
}

// iterator is what iter returns: the one iterable that is used up by reading it.
type iterator struct{ rest []Value }

func (*iterator) String() string                { return "<iterator>" }
func (*iterator) Type() string                  { return "iterator" }
func (*iterator) Freeze()                       {}
func (*iterator) Truth() starlark.Bool          { return true }
func (*iterator) Hash() (uint32, error)         { return 0, errors.New("unhashable type: iterator") }
func (*iterator) Done()                         {}
func (it *iterator) Iterate() starlark.Iterator { return it }

func (it *iterator) Next(item *Value) bool {
	if len(it.rest) == 0 {
		return false
	}
	*item, it.rest = it.rest[0], it.rest[1:]
	return true
}

func iter(c invocation) (Value, error) {
	var from Value
	if err := c.unpack("iterable", &from); err != nil {
		return nil, err
	}
	items, err := c.collect(from)
	return &iterator{items}, err
}

func next(c invocation) (Value, error) {
	var from starlark.Iterable
	var item Value
	if err := c.unpack("iterator", &from, "default?", &item); err != nil {
		return nil, err
	}
	items := from.Iterate()
	defer items.Done()
	if !items.Next(&item) && item == nil {
		return nil, errors.New("next: there are no more items")
	}
	return item, nil
}

func typeName(v Value) string { return strings.Replace(v.Type(), "string", "str", 1) }

func typeOf(c invocation) (Value, error) {
	var x Value
	if err := c.unpack("object", &x); err != nil {
		return nil, err
	}
	if constructor, ok := builtins[typeName(x)]; ok {
		return constructor, nil
	}
	return starlark.String(x.Type()), nil
}

func isinstance(c invocation) (Value, error) {
	var x, class Value
	if err := c.unpack("object", &x, "class", &class); err != nil {
		return nil, err
	}
	classes, several := class.(starlark.Tuple)
	if !several {
		classes = starlark.Tuple{class}
	}
	return starlark.Bool(slices.ContainsFunc(classes, func(class Value) bool {
		constructor, ok := class.(*starlark.Builtin)
		return ok && (constructor.Name() == typeName(x) || constructor.Name() == typeName(number(x)))
	})), nil
}
