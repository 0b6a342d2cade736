package triggers

import (
	"slices"
	"strconv"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

const (
	// pulse waits on a zone that has a player in it, with the hour of its last pulse.
	pulse     world.Event = "dg.pulse"
	pulseTime             = 13 * time.Second
	// firstPulse is soon, since triggers may be parked there.
	firstPulse = time.Second
)

// index has the rooms of each area. It may still list one that has since left it.
type index struct {
	rooms  map[string][]*world.Object
	listed map[*world.Object]string
	// inUse says that something has had a trigger. Until then the set does nothing.
	inUse bool
}

var indexes world.Memo[index]

func inUse(tx *world.Tx) bool { return indexes.In(tx).inUse }

func installZones(game *dispatch.Game) {
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		indexes.In(tx).build(tx)
		return nil
	})
	game.On(world.Changed, func(tx *world.Tx, _ world.Trigger) error {
		x := indexes.In(tx)
		for o := range tx.Touched() {
			if x.inUse {
				x.add(o)
			} else if hasOwnTriggers(o) {
				x.build(tx)
			}
		}
		return nil
	})
	for _, event := range []world.Event{world.Arrive, world.Connect, dispatch.Debut} {
		game.On(event, func(tx *world.Tx, t world.Trigger) error {
			rouse(tx, t.Object)
			return nil
		})
	}
	game.On(pulse, beat)
}

func hasOwnTriggers(o *world.Object) bool {
	_, holder := o.Stored(string(Attached))
	return holder == o
}

func (x *index) build(tx *world.Tx) {
	all := tx.Objects()
	if slices.ContainsFunc(all, hasOwnTriggers) {
		*x = index{rooms: map[string][]*world.Object{}, listed: map[*world.Object]string{}, inUse: true}
		for _, o := range all {
			x.add(o)
		}
	}
}

func (x *index) add(o *world.Object) {
	if o.Kind() != world.Room {
		return
	}
	was, area := x.listed[o], o.Area()
	if !o.Exists() {
		area = ""
	}
	if area == was {
		return
	}
	x.rooms[was] = slices.DeleteFunc(x.rooms[was], func(other *world.Object) bool { return other == o })
	if delete(x.listed, o); area != "" {
		x.rooms[area], x.listed[o] = append(x.rooms[area], o), area
	}
}

// zoneOf returns a room's area or, if it has none, the room.
func zoneOf(place *world.Object) *world.Object {
	if place == nil {
		return nil
	}
	if area := place.Tx().ByKey(place.Area()); area != nil {
		return area
	}
	return place
}

func roomsOf(zone *world.Object) []*world.Object {
	if zone == nil {
		return nil
	}
	rooms := indexes.In(zone.Tx()).rooms[zone.Key()]
	if zone.Kind() == world.Room && !slices.Contains(rooms, zone) {
		return append(slices.Clip(rooms), zone)
	}
	return rooms
}

func hasPlayer(place *world.Object) bool { return kit.FirstPlayer(place) != nil }

// isWatched reports whether an object is in a zone that has a player, and not with one who is away.
func isWatched(o *world.Object) bool {
	if carrier := o.Carrier(); carrier != nil {
		return carrier.Online()
	}
	return o.Room() != nil && (hasPlayer(o.Room()) || slices.ContainsFunc(roomsOf(zoneOf(o.Room())), hasPlayer))
}

// rouse starts the pulse of a player's zone.
func rouse(tx *world.Tx, player *world.Object) {
	if inUse(tx) && player.Online() && player.Room() != nil {
		kit.Schedule(tx, firstPulse, zoneOf(player.Room()), pulse)
	}
}

// beat gives a turn to all that has triggers in a zone.
func beat(tx *world.Tx, t world.Trigger) error {
	rooms := slices.Clone(roomsOf(t.Object))
	if !slices.ContainsFunc(rooms, hasPlayer) {
		return nil
	}
	_, hour := clock.Now(tx)
	now := strconv.Itoa(hour)
	tx.After(pulseTime, t.Object, pulse, now)
	striking := cause{kind: "time", with: variables{"time": now}, fits: func(_, trigger *world.Object) bool { return Number.Read(trigger) == hour }}
	var hosts []*world.Object
	for _, place := range rooms {
		hosts = appendHosts(hosts, place)
	}
	for _, host := range hosts {
		tx.Attempt("a trigger's turn", func() error {
			if resumeParked(tx, host); len(t.Args) == 0 {
				return nil
			}
			if t.Args[0] != now {
				striking.fire(tx, host)
			}
			cause{kind: "random"}.fire(tx, host)
			return hunt(tx, host)
		})
	}
	return nil
}

func appendHosts(hosts []*world.Object, o *world.Object) []*world.Object {
	if o.Kind() == world.Player && !o.Online() {
		return hosts
	}
	if Attached.Has(o) || prey.Has(o) {
		hosts = append(hosts, o)
	}
	for inside := range o.Contents() {
		hosts = appendHosts(hosts, inside)
	}
	return hosts
}
