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
	found, at := readable(e.Before), map[Difference]int{}
	for i, d := range found {
		found[i].Before, found[i].After = d.After, Value{}
		at[Difference{Name: d.Name, Property: d.Property}] = i
	}
	for _, d := range readable(e.After) {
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
		if !e.before.gone || !e.after.gone {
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
	if o := w.recall(id); o.gone { // so that a refusal can name it
		o.state = &state{name: s.name, kind: s.kind, gone: true}
	}
	return s, nil
}
