package vitals

import (
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
)

func declareInvariants(game *dispatch.Game) {
	invariant.Each(game, "a player's health is between none and their most", func(tx *world.Tx, o *world.Object) error {
		if o.Kind() != world.Player || o.Location() == nil {
			return nil
		}
		if points, most := HP.ReadOr(o, 0), MaxHealthOf(tx, o); points < 0 || points > most {
			return fmt.Errorf("%s has %d/%d", o, points, most)
		}
		return nil
	})
}

func noticesNothing(tx *world.Tx, o *world.Object) error {
	if !o.Online() || o.Room() == nil || !IsAsleep(o) {
		return nil
	}
	return tx.As(nil, func() error {
		if o.Sees(o.Room()) || slices.Contains(slices.Collect(o.Room().Witnesses()), o) {
			return fmt.Errorf("%s does", o)
		}
		return nil
	})
}
