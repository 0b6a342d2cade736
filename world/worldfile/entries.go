package worldfile

import (
	"cmp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/internal/slip"
	"github.com/verbena-mud/verbena/world/styled"
)

// The properties that have a field of their own, in the order of an export.
var (
	wordProps   = []string{string(world.Desc), string(world.Door), string(world.Article)}
	switchProps = []string{string(world.Closed), lockedProp, string(world.Fixed), string(world.Hidden), string(world.Plural)}
)

// The fields that each sort of entry may have.
var (
	worldFields  = []string{"start", "rooms", "things", "help", "numbers", "anchors"}
	verbFields   = []string{"template", "help", "script"}
	sharedFields = []string{"aliases", "parent", "owner", "hidden", "props", "texts", "refs", "scripts", "locks", "verbs"}
	roomFields   = slices.Concat([]string{"name", "desc", "exits", "scenery"}, sharedFields)
	thingFields  = slices.Concat([]string{"name", "desc", "in", "kind", "closed", "locked", "key", "fixed", "plural", "article", "scenery"}, sharedFields)
	exitFields   = slices.Concat([]string{"to", "desc", "door", "closed", "locked", "plural", "article", "name", "key"}, sharedFields)
)

func (r *reader) world(root *yaml.Node) {
	for _, p := range r.fieldPairs(root, "a world file") {
		switch p.name {
		case "start":
			r.startRoom(p)
		case "rooms":
			r.section(p, world.Room, roomFields)
		case "things":
			r.section(p, world.Thing, thingFields)
		case "numbers":
			r.numbers(p)
		case "help":
			r.help(p)
		case "anchors", "$schema": // a place to define what aliases repeat; a JSON file's word to its editor
		default:
			r.unknown(p, "a world file", worldFields)
		}
	}
}

func (r *reader) startRoom(p pair) {
	key, ok := r.word(p)
	switch {
	case !ok:
	case r.start.text != "" && r.start.text != key:
		r.fail(r.at(p.value), "the start is already %q, at %s", r.start.text, r.start.at)
	default:
		r.start = field{at: r.at(p.value), text: key}
	}
}

func (r *reader) section(section pair, kind world.Kind, known []string) {
	for _, p := range r.pairs(section.value, section.name) {
		r.key = p.name
		e := &entry{key: p.name, at: r.at(p.key), kind: kind, stated: kind == world.Room}
		if r.fields(e, p.value, known); p.name == "" {
			r.fail(e.at, "a key cannot be empty")
		} else {
			r.add(e)
		}
	}
	r.key = ""
}

func (r *reader) fields(e *entry, n *yaml.Node, known []string) {
	what := "a " + e.kind.String()
	if e.kind == world.Exit {
		what = "an exit"
	}
	pairs := r.fieldPairs(n, what)
	for _, p := range pairs {
		if slices.Contains(known, p.name) {
			r.field(e, p)
		} else {
			r.unknown(p, what, known)
		}
	}
	if e.kind != world.Room {
		r.lockFields(e, pairs)
	}
	if len(e.fields) < 2 {
		return
	}
	seen := map[string]bool{}
	for _, f := range e.fields {
		if seen[f.name] {
			r.fail(f.at, "the property %s is given twice", strings.TrimPrefix(f.name, propMark))
		}
		seen[f.name] = true
	}
}

func (r *reader) unknown(p pair, what string, known []string) {
	switch near := slip.Nearest(p.name, slices.Values(known)); {
	case near != "":
		r.fail(r.at(p.key), "unknown field %q; did you mean %s?", p.key.Value, near)
	case isBare(p.value) && p.value.Value == "" && r.key != "":
		r.fail(r.at(p.key), "unknown field %q; between { and }, put quotes around text that holds a comma", p.key.Value)
	default:
		r.fail(r.at(p.key), "unknown field %q; %s may have %s", p.key.Value, what, strings.Join(known, ", "))
	}
}

func (r *reader) field(e *entry, p pair) {
	switch p.name {
	case nameField, inField, parentField, ownerField:
		if text, ok := r.word(p); ok {
			if p.name == nameField { // as the world will keep it, so that a seed knows it again
				text = cmp.Or(strings.Join(strings.Fields(text), " "), text)
			}
			e.fields = append(e.fields, field{name: p.name, at: r.at(p.value), text: text, player: p.name == ownerField})
		}
	case toField:
		r.destination(e, p)
	case keyProp: // lockFields reads it
	case "kind":
		r.kind(e, p)
	case aliasesField:
		r.aliases(e, p)
	case "exits":
		r.exits(e, p)
	default:
		r.properties(e, p)
	}
}

// word returns a value that may not be empty.
func (r *reader) word(p pair) (string, bool) {
	text, ok := r.text(p.value, p.name)
	if ok && text == "" {
		r.fail(r.at(p.key), "%s is empty; give it a value, in quotes if it begins with #", p.name)
	}
	return text, text != ""
}

func (r *reader) kind(e *entry, p pair) {
	text, ok := r.word(p)
	if !ok {
		return
	}
	var kind world.Kind
	if kind.UnmarshalText([]byte(text)) != nil || kind > world.Creature {
		r.fail(r.at(p.value), "the kind %q is not thing, container or creature", text)
		return
	}
	e.kind, e.stated = kind, true
}

func (r *reader) aliases(e *entry, p pair) {
	items := p.value.Content
	if p.value.Kind != yaml.SequenceNode {
		items = []*yaml.Node{p.value}
	}
	var names []string
	for _, item := range items {
		if name, ok := r.text(item, "an alias"); ok && name != "" {
			names = append(names, styled.CleanLine(name))
		}
	}
	e.fields = append(e.fields, field{name: aliasesField, at: r.at(p.value), text: strings.Join(names, "\n")})
}

func (r *reader) exit(p pair) *entry {
	e := &entry{at: r.at(p.key), kind: world.Exit, stated: true}
	if p.value.Kind != yaml.MappingNode {
		r.destination(e, p)
	} else if r.fields(e, p.value, exitFields); e.field(toField) == nil {
		r.fail(e.at, "the exit %s leads nowhere; add to: and a room's key", p.name)
	}
	if e.text(nameField) == "" {
		e.put(nameField, exitName(p.name))
	}
	return e
}

// destination reads where an exit leads. Only "", in quotes, means nowhere on purpose.
func (r *reader) destination(e *entry, p pair) {
	key, ok := r.text(p.value, "where an exit leads")
	if ok && key == "" && isBare(p.value) {
		r.fail(r.at(p.key), "the exit leads nowhere; give a room's key after %s:", p.name)
	}
	e.fields = append(e.fields, field{name: toField, at: r.at(p.value), text: key})
}
