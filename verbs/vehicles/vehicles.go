// Package vehicles lets players and creatures be in or on a thing or a creature: a boat, a
// wagon, a horse. It needs no other set.
//
// Those aboard stay in the room, so they see, hear and are seen by the same rules as anyone
// there. When the vehicle goes, each takes the exit by [basics.Going], and whoever is refused
// is left behind. Nobody gets aboard but by their own deed, and no builder can keep them there.
package vehicles

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
)

const (
	// Seats makes a thing or a creature a vehicle, for so many.
	Seats world.Prop[int] = "vehicle.seats"
	// Crosses lists the kinds of ground that a vehicle can go on.
	Crosses world.Prop[[]string] = "vehicle.crosses"
	// Ground lists the kinds of ground that a room has.
	Ground world.Prop[[]string] = "vehicle.ground"
)

// Footing lists the kinds of [Ground] that can be walked on.
var Footing = dispatch.NewSetting([]string{land, "floor"})

// NoFooting gives the refusal for someone who would walk into a room without such ground, or nil if they have another way.
var NoFooting = dispatch.NewSetting(func(tx *world.Tx, who, room *world.Object) error { return tx.Refuse("You can't go that way on foot.") })

// The events that are fired on a vehicle, with the one who has got on or off as actor. Alight cannot be refused.
const (
	Board  world.Event = "board"
	Alight world.Event = "alight"
)

const (
	land      = "land"
	mostSeats = 100

	// aboard is on a rider, and manifest on their vehicle, in the order that they got on.
	// Each counts only while the other agrees, and both are in one room.
	aboard   world.Prop[*world.Object] = "_verbena.aboard"
	manifest world.Prop[[]world.ID]    = "_verbena.riders"
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	kinds := []world.Kind{world.Thing, world.Container, world.Creature}
	Seats.Declare(game, world.About[int]{For: kinds, Check: kit.Between(0, mostSeats), Help: "It is a vehicle or a mount, for so many."})
	Crosses.Declare(game, world.About[[]string]{For: kinds, Help: "The kinds of ground that it can go on, such as water. Without it, that is land."})
	Ground.Declare(game, world.About[[]string]{For: kit.ForRooms, Help: "The room's kinds of ground. Without it, that is land. Walkers need land or floor."})
	for _, name := range []string{"lock.board", "on.board", "lock.drive"} {
		game.Safeguard(name, world.Safeguard{AdminsPass: true})
	}
	installBoarding(game)
	installTrips(game)
	installVerbs(game)
	installDisplay(game)
	invariant.Each(game, "a rider is with their vehicle, and it knows of them", checkRider)
	invariant.After(game, "no vehicle takes more than it seats", Boarding, func(_ *world.Tx, s *Seat) error {
		if n := len(Riders(s.Vehicle)); Is(s.Vehicle) && n > Seats.Read(s.Vehicle) {
			return fmt.Errorf("%s carries %d", s.Vehicle, n)
		}
		return nil
	})
}

func checkRider(_ *world.Tx, who *world.Object) error {
	switch v := aboard.Get(who); {
	case v == nil:
	case v.Location() != who.Location() || v.Location() == nil || v.Location().Kind() != world.Room:
		return fmt.Errorf("%s is aboard %s, but they are not in one room", who, v)
	case !slices.Contains(manifest.Get(v), who.ID()):
		return fmt.Errorf("%s is aboard %s, which does not list them", who, v)
	}
	return nil
}

// Is reports whether an object is a vehicle or a mount.
func Is(o *world.Object) bool {
	return o.Exists() && (kit.IsThing(o) || o.Kind() == world.Creature) && Seats.Read(o) > 0
}

// Of returns what someone is in or on, or nil.
func Of(who *world.Object) *world.Object {
	if v := aboard.Get(who); Is(v) && v.Location() != nil && v.Location() == who.Location() {
		return v
	}
	return nil
}

// Riders returns those who are aboard a vehicle, but for players who are offline, in the order that they got on.
func Riders(vehicle *world.Object) []*world.Object {
	return slices.DeleteFunc(ridersIn(vehicle, vehicle.Location()), isAway)
}

// Driver returns the first of the [Riders] whom the vehicle's lock.drive lets steer it, or nil.
func Driver(vehicle *world.Object) *world.Object {
	for _, rider := range Riders(vehicle) {
		if mayDrive(rider, vehicle) == nil {
			return rider
		}
	}
	return nil
}

func mayDrive(who, vehicle *world.Object) error {
	return who.Tx().As(who, func() error { return vehicle.Unlocked("drive") })
}

// ridersIn returns those in a room, online or not, who count themselves aboard a vehicle.
func ridersIn(vehicle, room *world.Object) (riders []*world.Object) {
	for _, id := range manifest.Get(vehicle) {
		if who := vehicle.Tx().Object(id); who != nil && room != nil && who.Location() == room && aboard.Get(who) == vehicle {
			riders = append(riders, who)
		}
	}
	return riders
}

func isAway(who *world.Object) bool { return who.Kind() == world.Player && !who.Online() }

// encloses reports whether one is in the vehicle, rather than on it.
func encloses(vehicle *world.Object) bool {
	return vehicle.Kind() == world.Container && !vehicle.IsSurface()
}

func kindsOf(p world.Prop[[]string], o *world.Object) []string {
	if words := kit.Words(p, o); len(words) > 0 {
		return words[:min(len(words), 20)]
	}
	return []string{land}
}

func has(room *world.Object, kinds []string) bool {
	return slices.ContainsFunc(kindsOf(Ground, room), func(ground string) bool {
		return slices.ContainsFunc(kinds, func(kind string) bool { return strings.EqualFold(kind, ground) })
	})
}

func hasFooting(room *world.Object) bool {
	return !Ground.Has(room) || has(room, Footing.In(room.Tx()))
}

func suits(room, vehicle *world.Object) bool { return has(room, kindsOf(Crosses, vehicle)) }

// canEnter reports whether the ground lets someone into a room, as they are travelling now. Whoever has
// no footing where they are can swim on, so that the loss of a boat traps nobody.
func canEnter(who, room *world.Object) bool {
	if v := Of(who); v != nil {
		return suits(room, v)
	} else if Is(who) {
		return suits(room, who) || who.Room() != nil && !suits(who.Room(), who) && sharesGround(who.Room(), room)
	}
	return mayWalk(who, room) == nil
}

func mayWalk(who, room *world.Object) error {
	if hasFooting(room) || who.Room() != nil && !hasFooting(who.Room()) && sharesGround(who.Room(), room) {
		return nil
	}
	return NoFooting.In(room.Tx())(room.Tx(), who, room)
}

func sharesGround(a, b *world.Object) bool { return has(a, kindsOf(Ground, b)) }
