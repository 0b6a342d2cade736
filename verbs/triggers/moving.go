package triggers

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// leaving is the room that the latest step began in.
var leaving world.Local[*world.Object]

func installMoving(game *dispatch.Game) {
	basics.Going.Before(game, beforeStep)
	game.OnFirst(basics.Went, afterStep) // before any follower is greeted
	game.OnFirst(world.Arrive, enter)    // before the room is shown
	game.On(areas.Reset, func(tx *world.Tx, t world.Trigger) error {
		cause{kind: "reset"}.fireSoon(tx, t.Object)
		return nil
	})
	for _, event := range []world.Event{world.Connect, dispatch.Debut} {
		game.On(event, func(tx *world.Tx, t world.Trigger) error {
			if player := t.Object; player.Room() != nil && inUse(tx) {
				cause{kind: "login", actor: player}.fire(tx, player.Room())
				greet(tx, player, "none")
				witness(tx, player, player.Room(), nil, "has entered the game.")
			}
			return nil
		})
	}
	game.On(world.Disconnect, func(tx *world.Tx, t world.Trigger) error {
		witness(tx, t.Object, t.Object.Room(), nil, "has left the game.")
		return nil
	})
}

// directionsOf returns the direction of an exit, and that from which one who takes it arrives.
func directionsOf(exit *world.Object) (to, from string) {
	var d world.Direction
	if exit != nil {
		d, _ = world.ParseDirection(exit.Name())
	}
	return cmp.Or(d.Name, "none"), cmp.Or(d.Opposite, "none")
}

// watchers returns the creatures with triggers that are awake and at peace in someone's room.
func watchers(who *world.Object) []*world.Object {
	return slices.DeleteFunc(awake(creaturesIn(who.Room(), who)), func(o *world.Object) bool { return combat.OpponentOf(o) != nil })
}

// ifSeen fits the triggers of a host that can see someone, by their chance.
func ifSeen(who *world.Object) func(host, trigger *world.Object) bool {
	return func(host, trigger *world.Object) bool {
		return (!kit.IsBeing(host) || host.Sees(who)) && rolls(trigger)
	}
}

func beforeStep(tx *world.Tx, s *basics.Step) error {
	who, from, to := s.Who, s.Who.Room(), s.Destination()
	if !inUse(tx) || to == nil || world.Closed.Get(s.Exit) || s.Exit == *makeshift.In(tx) {
		return nil
	}
	name := s.Exit.Name()
	out, in := directionsOf(s.Exit)
	leave := cause{kind: "leave", actor: who, with: variables{"direction": out}, fits: ifSeen(who), decides: true, oneCreature: true}
	if err := leave.fire(tx, slices.Concat(watchers(who), []*world.Object{from}, thingsIn(from))...).verdict(); err != nil || who.Room() != from {
		return cmp.Or(err, world.SkipDeed)
	}
	// A room that may forbid the step is asked before it, so that one who is turned back never sees it.
	a := arrivals.In(tx)
	defer func(before arrival) { *a = before }(*a)
	*a = arrival{who, from, to}
	err := cause{kind: "entry", decides: true}.fire(tx, who).verdict()
	entering := cause{kind: "enter", actor: who, with: variables{"direction": in}, decides: slices.ContainsFunc(triggersOf(to), mayBarEntry)}
	if err == nil && entering.decides {
		err = entering.fire(tx, to).verdict()
	} else if err == nil {
		*expected.In(tx) = entrance{entering, to}
	}
	if err == nil && who.Exists() && who.Room() != from {
		basics.ShowRoom(tx, who)
	}
	*leaving.In(tx) = from
	if err == nil && who.Exists() && who.Room() == from && to.Exists() && (!s.Exit.Exists() || world.Closed.Get(s.Exit) || s.Destination() != to) {
		*a = arrival{}
		return cmp.Or(finishStep(tx, *s, name, to), world.SkipDeed)
	}
	return err
}

func mayBarEntry(trigger *world.Object) bool {
	if !hasType(trigger, "enter") {
		return false
	}
	source, _ := trigger.Stored(string(Script))
	trigger.Tx().Spend(len(source.String()) / 64)
	return strings.Contains(strings.ToLower(source.String()), "return")
}

// entrance is a step into a room whose triggers cannot forbid it. They wait until it is
// made, since a creature that they load can attack or speak to only someone who is there.
type entrance struct {
	cause
	to *world.Object
}

var expected world.Local[entrance]

func enter(tx *world.Tx, t world.Trigger) error {
	if e := *expected.In(tx); e.actor == t.Object && e.to == t.Object.Room() {
		*expected.In(tx) = entrance{}
		e.fire(tx, e.to)
	}
	return nil
}

// makeshift is the exit by which a step is being finished.
var makeshift world.Local[*world.Object]

// finishStep takes someone where they were going, though a trigger has since shut, removed or turned
// the exit: to the trigger they were through it already. They go by an exit that lasts only for the step.
func finishStep(tx *world.Tx, s basics.Step, name string, to *world.Object) error {
	if s.Exit.Exists() {
		if err := s.Exit.Unlocked("go"); err != nil {
			return err
		}
	}
	way := makeshift.In(tx)
	defer func(before *world.Object) { *way = before }(*way)
	s.Exit, s.Forced = tx.Create(world.Exit, name, s.Who.Room()), true
	s.Exit.SetDestination(to)
	*way = s.Exit
	if err := basics.Going.Do(tx, s); err != nil || !s.Exit.Exists() {
		return err
	}
	return tx.Destroy(s.Exit)
}

func afterStep(tx *world.Tx, t world.Trigger) error {
	who, from, here := t.Object, *leaving.In(tx), t.Object.Room()
	if !inUse(tx) || len(t.Args) == 0 || !who.Exists() {
		return nil
	}
	out, in := directionsOf(record(tx, "", t.Args[0]))
	witness(tx, who, from, nil, "leaves "+out+".")
	witness(tx, who, here, nil, "has arrived.")
	if greet(tx, who, in) || !who.Exists() || who.Room() != here || !from.Exists() {
		return nil
	}
	return tx.Move(who, from)
}

// greet reports whether the creatures let someone stay.
func greet(tx *world.Tx, who *world.Object, direction string) (welcome bool) {
	welcome = true
	for _, host := range watchers(who) {
		c := cause{kind: "greet", actor: who, with: variables{"direction": direction}, fits: ifSeen(who), every: true}
		seen := c.fire(tx, host)
		c.kind, c.fits = "greet-all", nil
		if all := c.fire(tx, host); seen.forbids || all.forbids {
			welcome = false
		}
		recall(tx, host, who)
	}
	if memories.Has(who) {
		for _, other := range kit.Beings(who.Room()) {
			recall(tx, who, other)
		}
	}
	return welcome
}
