package combat

import (
	"fmt"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
)

func declareInvariants(game *dispatch.Game) {
	standing := func(tx *world.Tx, who *world.Object) error {
		if who.Exists() && who.Location() != nil && vitals.HealthOf(tx, who) == 0 {
			return fmt.Errorf("%s is", who)
		}
		return nil
	}
	const name = "nobody is left standing with no health"
	invariant.After(game, name, Dying, func(tx *world.Tx, d *Demise) error { return standing(tx, d.Victim) })
	invariant.After(game, name, Harming, func(tx *world.Tx, h *Hit) error {
		if h.Amount == 0 || deathsIn(tx)[h.Victim] != alive {
			return nil
		}
		return standing(tx, h.Victim)
	})
	// A death that fails leaves its victim with 1 health.
	invariant.Each(game, "whoever no rule saves can die", func(tx *world.Tx, o *world.Object) error {
		if OpponentOf(o) == nil || vitals.HealthOf(tx, o) > 1 || isDead(tx, o) {
			return nil
		}
		defer delete(deathsIn(tx), o)
		if d := (Demise{Victim: o, Killer: OpponentOf(o)}); Dying.Check(tx, d) == nil {
			if err := Dying.Do(tx, d); err != nil {
				return fmt.Errorf("the death of %s fails: %w", o, err)
			}
		}
		return nil
	})
}
