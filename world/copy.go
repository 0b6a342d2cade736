package world

import "slices"

// copiedWith is, on a copied room, the first and the last number of the objects that were copied with it.
const copiedWith Prop[[2]ID] = "_verbena.copied-with"

// model returns what a copy of the object inherits from. Verbs are attached by
// key, so a copy of an object that has one must be its heir.
func (o *Object) model() *Object {
	if o.key != "" {
		return o
	}
	return o.parent
}

// duplicate makes an object with the state of another, less its key and what it holds.
func (tx *Tx) duplicate(o, in *Object) *Object {
	s := *o.state
	tx.w.arrivals++
	s.key, s.parent, s.location, s.arrival = "", o.model(), in, tx.w.arrivals
	return tx.create(&s)
}

// CopyRooms copies rooms with their exits, their timers and all that is in them but
// players, and returns the copy of each original. Exits and properties that refer to
// an original refer to its copy instead; an exit that leads elsewhere still does.
func (tx *Tx) CopyRooms(rooms ...*Object) map[*Object]*Object {
	copies := map[*Object]*Object{}
	var made []*Object
	var copyInto func(o, place *Object)
	copyInto = func(o, place *Object) {
		copies[o] = tx.duplicate(o, place)
		made = append(made, copies[o])
		for _, inside := range slices.Concat(o.held().exits, o.held().things) {
			copyInto(inside, copies[o])
		}
	}
	for _, room := range rooms {
		if !room.Exists() || room.kind != Room {
			tx.fail(tx.Refuse("Only rooms can be copied as a group."))
		} else if copies[room] == nil {
			copyInto(room, nil)
		}
	}
	for _, o := range made {
		if o.kind == Room {
			copiedWith.Set(o, [2]ID{made[0].id, made[len(made)-1].id})
		}
		if to := copies[o.destination]; to != nil {
			o.SetDestination(to)
		}
		for _, p := range o.props {
			if to := copies[tx.Object(p.value.ID())]; to != nil {
				o.putProp(p.name, Value{ObjectValue, to.id.String()})
			}
		}
	}
	return copies
}

// DestroyRooms destroys rooms with their exits and all that is in them, or changes
// nothing. Players there, online or not, go to the refuge with what they carry. So does
// whatever is in a room from [Tx.CopyRooms] and was not copied with it.
func (tx *Tx) DestroyRooms(refuge *Object, rooms ...*Object) error {
	if !refuge.Exists() || slices.Contains(rooms, refuge) {
		return tx.Refuse("The players need a room to go to that is not destroyed.")
	}
	var destroy func(o *Object) error
	destroy = func(o *Object) error {
		for inside := range o.Contents() {
			if err := destroy(inside); err != nil {
				return err
			}
		}
		return tx.Destroy(o)
	}
	return tx.Try(func() error {
		for _, room := range rooms {
			if err := tx.rescue(room, refuge, copiedWith.Get(room)); err != nil {
				return err
			}
		}
		for _, room := range rooms {
			for _, o := range room.bound(Player) {
				if err := tx.place(o, refuge); err != nil {
					return err
				}
				tx.Tell(o, placeIsGone)
				tx.notify(o, Arrive)
			}
			if err := destroy(room); err != nil {
				return err
			}
		}
		return nil
	})
}

// rescue moves out of a copy, from any depth, what is not among the numbers that were copied with it.
func (tx *Tx) rescue(from, refuge *Object, copied [2]ID) (err error) {
	if copied[0] == 0 {
		return nil
	}
	for _, o := range slices.Collect(from.Contents()) {
		if copied[0] <= o.id && o.id <= copied[1] {
			err = tx.rescue(o, refuge, copied)
		} else {
			err = tx.place(o, refuge)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
