package wilderness

import (
	"fmt"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

// LingerTime is how often a room is looked at, while players are in it or next to it, to see whether it can be cleared away.
var LingerTime = dispatch.NewSetting(2 * time.Minute)

var maxLingering = limit.New("wilderness-unused", 2000, "Newest squares of wilderness that may linger unused; older ones are cleared at once")

const (
	expire world.Event = "verbena.square-expires"

	// native marks what was made in the wilderness, and has been nobody's since.
	native world.Prop[bool] = "_verbena.native"
)

// newest is the latest rooms to be made, oldest first. After a restart, timers alone see to the earlier ones.
var newest world.Memo[[]world.ID]

// checked is the room whose timer has just fired.
var checked world.Local[*world.Object]

func installClearing(game *dispatch.Game) {
	game.On(expire, func(tx *world.Tx, t world.Trigger) error {
		*checked.In(tx) = t.Object
		clearAway(tx, t.Object)
		return nil
	})
	game.On(world.Moved, func(_ *world.Tx, t world.Trigger) error {
		switch o, in := t.Object, t.Object.Location(); {
		case t.From == nil && kit.IsCopy(o) && o.Kind() != world.Player && o.Owner() == nil && (isSquare(in) || native.Get(in)):
			native.Set(o, true) // as by an area's reset
		case o.Carrier() != nil || in != nil && !isSquare(o.Room()):
			native.Unset(o)
		}
		return nil
	})
	world.Destroying.Before(game, func(tx *world.Tx, d *world.Destruction) error {
		if room := d.Object; isSquare(room) {
			if id, _ := rooms.Get(tx, world.OnDemand.Get(room)); id == room.ID() { // and is not a copy of it
				rooms.Delete(tx, world.OnDemand.Get(room))
			}
			for _, exit := range room.Entrances() { // or they would go with it
				if isSquare(exit.Location()) && exit.Owner() == nil {
					exit.SetDestination(nil)
				}
			}
		}
		return nil
	})
	// A room that is kept has no timer, until it changes, or something leaves it in any way at all.
	game.On(world.Changed, func(tx *world.Tx, _ world.Trigger) error {
		if len(lands.In(tx)) == 0 && rooms.Len(tx) == 0 {
			return nil
		}
		for o, wasIn := range tx.Touched() {
			places := [...]*world.Object{o, o.Destination(), nil}
			if !o.Exists() || o.Location() != wasIn {
				places[2] = wasIn.Room()
			}
			for _, room := range places {
				if isSquare(room) && room != *checked.In(tx) {
					kit.Schedule(tx, LingerTime.In(tx), room, expire)
				}
			}
		}
		return nil
	})
}

func isSquare(room *world.Object) bool { return room.Exists() && world.OnDemand.Has(room) }

func markNative(place *world.Object, since world.ID) {
	for o := range place.Contents() {
		if o.ID() > since {
			native.Set(o, true)
			markNative(o, since)
		}
	}
}

// watch sees to it that a new room is cleared in time, and clears the oldest now if too many linger.
func watch(tx *world.Tx, room *world.Object) {
	kit.Schedule(tx, LingerTime.In(tx), room, expire)
	list := newest.In(tx)
	before := *list
	tx.IfUndone(func() { *list = before })
	if *list = append(*list, room.ID()); len(*list) > maxLingering.In(tx.Limits()) {
		oldest := tx.Object((*list)[0])
		if *list = (*list)[1:]; oldest != nil {
			clearAway(tx, oldest)
		}
	}
}

func clearAway(tx *world.Tx, room *world.Object) {
	switch {
	case !isSquare(room) || len(room.Residents()) > 0 || isKept(tx, room):
	case isOverlooked(room):
		kit.Schedule(tx, LingerTime.In(tx), room, expire)
	default:
		_ = kit.Attempt(tx, "clearing a square", func() error { // a rule's refusal keeps it
			return tx.As(nil, func() error { return destroyAll(tx, room) })
		})
	}
}

// isKept reports whether a room has anything that would be missed.
func isKept(tx *world.Tx, room *world.Object) bool {
	built := func(exit *world.Object) bool { return exit.Owner() != nil || !isSquare(exit.Location()) }
	return room == tx.Start() || room.Owner() != nil || room.Key() != "" || room.HeirCount() > 0 || holdsForeign(room) ||
		slices.ContainsFunc(slices.AppendSeq(room.Entrances(), room.Exits()), built)
}

func holdsForeign(place *world.Object) bool {
	for o := range place.Contents() {
		if !native.Get(o) || o.Owner() != nil || o.HeirCount() > 0 || holdsForeign(o) {
			return true
		}
	}
	return false
}

// isOverlooked reports whether a player is next door, who may well step back.
func isOverlooked(room *world.Object) bool {
	return slices.ContainsFunc(room.Entrances(), func(exit *world.Object) bool { return kit.FirstPlayer(exit.Location()) != nil })
}

func destroyAll(tx *world.Tx, o *world.Object) error {
	for inside := range o.Contents() {
		if err := destroyAll(tx, inside); err != nil {
			return err
		}
	}
	if !kit.IsEmpty(o) { // a rule has spared something
		return tx.Refuse("You cannot part with {0}.", o)
	}
	return tx.Destroy(o)
}

func checkRoom(tx *world.Tx, room *world.Object) error {
	switch sq, ok := SquareOf(room); {
	case !ok:
	case sq.Room(tx) != room:
		return fmt.Errorf("%s is a second room for %s", room.ID(), sq)
	case !room.Pending(expire) && len(room.Residents()) == 0 && !isKept(tx, room) && world.Destroying.Check(tx, world.Destruction{Object: room}) == nil:
		return fmt.Errorf("%s is unused, and would stay for ever", sq)
	}
	return nil
}
