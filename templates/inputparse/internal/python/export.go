package python

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"go.starlark.net/starlark"
)

// Export copies a value into plain Go values that encoding/json can print.
func (m *Machine) Export(v Value) (any, error) { return m.export(v, 0) }

func (m *Machine) export(v Value, depth int) (any, error) {
	if depth > maxDepth {
		return nil, errTooDeep
	}
	// A list that holds one value many times is cheap to build and dear to copy.
	if err := m.Spend(1 + weight(v)); err != nil {
		return nil, err
	}
	switch v := v.(type) {
	case starlark.NoneType:
		return nil, nil
	case starlark.Bool:
		return bool(v), nil
	case starlark.String:
		return string(v), nil
	case starlark.Int:
		if n, ok := v.Int64(); ok && n >= math.MinInt && n <= math.MaxInt {
			return int(n), nil
		}
		n := v.BigInt()
		return n, m.Spend(n.BitLen() / 32)
	case starlark.Float:
		if !isFinite(float64(v)) {
			return nil, fmt.Errorf("a result cannot hold %s, which JSON has no way to write", spellFloat(float64(v)))
		}
		return float64(v), nil
	case goStruct:
		return v.value.Interface(), nil
	case *starlark.Dict:
		return m.exportDict(v, depth)
	case starlark.Iterable:
		return m.exportList(v, depth)
	}
	return nil, fmt.Errorf("a result cannot hold a %s", v.Type())
}

func (m *Machine) exportList(v starlark.Iterable, depth int) (any, error) {
	items := slices.Collect(starlark.Elements(v))
	list := make([]any, len(items))
	for i, item := range items {
		var err error
		if list[i], err = m.export(item, depth+1); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func (m *Machine) exportDict(dict *starlark.Dict, depth int) (any, error) {
	object := make(map[string]any, dict.Len())
	for key, value := range dict.Entries() {
		name, err := m.exportKey(key)
		if err != nil {
			return nil, err
		}
		if _, taken := object[name]; taken {
			return nil, fmt.Errorf("two keys of a dict would both become %s", Quote(starlark.String(name)))
		}
		if object[name], err = m.export(value, depth+1); err != nil {
			return nil, err
		}
	}
	return object, nil
}

// exportKey spells a key as Python's json module does.
func (m *Machine) exportKey(key Value) (string, error) {
	switch key.(type) {
	case starlark.String, starlark.Int, starlark.Float:
		return m.str(key)
	case starlark.Bool:
		return strings.ToLower(key.String()), nil
	case starlark.NoneType:
		return "null", nil
	}
	return "", fmt.Errorf("a %s cannot be a key in a result; use str(key)", key.Type())
}

// Fill stores an exported value in what target points to, as encoding/json would,
// except that it drops no key and rounds no integer.
func Fill(value, target any) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	decoder.UseNumber()
	return decoder.Decode(target)
}
