package basics

import (
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Transfer is one thing that a player or a creature takes, drops, puts or gives.
type Transfer struct {
	Who, Thing *world.Object
	// To is the container of [Putting], or the person of [Giving].
	To *world.Object
	// Quiet leaves the telling to the caller.
	Quiet bool
	// Forced says that their own state does not count, as in [Step].
	Forced bool
	// Unwanted, if a rule sets it, refuses the thing unless a hook or a script answers [Receive].
	Unwanted error

	// alike is those that are told of with the thing, itself included.
	alike []*world.Object
}

// Doer implements [world.Doer].
func (t Transfer) Doer() *world.Object { return t.Who }

func (t *Transfer) told() []*world.Object {
	if len(t.alike) > 1 {
		return t.alike
	}
	return []*world.Object{t.Thing}
}

// The deeds of the verbs take, drop, put and give. Each is told of before the thing
// moves, while the actor can still see it, and each leads to [world.Moving].
var (
	Taking   = world.NewDeed("taking", take)
	Dropping = world.NewDeed("dropping", drop)
	Putting  = world.NewDeed("putting", put)
	Giving   = world.NewDeed("giving", give)
)

func take(tx *world.Tx, t *Transfer) error {
	if err := t.Thing.Unlocked("take"); err != nil {
		return err
	}
	switch from := t.Thing.Location(); {
	case !kit.IsThing(t.Thing) || world.Fixed.Get(t.Thing):
		return tx.Refuse("{actor} can't take {0}.", t.Thing)
	case t.Quiet:
	case from != nil && from.Kind() == world.Container:
		tx.Act("{actor} {take} {0} from {1}.", t.told(), from)
	default:
		tx.Act("{actor} {take} {0}.", t.told())
	}
	if err := move(tx, t.Thing, t.Who, "{actor} can't take {0}."); err != nil {
		return err
	}
	return tx.Fire(t.Thing, Take)
}

func drop(tx *world.Tx, t *Transfer) error {
	if t.Who.Room() == nil {
		return tx.Refuse("There is no floor here to put it on.")
	}
	if !t.Quiet {
		tx.Act("{actor} {drop} {0}.", t.told())
	}
	if err := release(tx, t.Thing, t.Who.Room()); err != nil {
		return err
	}
	return tx.Fire(t.Thing, Drop)
}

func put(tx *world.Tx, t *Transfer) error {
	switch err := mayPutIn(tx, t.To); {
	case err != nil:
		return err
	case t.Quiet:
	case t.To.IsSurface():
		tx.Act("{actor} {put} {0} on {1}.", t.told(), t.To)
	default:
		tx.Act("{actor} {put} {0} in {1}.", t.told(), t.To)
	}
	return handOver(tx, t)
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

func give(tx *world.Tx, t *Transfer) error {
	if err := mayGiveTo(tx, t.To, t.told()); err != nil {
		return err
	}
	if !t.Quiet {
		tx.Act("{actor} {give} {0} to {1}.", t.told(), t.To)
	}
	return handOver(tx, t)
}

func mayGiveTo(tx *world.Tx, to *world.Object, things []*world.Object) error {
	if to == tx.Actor() {
		return tx.Refuse("You already have {0}.", things)
	}
	return MayGive(tx, to)
}

func handOver(tx *world.Tx, t *Transfer) error {
	if err := release(tx, t.Thing, t.To); err != nil {
		return err
	}
	answered, err := tx.FireForAnswer(t.To, Receive, t.Thing.ID().String())
	if err == nil && !answered {
		return t.Unwanted
	}
	return err
}

// release moves a thing out of the actor's hands.
func release(tx *world.Tx, thing, to *world.Object) error {
	if err := thing.Unlocked("drop"); err != nil {
		return err
	}
	return move(tx, thing, to, "You cannot part with {0}.")
}

// move refuses if a rule skips the move, since that has been told of already.
func move(tx *world.Tx, thing, to *world.Object, refusal styled.Markup) error {
	if !kit.IsThing(thing) {
		return tx.Move(thing, to)
	}
	moved, err := world.Moving.Run(tx, &world.Move{Object: thing, From: thing.Location(), To: to})
	if err == nil && !moved {
		return tx.Refuse(refusal, thing)
	}
	return err
}

// transfer does a deed to things from one place, all or none, and tells of them in one
// sentence. With a refusal it returns how many came before the one that was refused.
func transfer(tx *world.Tx, deed *world.Deed[Transfer], t Transfer, things []*world.Object) (done int, err error) {
	err = as(tx, t.Who, func() error {
		for t.alike = things; done < len(things); done++ {
			if t.Thing = things[done]; t.Thing.Location() != things[len(things)-1].Location() {
				return tx.Refuse("{0} {are} no longer there.", t.Thing)
			}
			if err := deed.Do(tx, t); err != nil {
				return err
			}
			t.Quiet = true
		}
		return nil
	})
	return done, err
}

func force(tx *world.Tx, deed *world.Deed[Transfer], who, to *world.Object, things []*world.Object) error {
	_, err := transfer(tx, deed, Transfer{Who: who, To: to, Forced: true}, things)
	return err
}

// TakeThing is a forced [Taking] of things from one place: all or none.
func TakeThing(tx *world.Tx, who *world.Object, things ...*world.Object) error {
	return force(tx, Taking, who, nil, things)
}

// DropThing is a forced [Dropping] of things: all or none.
func DropThing(tx *world.Tx, who *world.Object, things ...*world.Object) error {
	return force(tx, Dropping, who, nil, things)
}

// PutThing is a forced [Putting] of things in a container or on a surface: all or none.
func PutThing(tx *world.Tx, who, container *world.Object, things ...*world.Object) error {
	return force(tx, Putting, who, container, things)
}

// GiveThing is a forced [Giving] of things: all or none.
func GiveThing(tx *world.Tx, who, to *world.Object, things ...*world.Object) error {
	return force(tx, Giving, who, to, things)
}
