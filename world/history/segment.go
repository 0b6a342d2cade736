package history

import (
	"encoding/binary"
	"encoding/json"
	"maps"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/world"
)

// head describes a segment: a run of commits, with each row as the commit found
// it. Laying a segment's commits over the world, the last first, takes the world
// back to before them. A snapshot is a segment whose commits have been merged.
type head struct {
	number int64 // that of the last log record in it
	// earliest is the least of its commits' times, and last is the last one's.
	earliest, last time.Time
	size           int64
	snapshot       bool
}

func readHead(record Record) (head, error) {
	r := readChecked(record.Data)
	h := head{number: record.Number, earliest: r.time(), last: r.time(), size: r.number(), snapshot: r.number() == 1}
	return h, r.err
}

// recordCost is roughly what a segment takes in a database, beyond its data.
const recordCost = 128

// records returns the segment as it is stored, and sets its size.
func (h *head) records(x index, commits []commit) []Record {
	listed, body := packed(x.encode()), packed(appendCommits(nil, commits))
	h.size = int64(len(listed) + len(body) + recordCost)
	var snapshot int64
	if h.snapshot {
		snapshot = 1
	}
	data := binary.AppendVarint(binary.AppendVarint(appendTime(appendTime(nil, h.earliest), h.last), h.size), snapshot)
	return []Record{{headShelf, h.number, withChecksum(data)}, {indexShelf, h.number, listed}, {bodyShelf, h.number, body}}
}

// removal returns the records that delete the segments.
func removal(heads []head) []Record {
	var records []Record
	for _, h := range heads {
		records = append(records, Record{headShelf, h.number, nil}, Record{indexShelf, h.number, nil}, Record{bodyShelf, h.number, nil})
	}
	return records
}

// index lets a search pass over a segment without unpacking it.
type index struct {
	objects, actors []world.ID // sorted
	destroyed       []Destroyed
}

// Destroyed describes an object as it was when it was destroyed.
type Destroyed struct {
	ID        world.ID
	Name, Key string
	Owner     world.ID
	// In is its place, and To where it led if it was an exit.
	In, To world.ID
}

// newIndex lists what the commits of a segment touch. The overlay has what they left.
func newIndex(commits []commit, left overlay) index {
	objects, actors := map[world.ID][]byte{}, map[world.ID]bool{}
	for _, c := range commits {
		actors[c.Actor] = true
		for _, row := range c.rows {
			if row.Table == "" {
				objects[row.ID] = row.Data
			}
		}
	}
	x := index{objects: slices.Sorted(maps.Keys(objects)), actors: slices.Sorted(maps.Keys(actors))}
	for _, id := range x.objects {
		if data, changed := left[rowName{id: id}]; !changed || data != nil {
			continue
		}
		if was := (Destroyed{ID: id}); json.Unmarshal(objects[id], &was) == nil {
			x.destroyed = append(x.destroyed, was)
		}
	}
	return x
}

func (x index) encode() []byte {
	var b []byte
	for _, ids := range [][]world.ID{x.objects, x.actors} {
		b = binary.AppendVarint(b, int64(len(ids)))
		var last world.ID
		for _, id := range ids {
			b, last = binary.AppendVarint(b, int64(id-last)), id
		}
	}
	for _, d := range x.destroyed {
		b = appendText(appendText(binary.AppendVarint(b, int64(d.ID)), d.Name), d.Key)
		b = binary.AppendVarint(binary.AppendVarint(binary.AppendVarint(b, int64(d.Owner)), int64(d.In)), int64(d.To))
	}
	return b
}

func (r *reader) ids() []world.ID {
	var ids []world.ID
	var last world.ID
	for n := r.number(); n > 0 && r.err == nil; n-- {
		last += r.id()
		ids = append(ids, last)
	}
	return ids
}

func (r *reader) index() (index, error) {
	x := index{objects: r.ids(), actors: r.ids()}
	for r.more() {
		x.destroyed = append(x.destroyed, Destroyed{r.id(), string(r.bytes()), string(r.bytes()), r.id(), r.id(), r.id()})
	}
	return x, r.err
}

// unpack reads one of a segment's packed records. One that is missing is damaged.
func unpack(v View, shelf Shelf, h head) *reader {
	var data []byte
	if err := v.Records(shelf, h.number, h.number, func(r Record) error { data = r.Data; return nil }); err != nil {
		return &reader{err: err}
	}
	return readPacked(data)
}
