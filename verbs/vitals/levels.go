package vitals

import (
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// LevelOf returns someone's level, from 1 to 1,000.
func LevelOf(who *world.Object) int { return kit.Clamp(Level.Read(who), 1, 1000) }

// Award gives a player experience, and the levels that it reaches.
func Award(tx *world.Tx, player *world.Object, points int) error {
	if player.Kind() != world.Player || points <= 0 {
		return nil
	}
	total := min(world.MaxNumber, XP.Read(player)+min(points, world.MaxNumber))
	XP.Set(player, total)
	tx.Tell(player, "You gain {0} experience.", points)
	for level := LevelOf(player) + 1; level <= MaxLevel.In(tx) && total >= Threshold.In(tx)(level); level++ {
		Level.Set(player, level)
		Heal(tx, player, world.MaxNumber)
		tx.Announce(player.Room(), "<bold><yellow>{0} {rise} to level {1}!</></>", player, level)
		if err := tx.Fire(player, Advance); err != nil {
			return err
		}
	}
	return nil
}

// ProgressOf returns the experience that a player has gained at their level, and
// what lies between that level and the next.
func ProgressOf(tx *world.Tx, player *world.Object) (gained, span int) {
	level, threshold := LevelOf(player), Threshold.In(tx)
	span = max(1, threshold(level+1)-threshold(level))
	return kit.Clamp(XP.Read(player)-threshold(level), 0, span), span
}
