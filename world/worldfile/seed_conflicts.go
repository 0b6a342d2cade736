package worldfile

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// What a seed does where builders have worked in the same place.

// makeWay takes the seed's keys from the objects that are not the seed's, so that both can exist.
func (im *importer) makeWay() {
	for _, e := range im.entries {
		before, sown := seeded.Get(im.tx, e.key)
		if o := im.tx.ByKey(e.key); o != nil && !e.topical && isOthers(e, o, before, sown) {
			im.rekey(e, o)
			seeded.Delete(im.tx, e.key)
		}
		for _, exit := range e.exits {
			o := im.tx.ByKey(exit.key)
			if o != nil && im.byKey[exit.key] == nil && (o.Kind() != world.Exit || o.Location() != im.tx.ByKey(e.key) && !exit.owns(o)) {
				im.rekey(exit, o)
			}
		}
	}
}

func isOthers(e *entry, o *world.Object, before record, sown bool) bool {
	if sown && before.ID != 0 {
		return before.ID != o.ID()
	}
	clash := o.Kind() != e.kind && (e.stated || o.Kind() > world.Creature)
	if sown { // it was sown before records had numbers
		return clash && !e.owns(o)
	}
	return clash || !e.owns(o)
}

// owns reports whether an object has no owner, or the one that the entry gives it.
func (e *entry) owns(o *world.Object) bool {
	return o.Owner() == nil || strings.EqualFold(o.Owner().Name(), e.text(ownerField))
}

func (im *importer) rekey(e *entry, o *world.Object) {
	key := o.Key()
	o.SetKey("")
	o.SetKey(keyOf(im.tx, o))
	im.note(e.at, "%s (%s), which is not the seed's, had the key %s and now has %s; scripts that name it by its key need the new one", o.Name(), o.ID(), key, o.Key())
}

// stepAside renames a builder's exit that has the name of a new one of the seed's.
// It returns the exit that the entry may have, if any.
func (im *importer) stepAside(e *entry, o *world.Object, before record) *world.Object {
	if !im.seeding() || o == nil || e.owns(o) || e.key != "" && o.Key() == e.key {
		return o
	}
	if before.Fields != nil && (before.ID == 0 || before.ID == o.ID()) {
		return o
	}
	if im.tx.Try(func() error { o.SetName("old " + o.Name()); return nil }) == nil {
		im.note(e.at, "%s's exit of this name (%s) is now called %s", o.Owner().Name(), o.ID(), o.Name())
	}
	return nil
}

// standing returns a field as an object has it now.
func standing(o *world.Object, name string) *field {
	f := &field{name: name}
	link := func(other *world.Object) {
		if other != nil {
			if f.text, f.player = other.Key(), isPerson(other); f.player {
				f.text = other.Name()
			} else if f.text == "" {
				f.text = other.ID().String()
			}
		}
	}
	switch name {
	case nameField:
		f.text = o.Name()
	case aliasesField:
		f.text = strings.Join(slices.Collect(o.Aliases()), "\n")
	case toField:
		link(o.Destination())
	case parentField:
		link(o.Parent())
	case ownerField:
		link(o.Owner())
	case inField: // things are always being moved
	default:
		f.value = own(o, strings.TrimPrefix(name, propMark))
	}
	return f
}

// changedSince reports whether the field has a value that the seed did not give it.
func (f *field) changedSince(o *world.Object, before record) bool {
	digest, known := before.Fields[f.name]
	switch {
	case f.text == "" && f.value.Kind() == world.NoValue, !known && f.name == nameField && f.text == o.Key():
		return false
	case f.value.Kind() == world.ObjectValue:
		return !known
	case f.value.Kind() == world.ScriptValue && before.Shapes[f.name] == f.shape():
		return false
	}
	return !known || digest != f.digest()
}

// isWriting tells what only a person would have changed from what play changes all the time.
func (f *field) isWriting() bool {
	kind := f.value.Kind()
	return f.text != "" || kind == world.TextValue || kind == world.MarkupValue || kind == world.ScriptValue
}

// spare returns the fields that a seed may set. Where both it and the game have changed one,
// a builder's writing stays, and any other value gives way. Either is logged.
func (im *importer) spare(o *world.Object, fields []*field, before record) []*field {
	return slices.DeleteFunc(fields, func(f *field) bool {
		now, name := standing(o, f.name), strings.TrimPrefix(f.name, propMark)
		switch {
		case !now.changedSince(o, before) || now.digest() == f.digest():
			return false
		case now.isWriting():
			im.note(f.at, "%s has been changed both here and in the game, and the game's stays; import this file to replace it", name)
			return true
		}
		im.note(f.at, "%s had become %s in the game, which this file replaces", name, now.value)
		return false
	})
}

// work says how an object has been changed since it was sown.
type work int

const (
	untouched work = iota
	played         // in its numbers and switches
	written
)

func workOn(o *world.Object, before record) (most work) {
	names := []string{nameField, aliasesField, toField, parentField, ownerField}
	for name := range o.Props("") {
		if name != string(world.Closed) && name != lockedProp {
			names = append(names, propMark+name)
		}
	}
	for _, name := range names {
		if f := standing(o, name); f.changedSince(o, before) {
			if most = played; f.isWriting() {
				return written
			}
		}
	}
	labels := exitLabels{}
	for exit := range o.Exits() {
		most = max(most, workOn(exit, before.Exits[labels.next(exit.Name())]))
	}
	return most
}
