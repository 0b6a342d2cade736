package world

import "github.com/verbena-mud/verbena/world/styled"

// Safeguard keeps a builder's lock or trigger from getting a hold on other people. The
// set that checks the lock, or fires the trigger, declares one under the property's name:
//
//	game.Safeguard("lock.climb", world.Safeguard{AdminsPass: true})
//
// A lock or a trigger that has none binds everyone.
type Safeguard struct {
	// AdminsPass lets an admin off it.
	AdminsPass bool
	// Releases marks a way of getting rid of a thing. It binds the thing's owner, and
	// others only in the builder's rooms, and never whom the thing was [ForcedOn].
	Releases bool
	// RoomWide marks a trigger that is fired on everything in a room. Only those who may
	// change the room can refuse, or a dropped toy could trap or gag everyone there.
	RoomWide bool
	// Listens marks a trigger that learns what players say. It does not run on a
	// hidden thing in somebody else's room.
	Listens bool
	// ExitRefusal is what an exit's lock says, if it has no words of its own.
	ExitRefusal styled.Markup
}

// ForcedOn is the player into whose hands a builder's script last put a thing.
const ForcedOn Prop[*Object] = "_verbena.forced-on"

// ownSafeguards are for the moves that the world itself makes.
var ownSafeguards = map[string]Safeguard{
	"lock.enter": {AdminsPass: true},
	"on.enter":   {AdminsPass: true, RoomWide: true},
	"on.leave":   {AdminsPass: true, RoomWide: true},
}

// Safeguard returns what is declared for a lock or a trigger, by its property's name.
func (tx *Tx) Safeguard(name string) Safeguard { return tx.w.rules.Safeguards[name] }

var overruled Local[bool]

// Overrule skips builders' triggers for the rest of the transaction. It is for
// what none of them may hinder, such as a player's going home.
func (tx *Tx) Overrule() { *overruled.In(tx) = true }

// Overruled reports whether [Tx.Overrule] has been called, so that a set can pass over what else a builder has put in the way.
func (tx *Tx) Overruled() bool { return *overruled.In(tx) }

// Runs reports whether the trigger of that name is to run at all. An interpreter asks first.
func (a Authority) Runs(tx *Tx, name string) bool {
	switch {
	case a.Stopped():
		return false
	case a.Trusted():
		return true
	case *overruled.In(tx):
		return false
	}
	return !tx.Safeguard(name).Listens || a.controls(a.this.Room()) || !Hidden.Get(a.this)
}

// MayRefuse reports whether the trigger of that name may refuse anyone.
func (a Authority) MayRefuse(tx *Tx, name string) bool {
	room := a.this.Room()
	return !tx.Safeguard(name).RoomWide || room == nil || a.MayChange(room)
}

// Binds reports whether the actor must abide by a refusal from the lock or trigger of that name.
func (a Authority) Binds(tx *Tx, name string) bool {
	switch s := tx.Safeguard(name); {
	case tx.actor == nil:
		return a.MayRefuse(tx, name)
	case s.Releases && ForcedOn.Get(a.this) == tx.actor:
		return false
	case a.Trusted():
		return true
	case s.AdminsPass && isAdmin(tx.actor):
		return false
	case s.Releases && tx.actor != a.this.owner && a.Standing(tx) >= Visiting:
		return false
	}
	return a.MayRefuse(tx, name)
}
