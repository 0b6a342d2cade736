package gear

import (
	"fmt"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
)

func declareInvariants(game *dispatch.Game) {
	invariant.After(game, "no slot has more in it than it takes", Wearing, func(tx *world.Tx, u *Use) error {
		worn := 0
		for thing := range Worn(u.Who) {
			if SlotOf(thing) == u.Slot {
				worn += thing.Count()
			}
		}
		for _, slot := range Slots.In(tx) {
			if slot.Name == u.Slot && worn > max(1, slot.Size) && !u.Forced {
				return fmt.Errorf("%s has %d things in the slot %s", u.Who, worn, u.Slot)
			}
		}
		return nil
	})
	invariant.Each(game, "nobody carries less than nothing", func(_ *world.Tx, o *world.Object) error {
		if !o.Online() {
			return nil
		}
		if weight, _ := LoadOf(o); weight < 0 {
			return fmt.Errorf("%s carries %d pounds", o, weight)
		}
		return nil
	})
}
