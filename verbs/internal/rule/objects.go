package rule

import (
	"iter"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// Foe is whom a fighter strikes at. Package combat sets it; [OpponentOf] reads it.
const Foe world.Prop[*world.Object] = "_foe"

// Slot is where a thing is in use, which package gear sets. It is private, so that no script can dress a player.
const Slot world.Prop[string] = "_slot"

// OpponentOf returns whom someone is fighting now, or nil. Nobody fights a player
// who is offline, so a lost connection pauses a fight.
func OpponentOf(who *world.Object) *world.Object {
	foe := Foe.Get(who)
	if !foe.Exists() || who.Location() == nil || foe.Location() != who.Location() || foe.Kind() == world.Player && !foe.Online() {
		return nil
	}
	return foe
}

// IsBeing reports whether the object is a player or a creature.
func IsBeing(o *world.Object) bool {
	return o != nil && (o.Kind() == world.Player || o.Kind() == world.Creature)
}

// IsThing reports whether the object is a thing or a container.
func IsThing(o *world.Object) bool {
	return o != nil && (o.Kind() == world.Thing || o.Kind() == world.Container)
}

// IsCopy reports whether the object was spawned from a prototype, and is not one itself.
func IsCopy(o *world.Object) bool { return o.Parent() != nil && !unique(o) }

// unique reports whether something refers to the object. A key with a tilde was made up by an export.
func unique(o *world.Object) bool {
	return o.HeirCount() > 0 || o.Key() != "" && !strings.Contains(o.Key(), "~")
}

// Bearer returns the player or creature who carries something, at any depth, or nil.
func Bearer(o *world.Object) *world.Object {
	for o = o.Location(); o != nil && !IsBeing(o); {
		o = o.Location()
	}
	return o
}

// Creatures yields the creatures that stand in a room. It is safe to move or destroy them meanwhile.
func Creatures(room *world.Object) iter.Seq[*world.Object] {
	return func(yield func(*world.Object) bool) {
		for o := range room.Contents() {
			if o.Kind() == world.Creature && o.Exists() && o.Location() == room && !yield(o) {
				return
			}
		}
	}
}

// Beings returns the players and then the creatures in a room.
func Beings(room *world.Object) []*world.Object {
	return slices.AppendSeq(slices.Collect(room.Players()), Creatures(room))
}

// FirstPlayer returns the player who has been longest in a room, or nil. What must
// happen once in a room is done on that player's timer.
func FirstPlayer(room *world.Object) *world.Object {
	for p := range room.Players() {
		return p
	}
	return nil
}

// Discard destroys an object with what it holds. Anything that a builder or a
// world file has made is left where the object was.
func Discard(tx *world.Tx, o *world.Object) error {
	for thing := range o.Contents() {
		if IsCopy(thing) || thing.Owner() == nil && !unique(thing) {
			if err := Discard(tx, thing); err != nil {
				return err
			}
		}
	}
	return tx.Destroy(o)
}

// Consume uses something up, a whole stack too. What others inherit from is only put out of play.
func Consume(tx *world.Tx, o *world.Object) error {
	if o.HeirCount() > 0 {
		return tx.Move(o, nil)
	}
	return tx.Destroy(o)
}

// Each does something to several things. Those that refuse are reported and left
// as they were; the command fails only if its one thing does.
func Each(c *dispatch.Call, things []*world.Object, do func(*world.Object) error) error {
	if len(things) == 1 {
		return do(things[0])
	}
	for _, thing := range things {
		if !thing.Exists() || thing.Location() != c.Actor() { // a trigger has taken it meanwhile
			continue
		}
		if err := c.Try(func() error { return do(thing) }); err != nil {
			c.Reply("{0}", err)
		}
	}
	return nil
}

// Rots is when a corpse goes, in Unix seconds. Package combat sets it on every corpse.
const Rots world.Prop[int] = "_rots"

// InCorpse reports whether something lies in a corpse, at any depth.
func InCorpse(o *world.Object) bool {
	for o = o.Location(); o != nil && !Rots.Has(o); {
		o = o.Location()
	}
	return o != nil
}

// AtHand appends what the actor carries, and then what is in their room. It suits [dispatch.Scope].
func AtHand(c *dispatch.Call, list []*world.Object) []*world.Object {
	return slices.AppendSeq(slices.AppendSeq(list, c.Actor().Contents()), c.Room().Contents())
}
