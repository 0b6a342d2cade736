package vitals

import (
	"math"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var scoreLines = dispatch.NewSetting[[]func(*world.Tx, *world.Object) styled.Text](nil)

// AddScoreLine adds a line to what the verb score shows. The function returns nil to leave it out.
func AddScoreLine(game *dispatch.Game, line func(tx *world.Tx, player *world.Object) styled.Text) {
	kit.Append(game, scoreLines, line)
}

func installScore(game *dispatch.Game) {
	game.Add(dispatch.Verb0("sc?ore|hp|stats|affects", score).Group(group).Help("See your health, level, attributes and state."))
	game.Status(func(tx *world.Tx, player *world.Object) world.Status {
		points, most := HealthOf(tx, player), MaxHealthOf(tx, player)
		gained, span := ProgressOf(tx, player)
		return world.Status{
			Prompt: tx.FormatFor(player, "{0} hp", healthText(points, most)),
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
		c.Format("Health {0}.", HealthText(c.Tx, me)),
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
		lines = append(lines, describeEffect(c, e))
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
	total, next := XP.Read(c.Actor()), LevelOf(c.Actor())+1
	if next > MaxLevel.In(c.Tx) {
		return c.Format("Experience {0}.", total)
	}
	return c.Format("Experience {0}, and {1} more for level {2}.", total, max(1, Threshold.In(c.Tx)(next)-total), next)
}

func describeEffect(c *dispatch.Call, e Effect) styled.Text {
	if e.Name = c.Reworded(e.Name); e.Count > 1 {
		e.Name = c.Format("{0} (×{1})", e.Name, e.Count).String()
	}
	for name, n := range e.Bonuses {
		e.Bonuses[name] = e.stacked(n)
	}
	left, bonuses := e.Until.Sub(c.Now()), ListBonuses(c.Tx, e.Bonuses)
	seconds, minutes := max(1, int(math.Ceil(left.Seconds()))), int(math.Round(left.Minutes()))
	switch {
	case left < time.Minute && bonuses == "":
		return c.Format("You feel the effect of {0} for {1} more {1 second|seconds}.", e.Name, seconds)
	case left < time.Minute:
		return c.Format("You feel the effect of {0} for {1} more {1 second|seconds}: {2}.", e.Name, seconds, bonuses)
	case bonuses == "":
		return c.Format("You feel the effect of {0} for {1} more {1 minute|minutes}.", e.Name, minutes)
	}
	return c.Format("You feel the effect of {0} for {1} more {1 minute|minutes}: {2}.", e.Name, minutes, bonuses)
}
