package basics

import (
	"github.com/verbena-mud/verbena/verbs/internal/people"
	"github.com/verbena-mud/verbena/world"
)

// Each deed is told of before the things move, while the actor can still see them.
// A refusal takes the telling back.

// TakeThing has a player or a creature pick up things from one place, as the verb take does: all or none.
func TakeThing(tx *world.Tx, who *world.Object, things ...*world.Object) error {
	return as(tx, who, func() error {
		for _, thing := range things {
			if err := thing.Unlocked("take"); err != nil {
				return err
			}
			if thing.Kind() != world.Thing && thing.Kind() != world.Container || world.Fixed.Get(thing) {
				return tx.Refuse("{actor} can't take {0}.", thing)
			}
		}
		if len(things) == 0 {
			return nil
		}
		if from := things[0].Location(); from != nil && from.Kind() == world.Container {
			tx.Act("{actor} {take} {0} from {1}.", things, from)
		} else {
			tx.Act("{actor} {take} {0}.", things)
		}
		return moveEach(tx, things, who, func(thing *world.Object) error { return tx.Fire(thing, Take) })
	})
}

// DropThing has a player or a creature put things down, as the verb drop does: all or none.
func DropThing(tx *world.Tx, who *world.Object, things ...*world.Object) error {
	return as(tx, who, func() error {
		if who.Room() == nil {
			return tx.Refuse("There is no floor here to put it on.")
		}
		tx.Act("{actor} {drop} {0}.", things)
		return release(tx, things, who.Room(), func(thing *world.Object) error { return tx.Fire(thing, Drop) })
	})
}

// PutThing has a player or a creature put things in a container or on a surface, as the verb put does.
func PutThing(tx *world.Tx, who, container *world.Object, things ...*world.Object) error {
	return as(tx, who, func() error {
		if err := mayPutIn(tx, container); err != nil {
			return err
		}
		if container.IsSurface() {
			tx.Act("{actor} {put} {0} on {1}.", things, container)
		} else {
			tx.Act("{actor} {put} {0} in {1}.", things, container)
		}
		return release(tx, things, container, receiving(tx, container))
	})
}

func mayPutIn(tx *world.Tx, container *world.Object) error {
	switch {
	case container.Kind() != world.Container:
		return tx.Refuse("{actor} can't put things in {0}.", container)
	case world.Closed.Get(container):
		return tx.Refuse("{0} {are} closed.", container)
	}
	return container.Unlocked("enter")
}

// GiveThing has a player or a creature hand things over, as the verb give does.
func GiveThing(tx *world.Tx, who, to *world.Object, things ...*world.Object) error {
	return as(tx, who, func() error {
		if err := mayGiveTo(tx, to, things); err != nil {
			return err
		}
		tx.Act("{actor} {give} {0} to {1}.", things, to)
		return release(tx, things, to, receiving(tx, to))
	})
}

func mayGiveTo(tx *world.Tx, to *world.Object, things []*world.Object) error {
	if to == tx.Actor() {
		return tx.Refuse("You already have {0}.", things)
	}
	return people.MayGive(tx, to)
}

func receiving(tx *world.Tx, to *world.Object) func(*world.Object) error {
	return func(thing *world.Object) error { return tx.Fire(to, Receive, thing.ID().String()) }
}

// release moves things out of the actor's hands.
func release(tx *world.Tx, things []*world.Object, to *world.Object, then func(*world.Object) error) error {
	for _, thing := range things {
		if err := thing.Unlocked("drop"); err != nil {
			return err
		}
	}
	return moveEach(tx, things, to, then)
}

func moveEach(tx *world.Tx, things []*world.Object, to *world.Object, then func(*world.Object) error) error {
	for _, thing := range things {
		if thing.Location() != things[len(things)-1].Location() {
			return tx.Refuse("{0} {are} no longer there.", thing)
		}
		if err := tx.Move(thing, to); err != nil {
			return err
		}
		if err := then(thing); err != nil {
			return err
		}
	}
	return nil
}
