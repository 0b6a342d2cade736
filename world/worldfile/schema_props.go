package worldfile

import (
	"encoding/json"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
	jsonshape "github.com/verbena-mud/verbena/world/internal/shape"
)

// describeProperties adds to the fields props and refs the declared properties that suit any of the kinds.
func describeProperties(fields map[string]shape, definitions map[string]*shape, declared []world.Declaration, kinds []world.Kind) {
	for _, d := range declared {
		if !slices.ContainsFunc(kinds, d.Suits) || strings.HasPrefix(d.Name, "_") {
			continue
		}
		name, each := "refs", objectShape
		if d.Type != reflect.TypeFor[*world.Object]() {
			name, each = "props", propertyShape(d, definitions)
		}
		if each.Description = d.Help; len(d.For) > 0 {
			each.Description = strings.TrimSpace(d.Help + " For " + d.Kinds() + ".")
		}
		field := fields[name]
		if field.Fields == nil {
			field.Fields, field.Families = map[string]shape{}, map[string]shape{}
		}
		if strings.HasSuffix(d.Name, ".") {
			field.Families[familyPattern(d.Name, declared)] = each
		} else {
			field.Fields[d.Name] = each
		}
		fields[name] = field
	}
}

// familyPattern matches the names that begin so, except those with a declaration of their own.
func familyPattern(family string, declared []world.Declaration) string {
	pattern := "^"
	for _, d := range declared {
		if d.Name != family && strings.HasPrefix(d.Name, family) {
			pattern += "(?!" + regexp.QuoteMeta(d.Name) + "$)"
		}
	}
	return pattern + regexp.QuoteMeta(family)
}

// propertyShape allows what [world.Prop.Read] forgives in a whole value, and null, which leaves it unset.
func propertyShape(d world.Declaration, definitions map[string]*shape) (s shape) {
	null := shape{Type: []string{"null"}}
	switch {
	case d.OneOf != nil:
		s = either(shape{Enum: d.OneOf}, null)
	case d.Takes == jsonshape.Anything:
	case d.Takes == jsonshape.Text:
		s = proseShape
	case d.Takes == jsonshape.Switch:
		s.Type = []string{"boolean", "number", "null"}
	case d.Type == reflect.TypeFor[int]():
		s.Type = []string{"number", "null"}
	case d.Type == reflect.TypeFor[[]string]():
		s = either(shape{Type: []string{"array"}, Items: &textShape}, proseShape)
	default:
		s = either(typeShape(d.Type, d.Name, definitions), null)
	}
	switch d.Default.Kind() {
	case world.NoValue:
	case world.NumberValue, world.BoolValue, world.DataValue:
		s.Default = json.RawMessage(d.Default.String())
	default:
		s.Default, _ = json.Marshal(d.Default.String()) // a string always encodes
	}
	return s
}

var jsonTypes = map[string]string{
	jsonshape.Text: "string", jsonshape.Switch: "boolean", jsonshape.WholeNumber: "integer", jsonshape.Number: "number",
}

// typeShape describes a part of a property's value. Each named list or map becomes a definition, since it may hold itself.
func typeShape(t reflect.Type, property string, definitions map[string]*shape) shape {
	t = jsonshape.Elem(t)
	sort := jsonshape.Describe(t)
	if word := jsonTypes[sort]; word != "" {
		return shape{Type: []string{word}}
	} else if sort != jsonshape.List && sort != jsonshape.Map {
		return shape{}
	}
	s := &shape{Type: []string{"object"}, of: t}
	result := s
	if t.Name() != "" {
		name, _, _ := strings.Cut(property+"."+t.Name(), "[")
		for n := 2; definitions[name] != nil && definitions[name].of != t; n++ {
			name += strconv.Itoa(n)
		}
		if result = new(defined(name)); definitions[name] != nil {
			return *result
		}
		definitions[name] = s
	}
	switch {
	case sort == jsonshape.List:
		s.Type, s.Items = []string{"array"}, new(typeShape(t.Elem(), property, definitions))
	case t.Kind() == reflect.Map:
		s.Others = typeShape(t.Elem(), property, definitions)
	default:
		s.Fields, s.Others = map[string]shape{}, false
		for _, f := range jsonshape.Fields(t) {
			s.Fields[f.Name] = typeShape(f.Type, property, definitions)
		}
	}
	return *result
}
