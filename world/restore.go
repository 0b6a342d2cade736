package world

import (
	"slices"
	"strings"
)

// TakeBack is [Tx.Revert] for one transaction out of history, whoever's it was. Of a
// player it takes back only other names and public properties, and so no credential,
// role or whereabouts. Players leave a room that it unmakes for the start. It reports
// whether there was anything to take back.
func (tx *Tx) TakeBack(edits []Edit) (bool, error) {
	c, err := tx.Recall(edits)
	if err != nil {
		return false, err
	}
	c.dropLostCopies()
	c.edits = slices.DeleteFunc(c.edits, func(e edit) bool {
		return e.object.kind == Player && (e.before.gone || e.after.gone || e.object.gone)
	})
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
	for _, o := range room.bound(Player) {
		if room != tx.Start() {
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

// Restore makes an object as a stored row has it, under its own number, so that it
// is never doubled. One that exists keeps its timers, its private properties and the
// size of its stack, and a player gets back only other names and public properties.
//
// For one that is gone, fall is the transaction that destroyed it, if that is known.
// What fell out of it then, and has not moved since, goes back in. If its own place
// is gone, it comes back nowhere.
func (tx *Tx) Restore(id ID, row []byte, fall []Edit) (*Object, error) {
	was, err := tx.w.recallState(id, row)
	if err != nil {
		return nil, err
	}
	o := tx.w.recall(id)
	if was.gone {
		return nil, tx.Refuse("{0} did not exist then.", o)
	}
	if was.location != nil && was.location.gone && was.kind != Exit {
		if was.location = nil; !o.gone {
			was.location = o.location
		}
	}
	return o, tx.Try(func() error {
		if o.gone {
			return tx.bringBack(o, was, fall)
		}
		return tx.rewind(o, was)
	})
}

func (tx *Tx) rewind(o *Object, was *state) error {
	if o.kind == Player {
		was = keepAccount(was, o.state)
	} else {
		was.props = keepProps(was, o.state, func(name string) bool { return isPrivate(name) || name == string(tx.w.rules.Stacks) })
		was.timers = o.timers
	}
	if err := tx.checkReferences(o, was); err != nil {
		return err
	}
	if err := tx.Revert(&Change{[]edit{{o, was, o.state}}}); err != nil {
		return err
	}
	return tx.checkWayFree(o)
}

func (tx *Tx) bringBack(o *Object, was *state, fall []Edit) error {
	c, err := tx.Recall(fall)
	if err != nil {
		return err
	}
	if err := tx.Revert(&Change{[]edit{{o, was, unborn}}}); err != nil {
		return err
	}
	if o.isStack() {
		// Only what was destroyed comes back, and not what had left the stack by then.
		own := slices.IndexFunc(c.edits, func(e edit) bool { return e.object == o })
		if own < 0 || len(c.edits) > 1 {
			return tx.Refuse("{0} may have gone into another stack, so bringing it back could double it.", o)
		}
		stacks := string(tx.w.rules.Stacks)
		o.putProp(stacks, c.edits[own].before.own(stacks))
	}
	for _, e := range c.edits {
		other := e.object
		if other.gone || e.after.gone || other.kind == Player {
			continue
		}
		if e.before.parent == o && other.parent == e.after.parent {
			_ = tx.Try(func() error { other.SetParent(o); return nil }) // or it keeps the parent that it has
		}
		if e.before.location == o && other.location == e.after.location && other.arrival == e.after.arrival {
			_ = tx.Try(func() error { return tx.place(other, o) }) // or it stays where it is
		}
	}
	return nil
}
