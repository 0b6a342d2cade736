package python

import (
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"go.starlark.net/starlark"
)

// Text makes a Python string.
func Text(s string) Value { return starlark.String(s) }

// List makes a Python list that owns items.
func List(items []Value) Value { return starlark.NewList(items) }

// Count reads an integer as a number of rounds: 0 if negative, and at most limit+1.
func Count(v Value, limit int) (int, error) {
	n, err := clamp(v, min(limit, 1<<31-2)+1)
	return max(n, 0), err
}

func global(name string, value any) (Value, error) {
	fn := reflect.ValueOf(value)
	if fn.Kind() != reflect.Func {
		return fromGo(fn, 0)
	}
	t := fn.Type()
	if fn.IsNil() || t.NumOut() != 1 && (t.NumOut() != 2 || t.Out(1) != reflect.TypeFor[error]()) {
		return nil, errors.New("a function must return a value, or a value and an error")
	}
	return builtin(name, func(c invocation) (Value, error) { return c.callGo(fn) }), nil
}

func (c invocation) callGo(fn reflect.Value) (result Value, err error) {
	args, err := c.goArguments(fn.Type())
	if err != nil {
		return nil, err
	}
	defer func() {
		if cause := recover(); cause != nil {
			result, err = nil, fmt.Errorf("%s panicked: %v", c.name, cause)
		}
	}()
	out := fn.Call(args)
	if len(out) == 2 && !out[1].IsNil() {
		return nil, out[1].Interface().(error)
	}
	return fromGo(out[0], 0)
}

func (c invocation) goArguments(fn reflect.Type) ([]reflect.Value, error) {
	fixed := fn.NumIn()
	if fn.IsVariadic() {
		fixed--
	}
	if len(c.kwargs) > 0 || len(c.args) < fixed || len(c.args) > fixed && !fn.IsVariadic() {
		return nil, fmt.Errorf("%s is a %s, and takes its arguments by position", c.name, fn)
	}
	args := make([]reflect.Value, len(c.args))
	for i, arg := range c.args {
		want := fn.In(min(i, fn.NumIn()-1))
		if i >= fixed {
			want = want.Elem()
		}
		plain, err := c.Export(arg)
		if err != nil {
			return nil, err
		}
		if args[i] = reflect.ValueOf(plain); plain != nil && args[i].Type().AssignableTo(want) {
			continue
		}
		target := reflect.New(want)
		if Fill(plain, target.Interface()) != nil || plain == nil && !canBeNil(want) {
			return nil, fmt.Errorf("%s: argument %d is %s, which does not fit %s", c.name, i+1, Quote(arg), want)
		}
		args[i] = target.Elem()
	}
	return args, nil
}

func canBeNil(t reflect.Type) bool {
	return slices.Contains([]reflect.Kind{reflect.Interface, reflect.Pointer, reflect.Map, reflect.Slice}, t.Kind())
}

func fromGo(v reflect.Value, depth int) (Value, error) {
	switch {
	case depth > maxDepth:
		return nil, errTooDeep
	case !v.IsValid():
		return starlark.None, nil
	case v.CanInt():
		return starlark.MakeInt64(v.Int()), nil
	case v.CanUint():
		return starlark.MakeUint64(v.Uint()), nil
	case v.CanFloat():
		return starlark.Float(v.Float()), nil
	}
	switch v.Kind() {
	case reflect.Bool:
		return starlark.Bool(v.Bool()), nil
	case reflect.String:
		return starlark.String(v.String()), nil
	case reflect.Slice, reflect.Array:
		return listFromGo(v, depth)
	case reflect.Map:
		return dictFromGo(v, depth)
	case reflect.Struct:
		return goStruct{&v}, nil
	case reflect.Pointer, reflect.Interface:
		if n, ok := reflect.TypeAssert[*big.Int](v); ok && n != nil {
			return starlark.MakeBigInt(n), nil
		}
		if v.Kind() == reflect.Pointer && v.Elem().Kind() == reflect.Struct {
			return goStruct{&v}, nil
		}
		return fromGo(v.Elem(), depth+1)
	}
	return nil, fmt.Errorf("a Go %s has no Python value", v.Type())
}

func listFromGo(v reflect.Value, depth int) (Value, error) {
	items := make([]Value, v.Len())
	for i := range items {
		var err error
		if items[i], err = fromGo(v.Index(i), depth+1); err != nil {
			return nil, err
		}
	}
	return starlark.NewList(items), nil
}

// dictFromGo sorts the keys, so that a format gives the same result every time.
func dictFromGo(v reflect.Value, depth int) (Value, error) {
	keys := v.MapKeys()
	slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
	dict := starlark.NewDict(len(keys))
	for _, k := range keys {
		key, badKey := fromGo(k, depth+1)
		value, badValue := fromGo(v.MapIndex(k), depth+1)
		if err := errors.Join(badKey, badValue); err != nil {
			return nil, err
		}
		if err := dict.SetKey(key, value); err != nil {
			return nil, err
		}
	}
	return dict, nil
}

// goStruct carries a struct, or a pointer to one, through expressions unchanged.
type goStruct struct{ value *reflect.Value }

func (s goStruct) String() string        { return fmt.Sprint(s.value.Interface()) }
func (s goStruct) Type() string          { return s.value.Type().String() }
func (goStruct) Freeze()                 {}
func (goStruct) Truth() starlark.Bool    { return true }
func (s goStruct) Hash() (uint32, error) { return 0, fmt.Errorf("unhashable type: %s", s.Type()) }

func (s goStruct) field(name string) (Value, error) {
	record := reflect.Indirect(*s.value)
	field, ok := record.Type().FieldByName(name)
	if !ok || !field.IsExported() {
		return nil, fmt.Errorf("%s has no field %s", s.Type(), name)
	}
	value, err := record.FieldByIndexErr(field.Index)
	if err != nil {
		return nil, err
	}
	return fromGo(value, 0)
}
