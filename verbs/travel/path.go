package travel

import (
	"cmp"
	"math"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/wilderness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxSearched = limit.New("path-search", 3000, "Exits, and squares of wilderness, that one search for a way looks at")

// Passable says whether a search may lead someone into a room. For a square of wilderness
// that has no room yet, it is asked about the room that the square is like, or nil for plain land.
var Passable = dispatch.NewSetting(func(who, room *world.Object) bool { return true })

// Leg is one step of a path.
type Leg struct {
	// Name is that of the exit.
	Name string
	// Exit is nil if it leads from a square of wilderness that has no room yet. A path's first leg always has one.
	Exit *world.Object
}

// Path returns a way from where someone is to a room, through the exits that may allows;
// nil allows any. It is empty if they are there. It crosses wilderness without making
// rooms, passes over exits whose destination cannot be known beforehand, and asks no lock.
//
// The way is a shortest one if a search all around finds it within the limit path-search. If
// wilderness uses that up, a second search heads straight for the room. Then it reports false.
func Path(who, to *world.Object, may func(exit *world.Object) bool) (legs []Leg, found bool) {
	if who.Room() == nil || to == nil {
		return nil, false
	}
	s := search{who: who, goal: placeOf(to), may: func(exit *world.Object, _ place) bool { return may == nil || exit == nil || may(exit) }}
	stops, lost := s.from(who.Room())
	if lost {
		stops = s.guided()
	}
	return wayTo(s.goal, stops)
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
	if sq, ok := wilderness.SquareBeyond(exit); ok {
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
	toGo        int // how far it is from the search's guides as the crow flies; off their lands, as for the stop before
}

// rank orders the stops that are yet to be looked from. What is still to go counts double, or
// a search would look at all of the many ways across open land that are equally short.
func (s stop) rank() int { return s.steps + 2*s.toGo }

// search looks for the places that someone could reach.
type search struct {
	who *world.Object
	// may is asked about each exit, which is nil from a square that has no room.
	may func(exit *world.Object, to place) bool
	// goal, unless it is the zero place, ends the search.
	goal place
	// guides are squares to head for. With none, places are found nearest first.
	guides []wilderness.Square
}

// from lists the places that can be reached from a room, and reports whether it gave up with wilderness still to cross.
func (s search) from(room *world.Object) (stops []stop, lost bool) {
	tx, start := room.Tx(), placeOf(room)
	stops = []stop{{place: start, toGo: s.distance(start, math.MaxInt/4)}}
	waiting, seen := []int{0}, map[place]bool{start: true, {}: true}
	passable, left := Passable.In(tx), maxSearched.In(tx.Limits())
	done := func() bool { return stops[len(stops)-1].place == s.goal }
	reach := func(from int, by Leg, to place) {
		if done() || seen[to] || !s.may(by.Exit, to) {
			return
		}
		if seen[to] = true; passable(s.who, to.model(tx)) {
			next := stop{to, by, from, stops[from].steps + 1, s.distance(to, stops[from].toGo)}
			at, _ := slices.BinarySearchFunc(waiting, next.rank()+1, func(i, rank int) int { return cmp.Compare(stops[i].rank(), rank) })
			stops, waiting = append(stops, next), slices.Insert(waiting, at, len(stops))
		}
	}
	for len(waiting) > 0 && left > 0 && !done() {
		i, room := waiting[0], stops[waiting[0]].room
		if waiting = waiting[1:]; room == nil {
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
	return stops, !done() && slices.ContainsFunc(waiting, func(i int) bool { return stops[i].room == nil })
}

// guided heads for the goal or, if that is an ordinary room, for the nearest squares that can be reached from it.
func (s search) guided() []stop {
	const mostGuides = 8
	if s.goal.room == nil {
		s.guides = append(s.guides, s.goal.square)
	} else {
		search{who: s.who, may: func(_ *world.Object, to place) bool {
			if to.room == nil && len(s.guides) < mostGuides {
				s.guides = append(s.guides, to.square)
			}
			return to.room != nil
		}}.from(s.goal.room)
	}
	stops, _ := s.from(s.who.Room())
	return stops
}

// distance returns the fewest steps from a place to a guide in its land, or else unknown.
func (s search) distance(p place, unknown int) int {
	least := -1
	for _, guide := range s.guides {
		if guide.Land != p.square.Land {
			continue
		}
		dx, dy := guide.X-p.square.X, guide.Y-p.square.Y
		steps := max(dx, -dx) + max(dy, -dy)
		if guide.Land.Diagonals {
			steps = max(dx, -dx, dy, -dy)
		}
		if least < 0 || steps < least {
			least = steps
		}
	}
	if least < 0 {
		return unknown
	}
	return least
}

// wayTo returns the way to a search's goal, if it got there.
func wayTo(goal place, stops []stop) (legs []Leg, found bool) {
	if last := len(stops) - 1; stops[last].place == goal {
		return legsTo(stops, last), true
	}
	return nil, false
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
