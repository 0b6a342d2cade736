package triggers

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

func installFighting(game *dispatch.Game) {
	combat.Fighting.After(game, func(tx *world.Tx, t *combat.Turn) error {
		if inUse(tx) && t.Fighter.Exists() && combat.OpponentOf(t.Fighter) != nil {
			cause{kind: "fight", actor: combat.OpponentOf(t.Fighter)}.fire(tx, t.Fighter)
		}
		return nil
	})
	combat.Striking.After(game, func(tx *world.Tx, s *combat.Swing) error {
		if inUse(tx) && s.Victim.Exists() && combat.OpponentOf(s.Victim) != nil {
			cause{kind: "hitprcnt", actor: combat.OpponentOf(s.Victim), fits: func(host, trigger *world.Object) bool {
				return vitals.HealthOf(tx, host)*100/max(1, vitals.MaxHealthOf(tx, host)) <= Number.Read(trigger)
			}}.fire(tx, s.Victim)
		}
		return nil
	})
	combat.Harming.Before(game, beforeHarm)
	game.On(combat.Death, func(tx *world.Tx, t world.Trigger) error {
		cause{kind: "death", actor: tx.Actor()}.fire(tx, t.Object)
		return nil
	})
	vitals.AddModifier(game, func(_ *world.Tx, who *world.Object, name string) int { return raised.Get(who)[name] })
	installMagic(game)
}

// beforeHarm lets a damage trigger say how much a blow takes. With -1 there is none.
func beforeHarm(tx *world.Tx, h *combat.Hit) error {
	if !inUse(tx) || kindOf(h.Victim) != mobile || h.By == nil || !slices.ContainsFunc(triggersOf(h.Victim), func(t *world.Object) bool { return hasType(t, "damage") }) {
		return nil
	}
	with := variables{"victim": uid(h.Victim), "damage": strconv.Itoa(h.Amount), "attacktype": dg.Quote(h.Kind)}
	switch a := (cause{kind: "damage", actor: h.By, with: with, safeguard: ownThing}).fire(tx, h.Victim); {
	case !h.Victim.Exists() || a.decided && a.result < 0:
		return world.SkipDeed
	case a.decided:
		h.Amount = a.result
	}
	return nil
}

// mayTouch reports whether the trigger may trouble someone. A builder's may only in the builder's rooms, and never an admin or another's creature.
func (r *run) mayTouch(who *world.Object) bool {
	if a := r.script.Authority(); !a.MayChange(who) && (who.Kind() != world.Player || a.StandingIn(who.Room(), who) > world.AtHome) {
		return r.outcome(fmt.Errorf("it has no right to do that to %s here", who.Name()))
	}
	return r.mayAct()
}

// damage takes someone and a number of points, which heal if they are below zero. It has no words of its own but for the health that is left.
func (r *run) damage(text string) {
	name, text := next(text)
	amount, _ := next(text)
	switch who, points := r.target(name), dg.Number(amount); {
	case who == nil || points == 0 || who.Kind() == world.Player && !who.Online():
	case points < 0 && r.mayChange(who):
		vitals.Heal(r.tx, who, -points)
	case points > 0 && r.mayTouch(who):
		r.outcome(combat.Harming.Do(r.tx, combat.Hit{By: r.trap(), Victim: who, Amount: survivable(points, vitals.HealthOf(r.tx, who))}))
	}
}

// survivable lessens harm that would only stun in tbaMUD, where death is at -11, so that it leaves one point.
// Its traps count on that, and take all of someone's health. One who is down to that point is spared only a single one.
func survivable(points, health int) int {
	const margin = 10
	if points == health || health > 1 && points <= health+margin {
		return min(points, health-1)
	}
	return points
}

// trap is what the harm is by: no creature, which would begin a fight, but something of the builder's if a builder answers for it.
func (r *run) trap() *world.Object {
	if r.trusted() {
		return nil
	}
	return r.source()
}

func (r *run) kill(text string) {
	name, _ := next(text)
	if victim := r.target(name); victim != nil && combat.OpponentOf(r.host) == nil && r.mayTouch(victim) && r.mayChange(r.host) {
		r.outcome(combat.Attack(r.tx, r.host, victim))
	}
}
