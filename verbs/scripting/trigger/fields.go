package trigger

import (
	"reflect"
	"strings"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

// field is a part of a deed's data that scripts can read.
type field struct {
	name, local                 string
	index                       []int
	isObject, isNumber, adjusts bool
}

// fieldsOf panics unless T is a struct.
func fieldsOf[T any]() (fields []field) {
	for _, f := range reflect.VisibleFields(reflect.TypeFor[T]()) {
		name := strings.ToLower(f.Name)
		isObject, isNumber := f.Type == reflect.TypeFor[*world.Object](), f.Type == reflect.TypeFor[int]()
		if f.IsExported() && (isObject || isNumber || f.Type == reflect.TypeFor[string]() || f.Type == reflect.TypeFor[bool]()) {
			fields = append(fields, field{name: name, local: "deed." + name, index: f.Index, isObject: isObject, isNumber: isNumber})
		}
	}
	return fields
}

// of returns the field of a pointer to the data, or its zero value if it is behind a nil pointer.
func (f *field) of(data any) reflect.Value {
	all := reflect.ValueOf(data).Elem()
	v, err := all.FieldByIndexErr(f.index)
	if err != nil {
		return reflect.New(all.Type().FieldByIndex(f.index).Type).Elem()
	}
	return v
}

// object returns nil for a nil field.
func (f *field) object(data any) (o *world.Object) {
	if f != nil {
		o, _ = reflect.TypeAssert[*world.Object](f.of(data))
	}
	return o
}

func (f *field) value(data any) parseable.Value {
	switch v := f.of(data); {
	case f.isObject:
		return script.Object(f.object(data))
	case f.isNumber:
		return parseable.Int(int(v.Int()))
	case v.Kind() == reflect.Bool:
		return parseable.Bool(v.Bool())
	default:
		return parseable.Text(v.String())
	}
}
