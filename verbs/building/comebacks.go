package building

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// A record of a thing's destruction outlasts the thing's return. If the thing is then
// used up in play, as by merging with another stack, that record must not bring it
// back again. So each thing that has come back is counted, until a builder removes it.

// comeback counts the things that one object stands for.
type comeback struct {
	// Came is the most that have come back, and Went how many of those a builder has removed since.
	Came int `json:"came"`
	Went int `json:"went,omitempty"`
}

const comebacks world.Table[comeback] = "verbena.building.comebacks"

// noteRemoval is called before a building command removes an object.
func noteRemoval(c *dispatch.Call, o *world.Object) {
	switch was, ok := comebacks.Get(c.Tx, o.ID().String()); {
	case !ok:
	case o.Count() >= was.Came:
		comebacks.Delete(c.Tx, o.ID().String())
	default:
		comebacks.Put(c.Tx, o.ID().String(), comeback{Came: was.Came, Went: o.Count()})
	}
}

// noteReturn is called once a destroyed object is back. It reports whether that
// has brought back more than was last removed.
func noteReturn(c *dispatch.Call, o *world.Object) (doubled bool) {
	if o.Kind() != world.Thing {
		return false
	}
	was, again := comebacks.Get(c.Tx, o.ID().String())
	comebacks.Put(c.Tx, o.ID().String(), comeback{Came: max(was.Came, o.Count())})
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
				noteRemoval(c, o)
			}
		}
		if err := takeBack(); err != nil {
			return err
		}
		for _, id := range gone {
			if o := c.Object(id); o != nil && noteReturn(c, o) {
				return c.Refuse("{0} came back once already, and has been used up since.", nameOf(c, id, nil))
			}
		}
		return nil
	})
}
