package world

import (
	"errors"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// ID is an object's number. No two objects ever have the same one, and none has 0.
type ID int64

func (id ID) String() string { return "#" + strconv.FormatInt(int64(id), 10) }

// Object is anything in the world. The same object is always the same pointer,
// for as long as the world is open; to remember one for longer, keep it in a
// [Prop] or keep its ID.
type Object struct {
	*state
	w     *World
	id    ID
	holds *holdings
	conns *[]*Conn // nil for all but players who are online

	owned     int32 // objects that name this one as owner
	alarmSlot int32 // place in the clock's heap, from 1
}

// state is all that is stored of an object. It is never changed, only replaced,
// which is what makes rolling back cheap and saving lock-free.
type state struct {
	name, key                            string
	aliases                              []string
	props                                []prop // sorted by name
	timers                               []timer
	owner, parent, location, destination *Object
	arrival                              uint64 // orders the contents of a place
	kind                                 Kind
	role                                 Role
	gone                                 bool

	// What is known of the properties' names, for speed alone. [Object.become] fills it in.
	noFallbacks bool
	names       sieve
}

// ID returns the object's number, or 0 for nil.
func (o *Object) ID() ID {
	if o == nil {
		return 0
	}
	return o.id
}

// Kind returns what sort of object this is.
func (o *Object) Kind() Kind { return o.kind }

// Name returns what players call the object, such as "brass lamp".
func (o *Object) Name() string { return o.name }

// String returns the object's name.
func (o *Object) String() string { return o.name }

// Aliases yields the other names that the object answers to.
func (o *Object) Aliases() iter.Seq[string] { return slices.Values(o.aliases) }

// Called reports whether name is the object's whole name or one of its aliases, in any case.
func (o *Object) Called(name string) bool {
	return strings.EqualFold(o.name, name) || slices.ContainsFunc(o.aliases, func(alias string) bool { return strings.EqualFold(alias, name) })
}

// Key returns the unique name by which code and world files know the object, or "".
func (o *Object) Key() string { return o.key }

// Owner returns the player who may change the object, or nil if only admins may.
func (o *Object) Owner() *Object { return o.owner }

// Owned returns how many objects this player owns.
func (o *Object) Owned() int { return int(o.owned) }

// Parent returns the object whose properties and verbs this one inherits, or nil.
func (o *Object) Parent() *Object { return o.parent }

// Location returns the room, container or holder that the object is in, or nil.
func (o *Object) Location() *Object { return o.location }

// Destination returns where an exit leads, or nil.
func (o *Object) Destination() *Object { return o.destination }

// Role returns how far a player is trusted. Other objects have [RoleGuest].
func (o *Object) Role() Role { return o.role }

// Exists reports whether the object is neither nil nor destroyed.
func (o *Object) Exists() bool { return o != nil && !o.gone }

// Is reports whether the object or one of its ancestors has the given key.
func (o *Object) Is(key string) bool {
	for ; o != nil && key != ""; o = o.parent {
		if o.key == key {
			return true
		}
	}
	return false
}

// Carrier returns the player who is, or who carries, the object; or nil. Unlike kit.Bearer, it is never a creature.
func (o *Object) Carrier() *Object {
	for o != nil && o.kind != Player {
		o = o.location
	}
	return o
}

// Within reports whether the object is inside place, at any depth.
func (o *Object) Within(place *Object) bool {
	for at := o.location; at != nil; at = at.location {
		if at == place {
			return true
		}
	}
	return false
}

// Room returns the room that the object is or is in, at any depth, or nil.
func (o *Object) Room() *Object {
	for o != nil && o.kind != Room {
		o = o.location
	}
	return o
}

// Contents yields the things, containers and creatures directly inside the
// object, in order of arrival. It is safe to move them meanwhile.
func (o *Object) Contents() iter.Seq[*Object] { return o.each(o.held().things) }

// Exits yields the ways out of a room.
func (o *Object) Exits() iter.Seq[*Object] { return o.each(o.held().exits) }

// Players yields the players in a room who are online.
func (o *Object) Players() iter.Seq[*Object] { return o.each(o.held().players) }

// MarshalJSON refuses, so that a pointer is never stored as an empty value.
func (o *Object) MarshalJSON() ([]byte, error) {
	return nil, errors.New("an object cannot be stored inside another value: store its ID")
}

// Object returns the object with the given number, or nil.
func (tx *Tx) Object(id ID) *Object { return tx.w.objects[id] }

// ByKey returns the object with the given key, or nil. Beware that [Tx.Move],
// [Tx.Create] and [Tx.Spawn] take a nil place to mean nowhere.
func (tx *Tx) ByKey(key string) *Object { return tx.w.keys[key] }

// All yields every object, in no order. It takes time in a large world, which must not change meanwhile.
func (tx *Tx) All() iter.Seq[*Object] {
	tx.walk(len(tx.w.objects))
	return maps.Values(tx.w.objects)
}

// Objects returns every object, oldest first. It takes time in a large world.
func (tx *Tx) Objects() []*Object {
	tx.walk(len(tx.w.objects))
	return tx.w.objectsWhere(func(*Object) bool { return true })
}
