// Package vitals gives players and creatures health, attributes, levels and
// timed effects, and the verbs score, sit, rest, sleep, wake and stand.
//
// It needs no other set. A creature with no properties is of level 1 and unhurt.
package vitals

import (
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/world"
)

// The properties of players and creatures.
const (
	// HP is health. Whoever has none set is unhurt.
	HP world.Prop[int] = "hp"
	// MaxHP is health when unhurt, before bonuses. On a prototype it may be dice,
	// which are rolled for each copy. Without it, the formula [BaseHealth] decides.
	MaxHP world.Prop[string] = "maxhp"
	// Level counts from 1.
	Level world.Prop[int] = "level"
	// XP is all the experience that a player has.
	XP world.Prop[int] = "xp"
	// Position is "resting" or "sleeping"; anything else is standing.
	Position world.Prop[string] = "position"
)

// Advance is fired on a player who has gained a level.
const Advance world.Event = "advance"

// group is the heading under which help lists these verbs.
const group = "You"

// The numbers and formulas that a game may replace.
var (
	// BaseHealth is the most health of someone with no [MaxHP], before bonuses.
	BaseHealth = dispatch.NewSetting(func(tx *world.Tx, who *world.Object) int {
		level := LevelOf(who)
		if who.Kind() != world.Player {
			return 10*level + level*level/4
		}
		return 18 + level*(12+Constitution.Edge(tx, who))
	})
	// MendTime is how often wounds mend.
	MendTime = dispatch.NewSetting(5 * time.Second)
	// Recovery is the health that comes back each time, before the attribute [Mending].
	Recovery = dispatch.NewSetting(func(tx *world.Tx, who *world.Object) int {
		points := 1 + MaxHealthOf(tx, who)/40
		switch {
		case IsAsleep(who):
			return 5 * points
		case !IsStanding(who):
			return 3 * points
		}
		return points
	})
	// Threshold is the experience at which a player reaches a level.
	Threshold = dispatch.NewSetting(func(level int) int { return 150 * level * level * (level - 1) })
	// MaxLevel is the highest level that experience gives.
	MaxLevel = dispatch.NewSetting(60)
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	rule.Expect(game, rule.Number, HP, Level, XP, "bonus.")
	for _, a := range []Attribute{Strength, Dexterity, Constitution, Intelligence, Wisdom, Charisma, Mending} {
		rule.Expect(game, rule.Number, a.Name)
	}
	rule.Expect(game, rule.Dice(ParseDice), MaxHP)
	rule.Expect(game, rule.OneOf("standing", "resting", "sleeping"), Position)
	installHealth(game)
	installPositions(game)
	installEffects(game)
	installScore(game)
}
