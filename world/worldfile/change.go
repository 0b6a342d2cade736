package worldfile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/internal/slip"
)

// change is the fields to set on one object. An empty field takes a value away.
type change struct {
	entry  *entry
	object *world.Object
	fields []*field
}

// plan works out an object's change. A gentle one holds only what the file has
// changed since the record was made.
func (im *importer) plan(e *entry, o *world.Object, before record, gentle bool) {
	fields := make([]*field, 0, len(e.fields))
	dropped := maps.Clone(before.Fields)
	for i := range e.fields {
		f := &e.fields[i]
		delete(dropped, f.name)
		if digest, known := before.Fields[f.name]; !gentle || !known || digest != f.digest() {
			fields = append(fields, f)
		}
	}
	delete(dropped, nameField)
	for _, name := range slices.Sorted(maps.Keys(dropped)) {
		fields = append(fields, &field{name: name, at: e.at})
	}
	// Nothing is taken from a player, nor moved into a bag that one holds.
	if place := im.find(e.text(inField)); carried(o) || o.Location() != nil && place != nil && carried(place) {
		fields = slices.DeleteFunc(fields, func(f *field) bool { return f.name == inField })
	}
	if gentle && im.seeding() {
		fields = im.spare(o, fields, before)
	}
	slices.SortStableFunc(fields, func(a, b *field) int { return cmp.Compare(a.turn(), b.turn()) })
	im.loosen(o, fields)
	im.changes = append(im.changes, change{e, o, fields})
}

// turn orders an object's fields. Its checks come last, its own and its parent's,
// since a world may hold a value that was set before its check was.
func (f *field) turn() int {
	switch {
	case f.name == nameField:
		return 0
	case f.name == parentField, strings.HasPrefix(f.name, propMark+"valid."):
		return 2
	}
	return 1
}

// loosen undoes the links that are about to change, so that two objects can swap
// places or parents without a circle on the way.
func (im *importer) loosen(o *world.Object, fields []*field) {
	for _, f := range fields {
		switch {
		case f.name == parentField && o.Parent() != nil && o.Parent() != im.find(f.text):
			o.SetParent(nil)
		case f.name == inField && o.Location() != nil && o.Location() != im.find(f.text):
			im.try(f.at, "", func() error { return im.tx.Place(o, nil) })
		}
	}
}

func (im *importer) apply(c change) {
	for _, f := range c.fields {
		what := strings.TrimPrefix(f.name, propMark) + ": "
		if f.name == toField {
			what = "exit " + c.entry.text(nameField) + ": "
		}
		if !im.try(f.at, what, func() error { return im.set(c.object, f) }) && im.yielding {
			refusal := &im.found[len(im.found)-1]
			refusal.Warning, refusal.Message = true, refusal.Message+" (so this edit is left out)"
		}
	}
	for _, f := range c.fields {
		if template := templateOf(c.object, f); template != "" {
			im.try(f.at, fmt.Sprintf("the template %q: ", template), func() error { return im.tx.CheckTemplate(template) })
		}
	}
}

// templateOf returns the verb template that a field brings, or "". A verb without
// one has its name for a template.
func templateOf(o *world.Object, f *field) string {
	if strings.HasPrefix(f.name, propMark+templatePrefix) {
		return f.value.String()
	}
	if name, ok := strings.CutPrefix(f.name, propMark+verbPrefix); ok && f.value.Kind() == world.ScriptValue {
		if _, holder := o.Stored(templatePrefix + name); holder == nil {
			return name
		}
	}
	return ""
}

func (im *importer) set(o *world.Object, f *field) error {
	switch f.name {
	case nameField:
		if o.Name() != f.text {
			o.SetName(f.text)
		}
		return nil
	case aliasesField:
		o.SetAliases(strings.FieldsFunc(f.text, func(r rune) bool { return r == '\n' })...)
		return nil
	}
	other, err := im.resolve(f)
	if err != nil {
		return err
	}
	switch f.name {
	case inField:
		if o.Location() != other {
			return im.tx.Place(o, other)
		}
	case toField:
		if o.Destination() != other {
			o.SetDestination(other)
		}
	case parentField:
		o.SetParent(other)
	case ownerField:
		o.SetOwner(other)
	default:
		v := f.value
		if other != nil {
			v, err = world.ValueOf(other)
		} else if v.Kind() == world.ScriptValue {
			v, err = im.renumbered(f)
		}
		o.SetValue(strings.TrimPrefix(f.name, propMark), v)
	}
	return err
}

// resolve returns the object that a field names, or nil if it names none.
func (im *importer) resolve(f *field) (*world.Object, error) {
	switch {
	case f.text == "":
		return nil, nil
	case f.player:
		return im.player(f), nil
	case im.byKey[f.text] != nil:
		return im.admit(im.byKey[f.text]), nil
	}
	if o := im.find(f.text); o != nil {
		return o, nil
	}
	const mostSearches = 50 // each reads every key
	if im.searches++; im.searches <= mostSearches {
		if near := slip.Nearest(f.text, im.keys); near != "" {
			return nil, fmt.Errorf("nothing has the key %q; did you mean %s?", f.text, near)
		}
	}
	return nil, fmt.Errorf("nothing has the key %q", f.text)
}

func (c *Content) keys(yield func(string) bool) {
	for _, e := range c.entries {
		if !yield(e.key) {
			return
		}
	}
}

// standIns holds, by name, the objects that take the place of players whom a file
// names and the world lacks. Without an owner, a builder's scripts would have the
// game's own rights.
const (
	standIns  world.Table[world.ID] = "worldfile.stand-ins"
	isStandIn world.Prop[bool]      = "_stand-in"
)

func (im *importer) player(f *field) *world.Object {
	name := strings.ToLower(f.text)
	if o := cmp.Or(im.tx.Player(name), im.absent[name]); o.Exists() {
		return o
	}
	id, _ := standIns.Get(im.tx, name)
	o := im.tx.Object(id)
	if o == nil {
		o = im.tx.Create(world.Creature, f.text, nil)
		isStandIn.Set(o, true)
		standIns.Put(im.tx, name, o.ID())
	}
	im.absent[name] = o
	im.note(f.at, "there is no player %s here, so a stand-in without rights takes their place; import again once they have an account", f.text)
	return o
}
