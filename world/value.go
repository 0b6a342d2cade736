package world

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world/styled"
)

// ValueKind says what a Value holds.
type ValueKind uint8

// The kinds of value.
const (
	// NoValue is a property that is not set.
	NoValue ValueKind = iota
	// TextValue is a string, shown as it is.
	TextValue
	// MarkupValue is a string with style tags, from a [styled.Markup].
	MarkupValue
	// NumberValue is a number.
	NumberValue
	// BoolValue is true or false.
	BoolValue
	// DataValue is a list or a map, held as JSON.
	DataValue
	// ObjectValue is a reference to an object.
	ObjectValue
	// ScriptValue is a script, which is evaluated when the property is read.
	ScriptValue
)

// valueKinds are the kinds' names in a stored world.
var valueKinds = [...]string{"", "text", "markup", "number", "bool", "data", "object", "script"}

func (k ValueKind) String() string { return valueKinds[k] }

// Value is a property's value, for code that does not know its type beforehand;
// other code uses a [Prop]. Values never change, and compare with ==.
type Value struct {
	kind ValueKind
	text string
}

// Script returns a value that is the given script.
func Script(source string) Value { return stringValue(ScriptValue, source) }

func stringValue(kind ValueKind, s string) Value {
	return Value{kind, strings.ToValidUTF8(s, "\uFFFD")}
}

// ValueOf converts a string, a [styled.Markup], a [styled.Text], an *Object, or
// anything that encoding/json can write. Nil gives the zero Value.
func ValueOf(v any) (Value, error) {
	switch v := v.(type) {
	case Value:
		return v, nil
	case string:
		return stringValue(TextValue, v), nil
	case styled.Markup:
		if v.Text().String() == string(v) {
			return stringValue(TextValue, string(v)), nil
		}
		return stringValue(MarkupValue, string(v)), nil
	case styled.Text:
		return ValueOf(v.Markup())
	case int:
		return Value{NumberValue, strconv.Itoa(v)}, nil
	case *Object:
		if v == nil {
			return Value{}, nil
		}
		return Value{ObjectValue, v.id.String()}, nil
	}
	return jsonValue(v)
}

func jsonValue(v any) (Value, error) {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(v); err != nil {
		return Value{}, err
	}
	switch text := strings.TrimSpace(b.String()); text[0] {
	case 'n':
		return Value{}, nil
	case 't', 'f':
		return Value{BoolValue, text}, nil
	case '[', '{':
		return stringValue(DataValue, text), nil
	case '"':
		err := json.Unmarshal([]byte(text), &text)
		return Value{TextValue, text}, err
	default:
		return Value{NumberValue, text}, nil
	}
}

// Kind says what the value holds.
func (v Value) Kind() ValueKind { return v.kind }

// String returns the value as it is written: the text, the markup with its
// tags, the number, true or false, the JSON, the object's #ID, or the script.
func (v Value) String() string { return v.text }

// Text returns the value as a player should see it.
func (v Value) Text() styled.Text {
	switch v.kind {
	case NoValue:
		return nil
	case MarkupValue:
		return styled.Markup(v.text).Text()
	default:
		return styled.Plain(v.text)
	}
}

// True reports whether the value is set and is not "", 0, false or an empty list.
func (v Value) True() bool {
	switch v.text {
	case "", "0":
		return false
	case "false", "[]":
		return v.kind == TextValue
	}
	return true
}

// ID returns the number of the object that the value refers to, or 0.
func (v Value) ID() ID {
	if v.kind != ObjectValue {
		return 0
	}
	id, _ := strconv.ParseInt(strings.TrimPrefix(v.text, "#"), 10, 64)
	return ID(id)
}

// decode fills the variable that into points to, if its type needs no JSON.
func (v Value) decode(w *World, into any) bool {
	switch into := into.(type) {
	case *Value:
		*into = v
	case *string:
		if *into = v.text; v.kind == MarkupValue {
			*into = v.Text().String()
		}
	case *styled.Markup:
		*into = v.Text().Markup()
	case *styled.Text:
		*into = v.Text()
	case *bool:
		*into = v.True()
	case **Object:
		*into = w.objects[v.ID()]
	case *int:
		n, err := strconv.Atoi(v.text)
		*into = n
		return err == nil
	default:
		return false
	}
	return true
}

// unmarshal reads stored JSON. A field that the Go type lacks has most likely been
// renamed, and would be lost at the next change, so the log says so, once.
func (w *World) unmarshal(data string, into any, what, name string) error {
	if !strings.Contains(data, "{") {
		return json.Unmarshal([]byte(data), into)
	}
	strict := json.NewDecoder(strings.NewReader(data))
	strict.DisallowUnknownFields()
	fault := strict.Decode(into)
	if fault == nil {
		return nil
	}
	if err := json.Unmarshal([]byte(data), into); err != nil {
		return err
	}
	const mostWarnings = 100 // since a builder can store any field
	if key := name + fault.Error(); !w.warned[key] && len(w.warned) < mostWarnings {
		w.warned[key] = true
		w.log.Warn("stored data has a field that its Go type lacks, so it is ignored, and lost at the next change; "+
			"if it was renamed, move its value with Game.Migrate",
			what, name, "field", strings.Trim(strings.TrimPrefix(fault.Error(), "json: unknown field "), `"`), "type", fmt.Sprintf("%T", into)[1:])
	}
	return nil
}

// decodeJSON reads the value as a T. A script's result is always text, so text
// that spells a number serves as one, and the reverse.
func decodeJSON[T any](v Value) (T, error) {
	var quoted, bare T
	asString, _ := json.Marshal(v.text) // a string always encodes
	if v.kind == TextValue && json.Unmarshal(asString, &quoted) == nil {
		return quoted, nil
	}
	err := json.Unmarshal([]byte(v.text), &bare)
	if err != nil && json.Unmarshal(asString, &quoted) == nil {
		return quoted, nil
	}
	return bare, err
}
