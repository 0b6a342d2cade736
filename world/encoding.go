package world

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"
	"unique"
)

// ErrDamaged is the cause of a failure to load rows that are not as they were written.
var ErrDamaged = errors.New("the stored world is damaged")

// storedObject is an object's row. Stored worlds must open in every later
// release, so fields may be added but never renamed or given a new meaning.
type storedObject struct {
	Kind        string        `json:"kind"`
	Name        string        `json:"name"`
	Key         string        `json:"key,omitempty"`
	Aliases     []string      `json:"aliases,omitempty"`
	Role        string        `json:"role,omitempty"`
	Owner       ID            `json:"owner,omitempty"`
	Parent      ID            `json:"parent,omitempty"`
	Location    ID            `json:"in,omitempty"`
	Arrival     uint64        `json:"arrival,omitempty"`
	Destination ID            `json:"to,omitempty"`
	Props       [][3]string   `json:"props,omitempty"` // name, kind, text
	Timers      []storedTimer `json:"timers,omitempty"`
}

type storedTimer struct {
	Event Event         `json:"event"`
	Due   time.Time     `json:"due"`
	Actor ID            `json:"actor,omitempty"`
	Args  []string      `json:"args,omitempty"`
	Delay time.Duration `json:"delay,omitempty"`
}

// encode returns the state's row, or nil for an object that is gone.
func (s *state) encode() []byte {
	if s.gone {
		return nil
	}
	stored := storedObject{
		Kind: s.kind.String(), Name: s.name, Key: s.key, Aliases: s.aliases,
		Owner: s.owner.ID(), Parent: s.parent.ID(), Destination: s.destination.ID(),
		Location: s.location.ID(), Arrival: s.arrival,
		Props: make([][3]string, len(s.props)),
	}
	if s.kind == Player {
		stored.Role = s.role.String()
	}
	for i, p := range s.props {
		stored.Props[i] = [3]string{p.name, valueKinds[p.value.kind], p.value.text}
	}
	for _, t := range s.timers {
		stored.Timers = append(stored.Timers, storedTimer(t))
	}
	data, err := json.Marshal(&stored)
	if err != nil {
		panic(err) // strings, numbers and times within a few centuries always encode
	}
	return data
}

// loader builds a world from rows that come in any order.
type loader struct {
	w    *World
	read []loaded
}

type loaded struct {
	arrival uint64
	object  *Object
	state   *state
}

func (w *World) load(store Store) error {
	l := &loader{w: w}
	if err := store.Load(l.row); err != nil {
		return err
	}
	// In order of arrival, so that each object joins the end of its place's contents.
	slices.SortFunc(l.read, func(a, b loaded) int { return cmp.Compare(a.arrival, b.arrival) })
	for _, r := range l.read {
		r.object.become(r.state)
		w.clock.catchUp(r.state.timers)
		w.arrivals, w.lastID = r.arrival, max(w.lastID, r.object.id)
	}
	if len(l.read) < len(w.objects) {
		missing := w.objectsWhere(func(o *Object) bool { return o.gone })
		return fmt.Errorf("%w: object #%d is referred to but missing", ErrDamaged, missing[0].id)
	}
	for _, r := range l.read {
		if o := r.object; loops(o, (*Object).Location) || loops(o, (*Object).Parent) {
			return fmt.Errorf("%w: object #%d is inside itself or inherits from itself", ErrDamaged, o.id)
		}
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
		if s, err = decodeState(row.Data, l.object); err == nil {
			l.read = append(l.read, loaded{s.arrival, l.object(row.ID), s})
		}
	case rowKey{row.Table, row.Key} == lastIDKey:
		err = json.Unmarshal(row.Data, &l.w.lastID)
	case !json.Valid(row.Data):
		return fmt.Errorf("%w: entry %q of table %q is not JSON", ErrDamaged, row.Key, row.Table)
	default:
		l.w.setRow(rowKey{row.Table, row.Key}, string(row.Data))
	}
	if err != nil {
		return fmt.Errorf("%w: object #%d: %w", ErrDamaged, row.ID, err)
	}
	return nil
}

func (l *loader) object(id ID) *Object {
	if id == 0 {
		return nil
	}
	o := l.w.objects[id]
	if o == nil {
		o = l.w.newObject(id)
		l.w.objects[id] = o
	}
	return o
}

// decodeState reads an object's row. The function finds those that it refers to.
func decodeState(data []byte, object func(ID) *Object) (*state, error) {
	var stored storedObject
	if err := json.Unmarshal(data, &stored); err != nil {
		return nil, err
	}
	s := &state{
		name: stored.Name, key: stored.Key, aliases: stored.Aliases, arrival: stored.Arrival,
		owner: object(stored.Owner), parent: object(stored.Parent),
		location: object(stored.Location), destination: object(stored.Destination),
		props: make([]prop, len(stored.Props)),
	}
	err := s.kind.UnmarshalText([]byte(stored.Kind))
	if err == nil && s.kind == Player {
		err = s.role.UnmarshalText([]byte(stored.Role))
	}
	for i, p := range stored.Props {
		kind := slices.Index(valueKinds[:], p[1])
		if kind <= 0 {
			return nil, fmt.Errorf("property %q has the unknown kind %q", p[0], p[1])
		}
		s.props[i] = prop{unique.Make(p[0]).Value(), Value{ValueKind(kind), p[2]}}
	}
	for _, t := range stored.Timers {
		s.timers = append(s.timers, timer(t))
	}
	return s, err
}
