package worldfile

import (
	"bytes"
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// The properties that locks and verbs are kept in.
const (
	lockPrefix     = "lock."
	verbPrefix     = "verb."
	templatePrefix = "template."
	helpPrefix     = "help."
)

// properties reads a field that is one property, or a map of them.
func (r *reader) properties(e *entry, p pair) {
	switch {
	case p.name == string(world.Door):
		r.set(e, p.name, p, r.door(p))
	case slices.Contains(wordProps, p.name):
		r.set(e, p.name, p, r.markup(p))
	case slices.Contains(switchProps, p.name):
		r.set(e, p.name, p, r.onOrOff(p))
	default:
		for _, each := range r.pairs(p.value, p.name) {
			r.property(e, p.name, each)
		}
	}
}

func (r *reader) property(e *entry, section string, p pair) {
	if strings.HasPrefix(p.name, "_") && section != "locks" && section != "verbs" {
		r.fail(r.at(p.key), "%s is private to the game's code; choose a name that does not begin with _", p.name)
		return
	}
	switch section {
	case "props":
		r.places = nil
		v := r.value(p)
		r.set(e, p.name, p, v)
		e.fields[len(e.fields)-1].places = r.places
		if v.Kind() == world.TextValue && mustBeScript(p.name) {
			r.warn(r.at(p.key), "%s is text here, so it will not run; move it from props to scripts", p.name)
		}
	case "texts":
		r.set(e, p.name, p, r.plain(p))
	case "scripts":
		r.set(e, p.name, p, r.script(p))
	case "locks":
		r.set(e, lockPrefix+p.name, p, r.lock(p))
	case "scenery":
		r.listed(e, world.SceneryPrefix, p)
	case "refs":
		e.fields = append(e.fields, r.reference(p))
	case "verbs":
		r.verb(e, p)
	}
}

func mustBeScript(name string) bool {
	family, _, dotted := strings.Cut(name, ".")
	return dotted && (family == "lock" || family == "verb" || family == "on" || family == "valid")
}

func (r *reader) set(e *entry, name string, p pair, v world.Value) {
	e.fields = append(e.fields, field{name: propMark + name, at: r.at(p.value), value: v})
}

// valueOf is for the types that always convert.
func valueOf[T string | styled.Markup | bool | int | json.RawMessage](v T) world.Value {
	value, _ := world.ValueOf(v)
	return value
}

func (r *reader) plain(p pair) world.Value {
	text, _ := r.text(p.value, p.name)
	return valueOf(text)
}

func (r *reader) markup(p pair) world.Value {
	text, _ := r.text(p.value, p.name)
	if text == "" && isBare(p.value) {
		return world.Value{}
	}
	return valueOf(styled.Markup(text))
}

func (r *reader) script(p pair) world.Value {
	if source, ok := r.word(p); ok {
		return world.Script(source)
	}
	return world.Value{}
}

var switches = map[string]bool{"true": true, "yes": true, "on": true, "false": false, "no": false, "off": false}

func (r *reader) onOrOff(p pair) world.Value {
	on, ok := switches[strings.ToLower(p.value.Value)]
	if !ok {
		r.fail(r.at(p.value), "%s must be true or false, not %s", p.name, describe(p.value))
	}
	return valueOf(on)
}

func (r *reader) lock(p pair) world.Value {
	if on, ok := switches[strings.ToLower(p.value.Value)]; ok {
		return valueOf(on)
	}
	if literal(p.value) != "" && !isNull(p.value) {
		return r.value(p)
	}
	return r.script(p)
}

func (r *reader) reference(p pair) field {
	f := field{name: propMark + p.name, at: r.at(p.value)}
	if p.value.Kind != yaml.MappingNode {
		f.text, _ = r.word(p)
	} else if long := r.pairs(p.value, p.name); len(long) == 1 && long[0].name == "player" {
		f.text, f.player = r.word(long[0])
	} else {
		r.fail(f.at, "%s must be a key, or {player: NAME}", p.name)
	}
	return f
}

func (r *reader) verb(e *entry, verb pair) {
	if verb.value.Kind != yaml.MappingNode {
		r.set(e, verbPrefix+verb.name, verb, r.script(verb))
		return
	}
	scripted := false
	for _, p := range r.fieldPairs(verb.value, "a verb") {
		switch p.name {
		case "script":
			scripted = true
			r.set(e, verbPrefix+verb.name, p, r.script(p))
		case "template":
			r.set(e, templatePrefix+verb.name, p, r.plain(p))
		case "help":
			r.set(e, helpPrefix+verb.name, p, r.plain(p))
		default:
			r.unknown(p, "a verb", verbFields)
		}
	}
	if !scripted {
		r.fail(r.at(verb.key), "the verb %s needs a script", verb.name)
	}
}

// value reads a property whose type is in its spelling.
func (r *reader) value(p pair) world.Value {
	if p.value.Kind == yaml.ScalarNode && literal(p.value) == "" {
		return r.markup(p)
	}
	var data bytes.Buffer
	r.writeJSON(&data, p.value)
	return valueOf(json.RawMessage(data.Bytes()))
}

// number is JSON's spelling. YAML's others, such as 007, 0x1F and 1_000, stay text.
var number = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$`)

// literal returns the JSON for a number, a boolean or nothing, and "" for text.
func literal(n *yaml.Node) string {
	switch {
	case !isBare(n):
		return ""
	case isNull(n):
		return "null"
	case strings.EqualFold(n.Value, "true"), strings.EqualFold(n.Value, "false"), number.MatchString(n.Value):
		return strings.ToLower(n.Value)
	}
	return ""
}

// writeJSON keeps the order of maps and the digits of numbers.
func (r *reader) writeJSON(b *bytes.Buffer, n *yaml.Node) {
	r.places = append(r.places, place{b.Len(), n.Line, n.Column})
	switch n = expand(n); {
	case n.Kind == yaml.SequenceNode:
		writeEach(b, "[]", n.Content, func(item *yaml.Node) { r.writeJSON(b, item) })
	case n.Kind == yaml.MappingNode:
		writeEach(b, "{}", r.pairs(n, "a map"), func(p pair) {
			r.places = append(r.places, place{b.Len(), p.key.Line, p.key.Column})
			writeString(b, p.name)
			b.WriteByte(':')
			r.writeJSON(b, p.value)
		})
	case literal(n) != "":
		b.WriteString(literal(n))
	default:
		text, _ := r.text(n, "a value")
		writeString(b, text)
	}
}

func writeEach[T any](b *bytes.Buffer, brackets string, items []T, write func(T)) {
	b.WriteByte(brackets[0])
	for i, item := range items {
		if i > 0 {
			b.WriteByte(',')
		}
		write(item)
	}
	b.WriteByte(brackets[1])
}

func writeString(b *bytes.Buffer, s string) {
	encoder := json.NewEncoder(b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(s) // a string always encodes
	b.Truncate(b.Len() - len("\n"))
}
