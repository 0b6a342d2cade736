package history

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/script"
)

// restoration is what history has of an object at a moment.
type restoration struct {
	id          world.ID
	when        string // the moment, for replies
	rows        map[world.ID][]byte
	exits       []world.ID       // from or to it, and destroyed since
	destruction history.Revision // that destroyed it, if it is gone
}

func restore(c *dispatch.Call, typed string) error {
	name, at, timed := cutTime(c, typed)
	if !timed || name == "" {
		_, unknown := build.FindObject(c, typed)
		if _, fault := cutBadTime(c, typed); unknown != nil && fault != nil {
			return c.Refuse("Name an object and then a time. {0}.", fault)
		}
		return c.Refuse("Name an object and then a time, such as 10m or {0}. {1} shows when it changed.", shown(c.Now()), c.Command("@history OBJECT"))
	}
	if err := checkPast(c, at); err != nil {
		return err
	}
	when := shown(at)
	if strings.HasSuffix(strings.ToUpper(typed), exact(at)) {
		when = exact(at)
	}
	s, err := seek(c, name)
	if err != nil {
		return err
	}
	most, living := maxTakenBack.In(c.Limits()), c.Object(s.id).ID()
	return inHistory(c, func(ctx context.Context, past *history.Store) (r restoration, err error) {
		r.when = when
		if r.id, err = s.find(ctx, past); err != nil {
			return r, err
		}
		err = past.Destroyed(ctx, at, func(d history.Destroyed) bool {
			if d.To == r.id || d.To != 0 && d.In == r.id {
				r.exits = append(r.exits, d.ID)
			}
			return len(r.exits) < most
		})
		if slices.Sort(r.exits); err == nil {
			r.exits = slices.Compact(r.exits)
			r.rows, err = past.ObjectsAt(ctx, at, append([]world.ID{r.id}, r.exits...)...)
		}
		if err == nil && r.id != living {
			r.destruction, err = past.Last(ctx, r.id)
		}
		return r, err
	}, func(c *dispatch.Call, r restoration) error {
		if err := mayRecall(c, r.id, r.lastRow()); err != nil {
			return err
		}
		if r.rows[r.id] == nil {
			return c.Refuse("{0} did not exist at {1}.", nameOf(c, r.id, r.lastRow()), r.when)
		}
		err := recorded(c, &step{About: "@restore of " + field(r.rows[r.id], "name").String()}, func() error {
			return withinQuota(c, func() error { return r.apply(c) })
		})
		if err != nil {
			return c.Refuse("Nothing was restored. {0}", err)
		}
		return nil
	})
}

func (r restoration) inDestruction(id world.ID) int {
	return slices.IndexFunc(r.destruction.Edits, func(e world.Edit) bool { return e.ID == id })
}

// lastRow returns the last that is known of an object that is gone.
func (r restoration) lastRow() []byte {
	if i := r.inDestruction(r.id); i >= 0 {
		return r.destruction.Edits[i].Before
	}
	return r.rows[r.id]
}

func (r restoration) apply(c *dispatch.Call) error {
	o, err := restoreObject(c, r.id, r.rows[r.id], r.destruction.Edits)
	if err != nil {
		return err
	}
	if o.Kind() == world.Player {
		c.Reply("{0} has the properties of {1} again. The account, place and belongings stay as they are.", build.Label(c, o), r.when)
		return nil
	}
	if err := build.SpareBelongings(c); err != nil {
		return err
	}
	c.Reply("{0} is as it was at {1}. To take that back: {2}", build.Label(c, o), r.when, c.Hint("@undo"))
	if was := field(r.rows[r.id], "place").ID(); o.Location() != nil && o.Location().ID() != was {
		c.Reply("It could not go back where it was, and is with {0}.", build.Label(c, o.Location()))
	}
	listed := 0
	for _, id := range r.exits {
		if r.rows[id] == nil || c.Object(id) != nil {
			continue
		}
		err := obeyingAdmins(c, func() error { return r.restoreExit(c, id) })
		if listed++; listed > maxListed.In(c.Limits()) {
			continue
		}
		if exit := c.Object(id); err == nil {
			c.Reply("The exit {0} from {1} to {2} is back.", build.Label(c, exit), exit.Location().Name(), exit.Destination().Name())
		} else {
			c.Reply("The exit {0} stays gone. {1}", nameOf(c, id, r.rows[id]), err)
		}
	}
	return nil
}

func (r restoration) restoreExit(c *dispatch.Call, id world.ID) error {
	exit, err := c.Restore(id, r.rows[id], nil)
	switch {
	case err != nil:
		return err
	case exit.Destination() == nil:
		return c.Refuse("It led nowhere then.")
	case r.destruction.Actor == c.Actor().ID() && r.inDestruction(id) >= 0: // as @undo would have brought it back
		return nil
	}
	return mayRegainExit(c, exit)
}

func mayRegainExit(c *dispatch.Call, exit *world.Object) error {
	from := exit.Location()
	if from == nil || c.Actor().MayChange(from) {
		return nil
	}
	if lock, _ := from.Stored("lock.dig"); exit.Owner() == c.Actor() && lock.True() && from.Unlocked("dig") == nil {
		return nil
	}
	return c.Refuse("It leads from {0}, which you do not own. Ask an admin.", from)
}

// restoreObject is [world.Tx.Restore] with no more than the actor's rights.
func restoreObject(c *dispatch.Call, id world.ID, row []byte, destruction []world.Edit) (*world.Object, error) {
	var place, parent *world.Object
	living, owner, key := c.Object(id), c.Actor(), ""
	if living != nil {
		place, parent, owner, key = living.Location(), living.Parent(), living.Owner(), living.Key()
	}
	o, err := c.Restore(id, row, destruction)
	if err != nil || o.Kind() == world.Player {
		return o, err
	}
	if living == nil {
		noteRecovery(c, o) // what doubles is refused by Restore, which goes by the latest destruction
	}
	if c.Actor().Role() < world.RoleAdmin {
		if o.SetOwner(owner); build.SharedKeys[o.Key()] != "" {
			o.SetKey(key)
		}
	}
	if err := cmp.Or(build.CheckImitation(c, o), script.CheckSize(c.Tx, o)); err != nil {
		return nil, err
	}
	if o.Parent() != nil && o.Parent() != parent {
		if err := build.MayCopy(c, o.Parent()); err != nil {
			return nil, err
		}
	}
	to := o.Location()
	switch {
	case o.Kind() == world.Exit && to != place:
		return o, mayRegainExit(c, o)
	case to == nil && field(row, "place").ID() != 0: // its place is gone
	case to == nil || to == place || build.MayPutIn(c, to) == nil:
		return o, nil
	}
	if living == nil {
		place = build.Birthplace(c, o.Kind())
	}
	return o, c.Place(o, place)
}
