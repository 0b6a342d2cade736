package combat

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// round is one timer for a whole room, so that blows come in order.
const round world.Event = "combat.round"

func installRounds(game *dispatch.Game) {
	game.On(round, fightRound)
	game.On(world.Moved, func(_ *world.Tx, t world.Trigger) error {
		if rule.IsBeing(t.Object) && rule.Foe.Has(t.Object) {
			withdraw(t.Object, t.From)
		}
		return nil
	})
	game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error {
		if OpponentOf(t.Object) != nil {
			rule.Schedule(tx, RoundTime.In(tx), t.Object.Location(), round)
		} else {
			withdraw(t.Object, t.Object.Location())
		}
		return nil
	})
	game.Greet(func(c *dispatch.Call) error {
		if foe := OpponentOf(c.Actor()); foe != nil {
			c.Reply("<red>You are still fighting {0}!</> Your health is {1}.", foe, rule.Health(vitals.HealthOf(c.Tx, c.Actor()), vitals.MaxHealthOf(c.Tx, c.Actor())))
		}
		return nil
	})
	game.Status(func(tx *world.Tx, player *world.Object) world.Status {
		foe := OpponentOf(player)
		if foe == nil {
			return world.Status{}
		}
		share := int(math.Ceil(100 * min(1, float64(vitals.HealthOf(tx, foe))/float64(vitals.MaxHealthOf(tx, foe)))))
		return world.Status{
			Prompt: tx.FormatFor(player, "<red>foe {0}%</>", share),
			Gauges: []world.Gauge{{Name: "foe", Label: foe.NameFor(player), Value: share, Max: 100}},
		}
	})
}

// withdraw takes someone out of the fight in a room. Those who struck at them turn
// on whoever else strikes at them.
func withdraw(who, room *world.Object) {
	rule.Foe.Unset(who)
	beings := rule.Beings(room)
	for _, other := range beings {
		if rule.Foe.Get(other) == who {
			rule.Foe.Unset(other)
		}
	}
	for _, other := range beings {
		if foe := OpponentOf(other); foe != nil && OpponentOf(foe) == nil {
			rule.Foe.Set(foe, other)
		}
	}
}

// fightRound lets the players strike, and then the creatures that are left.
func fightRound(tx *world.Tx, t world.Trigger) error {
	room := t.Object
	if rule.Deserted(tx) {
		return nil
	}
	for _, fighter := range rule.Beings(room) {
		foe := OpponentOf(fighter)
		switch {
		case foe == nil || !fighter.Exists() || fighter.Location() != room:
		case Safe.Get(room):
			rule.Foe.Unset(fighter)
		default:
			rule.Attempt(tx, round, fighter, func() error { return strike(tx, fighter, foe) })
		}
	}
	if slices.ContainsFunc(rule.Beings(room), func(o *world.Object) bool { return OpponentOf(o) != nil }) {
		rule.Schedule(tx, RoundTime.In(tx), room, round)
	}
	return nil
}

// strike is one blow. Whoever is struck at fights back.
func strike(tx *world.Tx, attacker, victim *world.Object) error {
	room := attacker.Location()
	if OpponentOf(victim) == nil {
		rule.Foe.Set(victim, attacker)
	}
	vitals.Rouse(victim)
	if tx.Rand().IntN(100) >= HitChance.In(tx)(tx, attacker, victim) {
		tx.Announce(room, "<dim>{0} {miss} {1}.</>", attacker, victim)
		return nil
	}
	points := max(1, Blow.In(tx)(tx, attacker).Roll(tx))
	left := vitals.Hurt(tx, victim, points)
	format, known := blows[cmp.Or(Manner.Get(gear.InSlot(attacker, gear.WieldSlot)), Manner.Get(attacker))]
	if !known {
		format = blows["hit"]
	}
	number := styled.Plain(strconv.Itoa(points)).In(styled.Bold | styled.Green)
	if victim.Kind() == world.Player {
		number = number.In(styled.Red)
	}
	tx.Announce(room, format, attacker, victim, number, rule.Health(vitals.HealthOf(tx, victim), vitals.MaxHealthOf(tx, victim)))
	if left == 0 {
		return Kill(tx, victim, attacker)
	}
	notify(tx, attacker, victim, Wound)
	return nil
}

// notify fires an event that no hook or script can refuse.
func notify(tx *world.Tx, actor, o *world.Object, event world.Event) {
	rule.Attempt(tx, event, o, func() error { return tx.As(actor, func() error { return tx.Fire(o, event) }) })
}

// blows are the sentences for each [Manner].
var blows = map[string]styled.Markup{
	"hit":      "{0} {hit} {1} for {2}. [{3}]",
	"bite":     "{0} {bite} {1} for {2}. [{3}]",
	"blast":    "{0} {blast} {1} for {2}. [{3}]",
	"bludgeon": "{0} {bludgeon} {1} for {2}. [{3}]",
	"chop":     "{0} {chop} at {1} for {2}. [{3}]",
	"claw":     "{0} {claw} {1} for {2}. [{3}]",
	"crush":    "{0} {crush} {1} for {2}. [{3}]",
	"maul":     "{0} {maul} {1} for {2}. [{3}]",
	"peck":     "{0} {peck} {1} for {2}. [{3}]",
	"pierce":   "{0} {pierce} {1} for {2}. [{3}]",
	"pound":    "{0} {pound} {1} for {2}. [{3}]",
	"punch":    "{0} {punch} {1} for {2}. [{3}]",
	"scratch":  "{0} {scratch} {1} for {2}. [{3}]",
	"slash":    "{0} {slash} {1} for {2}. [{3}]",
	"slice":    "{0} {slice} {1} for {2}. [{3}]",
	"stab":     "{0} {stab} {1} for {2}. [{3}]",
	"sting":    "{0} {sting} {1} for {2}. [{3}]",
	"thrash":   "{0} {thrash} {1} for {2}. [{3}]",
	"whip":     "{0} {whip} {1} for {2}. [{3}]",
}
