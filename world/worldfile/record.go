package worldfile

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"maps"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// record is what a file last said about an object. It tells an author's edit
// from a change made in the game, and a field that the file has dropped from one
// that a builder has added.
type record struct {
	Fields map[string]uint64 `json:"fields,omitempty"` // a digest of each
	Exits  map[string]record `json:"exits,omitempty"`
	Home   string            `json:"home,omitempty"`

	// The rest is only a seed's. ID tells the object from a later holder of its key.
	ID world.ID `json:"id,omitempty"`
	// Shapes has a digest of each script that holds a #number, without the numbers.
	Shapes map[string]uint64 `json:"shapes,omitempty"`
	// Left says that the seed has dropped the object, which has been kept.
	Left bool `json:"left,omitempty"`
}

// The records, by key. A seed has its own, so that an import over it is not
// taken for an edit of the seed.
const (
	imported world.Table[record] = "worldfile.imported"
	seeded   world.Table[record] = "worldfile.seeded"
)

func (e *entry) record() record {
	r := record{Fields: make(map[string]uint64, len(e.fields)), Home: e.text(inField)}
	for i := range e.fields {
		if f := &e.fields[i]; !f.lent {
			r.Fields[f.name] = f.digest()
		}
		if f := &e.fields[i]; f.value.Kind() == world.ScriptValue && strings.Contains(f.value.String(), "#") {
			if r.Shapes == nil {
				r.Shapes = map[string]uint64{}
			}
			r.Shapes[f.name] = f.shape()
		}
	}
	if len(e.exits) > 0 {
		r.Exits = map[string]record{}
	}
	labels := exitLabels{}
	for _, exit := range e.exits {
		r.Exits[labels.next(exit.text(nameField))] = exit.record()
	}
	return r
}

// bare is all that an import needs of a room's record: what a later file could drop.
// Only a thing can be carried, and so have its fields compared.
func (r record) bare() record {
	delete(r.Fields, nameField)
	delete(r.Fields, toField)
	for name := range r.Fields {
		r.Fields[name] = 0
	}
	for label, exit := range r.Exits {
		r.Exits[label] = exit.bare()
	}
	return record{Fields: r.Fields, Exits: r.Exits}
}

// remember stores what the file has said of an object.
func (im *importer) remember(e *entry, o *world.Object, before record) {
	r := e.record()
	switch {
	case im.seeding():
		r.ID = o.ID()
		labels := exitLabels{}
		for _, exit := range e.exits {
			label := labels.next(exit.text(nameField))
			known := r.Exits[label]
			known.ID = cmp.Or(im.objects[exit].ID(), before.Exits[label].ID)
			r.Exits[label] = known
		}
	case e.kind == world.Room:
		r = r.bare()
	}
	im.records.Put(im.tx, e.key, r)
}

func (r record) equal(other record) bool {
	return maps.Equal(r.Fields, other.Fields) && maps.EqualFunc(r.Exits, other.Exits, record.equal)
}

func (f *field) digest() uint64 {
	h := fnv.New64a()
	fmt.Fprintf(h, "%s %t %s%s", f.value.Kind(), f.player, f.value, f.text)
	return h.Sum64()
}

func (f *field) shape() uint64 {
	blank := field{value: world.Script(renumber(f.value.String(), func(world.ID) world.ID { return 0 }))}
	return blank.digest()
}

// exitLabels tells apart a room's exits, some of which may share a name.
type exitLabels map[string]int

func (seen exitLabels) next(name string) string {
	name = strings.ToLower(strings.Join(strings.Fields(name), " "))
	if seen[name]++; seen[name] > 1 {
		return name + "\n" + strconv.Itoa(seen[name])
	}
	return name
}
