package world

// Move is an object's change of place.
type Move struct {
	Object *Object
	// From and To are nil for nowhere. What has just been spawned comes from nowhere.
	From, To *Object

	spawned bool
}

// Moving is the deed behind [Tx.Move] and [Tx.Spawn], and so behind every way in which
// anything is taken, dropped, given, sold, walked or moved by a script. It fires the events of a move.
var Moving = NewDeed("moving", func(tx *Tx, m *Move) error {
	o := m.Object
	if !o.Exists() {
		return tx.Refuse("That no longer exists.")
	}
	travels := !m.spawned && (o.kind == Player || o.kind == Creature)
	if travels {
		if err := tx.FireAround(o.location, Leave); err != nil {
			return err
		}
	}
	m.From = o.location
	if err := tx.place(o, m.To); err != nil {
		return err
	}
	if err := tx.fire(Trigger{Event: Moved, Object: o, From: m.From}); err != nil || !travels {
		return err
	}
	if err := tx.Fire(o, Arrive); err != nil {
		return err
	}
	return tx.FireAround(m.To, Enter)
})

// Move puts an object in a room, a container or someone's hands, or nowhere if
// to is nil. Nothing can end up inside itself. It is the deed [Moving].
//
// When a player or a creature moves, [Leave], [Arrive] and [Enter] are fired
// with the mover as actor. [Moved] is fired for anything. A hook's refusal undoes the move.
func (tx *Tx) Move(o, to *Object) error {
	if !o.Exists() {
		return tx.Refuse("That no longer exists.")
	}
	actor := tx.actor
	if o.kind == Player || o.kind == Creature {
		actor = o
	}
	return tx.As(actor, func() error { return Moving.Do(tx, Move{Object: o, From: o.location, To: to}) })
}

// Place is [Tx.Move] without the rules and the events, for laying a world out.
func (tx *Tx) Place(o, to *Object) error {
	if !o.Exists() {
		return tx.Refuse("That no longer exists.")
	}
	return tx.place(o, to)
}

func (tx *Tx) place(o, to *Object) error {
	if err := tx.checkPlace(o, to); err != nil {
		return err
	}
	tx.relocate(o, to)
	return nil
}

func (tx *Tx) checkPlace(o, to *Object) error {
	switch {
	case to == nil:
		return nil
	case to.gone:
		return tx.Refuse("{0} no longer {exist}.", to)
	case to == o || to.Within(o):
		return tx.Refuse("{0} cannot go inside {0}.", o)
	case o.kind == Room:
		return tx.Refuse("A room cannot be put anywhere.")
	case to.kind == Thing || to.kind == Exit:
		return tx.Refuse("{0} cannot hold anything.", to)
	case (o.kind == Player || o.kind == Exit) && to.kind != Room:
		return tx.Refuse("{0} can only be in a room.", o)
	}
	depth := o.height()
	for at := to; at != nil; at = at.location {
		depth++
	}
	if most := maxNesting.In(tx.w.limits); depth > most && (to.kind == Container || o.kind == Creature) {
		return tx.Refuse("Things can be nested {0} deep at most.", most)
	}
	return nil
}

// height is how many levels of contents the object has.
func (o *Object) height() int {
	levels := 0
	for thing := range o.Contents() {
		levels = max(levels, 1+thing.height())
	}
	return levels
}

func (tx *Tx) relocate(o, to *Object) {
	tx.w.arrivals++
	o.change(func(s *state) { s.location, s.arrival = to, tx.w.arrivals })
}
