package vitals

import (
	"math"
	"strconv"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const mend world.Event = "vitals.mend"

func installHealth(game *dispatch.Game) {
	declareInvariants(game)
	kit.OnlineOnly(game, mend)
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
			if kit.IsBeing(o.Location()) {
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
		if kit.IsBeing(t.Object) {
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
	if points := HP.ReadOr(who, math.MinInt); points != math.MinInt {
		return max(0, points)
	}
	return MaxHealthOf(tx, who)
}

// Hurt takes health away, and returns what is left. It asks no rule, says nothing and
// kills nobody: the deed combat.Harming does all of that.
func Hurt(tx *world.Tx, who *world.Object, points int) int {
	left := max(0, HealthOf(tx, who)-max(0, points))
	HP.Set(who, left)
	startMending(tx, who)
	return left
}

// Relief is health that someone gets back.
type Relief struct {
	// By may be nil.
	Who, By *world.Object
	// Amount is, after the deed, as much of it as was needed.
	Amount int
	// Kind is its source, such as "food", or "mending" for what time does.
	Kind string
}

// Healing gives health back, without a word.
var Healing = world.NewDeed("healing", func(tx *world.Tx, r *Relief) error {
	now := HealthOf(tx, r.Who)
	if r.Amount = kit.Clamp(r.Amount, 0, MaxHealthOf(tx, r.Who)-now); r.Amount > 0 {
		HP.Set(r.Who, now+r.Amount)
	}
	return nil
})

// Heal is [Healing] of no kind. It returns how much health came back.
func Heal(tx *world.Tx, who *world.Object, points int) int {
	return Relief{Who: who, Amount: points}.Give(tx)
}

// Give does [Healing], and returns how much health came back: none, if a rule has refused it.
func (r Relief) Give(tx *world.Tx) int {
	if r.Amount <= 0 {
		return 0
	}
	happened, err := Healing.Run(tx, &r)
	if failUnlessRefused(tx, err); !happened {
		return 0
	}
	return r.Amount
}

// CapHealth lowers someone's health to their maximum, after a bonus has ended.
func CapHealth(tx *world.Tx, who *world.Object) {
	if most := MaxHealthOf(tx, who); HealthOf(tx, who) > most {
		HP.Set(who, most)
	}
}

func startMending(tx *world.Tx, who *world.Object) {
	if !who.Pending(mend) && HealthOf(tx, who) < MaxHealthOf(tx, who) {
		kit.Schedule(tx, MendTime.In(tx), who, mend)
	}
}

// resumeMending is for the creatures whose mending and effects stopped when the last player left the game.
func resumeMending(tx *world.Tx, room *world.Object) {
	for creature := range kit.Creatures(room) {
		startMending(tx, creature)
		resumeEffects(tx, creature)
	}
}

func mendWounds(tx *world.Tx, t world.Trigger) error {
	who := t.Object
	if kit.Deserted(tx) || who.Kind() == world.Player && !who.Online() || who.Location() == nil {
		return nil
	}
	if rate := Mending.Of(tx, who); rate > 0 {
		healed := Relief{Who: who, Amount: max(1, kit.Percent(Recovery.In(tx)(tx, who), rate)), Kind: Mending.Name}.Give(tx)
		if healed > 0 && !IsStanding(who) && HealthOf(tx, who) == MaxHealthOf(tx, who) {
			tx.Tell(who, "<green>You feel whole again.</>")
		}
	}
	startMending(tx, who)
	return nil
}

// HealthText words health as "12/30", in a colour that says how worried to be.
func HealthText(tx *world.Tx, who *world.Object) styled.Text {
	return healthText(HealthOf(tx, who), MaxHealthOf(tx, who))
}

func healthText(points, most int) styled.Text {
	style := styled.Green
	if points <= most/3 {
		style = styled.Red | styled.Bold
	} else if points <= most/3*2 {
		style = styled.Yellow
	}
	return styled.Text{{Text: strconv.Itoa(points) + "/" + strconv.Itoa(most), Style: style}}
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
