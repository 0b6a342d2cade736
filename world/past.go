package world

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// Edit is an object's stored row before and after some change. A row is nil where
// the object did not exist.
type Edit struct {
	ID     ID              `json:"id"`
	Before json.RawMessage `json:"before,omitempty"`
	After  json.RawMessage `json:"after,omitempty"`
}

// Difference is one thing that an [Edit] changed. A Value is zero where there was none.
type Difference struct {
	// Name is a property's, if Property is set. Otherwise it is kind, name, key, other
	// names, role, owner, parent, place or destination.
	Name          string
	Property      bool
	Before, After Value
}

// Differences lists what the edit changed, but for timers and private properties.
func (e Edit) Differences() []Difference {
	before, after := readable(e.Before), readable(e.After)
	var found []Difference
	for _, d := range before {
		found = append(found, Difference{Name: d.Name, Property: d.Property, Before: d.After})
	}
	at := map[Difference]int{}
	for i, d := range found {
		at[Difference{Name: d.Name, Property: d.Property}] = i
	}
	for _, d := range after {
		if i, ok := at[Difference{Name: d.Name, Property: d.Property}]; ok {
			found[i].After = d.After
		} else {
			found = append(found, d)
		}
	}
	return slices.DeleteFunc(found, func(d Difference) bool { return d.Before == d.After })
}

// readable lists all that a row has, as differences from nothing.
func readable(row []byte) []Difference {
	var o storedObject
	if json.Unmarshal(row, &o) != nil {
		return nil
	}
	var all []Difference
	for _, field := range [][2]string{{"kind", o.Kind}, {"name", o.Name}, {"key", o.Key}, {"other names", strings.Join(o.Aliases, ", ")}, {"role", o.Role}} {
		if field[1] != "" {
			all = append(all, Difference{Name: field[0], After: Value{TextValue, field[1]}})
		}
	}
	names := []string{"owner", "parent", "place", "destination"}
	for i, id := range []ID{o.Owner, o.Parent, o.Location, o.Destination} {
		if id != 0 {
			all = append(all, Difference{Name: names[i], After: Value{ObjectValue, id.String()}})
		}
	}
	for _, p := range o.Props {
		if kind := slices.Index(valueKinds[:], p[1]); kind > 0 && !strings.HasPrefix(p[0], "_") {
			all = append(all, Difference{Name: p[0], Property: true, After: Value{ValueKind(kind), p[2]}})
		}
	}
	return all
}

// Edits returns the change in a form that can be stored, for [Tx.Recall]. It leaves
// out the properties that did not change, and players' private ones, such as passwords.
func (c *Change) Edits() []Edit {
	edits := make([]Edit, len(c.edits))
	for i, e := range c.edits {
		before, after := *e.before, *e.after
		both := !before.gone && !after.gone
		needless := func(p prop) bool {
			return e.object.kind == Player && p.name[0] == '_' || both && e.before.own(p.name) == e.after.own(p.name)
		}
		before.props = slices.DeleteFunc(slices.Clone(before.props), needless)
		after.props = slices.DeleteFunc(slices.Clone(after.props), needless)
		edits[i] = Edit{e.object.id, before.encode(), after.encode()}
	}
	return edits
}

// Recall makes a change of stored edits, for [Tx.Revert].
func (tx *Tx) Recall(edits []Edit) (*Change, error) {
	c := &Change{}
	for _, stored := range edits {
		e := edit{object: tx.w.recall(stored.ID)}
		var err error
		if e.before, err = tx.w.recallState(stored.ID, stored.Before); err != nil {
			return nil, err
		}
		if e.after, err = tx.w.recallState(stored.ID, stored.After); err != nil {
			return nil, err
		}
		if known := slices.IndexFunc([]*state{e.before, e.after}, func(s *state) bool { return !s.gone }); known >= 0 {
			if e.object.gone { // so that a refusal can name it
				last := *[]*state{e.before, e.after}[known]
				e.object.state = &state{name: last.name, kind: last.kind, gone: true}
			}
			c.edits = append(c.edits, e)
		}
	}
	return c, nil
}

