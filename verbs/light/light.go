// Package light has dark rooms, and torches and lamps that burn down.
//
// In the dark a player sees the exits, what they carry and their own corpse, and nothing else:
// every verb, message and panel obeys. It needs no other set. With package clock
// some rooms are dark only at night, and with package gear a light is lit by holding it.
package light

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vehicles"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// The properties of rooms.
const (
	// Dark makes a room dark unless something in it gives light.
	Dark world.Prop[bool] = "dark"
	// Unlit does the same, at night only.
	Unlit world.Prop[bool] = "unlit"
)

// The properties of things.
const (
	// Fuel makes a thing a light. It is the hours for which it can still burn; -1 is for ever.
	Fuel world.Prop[int] = "light"
	// Lit says that it is burning.
	Lit world.Prop[bool] = "lit"
	// Glows makes a thing or a creature give light with no flame.
	Glows world.Prop[bool] = "glows"
)

// BurnOut is fired on a light that has used the last of its fuel.
const BurnOut world.Event = "burn-out"

// SeesInDark says who needs no light. At first only creatures do not.
var SeesInDark = dispatch.NewSetting(func(tx *world.Tx, viewer *world.Object) bool { return viewer.Kind() == world.Creature })

// beacon is something that shines among what a player or creature carries. It
// spares the rule of sight a search of everyone's belongings.
const beacon world.Prop[*world.Object] = "_light"

// searched is whose belongings were last searched for one, so that taking many things searches once.
var searched world.Local[*world.Object]

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	Dark.Declare(game, world.About[bool]{For: kit.ForRooms, Help: "The room is dark unless something in it gives light."})
	Unlit.Declare(game, world.About[bool]{For: kit.ForRooms, Help: "The room is dark at night, unless something in it gives light."})
	Fuel.Declare(game, world.About[int]{For: kit.ForThings, Help: "The hours for which a thing can still burn; -1 is for ever. It burns down only near a player."})
	Lit.Declare(game, world.About[bool]{For: kit.ForThings, Help: "The thing is burning. Holding a light lights it. Removing it, or putting it in a container, puts it out."})
	Glows.Declare(game, world.About[bool]{For: []world.Kind{world.Thing, world.Container, world.Creature}, Help: "It gives light with no flame."})
	installFlames(game)
	game.Sight(sees)
	basics.AddNote(game, func(o *world.Object) styled.Markup {
		switch {
		case burns(o):
			return "lit"
		case Fuel.Has(o) && Fuel.Read(o) == 0:
			return "burnt out"
		}
		return ""
	})
	game.On(world.Moved, func(tx *world.Tx, t world.Trigger) error {
		if thing := t.Object; kit.IsThing(thing) {
			if to := thing.Location(); to != nil && to.Kind() == world.Container && !to.IsSurface() && Lit.Get(thing) {
				if burns(thing) && tx.Actor() != nil {
					tx.Tell(tx.Actor(), "<yellow>{0} {go} out.</>", thing)
				}
				Lit.Set(thing, false)
			}
			for _, who := range []*world.Object{t.From, thing.Location()} {
				if last := searched.In(tx); kit.IsBeing(who) && (*last != who || shines(thing) || beacon.Get(who) == thing) {
					findBeacon(who)
					*last = who
				}
			}
		}
		return nil
	})
}

func sees(viewer, o *world.Object) bool {
	tx, room := o.Tx(), o
	if o.Kind() != world.Room {
		room = o.Location()
	}
	// What is carried or contained is seen if its holder is.
	return room == nil || room.Kind() != world.Room || o.Kind() == world.Exit ||
		!IsDark(tx, room) || viewer.Location() == room && bearsLight(viewer) || SeesInDark.In(tx)(tx, viewer) || Feels(viewer, o)
}

// Feels reports whether someone finds a thing of their room by touch: their own corpse, or what they ride.
func Feels(who, o *world.Object) bool {
	return o.Kind() == world.Container && combat.CorpseOf(o) == who || vehicles.Of(who) == o
}

// IsDark reports whether a room is dark now, with what light there is in it.
func IsDark(tx *world.Tx, room *world.Object) bool { return gloomy(tx, room) && !lighted(room) }

func gloomy(tx *world.Tx, room *world.Object) bool {
	return Dark.Get(room) || Unlit.Get(room) && clock.IsNight(tx)
}

// lastSurvey spares each of a crowd, and each of many things, a search of the whole room.
var lastSurvey world.Memo[survey]

type survey struct {
	room     *world.Object
	revision uint64
	// source is what lights the room, or who carries that. It is nil if nothing does.
	source *world.Object
}

func lighted(room *world.Object) bool {
	tx := room.Tx()
	last := lastSurvey.In(tx)
	if last.room != room || last.revision != tx.Revision() {
		*last = survey{room, tx.Revision(), last.findLight(room)}
	}
	return last.source != nil
}

// findLight looks through the room only if what it found last time, and what has changed since, cannot tell.
func (last survey) findLight(room *world.Object) *world.Object {
	if lights(last.source, room) {
		return last.source
	}
	if touched, known := room.Tx().TouchedSince(last.revision); known && last.room == room && last.source == nil &&
		!slices.ContainsFunc(touched, func(o *world.Object) bool { return o.HeirCount() > 0 || lights(o, room) || lights(o.Location(), room) }) {
		return nil
	}
	for p := range room.Players() {
		if bearsLight(p) {
			return p
		}
	}
	for o := range room.Contents() {
		if lights(o, room) {
			return o
		}
	}
	return nil
}

// lights reports whether an object is in the room, and gives or carries light.
func lights(o, room *world.Object) bool {
	switch {
	case !o.Exists() || o.Location() != room:
		return false
	case o.Kind() == world.Player:
		return o.Online() && bearsLight(o)
	}
	return o.Kind() != world.Exit && shines(o) || o.Kind() == world.Creature && bearsLight(o)
}

func shines(o *world.Object) bool { return Glows.Get(o) || burns(o) }

func burns(o *world.Object) bool { return Lit.Get(o) && Fuel.Read(o) != 0 }

func bearsLight(who *world.Object) bool {
	thing := beacon.Get(who)
	if thing == nil && !beacon.Has(who) {
		return false
	}
	if thing.Exists() && thing.Location() == who && shines(thing) {
		return true
	}
	return shining(who) != nil // the beacon has been destroyed or put out from elsewhere
}

func shining(who *world.Object) *world.Object {
	for thing := range who.Contents() {
		if shines(thing) {
			return thing
		}
	}
	return nil
}

func findBeacon(who *world.Object) {
	if kit.IsBeing(who) && who.Exists() {
		beacon.Set(who, shining(who))
	}
}
