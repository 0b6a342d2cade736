package vitals

import (
	"math"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var scoreLines = dispatch.NewSetting[[]func(*world.Tx, *world.Object) styled.Text](nil)

// AddScoreLine adds a line to what the verb score shows. The function returns nil to leave it out.
func AddScoreLine(game *dispatch.Game, line func(tx *world.Tx, player *world.Object) styled.Text) {
	rule.Append(game, scoreLines, line)
}

func installScore(game *dispatch.Game) {
	game.Add(dispatch.Verb0("sc?ore|hp|stats|affects", score).Group(group).Help("See your health, level, attributes and state."))
	game.Status(func(tx *world.Tx, player *world.Object) world.Status {
		points, most := HealthOf(tx, player), MaxHealthOf(tx, player)
		gained, span := ProgressOf(tx, player)
		return world.Status{
			Prompt: tx.FormatFor(player, "{0} hp", rule.Health(points, most)),
			Gauges: []world.Gauge{
				{Name: "hp", Label: tx.FormatFor(player, "Health").String(), Value: points, Max: most},
				{Name: "xp", Label: tx.FormatFor(player, "Level {0}", LevelOf(player)).String(), Value: gained, Max: span},
			},
		}
	})
}

func score(c *dispatch.Call) error {
	me := c.Actor()
	of := func(a Attribute) int { return a.Of(c.Tx, me) }
	lines := []styled.Text{
		c.Format("<bold>{name actor}, level {0}</>", LevelOf(me)),
		c.Format("Health {0}.", rule.Health(HealthOf(c.Tx, me), MaxHealthOf(c.Tx, me))),
		experience(c),
		c.Format("Strength {0}, dexterity {1}, constitution {2}, intelligence {3}, wisdom {4}, charisma {5}.",
			of(Strength), of(Dexterity), of(Constitution), of(Intelligence), of(Wisdom), of(Charisma)),
	}
	for _, line := range scoreLines.In(c.Tx) {
		if text := line(c.Tx, me); len(text) > 0 {
			lines = append(lines, text)
		}
	}
	for _, e := range EffectsOf(me) {
		minutes := int(math.Ceil(e.Until.Sub(c.Now()).Minutes()))
		lines = append(lines, c.Format("You feel the effect of {0} for {1} more {1 minute|minutes}: {2}.", e.Name, minutes, rule.ListBonuses(e.Bonuses)))
	}
	if IsAsleep(me) {
		lines = append(lines, c.Format("You are asleep."))
	} else if !IsStanding(me) {
		lines = append(lines, c.Format("You are resting."))
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

func experience(c *dispatch.Call) styled.Text {
	total, next := rule.Int(XP, c.Actor()), LevelOf(c.Actor())+1
	if next > MaxLevel.In(c.Tx) {
		return c.Format("Experience {0}.", total)
	}
	return c.Format("Experience {0}, and {1} more for level {2}.", total, max(1, Threshold.In(c.Tx)(next)-total), next)
}
