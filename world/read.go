package world

import (
	"encoding/json"
	"errors"
	"math"
	"strconv"
	"strings"
)

// MaxNumber bounds the whole numbers that [Prop.Read] gives, either way, so that a
// rule's sums and products cannot overflow.
const MaxNumber = 1_000_000_000

// Read is how a rule reads a property that builders may have filled with anything. It
// gives the declared default if the object has no value that fits, and never fails the
// transaction. A number is rounded and kept within [MaxNumber], and a list of strings
// may be written as plain words. A builder's script gives no value, so reading is
// cheap and gives the same twice.
func (p Prop[T]) Read(o *Object) T {
	value, ok := p.lookup(o)
	if ok || o == nil || !o.w.rules.defaulted.passes(holesOf(string(p))) {
		return value
	}
	if d := o.w.declaration(string(p)); d != nil && d.Default.kind != NoValue {
		value, _ = convert[T](o.w, d.Default) // zero, if it was declared as another type
	}
	return value
}

// ReadOr is [Prop.Read] with a default of the caller's.
func (p Prop[T]) ReadOr(o *Object, otherwise T) T {
	if value, ok := p.lookup(o); ok {
		return value
	}
	return otherwise
}

func (p Prop[T]) lookup(o *Object) (value T, ok bool) {
	v, _ := o.Stored(string(p))
	if v.kind == ScriptValue && o.Authority().Trusted() {
		v = o.Value(string(p))
	}
	if v.text == "" || v.kind == ScriptValue {
		return value, false
	}
	value, err := convert[T](o.w, v)
	return value, err == nil
}

// convert reads a value as a T, as a builder may have meant it. It gives zero with an
// error, which is not in a builder's words.
func convert[T any](w *World, v Value) (result T, err error) {
	switch into := any(&result).(type) {
	case *int:
		*into, err = roundedNumber(v.text)
		return result, err
	case *[]string:
		w.tx.Spend(len(v.text) / bytesPerStep)
		*into, err = listOfWords(v.text)
		return result, err
	}
	if v.decode(w, &result) {
		return result, nil
	}
	w.tx.Spend(len(v.text) / bytesPerStep)
	return strictJSON[T](v)
}

func roundedNumber(text string) (int, error) {
	const longest = 40
	if len(text) <= longest {
		if n, err := strconv.Atoi(text); err == nil {
			return max(-MaxNumber, min(n, MaxNumber)), nil
		}
		if f, err := strconv.ParseFloat(text, 64); err == nil && !math.IsNaN(f) {
			return int(math.Round(max(-MaxNumber, min(f, MaxNumber)))), nil
		}
	}
	return 0, errMisfit
}

var errMisfit = errors.New("the value does not fit")

func listOfWords(text string) (list []string, err error) {
	switch {
	case text[0] == '{':
		return nil, errMisfit
	case text[0] == '[' && json.Unmarshal([]byte(text), &list) == nil:
		return list, nil
	}
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t\n[]\",", r) }), nil
}

// strictJSON refuses a field that T lacks, which is most likely misspelt.
func strictJSON[T any](v Value) (T, error) {
	var zero, decoded T
	decoder := json.NewDecoder(strings.NewReader(v.text))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&decoded)
	if err == nil {
		return decoded, nil
	}
	if !strings.ContainsAny(v.text[:1], "[{") {
		if decoded, err := decodeJSON[T](v); err == nil {
			return decoded, nil
		}
	}
	return zero, err
}
