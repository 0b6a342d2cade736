package abilities

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// installCasters has a creature use one of its [Spells] now and then, in place of its blows.
func installCasters(game *dispatch.Game) {
	combat.Fighting.Before(game, func(tx *world.Tx, t *combat.Turn) error {
		creature := t.Fighter
		if creature.Kind() != world.Creature || !Spells.Has(creature) || !happens(tx, CastChance.In(tx)) {
			return nil
		}
		choices := slices.DeleteFunc(SpellsOf(tx, creature), func(a Ability) bool { return !isOfUse(tx, a, creature, t.Foe) })
		if len(choices) == 0 {
			return nil
		}
		a := choices[tx.Rand().IntN(len(choices))]
		refusal := kit.Attempt(tx, "a creature's ability", func() error {
			u, err := attempt(tx, creature, a, nil, "")
			if err != nil {
				return err
			}
			return u.complete(tx)
		})
		if refusal == nil {
			return world.SkipDeed
		}
		return nil
	})
}

func isOfUse(tx *world.Tx, a Ability, creature, foe *world.Object) bool {
	switch {
	case waitFor(tx, creature, a.Name) > 0:
		return false
	case a.Hostile():
		return a.Harm != "" && a.Every == 0 || !vitals.IsAffected(foe, a.Name)
	case a.Heal != "":
		return vitals.HealthOf(tx, creature) <= vitals.MaxHealthOf(tx, creature)/2
	}
	return !vitals.IsAffected(creature, a.Name)
}
