package areas

import (
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// patience is how long a builder waits between resets of an area that is not theirs.
const patience = time.Minute

// forced is when a builder last did so.
const forced world.Prop[int64] = "_reset-forced"

func installVerbs(game *dispatch.Game) {
	game.Add(
		dispatch.Verb0("@reset", resetNow).Role(world.RoleBuilder).Group("Building").
			Help("Reset the area that you are in, and list the faults that it meets."),
		dispatch.Verb0("area|zone", func(c *dispatch.Call) error {
			area := Of(c.Tx, c.Room())
			if area == nil {
				return c.Refuse("This place belongs to no area.")
			}
			c.Reply("You are in {0}.", area.Name())
			return nil
		}).Group("Looking").Help("See which area you are in."),
	)
}

func resetNow(c *dispatch.Call) error {
	area := Of(c.Tx, c.Room())
	if area == nil {
		return c.Refuse("This room has no area and no resets. Give it the property area, or resets.")
	}
	if !c.Actor().MayChange(area) {
		if c.Now().Sub(time.UnixMilli(stamp(forced, area))).Abs() < patience {
			return c.Refuse("This area is not yours, so you can reset it only once a minute.")
		}
		forced.Set(area, c.Now().UnixMilli())
	}
	var faults []string
	begin(c.Tx, area)
	done.Unset(c.Room())
	here := run{tx: c.Tx, report: &faults}
	here.catchUp(c.Room(), area)
	sweepOn(c.Tx, area, 0, &faults)
	c.Reply("You reset {0}.", area.Name())
	for _, fault := range faults[:min(len(faults), 20)] {
		c.Reply("<yellow>{0}</>", fault)
	}
	return nil
}
