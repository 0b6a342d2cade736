package sets_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// BenchmarkPlay is two steps, a fight with a dog that cannot fall, and the round's
// timers, in the town and in one with many more rooms and creatures.
func BenchmarkPlay(b *testing.B) {
	for _, rooms := range []int{0, 20_000} {
		b.Run(fmt.Sprint(rooms, " more rooms"), func(b *testing.B) {
			g := gametest.Start(b, stage.NewGame("town", townFile, append(slices.Clone(allSets), stage.SureFights)...))
			g.Do(func(tx *world.Tx) error {
				vitals.MaxHP.Set(tx.ByKey("dog"), "1000000000")
				creatures.Wanders.Set(tx.ByKey("ogre"), true)
				for range rooms {
					tx.Spawn(tx.ByKey("ogre"), tx.Create(world.Room, "Cell", nil))
				}
				return nil
			})
			ada := g.Join("Ada")
			for b.Loop() {
				ada.Send("north")
				ada.Send("kill dog")
				g.Advance(round)
				if ada.Send("flee"); ada.Refused() {
					b.Fatal("there was no fight to flee from")
				}
				g.Advance(3 * round)
			}
		})
	}
}
