package kit

import (
	"iter"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// Kinds of object, for [world.About.For].
var (
	ForBeings    = []world.Kind{world.Player, world.Creature}
	ForCreatures = []world.Kind{world.Creature}
	ForThings    = []world.Kind{world.Thing, world.Container}
	ForRooms     = []world.Kind{world.Room}
)

// IsBeing reports whether the object is a player or a creature.
func IsBeing(o *world.Object) bool {
	return o != nil && (o.Kind() == world.Player || o.Kind() == world.Creature)
}

// IsThing reports whether the object is a thing or a container.
func IsThing(o *world.Object) bool {
	return o != nil && (o.Kind() == world.Thing || o.Kind() == world.Container)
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

// IsEmpty reports whether the object holds nothing.
func IsEmpty(o *world.Object) bool {
	for range o.Contents() {
		return false
	}
	return true
}

// AtHand appends what the actor carries, and then what is in their room. It suits [dispatch.Scope].
func AtHand(c *dispatch.Call, list []*world.Object) []*world.Object {
	return slices.AppendSeq(slices.AppendSeq(list, c.Actor().Contents()), c.Room().Contents())
}
