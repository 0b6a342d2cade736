package worldfile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/verbena-mud/verbena/world"
)

// admit finds or makes an entry's object and its exits, and plans their changes.
// It returns nil if that failed, which it has reported.
func (im *importer) admit(e *entry) *world.Object {
	if o, done := im.objects[e]; done {
		return o
	}
	before, _ := im.records.Get(im.tx, e.key)
	o := im.find(e.key)
	gentle := o != nil && (im.seeding() || carried(o))
	addsOnly := o != nil && e.text(nameField) == "" && !im.seeding()
	if addsOnly {
		before = record{}
	}
	if o = im.claim(e, o); o == nil {
		return nil
	}
	im.plan(e, o, before, gentle)
	im.admitExits(e, o, before, gentle)
	if !addsOnly {
		im.remember(e, o, before)
	}
	return o
}

// admitAddition plans what a second import would do with the entry.
func (im *importer) admitAddition(e *entry) {
	o := im.admit(im.byKey[e.key])
	if o == nil {
		return
	}
	for exit := range o.Exits() {
		delete(im.claimed, exit) // the addition may change it
	}
	im.plan(e, o, record{}, false)
	im.admitExits(e, o, record{}, false)
}

// claim makes o, or a new object if o is nil, the entry's own.
func (im *importer) claim(e *entry, o *world.Object) *world.Object {
	isNew := o == nil
	im.objects[e] = nil
	claimed := im.try(e.at, "", func() error {
		switch {
		case isNew:
			o = im.create(e)
		case e.kind == world.Exit && o.Kind() != world.Exit:
			return fmt.Errorf("%s is the key of a %s; if that unlocks this door, add locked: true or locked: false", e.key, o.Kind())
		case e.topical: // whatever has the key holds them
		case im.claimed[o] != nil:
			return fmt.Errorf("the key %s is already used at %s", o.Key(), im.claimed[o].at)
		case o.Kind() != e.kind && (e.stated || o.Kind() > world.Creature):
			return fmt.Errorf("the world has this key as kind %s, which cannot become %s; choose a new key", o.Kind(), e.kind)
		}
		if e.key != "" && o.Key() != e.key {
			o.SetKey(e.key)
		}
		return nil
	})
	if !claimed {
		return nil
	}
	im.objects[e], im.claimed[o] = o, e
	im.count(e, isNew)
	return o
}

// create makes an entry's object. A bad name is reported later, at its own place.
func (im *importer) create(e *entry) (o *world.Object) {
	kind := im.kindOf(e)
	if im.tx.Try(func() error { o = im.tx.Create(kind, cmp.Or(e.text(nameField), e.key), nil); return nil }) != nil {
		return im.tx.Create(kind, "unnamed", nil)
	}
	return o
}

func (im *importer) count(e *entry, isNew bool) {
	switch {
	case e.topical:
		return
	case e.kind == world.Room:
		im.report.Rooms++
	case e.kind == world.Exit:
		im.report.Exits++
	default:
		im.report.Things++
	}
	if isNew {
		im.report.New++
	}
}

// kindOf works out a kind that the file leaves unsaid: the parent's, or a
// container if something is in it.
func (im *importer) kindOf(e *entry) world.Kind {
	if e.stated {
		return e.kind
	}
	const mostAncestors = 64 // and the end of a circle, which is reported later
	kind := world.Thing
	for p, n := e, 0; p != nil && n < mostAncestors; n++ {
		key := p.text(parentField)
		if o := im.tx.ByKey(key); o != nil {
			kind = o.Kind()
			break
		}
		if p = im.byKey[key]; p != nil && p.stated {
			kind = p.kind
			break
		}
	}
	switch {
	case kind == world.Container || kind == world.Creature:
		return kind
	case im.holders[e.key]:
		return world.Container
	}
	return world.Thing
}

func (im *importer) admitExits(e *entry, room *world.Object, before record, gentle bool) {
	present, labels := map[string]*world.Object{}, exitLabels{}
	for exit := range room.Exits() {
		present[labels.next(exit.Name())] = exit
	}
	dropped, kept := maps.Clone(before.Exits), map[*world.Object]bool{}
	clear(labels)
	for _, exit := range e.exits {
		label := labels.next(exit.text(nameField))
		delete(dropped, label)
		if other := im.byKey[exit.key]; other != nil && exit.key != "" {
			im.admit(other) // so that the clash is blamed on the exit
		}
		o, was := cmp.Or(im.find(exit.key), present[label]), before.Exits[label]
		if gentle && was.equal(exit.record()) && (o == nil || was.ID != 0 && was.ID != o.ID()) {
			continue // it has been destroyed in the game
		}
		kept[im.admitExit(exit, im.stepAside(exit, o, was), room, was, gentle)] = true
	}
	for _, label := range slices.Sorted(maps.Keys(dropped)) {
		switch o := present[label]; {
		case o == nil || kept[o]:
		case im.seeding() && workOn(o, dropped[label]) != untouched:
			im.spared = append(im.spared, o)
			im.note(e.at, "the exit %s has left this file, but stays since it has been changed in the game", o.Name())
		default:
			im.try(e.at, "", func() error { return im.tx.Destroy(o) })
		}
	}
}

func (im *importer) admitExit(e *entry, old, room *world.Object, before record, gentle bool) *world.Object {
	o := im.claim(e, old)
	if o == nil {
		return nil
	}
	if o.Location() != room {
		im.try(e.at, "", func() error { return im.tx.Place(o, room) })
	}
	im.plan(e, o, before, gentle && old != nil)
	return o
}

// carried reports whether a player has the object, at any depth.
func carried(o *world.Object) bool { return o.Location().Carrier() != nil }
