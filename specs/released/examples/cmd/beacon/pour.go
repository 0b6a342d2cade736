package main

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

const (
	oil      world.Prop[int] = "oil"
	capacity world.Prop[int] = "capacity"
)

func installPour(game *dispatch.Game) {
	game.Add(dispatch.Verb2("pour * in|into *", arg.Number, arg.Near, pour).
		Help("Pour some measures of oil from the can."))
}

func pour(c *dispatch.Call, measures int, thing *world.Object) error {
	switch space := capacity.Get(thing) - oil.Get(thing); {
	case !c.ByKey("can").Within(c.Actor()):
		return c.Refuse("You need the oil can.")
	case space == 0:
		return c.Refuse("{0} {have} no room for oil.", thing)
	case measures < 1 || measures > space:
		return c.Refuse("You can pour from 1 to {0}.", space)
	}
	oil.Set(thing, oil.Get(thing)+measures)
	c.Act("{actor} {pour} oil into {0}.", thing)
	return nil
}
