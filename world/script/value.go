package script

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Object returns an object as a script's value, which no text can imitate. Nil
// or a destroyed object gives undefined.
func Object(o *world.Object) parseable.Value {
	if !o.Exists() {
		return parseable.Value{}
	}
	return parseable.Opaque(o, o.Name())
}

// ObjectOf returns the object that a script's value is, or nil. An [Op]'s argument
// may also name one as a stock operation's does: this, actor, room, a key or a #number.
func ObjectOf(v parseable.Value) *world.Object {
	if o, ok := v.Referent().(*world.Object); ok && o.Exists() {
		return o
	}
	return objectIn(v)
}

func objectIn(v parseable.Value) *world.Object {
	if o, ok := v.Host().(*world.Object); ok && o.Exists() {
		return o
	}
	return nil
}

// styledValue keeps styles apart from text, so that text never turns into them.
func styledValue(text styled.Text) parseable.Value {
	for _, span := range text {
		if span.Style != 0 {
			return parseable.Opaque(text.Markup(), text.String())
		}
	}
	return parseable.Text(text.String())
}

// prose joins values with spaces.
func prose(values []parseable.Value) styled.Text {
	var parts []styled.Text
	for _, v := range values {
		if markup, ok := v.Host().(styled.Markup); ok {
			parts = append(parts, markup.Text())
		} else if v.Kind() == parseable.KindList {
			parts = append(parts, prose(v.Items()))
		} else if v.String() != "" {
			parts = append(parts, styled.Plain(v.String()))
		}
	}
	return styled.Join(parts, " ")
}

// loaded converts a property's value for a script.
func loaded(tx *world.Tx, v world.Value) parseable.Value {
	switch v.Kind() {
	case world.NoValue:
		return parseable.Value{}
	case world.BoolValue:
		return parseable.Bool(v.True())
	case world.ObjectValue:
		return Object(tx.Object(v.ID()))
	case world.MarkupValue:
		return styledValue(v.Text())
	case world.DataValue:
		decoder := json.NewDecoder(strings.NewReader(v.String()))
		decoder.UseNumber()
		var data any
		if decoder.Decode(&data) == nil {
			return fromJSON(tx, data)
		}
	}
	return parseable.Text(v.String())
}

// objectField is the one field of a map that stands for an object in a stored list.
const objectField = "#"

func fromJSON(tx *world.Tx, data any) parseable.Value {
	switch data := data.(type) {
	case nil:
		return parseable.Value{}
	case bool:
		return parseable.Bool(data)
	case string:
		return parseable.Text(data)
	case []any:
		items := make([]parseable.Value, len(data))
		for i, item := range data {
			items[i] = fromJSON(tx, item)
		}
		return parseable.List(items...)
	case map[string]any:
		if number, ok := data[objectField].(json.Number); ok && len(data) == 1 {
			id, _ := strconv.ParseInt(number.String(), 10, 64) // no object is number 0
			return Object(tx.Object(world.ID(id)))
		}
	}
	text, _ := json.Marshal(data) // it was decoded, so it encodes
	return parseable.Text(string(text))
}

// stored converts a script's value for a property. It is never a script.
func stored(v parseable.Value) (world.Value, error) {
	switch host := v.Host().(type) {
	case *world.Object, styled.Markup:
		return world.ValueOf(host)
	}
	return world.ValueOf(toJSON(v))
}

func toJSON(v parseable.Value) any {
	switch o := objectIn(v); {
	case o != nil:
		return map[string]world.ID{objectField: o.ID()}
	case v.Kind() == parseable.KindUndefined:
		return nil
	case v.Kind() == parseable.KindList:
		items := []any{}
		for _, item := range v.Items() {
			items = append(items, toJSON(item))
		}
		return items
	}
	text := v.String()
	if _, isNumber := v.Number(); isNumber && json.Valid([]byte(text)) && text == strings.TrimSpace(text) {
		return json.Number(text)
	}
	return text
}

func one(v parseable.Value) []parseable.Value { return []parseable.Value{v} }
