package history

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// History still records a thing's destruction after the thing is recovered. If it is then
// used up in play, as by merging with another stack, recovering it again would make a
// second one. So recovered things are counted, until a builder removes them.

// recovery counts the things that one object stands for.
type recovery struct {
	// Came is the most that have come back, and Went how many of those a builder has removed since.
	Came int `json:"came"`
	Went int `json:"went,omitempty"`
}

const recoveries world.Table[recovery] = "verbena.building.comebacks"

// NoteRemoval is called before a building command removes an object.
func NoteRemoval(c *dispatch.Call, o *world.Object) {
	switch was, ok := recoveries.Get(c.Tx, o.ID().String()); {
	case !ok:
	case o.Count() >= was.Came:
		recoveries.Delete(c.Tx, o.ID().String())
	default:
		recoveries.Put(c.Tx, o.ID().String(), recovery{Came: was.Came, Went: o.Count()})
	}
}

// noteRecovery is called once a destroyed object is back. It reports whether that
// has brought back more than was last removed.
func noteRecovery(c *dispatch.Call, o *world.Object) (doubled bool) {
	if o.Kind() != world.Thing {
		return false
	}
	was, again := recoveries.Get(c.Tx, o.ID().String())
	recoveries.Put(c.Tx, o.ID().String(), recovery{Came: max(was.Came, o.Count())})
	return again && o.Count() > was.Went
}

// withoutDoubling calls takeBack, which reverts the edits, unless that would double a thing.
func withoutDoubling(c *dispatch.Call, edits []world.Edit, takeBack func() error) error {
	return c.Try(func() error {
		var gone []world.ID
		for _, e := range edits {
			if o := c.Object(e.ID); o == nil {
				gone = append(gone, e.ID)
			} else if e.Before == nil {
				NoteRemoval(c, o)
			}
		}
		if err := takeBack(); err != nil {
			return err
		}
		for _, id := range gone {
			if o := c.Object(id); o != nil && noteRecovery(c, o) {
				return c.Refuse("{0} came back once already, and has been used up since.", nameOf(c, id, nil))
			}
		}
		return nil
	})
}
