// Package shape compares JSON with the Go type that it is meant for, and says where
// it does not fit, in words for someone who knows neither Go nor much JSON.
package shape

import (
	"cmp"
	"encoding"
	"encoding/json"
	"reflect"
	"strings"
)

// What [Describe] returns.
const (
	Anything    = "any value"
	Text        = "text"
	Switch      = "true or false"
	WholeNumber = "a whole number"
	Number      = "a number"
	List        = "a list"
	Map         = "a map"
	// Other is a type that reads its own JSON.
	Other = "another kind of value"
)

// Describe says how a type is written.
func Describe(t reflect.Type) string {
	if t == nil {
		return Other
	}
	t = Elem(t)
	switch zero, kind := reflect.Zero(t), t.Kind(); {
	case kind == reflect.Interface || t == reflect.TypeFor[json.RawMessage]():
		return Anything
	case reflect.PointerTo(t).Implements(reflect.TypeFor[json.Unmarshaler]()):
		return Other
	case kind == reflect.String || reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()):
		return Text
	case kind == reflect.Bool:
		return Switch
	case zero.CanInt() || zero.CanUint():
		return WholeNumber
	case zero.CanFloat():
		return Number
	case kind == reflect.Slice || kind == reflect.Array:
		return List
	case kind == reflect.Map || kind == reflect.Struct:
		return Map
	}
	return Other
}

// Wanted is [Describe] with an example of a list or a map.
func Wanted(t reflect.Type) string {
	switch sort := Describe(t); sort {
	case List, Map:
		return sort + " such as " + example(t, 0)
	case Other:
		return "what belongs here"
	default:
		return sort
	}
}

func example(t reflect.Type, depth int) string {
	const deepest = 2
	switch t, sort := Elem(t), Describe(t); {
	case sort == Text:
		return `"text"`
	case sort == WholeNumber || sort == Number:
		return "1"
	case sort == Switch:
		return "true"
	case depth > deepest || sort != List && sort != Map:
		return "..."
	case sort == List:
		return "[" + example(t.Elem(), depth+1) + "]"
	case t.Kind() == reflect.Map:
		return `{"name": ` + example(t.Elem(), depth+1) + "}"
	}
	if fields := Fields(Elem(t)); len(fields) > 0 {
		return `{"` + fields[0].Name + `": ` + example(fields[0].Type, depth+1) + "}"
	}
	return "{}"
}

// Elem returns what a type points to, or the type if it is no pointer.
func Elem(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

// Field is a struct's field, as JSON names it.
type Field struct {
	Name string
	Type reflect.Type
}

// Fields returns the fields of a struct that JSON can fill.
func Fields(t reflect.Type) (fields []Field) {
	for f := range t.Fields() {
		tag := f.Tag.Get("json")
		name, options, _ := strings.Cut(tag, ",")
		switch {
		case f.Anonymous && name == "" && Elem(f.Type).Kind() == reflect.Struct && Elem(f.Type) != t:
			fields = append(fields, Fields(Elem(f.Type))...)
		case !f.IsExported() || tag == "-":
		case strings.Contains(options, "string"):
			fields = append(fields, Field{cmp.Or(name, f.Name), reflect.TypeFor[string]()})
		default:
			fields = append(fields, Field{cmp.Or(name, f.Name), f.Type})
		}
	}
	return fields
}
