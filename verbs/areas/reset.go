package areas

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/locks"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxEntries = limit.New("room-resets", 500, "Entries in one room's resets, with those inside them")

// run is the resetting that one transaction does.
type run struct {
	tx *world.Tx
	// player, if set, has just come into the room out of from, and has not seen it yet.
	player, from *world.Object
	// report, if set, collects faults in place of the log.
	report *[]string
	work   int

	room *world.Object
	left int // of the room's entries
	// hurried says that it holds up a player's step, and so stops if the line has had its share of work.
	hurried, stopped bool
}

// catchUp resets a room, unless the area's last reset has reached it.
func (r *run) catchUp(room, area *world.Object) {
	if !Resets.Has(room) || stamp(done, room) == stamp(begun, area) {
		return
	}
	r.room, r.left = room, maxEntries.In(r.tx.Limits())
	r.attempt("resets", func() error {
		done.Set(room, stamp(begun, area))
		return nil
	})
	r.attempt("resets", func() error {
		entries := Resets.Read(room)
		if entries == nil {
			return errors.Join(room.Mistakes(string(Resets))...)
		}
		r.fill(room, entries)
		return nil
	})
	if r.stopped { // what has been filled is found again next time
		done.Unset(room)
		return
	}
	if r.left < 0 {
		r.fault("resets", errors.New("there are more entries than the limit room-resets allows, and the rest were skipped"))
	}
	r.attempt("on.reset", func() error { return r.tx.Fire(room, Reset) })
}

func (r *run) attempt(what string, do func() error) {
	if err := r.tx.Try(func() error { return r.tx.As(nil, do) }); err != nil {
		r.fault(what, err)
	}
}

func (r *run) fault(what string, err error) {
	switch {
	case r.report != nil:
		*r.report = append(*r.report, fmt.Sprintf("%s: %s: %v", cmp.Or(r.room.Key(), r.room.ID().String()), what, err))
	case r.room.Authority().Trusted(): // a builder learns of it from @reset, and cannot fill the log
		r.tx.Log().Warn("a reset failed", "room", r.room.ID(), "key", r.room.Key(), "entry", what, "error", err)
	}
}

// fill makes a room, a creature or a container match its entries.
func (r *run) fill(place *world.Object, entries []Entry) {
	claimed := map[*world.Object]int{}
	for _, e := range entries {
		r.stopped = r.stopped || r.hurried && r.tx.ShouldStop()
		if r.left--; r.left < 0 || r.stopped {
			return
		}
		r.work++
		r.attempt(cmp.Or(e.Spawn, e.Door, e.Remove), func() error {
			switch {
			case e.Spawn != "":
				return r.supply(place, e, claimed)
			case e.Door != "":
				return r.setDoor(e)
			case e.Remove != "":
				return r.remove(place, e.Remove)
			}
			return errors.New("an entry needs spawn, door or remove")
		})
	}
}

// supply finds or makes the copy for an entry, and fills that in turn.
func (r *run) supply(place *world.Object, e Entry, claimed map[*world.Object]int) error {
	model := kit.Prototype(r.tx, e.Spawn, r.room)
	if model == nil {
		return errors.New("no thing or creature that may be copied has that key")
	}
	o := r.find(place, model, claimed)
	if o == nil {
		if e.Max > 0 && reached(r.tx, model, e.Max) {
			return nil
		}
		var err error
		if o, err = r.spawn(model, place); err != nil || !o.Exists() {
			return err
		}
		if e.Worthless {
			trade.Value.Set(o, 0)
		}
	} else if o.Kind() == world.Container {
		world.Closed.Unset(o)
		locks.Locked.Unset(o)
	}
	claimed[o] += model.Count()
	if bearer := kit.Bearer(o); bearer != nil && bearer.Kind() == world.Player {
		return nil
	}
	if e.Slot != "" && gear.SlotOf(o) == "" {
		r.attempt(e.Spawn, func() error { return gear.Equip(r.tx, o, e.Slot) })
	}
	if len(e.With) > 0 {
		r.fill(o, e.With)
	}
	return nil
}

