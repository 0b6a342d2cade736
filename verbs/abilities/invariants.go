package abilities

import (
	"fmt"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
)

func declareInvariants(game *dispatch.Game) {
	invariant.Each(game, "nobody has more mana or stamina than their most, or knows an ability beyond 100%", func(_ *world.Tx, o *world.Object) error {
		for _, p := range pools {
			if p.spent.Get(o) < 0 {
				return fmt.Errorf("%s has spent %d %s", o, p.spent.Get(o), p.name)
			}
		}
		for name, percent := range known.Get(o) {
			if percent < 1 || percent > 100 {
				return fmt.Errorf("%s knows %s to %d%%", o, name, percent)
			}
		}
		return nil
	})
	invariant.After(game, "no player takes hold of another who has not consented", Landing, func(tx *world.Tx, i *Impact) error {
		player := PlayerBehind.In(tx)(i.Use.By)
		if _, holds := i.Use.holds(tx); holds && player != nil && i.Target.Kind() == world.Player && i.Target != player && !Consents(i.Target, player) {
			return fmt.Errorf("%s has used %s on %s", player, i.Use.Ability.Name, i.Target)
		}
		return nil
	})
	invariant.MadeOnlyBy(game, "the charges of wands and staves", func(o *world.Object) int {
		if !isDevice(o) || !o.Authority().Trusted() {
			return 0
		}
		return max(0, Charges.Read(o)) * o.Count()
	}, invariant.NewObjects(), invariant.When(func(tx *world.Tx) bool { return tx.Actor() != nil && tx.Actor().Role() >= world.RoleBuilder }))
}
