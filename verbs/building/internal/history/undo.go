package history

import (
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/script"
)

var maxUndo = limit.New("undo", 100, "Building commands that one builder can take back")

// Undoable tags the verbs that @undo takes back.
const Undoable = "undoable"

const (
	// depths has the number of each builder's last step that stands.
	depths world.Table[int] = "building.undo"
	// steps is by builder and number.
	steps world.Table[step] = "verbena.building.steps"
)

// step is one building command.
type step struct {
	// About completes "Undid your".
	About string       `json:"about"`
	Role  world.Role   `json:"role"`
	Edits []world.Edit `json:"edits,omitempty"`
	// Receipt is a key of receipts, for a @takeback.
	Receipt string `json:"receipt,omitempty"`
}

func stepKey(c *dispatch.Call, depth int) string { return fmt.Sprintf("%s/%d", c.Actor().ID(), depth) }

func recordUndoable(next dispatch.Handler) dispatch.Handler {
	return func(c *dispatch.Call) error {
		if !build.IsBuilder(c.Actor()) || !c.Verb().Tagged(Undoable) {
			return next(c)
		}
		about := c.Verb().Name
		if named := c.Named(); len(named) > 0 {
			about += " on " + named[len(named)-1].Name()
		}
		role := c.Actor().Role()
		change, err := c.Record(func() error { return next(c) })
		isEval := c.Verb().Name == "@eval"
		if err != nil || isEval && change.Empty() {
			return err
		}
		if made := change.Created(); made != nil && !isEval {
			about = c.Verb().Name + " of " + made.Name()
		}
		edits := change.Edits()
		noteAdminRemovals(c, edits)
		push(c, step{About: about, Role: role, Edits: edits})
		change.RenameCopies(nil)
		return nil
	}
}

// recorded runs fn and keeps its changes as a step for @undo. It is for verbs that finish
// in a later transaction, where recordUndoable cannot see them.
func recorded(c *dispatch.Call, s *step, fn func() error) error {
	s.Role = c.Actor().Role()
	change, err := c.Record(func() error { return obeyingAdmins(c, fn) })
	if err == nil && !change.Empty() && s.Role >= world.RoleBuilder {
		s.Edits = change.Edits()
		push(c, *s)
		change.RenameCopies(nil)
	}
	return err
}

func push(c *dispatch.Call, s step) {
	depth, _ := depths.Get(c.Tx, c.Actor().ID().String())
	depth++
	depths.Put(c.Tx, c.Actor().ID().String(), depth)
	steps.Put(c.Tx, stepKey(c, depth), s)
	for old := depth - maxUndo.In(c.Limits()); ; old-- { // more than one, if the limit has been lowered
		before := steps.Len(c.Tx)
		if steps.Delete(c.Tx, stepKey(c, old)); steps.Len(c.Tx) == before {
			return
		}
	}
}

func undo(c *dispatch.Call, skip string) error {
	depth, _ := depths.Get(c.Tx, c.Actor().ID().String())
	last, ok := steps.Get(c.Tx, stepKey(c, depth))
	if !ok {
		return c.Refuse("You have nothing to undo.")
	}
	steps.Delete(c.Tx, stepKey(c, depth))
	depths.Put(c.Tx, c.Actor().ID().String(), depth-1)
	if skip != "" {
		c.Reply("Your {0} stands.", last.About)
		return nil
	}
	change, err := c.Record(func() error { return revert(c, last) })
	if err != nil {
		return c.Refuse("Your {0} cannot be undone. {1}\nPut that right, or let it stand with {2}.", last.About, err, c.Hint("@undo skip"))
	}
	change.RenameCopies(nil)
	receipts.Delete(c.Tx, last.Receipt)
	c.Reply("Undid your {0}.", last.About)
	return nil
}

func revert(c *dispatch.Call, s step) error {
	if c.Actor().Role() < s.Role {
		return c.Refuse("You were an admin then.")
	}
	others, wasGone := othersIn(c, s.Edits), map[world.ID]bool{}
	for _, id := range others {
		wasGone[id] = c.Object(id) == nil
	}
	revertEdits := func(edits []world.Edit) error {
		change, err := c.Recall(edits)
		if err != nil {
			return err
		}
		return c.Revert(change)
	}
	err := withinQuota(c, func() error {
		return obeyingAdmins(c, func() error { return revertWhole(c, s.Edits, revertEdits) })
	})
	if err != nil {
		return err
	}
	for _, id := range others {
		// Another builder's exit may come back, if it was destroyed along with the actor's room.
		if o := c.Object(id); o != nil && !c.Actor().MayChange(o) && (!wasGone[id] || !bordersOwn(c, o)) {
			return build.MayChange(c, o)
		}
	}
	return build.SpareBelongings(c)
}

// othersIn returns the objects of other builders that a step did more to than move
// or disinherit, and that the actor cannot now change. An area that was shared then
// may not be shared now.
func othersIn(c *dispatch.Call, edits []world.Edit) (others []world.ID) {
	isWork := func(d world.Difference) bool { return d.Property || d.Name != "place" && d.Name != "parent" }
	for _, e := range edits {
		if o := c.Object(e.ID); c.Actor().Role() == world.RoleAdmin || o != nil && c.Actor().MayChange(o) {
			continue
		}
		owner := c.Object(field(e.Before, "owner").ID())
		if owner != c.Actor() && !owner.TrustedAsOwner() && slices.ContainsFunc(e.Differences(), isWork) {
			others = append(others, e.ID)
		}
	}
	return others
}

// bordersOwn reports whether an object is an exit from or to a room that the actor may change.
func bordersOwn(c *dispatch.Call, o *world.Object) bool {
	return o.Kind() == world.Exit && slices.ContainsFunc([]*world.Object{o.Location(), o.Destination()}, func(room *world.Object) bool {
		return room != nil && c.Actor().MayChange(room)
	})
}

// withinQuota refuses a change that gives the actor more objects than they may own.
func withinQuota(c *dispatch.Call, change func() error) error {
	owned := c.Actor().Owned()
	if err := change(); err != nil || c.Actor().Owned() <= owned {
		return err
	}
	return script.CheckQuota(c.Tx, c.Actor())
}