// find returns a copy that no earlier entry has claimed: a thing that is in its
// place, or a creature of this room's, wherever it has gone.
func (r *run) find(place, model *world.Object, claimed map[*world.Object]int) *world.Object {
	if model.Kind() == world.Creature && place == r.room {
		for _, o := range model.Heirs() {
			if claimed[o] == 0 && Home.Get(o) == place && o.Location() != nil && o.Authority().Builder() == cmp.Or(place.Authority().Builder(), model.Authority().Builder()) {
				return o
			}
		}
		return nil
	}
	for o := range place.Contents() {
		if o.Parent() == model && claimed[o] < o.Count() {
			return o
		}
	}
	return nil
}

func (r *run) spawn(model, place *world.Object) (*world.Object, error) {
	o, err := kit.Spawn(r.tx, model, place, r.room)
	if err != nil || !o.Exists() || o.Kind() != world.Creature {
		return o, err
	}
	Home.Set(o, r.room)
	for player := range place.Witnesses() {
		if player != r.player && !world.Hidden.Get(o) {
			r.tx.Tell(player, "{a 0} {arrive}.", o)
		}
	}
	return o, nil
}

// reached reports whether the world has so many copies of a prototype that count.
func reached(tx *world.Tx, model *world.Object, most int) bool {
	if model.HeirCount() < most {
		return false
	}
	for _, o := range model.Heirs() {
		if o.Authority().Builder() == model.Authority().Builder() && isInPlay(tx, o) {
			if most--; most == 0 {
				return true
			}
		}
	}
	return false
}

// isInPlay is false of a copy that could keep a key from coming back for ever: one that is nowhere,
// on an absent player or in a corpse, or that a player has given away, stored or long since dropped.
func isInPlay(tx *world.Tx, o *world.Object) bool {
	for place := o.Location(); place != nil; place = place.Location() {
		if place.Kind() == world.Player {
			return place.Online()
		} else if combat.IsCorpse(place) {
			return false
		}
	}
	return o.Room() != nil && (letGoAt(o) == 0 || decays(tx, o) && !isLitter(tx, o))
}

func (r *run) setDoor(e Entry) error {
	if !slices.Contains(doorStates, e.State) {
		return errors.New("a door's state is open, closed or locked")
	}
	for exit := range r.room.Exits() {
		if !exit.Called(e.Door) {
			continue
		}
		if r.from != nil && exit.Destination() == r.from { // it would slam behind the player
			return nil
		}
		for _, side := range []*world.Object{exit, basics.FarSide(exit)} {
			if side != nil && r.room.Authority().ActsIn(side.Location()) {
				if closed := e.State != "open"; closed != world.Closed.Get(side) {
					world.Closed.Set(side, closed)
					announceDoor(r.tx, side, r.player)
				}
				if lock := e.State == "locked"; lock != locks.Locked.Get(side) {
					locks.Locked.Set(side, lock)
				}
			}
		}
		return nil
	}
	return errors.New("the room has no such exit")
}

func announceDoor(tx *world.Tx, exit, except *world.Object) {
	for player := range exit.Location().Witnesses() {
		switch {
		case player == except || world.Hidden.Get(exit):
		case world.Closed.Get(exit):
			tx.Tell(player, "{0} {swing} shut.", exit)
		default:
			tx.Tell(player, "{0} {swing} open.", exit)
		}
	}
}

func (r *run) remove(place *world.Object, key string) error {
	for o := range place.Contents() {
		if kit.IsThing(o) && kit.IsCopy(o) && o.Parent().Key() == key && kit.IsEmpty(o) && o.Owner() == r.room.Authority().Builder() {
			return r.tx.Destroy(o)
		}
	}
	return nil
}
