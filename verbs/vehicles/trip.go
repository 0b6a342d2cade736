package vehicles

import (
	"errors"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// trip is one move of a vehicle with its riders. The driver, if there is one, moves first,
// then the vehicle, then each passenger. Each brings the next as soon as they have been
// moved and before they arrive, so that all are there, with their lights, when anyone looks around.
type trip struct {
	vehicle, driver *world.Object
	from, to        *world.Object
	exit            *world.Object // nil if the vehicle was moved where no exit leads
	step            *basics.Step  // that began it, if one did; later rules may still change it
	riders          []*world.Object
	refused         map[*world.Object]error
	depth           int  // how many moves are under way inside one another
	moving          bool // the first of them has been moved
}

// deepest bounds a trip's depth, well within the limit nesting. Further passengers come one after another.
const deepest = 8

// trips has each vehicle's latest. One whose step was refused stays behind, and is never moving.
var trips world.Local[map[*world.Object]*trip]

func installTrips(game *dispatch.Game) {
	basics.Going.Before(game, setOut)
	world.Moving.Before(game, func(tx *world.Tx, m *world.Move) error {
		if t := tripOf(m.Object, m.From, m.To); t != nil && m.Object != t.vehicle {
			t.tellLeaving(tx, m.Object)
		}
		return nil
	})
	game.On(world.Moved, moved)
	passable := travel.Passable.Of(game)
	travel.Passable.Set(game, func(who, room *world.Object) bool { return canEnter(who, room) && passable(who, room) })
}

func begin(tx *world.Tx, t *trip) *trip {
	all := trips.In(tx)
	if *all == nil {
		*all = map[*world.Object]*trip{}
	}
	t.riders, t.refused = ridersIn(t.vehicle, t.from), map[*world.Object]error{}
	(*all)[t.vehicle] = t
	return t
}

// tripOf returns the trip that a vehicle's or a rider's move is a part of, or nil.
func tripOf(o, from, to *world.Object) *trip {
	if !manifest.Has(o) && !aboard.Has(o) {
		return nil
	}
	all := *trips.In(o.Tx())
	for _, t := range []*trip{all[aboard.Get(o)], all[o]} {
		if t != nil && !t.moving && t.step != nil {
			t.exit, t.to = t.step.Exit, t.step.Destination()
		}
		if t == nil || t.from != from || t.to != to {
			continue
		}
		if t.moving || o == t.driver || t.driver == nil && o == t.vehicle {
			return t
		}
	}
	return nil
}

// setOut decides what a step is: a walker's, a driver's, a vehicle's own, or a part of a trip.
func setOut(tx *world.Tx, s *basics.Step) error {
	who, to := s.Who, s.Destination()
	if to == nil {
		return nil
	}
	if t := tripOf(who, who.Location(), to); t != nil && t.moving {
		s.Aboard = t.vehicle
		return nil
	}
	if v := Of(who); v != nil {
		err := mayTake(tx, who, v, to)
		if err == nil {
			s.Aboard = v
			begin(tx, &trip{vehicle: v, driver: who, from: v.Location(), step: s})
			return nil
		} else if !s.Forced {
			return err
		}
		getOff(tx, who, v) // and flees on foot
	}
	switch {
	case Is(who) && !canEnter(who, to):
		return tx.Refuse("{actor} can't go that way.")
	case !Is(who) && who.Role() != world.RoleAdmin && mayWalk(who, to) != nil:
		return mayWalk(who, to)
	case who.Kind() == world.Creature && !s.Forced && Driver(who) != nil: // it would wander off, or follow someone
		return tx.Refuse("{0} {are} driving {1}.", Driver(who), who)
	case manifest.Has(who):
		begin(tx, &trip{vehicle: who, from: who.Location(), step: s})
	}
	return nil
}

// mayTake returns why a rider cannot take their vehicle to a room.
func mayTake(tx *world.Tx, who, v, to *world.Object) error {
	off := kit.Hint(tx, "dismount")
	switch driver := Driver(v); {
	case driver == nil:
		return tx.Refuse("You can't steer {0}. To walk, {1} first.", v, off)
	case driver != who:
		return tx.Refuse("{0} {are} driving. To walk, {1} first.", driver, off)
	case !canEnter(v, to):
		return tx.Refuse("{0} can't go that way. To walk, {1} first.", v, off)
	}
	return nil
}

// moved brings the rest of a trip after whoever has just been moved.
func moved(tx *world.Tx, e world.Trigger) error {
	o := e.Object
	t := tripOf(o, e.From, o.Location())
	if t == nil {
		aboard.Unset(o)
		if to := o.Location(); !manifest.Has(o) || to == nil || to == e.From || to.Kind() != world.Room {
			return nil
		}
		t = begin(tx, &trip{vehicle: o, from: e.From, to: o.Location(), exit: exitBetween(e.From, o.Location())})
	}
	if t.from == t.to { // the exit leads back here, as in a maze, so all are where they should be
		delete(*trips.In(tx), t.vehicle)
		return nil
	}
	first := !t.moving
	if first {
		t.moving = true
		defer func() { t.moving = false; delete(*trips.In(tx), t.vehicle) }()
	}
	t.depth++
	defer func() { t.depth-- }()
	if o == t.driver {
		if err := t.bringVehicle(tx); err != nil {
			return err
		}
	}
	if o != t.vehicle {
		t.tellArriving(tx, o)
	}
	if t.depth < deepest && (o != t.vehicle || first) {
		t.bringPassengers(tx)
	}
	if first {
		t.leaveTheRest(tx)
	}
	return nil
}

// exitBetween returns an exit from one room to another, an open one if there is any.
func exitBetween(from, to *world.Object) (found *world.Object) {
	for exit := range from.Exits() {
		if exit.Destination() == to && (found == nil || world.Closed.Get(found)) {
			found = exit
		}
	}
	return found
}

// bringVehicle asks the rules of going, but no lock: it is the driver who has passed those.
func (t *trip) bringVehicle(tx *world.Tx) error {
	v := t.vehicle
	step := basics.Step{Who: v, Exit: t.exit, To: t.to, Aboard: v, Forced: t.step.Forced}
	if !t.step.Forced && (combat.OpponentOf(v) != nil || !vitals.IsStanding(v)) {
		return tx.Refuse("{0} will not move. To walk, {1} first.", v, kit.Hint(tx, "dismount"))
	}
	err := basics.Going.Around(tx, step, func() error { return tx.Move(v, t.to) })
	if err == nil && v.Location() == t.from {
		return tx.Refuse("{0} will not move. To walk, {1} first.", v, kit.Hint(tx, "dismount"))
	}
	return err
}

func (t *trip) bringPassengers(tx *world.Tx) {
	for _, who := range t.riders {
		_, tried := t.refused[who]
		if tried || !who.Exists() || who.Location() != t.from || aboard.Get(who) != t.vehicle || t.vehicle.Location() != t.to {
			continue
		}
		t.refused[who] = nil // while they are on their way
		err := kit.Attempt(tx, "carrying a passenger", func() error { return t.carry(tx, who) })
		if t.refused[who] = err; who.Location() != t.from { // if an earlier passenger is turned back after all, they come again
			delete(t.refused, who)
		}
	}
}

func (t *trip) carry(tx *world.Tx, who *world.Object) error {
	if isAway(who) && hasFooting(t.from) { // they wake on the first dry land, not wherever others have gone since
		return nil
	}
	if t.driver == nil && t.vehicle.Authority().StandingIn(t.from, who) >= world.Visiting { // its builder could not move them either
		return nil
	}
	if t.exit != nil {
		return basics.Going.Do(tx, basics.Step{Who: who, Exit: t.exit, To: t.to, Aboard: t.vehicle})
	}
	if combat.OpponentOf(who) != nil {
		return nil
	}
	return tx.As(who, func() error {
		if err := t.to.Unlocked("enter"); err != nil {
			return err
		}
		return tx.Move(who, t.to)
	})
}

func (t *trip) leaveTheRest(tx *world.Tx) {
	for _, who := range t.riders {
		if !who.Exists() || who.Location() != t.from || aboard.Get(who) != t.vehicle {
			continue
		}
		aboard.Unset(who)
		_ = tx.As(who, func() error { // it returns only this function's error
			if refusal, ok := errors.AsType[*world.Refusal](t.refused[who]); ok {
				tx.Tell(who, "{0}", refusal.Text)
			}
			if !isAway(who) {
				tx.Act("{actor} {are} left behind.")
				tx.Announce(t.to, "{actor} {are} left behind.")
			}
			return nil
		})
	}
}
