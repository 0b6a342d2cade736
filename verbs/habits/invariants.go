package habits

import (
	"math"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
)

func declareInvariants(game *dispatch.Game) {
	stacked := func(o *world.Object) int {
		if o.Kind() != world.Thing || !Count.Has(o) {
			return 0
		}
		return o.Count()
	}
	spawning := invariant.Deed(world.Moving, func(m *world.Move) int {
		if m.From == nil {
			return math.MaxInt
		}
		return 0
	})
	invariant.MadeOnlyBy(game, "the things in stacks", stacked, spawning, invariant.AllBut("take", "drop", "put", "give"))
}
