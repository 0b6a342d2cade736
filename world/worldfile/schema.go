package worldfile

import (
	"encoding/json"
	"maps"
	"reflect"

	"github.com/verbena-mud/verbena/world"
)

// shape is a JSON Schema, as far as world files need one.
type shape struct {
	Dialect     string            `json:"$schema,omitempty"`
	Title       string            `json:"title,omitempty"`
	Description string            `json:"description,omitempty"`
	Ref         string            `json:"$ref,omitempty"`
	Type        []string          `json:"type,omitempty"`
	Enum        []string          `json:"enum,omitempty"`
	Default     json.RawMessage   `json:"default,omitempty"`
	AnyOf       []shape           `json:"anyOf,omitempty"`
	Items       *shape            `json:"items,omitempty"`
	Required    []string          `json:"required,omitempty"`
	Fields      map[string]shape  `json:"properties,omitempty"`
	Families    map[string]shape  `json:"patternProperties,omitempty"`
	Others      any               `json:"additionalProperties,omitempty"` // a shape, or false
	Definitions map[string]*shape `json:"definitions,omitempty"`

	of reflect.Type // for a definition of a Go type
}

var (
	// Where the reader wants text, it takes any scalar as it is spelled.
	textShape   = shape{Type: []string{"string", "number", "boolean"}}
	proseShape  = shape{Type: []string{"string", "number", "boolean", "null"}}
	switchShape = shape{AnyOf: []shape{{Type: []string{"boolean"}}, {Enum: []string{"yes", "no", "on", "off"}}}}
	objectShape = either(textShape, shape{Type: []string{"object"}, Required: []string{"player"}, Fields: map[string]shape{"player": textShape}, Others: false})
)

func either(shapes ...shape) shape { return shape{AnyOf: shapes} }
func mapOf(each shape) shape       { return shape{Type: []string{"object", "null"}, Others: each} }
func defined(name string) shape    { return shape{Ref: "#/definitions/" + name} }

func (s shape) says(description string) shape {
	s.Description = description
	return s
}

// fieldShapes has every field that the reader's lists name.
var fieldShapes = map[string]shape{
	"start":   textShape.says("The key of the room where new players appear."),
	"rooms":   mapOf(defined("room")).says("The rooms, by key."),
	"things":  mapOf(defined("thing")).says("The things, containers and creatures, by key."),
	"help":    mapOf(textShape).says("Help topics: names between commas, and a text."),
	"numbers": mapOf(objectShape).says("Which object each #number in this file's scripts means."),
	"anchors": shape{}.says("Ignored: a place to define what YAML's aliases repeat."),

	"name":    textShape.says("What players call it. Without one, the entry only adds to an object that has its key."),
	"desc":    proseShape.says("What players see on looking. It may hold style tags such as <bold>."),
	"aliases": either(proseShape, shape{Type: []string{"array"}, Items: &textShape}).says("Other names: one, or a list."),
	"parent":  textShape.says("The key of the object whose properties, scripts and verbs it inherits."),
	"owner":   textShape.says("A player's name. Without one, its scripts have the game's own rights."),
	"hidden":  switchShape.says("Left out of lists, though it answers to its name."),
	"exits":   mapOf(either(textShape, defined("exit"))).says("From an exit's name to a room's key, or to the exit's own fields."),
	"scenery": mapOf(textShape).says("What the description mentions: names between commas, and a sentence."),
	"to":      textShape.says("The key of the room that it leads to."),
	"door":    proseShape.says("The name of its door, or true. Give the way back one too."),
	"key":     textShape.says("The key of the thing that unlocks it. On an exit without locked, the exit's own key."),
	"in":      textShape.says("The key of a room, a container or a creature. Without it the thing is nowhere."),
	"kind":    shape{Enum: []string{"thing", "container", "creature"}}.says("Unstated, it is the parent's, or container if something is in it."),
	"fixed":   switchShape.says("It cannot be taken."),
	"closed":  switchShape.says("It starts closed."),
	"locked":  switchShape.says("It starts locked, and so closed."),
	"plural":  switchShape.says(`Sentences say "some boots are".`),
	"article": proseShape.says(`A word in place of "a", or none.`),
	"props":   mapOf(shape{}).says("Properties: text with style tags, numbers, true, false, lists and maps."),
	"texts":   mapOf(proseShape).says("Properties that are text in which nothing is a tag."),
	"refs":    mapOf(objectShape).says("Properties that are another object: its key, or {player: NAME}."),
	"scripts": mapOf(textShape).says("Scripts: a computed property, or on.EVENT to answer an event."),
	"locks":   mapOf(textShape).says("true, false or a script, for take, drop, open, close, go or enter."),
	"verbs":   mapOf(either(textShape, defined("verb"))).says("The object's own commands: a script, or script with template and help."),
}

var verbShapes = map[string]shape{
	"template": textShape.says("What players type, in which this is the object."),
	"help":     proseShape.says("One line of help. A verb without it is a secret."),
	"script":   textShape.says("What the verb does."),
}

// entryShape describes a map of the given fields, and of the other words for them.
func entryShape(shapes map[string]shape, fields []string, required ...string) *shape {
	s := &shape{Type: []string{"object", "null"}, Required: required, Fields: map[string]shape{}, Others: false}
	for _, name := range fields {
		field, ok := shapes[name]
		if !ok {
			panic("worldfile: the schema does not describe the field " + name)
		}
		s.Fields[name] = field
	}
	for word, name := range synonyms {
		if field, ok := s.Fields[name]; ok {
			s.Fields[word] = field.says("The same as " + name + ".")
		}
	}
	return s
}

// Schema returns a JSON Schema for world files, with which editors complete and check them.
func Schema() []byte { return SchemaWith(nil) }

// SchemaWith is [Schema] that also describes a game's declared properties. It still allows any others.
func SchemaWith(declared []world.Declaration) []byte {
	file := entryShape(fieldShapes, worldFields)
	file.Fields["$schema"] = textShape
	file.Dialect, file.Title = "http://json-schema.org/draft-07/schema#", "A Verbena world file"
	file.Definitions = map[string]*shape{"verb": entryShape(verbShapes, verbFields, "script")}
	fieldsOf := func(kinds ...world.Kind) map[string]shape {
		fields := maps.Clone(fieldShapes)
		describeProperties(fields, file.Definitions, declared, kinds)
		return fields
	}
	file.Definitions["room"] = entryShape(fieldsOf(world.Room), roomFields)
	file.Definitions["thing"] = entryShape(fieldsOf(world.Thing, world.Container, world.Creature), thingFields)
	file.Definitions["exit"] = entryShape(fieldsOf(world.Exit), exitFields, toField)
	text, _ := json.MarshalIndent(file, "", "  ") // a shape always encodes
	return append(text, '\n')
}
