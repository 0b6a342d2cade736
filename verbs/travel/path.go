package travel

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/wilderness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxSearched = limit.New("path-search", 3000, "Exits, and squares of wilderness, that one search for a way looks at")

// Passable says whether a search may lead someone into a room. For a square of wilderness
// that has no room yet, it is asked about the room that the square is like.
var Passable = dispatch.NewSetting(func(who, room *world.Object) bool { return true })

// Leg is one step of a path.
type Leg struct {
	// Name is that of the exit.
	Name string
	// Exit is nil if it leads from a square of wilderness that has no room yet. A path's first leg always has one.
	Exit *world.Object
}

// Path returns a shortest way from where someone is to a room, through the exits that may allows;
// nil allows any. It is empty if they are there. It crosses wilderness without making
// rooms, passes over exits whose destination cannot be known beforehand, and asks no lock.
// It reports false if it finds no way within the limit path-search.
func Path(who, to *world.Object, may func(exit *world.Object) bool) (legs []Leg, found bool) {
	if who.Room() == nil || to == nil {
		return nil, false
	}
	goal := placeOf(to)
	stops := search(who, func(exit *world.Object, _ place) bool { return may == nil || exit == nil || may(exit) }, func(s stop) bool { return s.place == goal })
	if last := len(stops) - 1; stops[last].place == goal {
		return legsTo(stops, last), true
	}
	return nil, false
}

// place is an ordinary room, or else a square.
type place struct {
	room   *world.Object
	square wilderness.Square
}

func placeOf(room *world.Object) place {
	if sq, ok := wilderness.SquareOf(room); ok {
		return place{square: sq}
	}
	return place{room: room}
}

// beyond returns where an exit leads, which is the zero place if that is not known.
func beyond(exit *world.Object) place {
	if sq, ok := wilderness.Beyond(exit); ok {
		return place{square: sq}
	} else if basics.LeadOf(exit) != nil {
		return place{}
	}
	return place{room: exit.Destination()}
}

// stop is a place that can be reached, and the way that leads to it.
type stop struct {
	place
	by          Leg
	from, steps int // the stop before it, and how many come before it
}

// search lists the places that someone could reach, nearest first, as far as the first that is a goal.
// May is asked about each exit, which is nil from a square that has no room.
func search(who *world.Object, may func(exit *world.Object, to place) bool, isGoal func(stop) bool) []stop {
	tx, start := who.Tx(), stop{place: placeOf(who.Room())}
	stops, seen, left := []stop{start}, map[place]bool{start.place: true, {}: true}, maxSearched.In(tx.Limits())
	passable, done := Passable.In(tx), isGoal(start)
	reach := func(from int, by Leg, to place) {
		if done || seen[to] || !may(by.Exit, to) {
			return
		}
		seen[to] = true
		if like := to.model(tx); like == nil || passable(who, like) {
			stops = append(stops, stop{to, by, from, stops[from].steps + 1})
			done = isGoal(stops[len(stops)-1])
		}
	}
	for i := 0; i < len(stops) && left > 0 && !done; i++ {
		room := stops[i].room
		if room == nil {
			room, left = stops[i].square.Room(tx), left-1
		}
		for exit := range room.Exits() {
			if stops[i].room != nil {
				left--
			}
			reach(i, Leg{exit.Name(), exit}, beyond(exit))
		}
		if room == nil {
			for way := range stops[i].square.Ways(tx) {
				reach(i, Leg{Name: way.Name}, place{way.Room, way.To})
			}
		}
	}
	return stops
}

// model returns a room that has the place's properties, or nil.
func (p place) model(tx *world.Tx) *world.Object {
	if p.room != nil {
		return p.room
	}
	return tx.ByKey(p.square.Terrain().Like)
}

func legsTo(stops []stop, at int) (legs []Leg) {
	for ; at > 0; at = stops[at].from {
		legs = append(legs, stops[at].by)
	}
	slices.Reverse(legs)
	return legs
}
