package vehicles

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// Seat is a player's or a creature's place aboard a vehicle.
type Seat struct{ Who, Vehicle *world.Object }

// Doer implements [world.Doer].
func (s Seat) Doer() *world.Object { return s.Who }

// Boarding gets someone in or on a vehicle in their room, past its lock.board.
var Boarding = world.NewDeed("boarding", func(tx *world.Tx, s *Seat) error {
	who, v := s.Who, s.Vehicle
	if err := mayBoard(tx, who, v); err != nil {
		return err
	}
	riders, seats := ridersIn(v, v.Location()), min(Seats.Read(v), mostSeats)
	if away := slices.IndexFunc(riders, isAway); len(riders) >= seats && away >= 0 { // nobody keeps a seat by logging out
		aboard.Unset(riders[away])
		riders = slices.Delete(riders, away, away+1)
	}
	if len(riders) >= seats {
		return tx.Refuse("{0} {have} no room for you.", v)
	}
	var ids []world.ID
	for _, rider := range append(riders, who) {
		ids = append(ids, rider.ID())
	}
	manifest.Set(v, ids)
	if aboard.Set(who, v); encloses(v) {
		tx.Act("{actor} {get} into {0}.", v)
	} else {
		tx.Act("{actor} {get} on {0}.", v)
	}
	return tx.Fire(v, Board)
})

func mayBoard(tx *world.Tx, who, v *world.Object) error {
	switch {
	case !Is(v) || v == who || !kit.IsBeing(who):
		return tx.Refuse("{actor} can't ride {0}.", v)
	case Of(who) == v:
		return tx.Refuse("You are aboard {0} already.", v)
	case Of(who) != nil:
		return tx.Refuse("You can't take {0} aboard {1}. To go alone, {2} first.", Of(who), v, kit.Hint(tx, "dismount"))
	case v.Location() == nil || v.Location() != who.Location() || v.Location().Kind() != world.Room:
		return tx.Refuse("{0} must be on the ground here first.", v)
	case Of(v) != nil || len(Riders(who)) > 0:
		return tx.Refuse("A mount cannot carry a rider and be carried too.")
	case world.Closed.Get(v):
		return tx.Refuse("{0} {are} closed.", v)
	case combat.OpponentOf(who) != nil || combat.OpponentOf(v) != nil:
		return tx.Refuse("Not in the middle of a fight!")
	}
	if err := vitals.CheckAwake(tx, who, false); err != nil {
		return err
	}
	return v.Unlocked("board")
}

// Alighting gets someone off their vehicle of their own will. It is not done for one who
// falls off, is left behind or is moved away.
var Alighting = world.NewDeed("alighting", func(tx *world.Tx, s *Seat) error {
	who, v := s.Who, s.Vehicle
	if v == nil || Of(who) != v {
		return tx.Refuse("You are not riding anything.")
	}
	// One who is at the mercy of a builder or of another player may always jump.
	if driver := Driver(v); !hasFooting(who.Room()) && v.Authority().Trusted() && (driver == nil || driver == who && suits(who.Room(), v)) {
		return tx.Refuse("There is nowhere to stand here.")
	}
	getOff(tx, who, v)
	return nil
})

func getOff(tx *world.Tx, who, v *world.Object) {
	if encloses(v) {
		tx.Act("{actor} {get} out of {0}.", v)
	} else {
		tx.Act("{actor} {get} off {0}.", v)
	}
	aboard.Unset(who) // only now, since in the dark they know it by touch
	tx.Notify(v, Alight)
}

func installBoarding(game *dispatch.Game) {
	world.Moving.Before(game, func(tx *world.Tx, m *world.Move) error {
		if m.To != nil && m.To.Kind() != world.Room && manifest.Has(m.Object) {
			if riders := Riders(m.Object); len(riders) > 0 {
				return tx.Refuse("{0} {are} aboard {1}.", riders[0], m.Object)
			}
		}
		return nil
	})
	basics.Dropping.After(game, func(tx *world.Tx, t *basics.Transfer) error {
		if v := Of(t.Who); v != nil && v.Kind() == world.Container && t.Thing.Exists() && t.Thing.Location() == v.Location() && !Is(t.Thing) {
			_ = kit.Attempt(tx, "dropping a thing aboard", func() error { // what it will not take falls overboard
				return basics.Putting.Do(tx, basics.Transfer{Who: t.Who, Thing: t.Thing, To: v, Quiet: true, Forced: true})
			})
		}
		return nil
	})
	combat.Attacking.After(game, func(tx *world.Tx, c *combat.Challenge) error {
		for _, pair := range [][2]*world.Object{{c.Attacker, c.Victim}, {c.Victim, c.Attacker}} {
			if rider, mount := pair[0], pair[1]; mount != nil && Of(rider) == mount { // nobody rides their foe
				fall(tx, rider)
			}
		}
		return nil
	})
	game.On(world.Changed, unseat)
}

// unseat ends the ride of those who have been parted from their vehicle in ways that ask
// no rule: it was destroyed or killed, or one of the two was placed elsewhere.
func unseat(tx *world.Tx, _ world.Trigger) error {
	for o := range tx.Touched() {
		if o.Exists() && aboard.Has(o) && Of(o) == nil {
			fall(tx, o)
		}
		if !manifest.Has(o) {
			continue
		}
		left := 0
		for _, id := range manifest.Get(o) {
			if who := tx.Object(id); Of(who) == o {
				left++
			} else if aboard.Has(who) && Of(who) == nil {
				fall(tx, who)
			}
		}
		if left == 0 && o.Exists() {
			manifest.Unset(o)
		}
	}
	return nil
}

func fall(tx *world.Tx, who *world.Object) {
	aboard.Unset(who)
	tx.Tell(who, "You are on foot again.")
}
