package abilities

import (
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Impact is what a use is about to do to one target.
type Impact struct {
	Use    *Use
	Target *world.Object
	// Harm and Heal have been rolled.
	Harm, Heal int
	// Effect is nil if the ability has none.
	Effect *vitals.Effect
	// Resisted says that the target shrugs off all but the harm.
	Resisted bool
	// Words, if set, tell of the harm, as in [combat.Hit].
	Words styled.Markup
}

// Landing is an ability's work on one target. If a rule refuses it, a use that has other targets goes on to them.
var Landing = world.NewDeed("an ability's landing", func(tx *world.Tx, i *Impact) error {
	u, target := i.Use, i.Target
	if i.Resisted {
		tx.Announce(u.By.Room(), "<yellow>{0} {resist}.</>", target)
	} else if err := i.work(tx); err != nil {
		return err
	}
	if err := i.changeHealth(tx); err != nil || !u.Ability.Hostile() || u.Ability.Quiet && !i.Resisted || i.Harm > 0 {
		return err
	}
	return u.provoke(tx, target)
})

// The longest that a builder's effect lasts on a player: one who has chosen it, as with food, and one who has not.
const buildersLongest, buildersLongestUnasked = 96 * time.Minute, time.Minute

func (u *Use) land(tx *world.Tx, target *world.Object) error {
	a := u.Ability
	i := Impact{Use: u, Target: target, Harm: max(0, a.Harm.Roll(tx, u.Level)), Heal: max(0, a.Heal.Roll(tx, u.Level))}
	if a.Lasts > 0 && a.Makes == "" {
		i.Effect = u.effectOn(tx, target)
		if a.Every > 0 {
			i.Effect.Every, i.Effect.Harms, i.Effect.Heals, i.Harm, i.Heal = a.Every.Duration(), i.Harm, i.Heal, 0, 0
		}
	}
	_, holds := u.holds(tx)
	if unwilling := target != u.By && kit.IsBeing(target) && !Consents(target, u.By); unwilling && (a.Hostile() && i.Harm == 0 ||
		a.Hostile() && i.Effect != nil || holds && target.Kind() == world.Creature) {
		chance := Resistance(tx, target, a.kind())
		if !a.Skill && chance < 100 {
			chance += SaveChance.In(tx)(tx, *u, target)
		}
		i.Resisted = chance > 0 && happens(tx, chance)
	}
	return Landing.Do(tx, i)
}

func (u *Use) effectOn(tx *world.Tx, target *world.Object) *vitals.Effect {
	a, lasts := u.Ability, u.Ability.Lasts.Duration()
	e := &vitals.Effect{Name: a.Name, Kind: a.kind(), By: u.By.ID(), Traits: a.Traits, Bonuses: map[string]int{}}
	if a.Skill && a.Kind == "" {
		e.Kind = ""
	}
	for name, amount := range a.Bonuses {
		dice, _ := amount.At(u.Level)
		e.Bonuses[name] = dice.Mean()
	}
	if e.Spares = u.builders() != nil && target.Kind() == world.Player; e.Spares && target == u.By {
		lasts = min(lasts, buildersLongest)
	} else if e.Spares {
		lasts = min(lasts, buildersLongestUnasked)
	}
	e.Until = tx.Now().Add(lasts)
	return e
}

// work does all but the harm and the healing.
func (i *Impact) work(tx *world.Tx) error {
	u, a, target := i.Use, i.Use.Ability, i.Target
	for _, name := range a.Does {
		if do := actions.In(tx)[name].Do; do != nil {
			if err := do(tx, i); err != nil {
				return err
			}
		}
	}
	if !target.Exists() {
		return world.SkipDeed
	}
	if len(a.Cures) > 0 {
		cured := vitals.Dispel(tx, target, func(e vitals.Effect) bool {
			return slices.Contains(a.Cures, e.Name) || slices.Contains(a.Cures, e.Kind)
		})
		if cured == 0 && i.Heal == 0 && i.Effect == nil && len(a.Does) == 0 {
			tx.Tell(u.By, "{0} {have} nothing that {1} would end.", target, tx.Reworded(a.Name))
		} else if cured > 0 && target != u.By {
			tx.Tell(u.By, "You rid {0} of {1} {1 effect|effects}.", target, cured)
		}
	}
	for _, p := range pools {
		if amount := a.Restores[p.name]; amount != "" && target.Kind() == world.Player {
			p.Add(tx, target, amount.Roll(tx, u.Level))
			tx.Tell(target, "You feel refreshed.")
		}
	}
	if a.Makes != "" {
		return i.conjure(tx)
	}
	if i.Effect == nil {
		return nil
	}
	name := tx.Reworded(i.Effect.Name)
	news := tx.FormatFor(u.By, "{0} {are} under the effect of {1}.", target, name) // before the effect can hide them
	took, err := vitals.Affecting.Run(tx, &vitals.Affected{Who: target, Effect: *i.Effect})
	if took && a.Says == "" && (!a.Skill || len(a.Does) == 0) {
		tx.Tell(target, "You feel the effect of {0}.", name)
		if target != u.By {
			tx.Tell(u.By, "{0}", news)
		}
	}
	return err
}

func (i *Impact) changeHealth(tx *world.Tx) error {
	u, healed := i.Use, i.Target
	if i.Harm > 0 {
		hit := combat.Hit{By: u.By, Victim: i.Target, Amount: i.Harm, Kind: u.Ability.kind(), Words: i.Words}
		if u.builders() != nil && i.Target.Kind() == world.Player && u.By.Authority().Trusted() { // such a death would cost them their things
			hit.Amount = min(hit.Amount, (vitals.HealthOf(tx, i.Target)-1)/2)
		}
		if _, err := combat.Harming.Run(tx, &hit); err != nil {
			return err
		}
	}
	if u.Ability.Hostile() {
		healed = u.By
	}
	if i.Heal == 0 || i.Resisted || !kit.IsBeing(healed) || !healed.Exists() || u.Ability.Hostile() && i.Target == u.By {
		return nil
	}
	if got := (vitals.Relief{Who: healed, By: u.By, Amount: i.Heal, Kind: u.Ability.kind()}).Give(tx); got > 0 {
		tx.Announce(healed.Room(), "{0} {recover} <green>{1}</> health. [{2}]", healed, got, vitals.HealthText(tx, healed))
	} else if !u.Ability.Hostile() && !u.isForMany() {
		tx.Tell(u.By, "{0} {are} unhurt.", healed)
	}
	return nil
}

// resists begins the properties, and the bonuses, of resistance.
const resists = "resist."

// Resistance returns how far something withstands a kind of harm or of ability, from -100 to 100 percent.
// A builder's door or container withstands everything, unless the builder has said otherwise.
func Resistance(tx *world.Tx, o *world.Object, kind string) int {
	if !kit.IsBeing(o) && !world.Prop[int](resists+kind).Has(o) && !o.Authority().Trusted() {
		return 100
	}
	return kit.Clamp(vitals.Attribute{Name: resists + kind}.Of(tx, o), -100, 100)
}

func installResistance(game *dispatch.Game) {
	combat.Harming.Before(game, func(tx *world.Tx, h *combat.Hit) error {
		for _, kind := range []string{h.Kind, "all"} {
			if r := Resistance(tx, h.Victim, kind); r == 100 {
				h.Amount = 0
			} else if r != 0 && h.Amount > 0 && (r > 0 || h.By != h.Victim) {
				h.Amount = max(1, kit.Percent(h.Amount, 100-r))
			}
		}
		return nil
	})
}

const vanishes world.Event = "abilities.vanish"

// conjure gives the target a copy of what the ability makes, or leaves it in the room if it cannot be carried.
func (i *Impact) conjure(tx *world.Tx) error {
	u, source := i.Use, i.Use.builders()
	model := kit.Prototype(tx, u.Ability.Makes, source)
	if !kit.IsThing(model) {
		return tx.Refuse("Nothing happens.")
	}
	made, err := kit.Spawn(tx, model, i.Target.Room(), source)
	if err != nil {
		return err
	}
	if u.Ability.Lasts > 0 {
		kit.Schedule(tx, u.Ability.Lasts.Duration(), made, vanishes)
	}
	tx.Announce(made.Room(), "{a 0} {appear}.", made)
	if kit.IsBeing(i.Target) && !world.Fixed.Get(made) && (source == nil || i.Target == u.By) {
		_ = kit.Attempt(tx, "handing over what was made", func() error { return tx.Move(made, i.Target) })
	}
	return nil
}

func installMaking(game *dispatch.Game) {
	game.On(vanishes, func(tx *world.Tx, t world.Trigger) error {
		if bearer := kit.Bearer(t.Object); bearer != nil {
			tx.Tell(bearer, "{0} {fade} away.", t.Object)
		} else if room := t.Object.Room(); room != nil {
			tx.Announce(room, "{0} {fade} away.", t.Object)
		}
		_ = kit.Attempt(tx, "clearing away what was made", func() error { return tx.Destroy(t.Object) })
		return nil
	})
}
