package conduct

import (
	"errors"
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/locks"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// Stop is one place on a creature's [Rounds].
type Stop struct {
	// Hour is when it sets out, by the game's clock.
	Hour int `json:"hour"`
	// To is the key of a room. A stop that it cannot reach is passed over.
	To string `json:"to"`
	// Do is the commands that it types there.
	Do []string `json:"do,omitempty"`
}

// progress is how far a creature has come on the round that began at an hour, counted from the world's first day.
type progress struct{ Began, Stops int }

const (
	made world.Prop[progress] = "_verbena.round"
	walk world.Event          = "verbena.round"

	mostStops, mostCommands, longestRounds = 20, 5, 4000
	hoursInDay                             = 24
)

func checkRounds(o *world.Object, stops []Stop) error {
	if v, _ := o.Stored(string(Rounds)); len(stops) > mostStops || len(v.String()) > longestRounds {
		return fmt.Errorf("rounds have %d stops and %d bytes at most", mostStops, longestRounds)
	}
	var mistakes []error
	for _, stop := range stops {
		switch room := o.Tx().ByKey(stop.To); {
		case room == nil || room.Kind() != world.Room:
			mistakes = append(mistakes, fmt.Errorf("%.60q is not the key of a room", stop.To))
		case stop.Hour < 0 || stop.Hour >= hoursInDay:
			mistakes = append(mistakes, fmt.Errorf("%d is not an hour from 0 to 23", stop.Hour))
		case len(stop.Do) > mostCommands:
			mistakes = append(mistakes, fmt.Errorf("only the first %d commands of a stop count", mostCommands))
		}
	}
	return errors.Join(mistakes...)
}

// installRounds has a creature set out when a player comes near or its room is reset. The game's own
// then goes on by a timer while a player is in its area, and a builder's only while one is near.
func installRounds(game *dispatch.Game) {
	start := func(tx *world.Tx, creature *world.Object) {
		if Rounds.Has(creature) {
			kit.Schedule(tx, creatures.TurnTime.In(tx)/2, creature, walk)
		}
	}
	game.On(creatures.Turn, func(tx *world.Tx, t world.Trigger) error {
		start(tx, t.Object)
		return nil
	})
	game.On(areas.Reset, func(tx *world.Tx, t world.Trigger) error {
		for creature := range kit.Creatures(t.Object) {
			start(tx, creature)
		}
		return nil
	})
	game.On(walk, func(tx *world.Tx, t world.Trigger) error {
		creature, room := t.Object, t.Object.Location()
		if room == nil || room.Kind() != world.Room || !creature.Authority().ActsIn(room) || !isVisited(tx, room) {
			return nil
		}
		if creature.Authority().Trusted() {
			start(tx, creature)
		}
		if creature.Puppeteer() == nil && creatures.MasterOf(creature) == nil && combat.OpponentOf(creature) == nil && vitals.IsStanding(creature) {
			tx.Attempt("a creature's round", func() error { return tx.As(creature, func() error { goOn(tx, creature); return nil }) })
		}
		return nil
	})
}

func isVisited(tx *world.Tx, room *world.Object) bool {
	area := areas.Area.Get(room)
	for player := range tx.Online() {
		if areas.Area.Get(player.Room()) == area {
			return true
		}
	}
	return false
}

// round returns the stops of the hour that came last, and when that was.
func round(tx *world.Tx, creature *world.Object) (stops []Stop, began int) {
	if v, _ := creature.Stored(string(Rounds)); len(v.String()) > longestRounds {
		return nil, 0
	}
	all := Rounds.Read(creature)
	day, hour := clock.Now(tx)
	for ago := range hoursInDay {
		began = day*hoursInDay + hour - ago
		for _, stop := range all[:min(len(all), mostStops)] {
			if stop.Hour == began%hoursInDay {
				stops = append(stops, stop)
			}
		}
		if stops != nil {
			break
		}
	}
	return stops, began
}

// goOn takes one step towards the next stop, or does what is to be done there.
func goOn(tx *world.Tx, creature *world.Object) {
	stops, began := round(tx, creature)
	p := made.Get(creature)
	if p.Began != began {
		p = progress{Began: began}
	}
	if p.Stops < 0 || p.Stops >= len(stops) {
		return
	}
	stop := stops[p.Stops]
	if to := tx.ByKey(stop.To); to == creature.Location() {
		for line := range slices.Values(stop.Do[:min(len(stop.Do), mostCommands)]) {
			_ = kit.Attempt(tx, "a command on a round", func() error { return dispatch.Perform(tx, creature, dispatch.Command(tx, line)) })
		}
	} else if to != nil && to.Kind() == world.Room && stepTowards(tx, creature, to) {
		return
	}
	if p.Stops++; creature.Exists() {
		made.Set(creature, p)
	}
}

// stepTowards opens a door that is in the way, with its key if the creature has that, and leaves it as it was.
func stepTowards(tx *world.Tx, creature, room *world.Object) bool {
	area, builder := areas.Area.Get(creature.Room()), creature.Authority().Builder()
	legs, _ := travel.Path(creature, room, func(exit *world.Object) bool {
		to := exit.Destination()
		return to != nil && areas.Area.Get(to) == area && to.Authority().Builder() == builder
	})
	return len(legs) > 0 && kit.Attempt(tx, "a step of a round", func() error {
		exit := legs[0].Exit
		closed, locked := world.Closed.Get(exit), locks.Locked.Get(exit)
		if locked {
			if err := locks.SetLocked(tx, creature, exit, nil, false); err != nil {
				return err
			}
		}
		if closed {
			if err := basics.SetClosed(tx, creature, exit, false); err != nil {
				return err
			}
		}
		if err := basics.Going.Do(tx, basics.Step{Who: creature, Exit: exit}); err != nil {
			return err
		}
		if back := basics.FarSide(exit); closed && back != nil {
			_ = kit.Attempt(tx, "shutting a door", func() error {
				if err := basics.SetClosed(tx, creature, back, true); err != nil || !locked {
					return err
				}
				return locks.SetLocked(tx, creature, back, nil, true)
			})
		}
		return nil
	}) == nil
}
