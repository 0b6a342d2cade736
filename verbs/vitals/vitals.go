// Package vitals gives players and creatures health, attributes, levels and
// timed effects, and the verbs score, sit, rest, sleep, wake and stand.
//
// It needs no other set. A creature with no properties is of level 1 and unhurt.
package vitals

import (
	"fmt"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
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

	installed = dispatch.NewSetting(false)
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	installed.Set(game, true)
	declareProperties(game)
	declareTraits(game)
	installHealth(game)
	installPositions(game)
	installEffects(game)
	installScore(game)
}

func declareProperties(game *dispatch.Game) {
	HP.Declare(game, world.About[int]{For: kit.ForBeings, Help: "Present health. It comes back outside fights: three times as fast at rest, and five times as fast asleep."})
	MaxHP.Declare(game, world.About[string]{For: kit.ForBeings, Check: checkHealth,
		Help: "Health when unhurt. If it is dice, they are rolled for each copy. If it is not set, it follows from the level."})
	Level.Declare(game, world.About[int]{Check: kit.Between(0, 1000), For: kit.ForBeings, Default: 1, Help: "The level, from 1 to 1,000."})
	XP.Declare(game, world.About[int]{For: []world.Kind{world.Player}, Help: "All the experience that a player has."})
	Position.Declare(game, world.About[string]{For: kit.ForBeings, OneOf: []string{"standing", resting, sleeping},
		Help: "A sleeping creature does nothing until it is attacked."})
	world.Prop[int](bonuses).Declare(game, world.About[int]{For: kit.ForThings,
		Help: "What a thing adds while it is in use, or as its effect. NAME is an attribute such as strength or armor, or maxhp or damage."})
	Strength.Declare(game, "It adds to damage, and to the weight that one can carry.")
	Dexterity.Declare(game, "It adds to hitting, dodging and fleeing.")
	Constitution.Declare(game, "It adds to health.")
	Intelligence.Declare(game, "With abilities, it adds to mana and to what a lesson teaches.")
	Wisdom.Declare(game, "With abilities, it adds to mana.")
	Charisma.Declare(game, "The verb score shows it, and only a game's own rules use it.")
	Mending.Declare(game, "How fast health comes back, in percent of the usual speed.")
}

func checkHealth(o *world.Object, text string) error {
	if d, ok := ParseDice(text); ok && d.Count*d.Sides+d.Plus < 1 {
		return fmt.Errorf("%.60q never comes to any health", text)
	}
	return CheckDice(o, text)
}
