package history

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// What an admin has decided about an object is kept apart from the object, by its
// number, so that no older state of it can overrule the admin.
const (
	halts world.Table[bool] = "verbena.building.halts"
	// removals has the objects of others that an admin has destroyed.
	removals world.Table[bool] = "verbena.building.removals"
)

// SetHalted halts an object, or lets it run, in a way that outlasts its destruction.
func SetHalted(c *dispatch.Call, o *world.Object, halted bool) {
	if halted {
		halts.Put(c.Tx, o.ID().String(), true)
		world.Halted.Set(o, true)
	} else {
		halts.Delete(c.Tx, o.ID().String())
		world.Halted.Unset(o)
	}
}

// noteAdminRemovals keeps track of what an admin's edits destroyed or brought back.
func noteAdminRemovals(c *dispatch.Call, edits []world.Edit) {
	if c.Actor().Role() < world.RoleAdmin {
		return
	}
	for _, e := range edits {
		if e.Before == nil {
			removals.Delete(c.Tx, e.ID.String())
		} else if e.After == nil {
			if owner := field(e.Before, "owner").ID(); owner != 0 && owner != c.Actor().ID() {
				removals.Put(c.Tx, e.ID.String(), true)
			}
		}
	}
}

// obeyingAdmins calls fn, which may bring objects back. What was halted comes back
// halted, and what an admin destroyed comes back only for an admin.
func obeyingAdmins(c *dispatch.Call, fn func() error) error {
	return c.Try(func() error {
		change, err := c.Record(fn)
		if err != nil {
			return err
		}
		edits := change.Edits()
		noteAdminRemovals(c, edits)
		for _, e := range edits {
			if e.Before != nil {
				continue
			}
			if removed, _ := removals.Get(c.Tx, e.ID.String()); removed {
				return c.Refuse("An admin destroyed {0}, so only an admin can bring it back.", nameOf(c, e.ID, nil))
			}
			if halted, _ := halts.Get(c.Tx, e.ID.String()); halted {
				world.Halted.Set(c.Object(e.ID), true)
			}
		}
		return nil
	})
}
