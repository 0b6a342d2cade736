package world

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
)

// loader builds a world from rows that come in any order.
type loader struct {
	w       *World
	scanner rowScanner
	keyed   int
	// numbered has the objects by number, while the numbers are close enough together.
	// It fills many times faster than a map of unknown size.
	numbered []*Object
	made     int
	tables   map[string]*packer
}

type loaded struct {
	arrival uint64
	object  *Object
}

func (w *World) load(store Store) error {
	l := &loader{w: w, tables: map[string]*packer{}}
	l.scanner.object = l.object
	if err := readAhead(store, l.row); err != nil {
		return err
	}
	for name, table := range l.tables {
		w.tables[name] = table.finish()
	}
	return l.link()
}

// link enters the objects in the world's indexes.
func (l *loader) link() error {
	w, all := l.w, make([]loaded, 0, l.made)
	for _, list := range [][]*Object{l.numbered, w.objectsWhere(func(*Object) bool { return true })} {
		for _, o := range list {
			if o != nil && o.gone {
				return fmt.Errorf("%w: object #%d is referred to but missing", ErrDamaged, o.id)
			} else if o != nil {
				all = append(all, loaded{o.arrival, o})
			}
		}
	}
	w.objects, w.keys = make(map[ID]*Object, len(all)), make(map[string]*Object, l.keyed)
	// In order of arrival, so that each object joins the end of its place's contents.
	slices.SortFunc(all, func(a, b loaded) int { return cmp.Compare(a.arrival, b.arrival) })
	for _, r := range all {
		o, s := r.object, r.object.state
		if loops(o, (*Object).Location) || loops(o, (*Object).Parent) {
			return fmt.Errorf("%w: object #%d is inside itself or inherits from itself", ErrDamaged, o.id)
		}
		o.state = unborn
		o.become(s)
		if w.clock.catchUp(s.timers); s.key != "" && len(s.props) > 0 && len(w.rules.declared) > 0 {
			w.unchecked = append(w.unchecked, o)
		}
		w.arrivals, w.lastID = r.arrival, max(w.lastID, o.id)
	}
	return nil
}

// loops reports whether following next from o never ends.
func loops(o *Object, next func(*Object) *Object) bool {
	for slow, fast := o, o; fast != nil && next(fast) != nil; {
		if slow, fast = next(slow), next(next(fast)); slow == fast {
			return true
		}
	}
	return false
}

func (l *loader) row(row Row) error {
	var err error
	switch {
	case row.Table == "" && row.ID <= 0:
		err = errors.New("no object has such a number")
	case row.Table == "":
		var s *state
		if s, err = l.scanner.decode(row.Data); err == nil {
			if l.object(row.ID).state = s; s.key != "" {
				l.keyed++
			}
		}
	case rowKey{row.Table, row.Key} == lastIDKey:
		err = json.Unmarshal(row.Data, &l.w.lastID)
	case !json.Valid(row.Data):
		return fmt.Errorf("%w: entry %q of table %q is not JSON", ErrDamaged, row.Key, row.Table)
	default:
		table := l.tables[row.Table]
		if table == nil {
			table = &packer{}
			l.tables[row.Table] = table
		}
		table.add(row.Key, row.Data)
	}
	if err != nil {
		return fmt.Errorf("%w: object #%d: %w", ErrDamaged, row.ID, err)
	}
	return nil
}

func (l *loader) object(id ID) *Object {
	const sparsest = 8 // numbers for each object
	if id == 0 {
		return nil
	}
	if id > 0 && id < ID(len(l.numbered)) && l.numbered[id] != nil {
		return l.numbered[id]
	}
	if o := l.w.objects[id]; o != nil {
		return o
	}
	o := l.w.newObject(id)
	if l.made++; id < 0 || id > ID(sparsest*l.made) {
		l.w.objects[id] = o
		return o
	}
	if more := int(id) + 1 - len(l.numbered); more > 0 {
		l.numbered = append(doubled(l.numbered, more), make([]*Object, more)...)
	}
	l.numbered[id] = o
	return o
}

// doubled makes room in a list that may grow to millions. Append would grow it by
// quarters, and so leave four times its size in garbage.
func doubled[T any](list []T, more int) []T {
	if len(list)+more <= cap(list) {
		return list
	}
	return slices.Grow(list, len(list)+more)
}

// batch is rows whose data lie in one buffer.
type batch struct {
	rows []Row
	data []byte
}

// readAhead is store.Load, with fn on another goroutine, so that reading and
// decoding each have a core.
func readAhead(store Store, fn func(Row) error) error {
	const batches, batchSize = 8, 1 << 17
	full, empty, done := make(chan batch, batches), make(chan batch, batches), make(chan struct{})
	for range batches - 1 {
		empty <- batch{}
	}
	var refusal error
	go func() {
		defer close(done)
		for b := range full {
			for _, row := range b.rows {
				if refusal = fn(row); refusal != nil {
					return
				}
			}
			empty <- batch{b.rows[:0], b.data[:0]}
		}
	}()
	var b batch
	err := store.Load(func(row Row) error {
		start := len(b.data)
		b.data = append(b.data, row.Data...)
		row.Data = b.data[start:]
		if b.rows = append(b.rows, row); len(b.data) < batchSize {
			return nil
		}
		full <- b
		select {
		case b = <-empty:
			return nil
		case <-done:
			b = batch{}
			return refusal
		}
	})
	full <- b
	close(full)
	<-done
	return cmp.Or(refusal, err)
}