func (w *World) recallState(id ID, row []byte) (*state, error) {
	if id <= 0 || id > w.lastID {
		return nil, fmt.Errorf("there has never been an object %s", id)
	}
	if row == nil {
		return unborn, nil
	}
	s, err := decodeState(row, w.recall)
	if err != nil {
		return nil, fmt.Errorf("the record of object %s is damaged: %w", id, err)
	}
	return s, nil
}

// TakeBack is [Tx.Revert] for one transaction out of history, whoever's it was. Of a
// player it takes back only other names and public properties, and so no credential,
// role or whereabouts. Players leave a room that it unmakes for the start. It reports
// whether there was anything to take back.
func (tx *Tx) TakeBack(edits []Edit) (bool, error) {
	c, err := tx.Recall(edits)
	if err != nil {
		return false, err
	}
	c.edits = slices.DeleteFunc(c.edits, func(e edit) bool { return e.before.kind == Player && e.after.gone || e.after.kind == Player && e.before.gone })
	for i, e := range c.edits {
		if e.after.kind == Player {
			c.edits[i].before = keepAccount(e.before, e.after)
		}
	}
	c.edits = slices.DeleteFunc(c.edits, func(e edit) bool { return string(e.before.encode()) == string(e.after.encode()) })
	return !c.Empty(), tx.Try(func() error {
		for _, e := range c.edits {
			if e.before.gone && !e.object.gone && e.object.kind == Room {
				if err := tx.vacate(e.object); err != nil {
					return err
				}
			}
		}
		return tx.Revert(c)
	})
}

func (tx *Tx) vacate(room *Object) error {
	for _, o := range sortedByID(slices.Clone(room.held().bound)) {
		if o.kind == Player && room != tx.Start() {
			tx.relocate(o, tx.Start())
			if err := tx.As(o, func() error { return tx.Fire(o, Arrive) }); err != nil {
				return err
			}
		}
	}
	return nil
}

// keepAccount returns a player's present state with only what history may take back as it was.
func keepAccount(was, now *state) *state {
	kept := *now
	kept.aliases, kept.props = was.aliases, keepProps(was, now, isPrivate)
	return &kept
}

func isPrivate(name string) bool { return name[0] == '_' }

// keepProps returns the properties as they were, but for those that stay as they are.
func keepProps(was, now *state, stays func(name string) bool) []prop {
	props := slices.Concat(
		slices.DeleteFunc(slices.Clone(was.props), func(p prop) bool { return stays(p.name) }),
		slices.DeleteFunc(slices.Clone(now.props), func(p prop) bool { return !stays(p.name) }))
	slices.SortFunc(props, func(a, b prop) int { return strings.Compare(a.name, b.name) })
	return props
}

// Restore makes an object as a stored row has it, under its own number, whether or
// not it has been destroyed since. One that exists keeps its timers, its private
// properties and the size of its stack. A player gets back only other names and
// public properties. Whatever the row refers to must exist.
func (tx *Tx) Restore(id ID, row []byte) (*Object, error) {
	was, err := tx.w.recallState(id, row)
	if err != nil {
		return nil, err
	}
	o := tx.w.recall(id)
	return o, tx.Try(func() error {
		switch {
		case was.gone:
			return tx.Refuse("{0} did not exist then.", o)
		case o.gone:
			return tx.Revert(&Change{[]edit{{o, was, unborn}}})
		case o.kind == Player:
			was = keepAccount(was, o.state)
		default:
			was.props = keepProps(was, o.state, func(name string) bool { return isPrivate(name) || name == string(tx.w.rules.Stacks) })
			was.timers = o.timers
		}
		if err := tx.checkReferences(o, was); err != nil {
			return err
		}
		return tx.Revert(&Change{[]edit{{o, was, o.state}}})
	})
}
