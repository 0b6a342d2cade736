package history

import (
	"encoding/json"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
)

// A command that changes several objects may be an exchange, such as coins for a pie.
// If the pie has been eaten since, reverting the rest would refund the coins for nothing.

// revertWhole has revert take the edits back, unless that would double a thing or
// take back half of an exchange.
func revertWhole(c *dispatch.Call, edits []world.Edit, revert func([]world.Edit) error) error {
	edits = sparingSharedObjects(c, edits)
	type side struct {
		id      world.ID
		refusal error
	}
	var spent []side // two are enough: any edit then differs from at least one
	existed := map[world.ID]bool{}
	for _, e := range edits {
		if existed[e.ID] = e.Before != nil; len(spent) < 2 {
			if refusal := usedUp(c, e); refusal != nil {
				spent = append(spent, side{e.ID, refusal})
			}
		}
	}
	return withoutDoubling(c, edits, func() error {
		change, err := c.Record(func() error { return revert(edits) })
		if err != nil || spent == nil {
			return err
		}
		for _, e := range change.Edits() {
			for _, other := range spent {
				if existed[e.ID] && e.ID != other.id && len(e.Differences()) > 0 {
					return other.refusal
				}
			}
		}
		return nil
	})
}

// usedUp returns a refusal if the thing that an edit made is gone or sold, or a
// number that it changed is no longer as it left it.
func usedUp(c *dispatch.Call, e world.Edit) error {
	o := c.Object(e.ID)
	switch {
	case e.After == nil:
		return nil
	case e.Before == nil:
		var kind world.Kind
		_ = kind.UnmarshalText([]byte(field(e.After, "kind").String())) // reverting refuses a damaged row
		if !build.IsLoose(kind) {
			return nil
		}
		if o == nil {
			return c.Refuse("It made {0}, which has been used up or destroyed since.", nameOf(c, e.ID, e.After))
		}
		if in := o.Location(); in != nil && in.Kind() == world.Creature && in.ID() != field(e.After, "place").ID() {
			return c.Refuse("{0} {have} {1} now.", in, o)
		}
		return nil
	}
	for _, d := range e.Differences() {
		isNumber := d.Before.Kind() == world.NumberValue || d.After.Kind() == world.NumberValue
		if d.Property && isNumber && ownValue(o, d.Name) != d.After {
			return c.Refuse("Something has changed the property {0} of {1} since.", d.Name, nameOf(c, e.ID, e.After))
		}
	}
	return nil
}

// ownValue returns a property that an object has for itself. The object may be nil.
func ownValue(o *world.Object, name string) world.Value {
	if v, holder := o.Stored(name); holder == o {
		return v
	}
	return world.Value{}
}

// sparingSharedObjects is for the command that wrote a world's first topic or social, and so
// made the object that holds them all. If others have used that since, the command
// counts as having found it empty.
func sparingSharedObjects(c *dispatch.Call, edits []world.Edit) []world.Edit {
	edits = slices.Clone(edits)
	for i, e := range edits {
		holder := c.Object(e.ID)
		if e.Before != nil || holder == nil || build.SharedKeys[holder.Key()] == "" {
			continue
		}
		made, used := e.Differences(), false
		for name := range holder.Props("") {
			used = used || !slices.ContainsFunc(made, func(d world.Difference) bool { return d.Property && d.Name == name })
		}
		var row map[string]json.RawMessage
		if used && json.Unmarshal(e.After, &row) == nil {
			delete(row, "props")
			edits[i].Before, _ = json.Marshal(row) // it has just been read from JSON
		}
	}
	return edits
}
