package vitals

import (
	"math"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const mend world.Event = "vitals.mend"

func installHealth(game *dispatch.Game) {
	rule.OnlineOnly(game, mend)
	game.On(mend, mendWounds)
	game.On(world.Moved, func(tx *world.Tx, t world.Trigger) error {
		if who := t.Object; who.Kind() == world.Creature && t.From == nil {
			rollHealth(tx, who)
		} else if who.Online() {
			resumeMending(tx, who.Location())
		}
		return nil
	})
	game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error {
		HP.Set(t.Object, HealthOf(tx, t.Object))
		resumeMending(tx, t.Object.Location())
		return nil
	})
	// Health may fall short in many ways: a blow, new gear, a level, a builder's @set.
	game.On(world.Changed, func(tx *world.Tx, _ world.Trigger) error {
		var last *world.Object
		for o := range tx.Touched() {
			if rule.IsBeing(o.Location()) {
				o = o.Location()
			}
			if o != last && o.Online() {
				startMending(tx, o)
			}
			last = o
		}
		return nil
	})
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		if rule.IsBeing(t.Object) {
			tx.Tell(tx.Actor(), "{0}", condition(tx, tx.Actor(), t.Object))
		}
		return nil
	})
}

func rollHealth(tx *world.Tx, creature *world.Object) {
	if dice, ok := DiceOf(MaxHP, creature); ok && dice.Count > 0 {
		world.Prop[int](MaxHP).Set(creature, max(1, dice.Roll(tx)))
	}
	if !HP.Has(creature) {
		HP.Set(creature, MaxHealthOf(tx, creature))
	}
}

// MaxHealthOf returns someone's health when unhurt, with every bonus.
func MaxHealthOf(tx *world.Tx, who *world.Object) int {
	dice, ok := DiceOf(MaxHP, who)
	base := dice.Mean()
	if !ok {
		base = BaseHealth.In(tx)(tx, who)
	}
	return max(1, base+BonusOf(tx, who, string(MaxHP)))
}

// HealthOf returns someone's health. It is above [MaxHealthOf] only if a builder has set it so.
func HealthOf(tx *world.Tx, who *world.Object) int {
	if points := rule.IntOr(HP, who, math.MinInt); points != math.MinInt {
		return max(0, points)
	}
	return MaxHealthOf(tx, who)
}

// Hurt takes health away, and returns what is left. What happens at 0 is the caller's matter.
func Hurt(tx *world.Tx, who *world.Object, points int) int {
	left := max(0, HealthOf(tx, who)-max(0, points))
	HP.Set(who, left)
	startMending(tx, who)
	return left
}

// Heal gives health back, and returns how much of it was needed.
func Heal(tx *world.Tx, who *world.Object, points int) int {
	now := HealthOf(tx, who)
	points = rule.Clamp(points, 0, MaxHealthOf(tx, who)-now)
	if points > 0 {
		HP.Set(who, now+points)
	}
	return points
}

// CapHealth lowers someone's health to their maximum, after a bonus has ended.
func CapHealth(tx *world.Tx, who *world.Object) {
	if most := MaxHealthOf(tx, who); HealthOf(tx, who) > most {
		HP.Set(who, most)
	}
}

func startMending(tx *world.Tx, who *world.Object) {
	if !who.Pending(mend) && HealthOf(tx, who) < MaxHealthOf(tx, who) {
		rule.Schedule(tx, MendTime.In(tx), who, mend)
	}
}

// resumeMending is for the creatures whose mending stopped when the last player left the game.
func resumeMending(tx *world.Tx, room *world.Object) {
	for creature := range rule.Creatures(room) {
		startMending(tx, creature)
	}
}

func mendWounds(tx *world.Tx, t world.Trigger) error {
	who := t.Object
	if rule.Deserted(tx) || who.Kind() == world.Player && !who.Online() || who.Location() == nil {
		return nil
	}
	if rate := Mending.Of(tx, who); rate > 0 && rule.OpponentOf(who) == nil {
		healed := Heal(tx, who, max(1, rule.Percent(Recovery.In(tx)(tx, who), rate)))
		if healed > 0 && !IsStanding(who) && HealthOf(tx, who) == MaxHealthOf(tx, who) {
			tx.Tell(who, "<green>You feel whole again.</>")
		}
	}
	startMending(tx, who)
	return nil
}

// condition words how hurt someone looks.
func condition(tx *world.Tx, viewer, who *world.Object) styled.Text {
	switch points, most := int64(HealthOf(tx, who)), int64(MaxHealthOf(tx, who)); {
	case points >= most:
		return tx.FormatFor(viewer, "{0} {are} unhurt.", who)
	case 3*points > 2*most:
		return tx.FormatFor(viewer, "{0} {have} a few scratches.", who)
	case 3*points > most:
		return tx.FormatFor(viewer, "<yellow>{0} {are} wounded.</>", who)
	}
	return tx.FormatFor(viewer, "<red>{0} {are} badly hurt.</>", who)
}
