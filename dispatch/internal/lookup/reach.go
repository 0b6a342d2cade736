package lookup

import (
	"slices"

	"github.com/verbena-mud/verbena/world"
)

// IsOpen reports whether the actor can reach into a container.
func IsOpen(o *world.Object) bool {
	return o.Kind() == world.Container && !world.Closed.Get(o) && o.Unlocked("enter") == nil
}

// Held appends what the actor carries.
func Held(list []*world.Object, actor *world.Object) []*world.Object {
	return slices.AppendSeq(list, actor.Contents())
}

// Here appends what is in the actor's room, and then in its open containers.
func Here(list []*world.Object, actor *world.Object) []*world.Object {
	return within(list, actor.Room())
}

func within(list []*world.Object, place *world.Object) []*world.Object {
	from := len(list)
	list = slices.AppendSeq(list, place.Contents())
	for i := from; i < len(list); i++ {
		if IsOpen(list[i]) {
			list = slices.AppendSeq(list, list[i].Contents())
		}
	}
	return list
}

// Near appends what is held or here, and then the people, the exits and the room.
func Near(list []*world.Object, actor *world.Object) []*world.Object {
	room := actor.Room()
	list = within(within(list, actor), room)
	if room == nil {
		return append(list, actor)
	}
	return append(slices.AppendSeq(slices.AppendSeq(list, room.Players()), room.Exits()), room)
}

// People appends the players and the creatures in the actor's room.
func People(list []*world.Object, actor *world.Object) []*world.Object {
	list = slices.AppendSeq(list, actor.Room().Players())
	for o := range actor.Room().Contents() {
		if o.Kind() == world.Creature {
			list = append(list, o)
		}
	}
	return list
}
