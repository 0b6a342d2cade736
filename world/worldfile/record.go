package worldfile

import (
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
	Fields map[string]uint64 `json:"fields"` // a digest of each
	Exits  map[string]record `json:"exits,omitempty"`
	Home   string            `json:"home,omitempty"`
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

func (r record) equal(other record) bool {
	return r.Fields != nil && maps.Equal(r.Fields, other.Fields) && maps.EqualFunc(r.Exits, other.Exits, record.equal)
}

func (f *field) digest() uint64 {
	h := fnv.New64a()
	fmt.Fprintf(h, "%s %t %s%s", f.value.Kind(), f.player, f.value, f.text)
	return h.Sum64()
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
