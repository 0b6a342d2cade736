package travel

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

// cameBy is the exit that a player last went through.
const cameBy world.Prop[*world.Object] = "_verbena.came-by"

func installBack(game *dispatch.Game) {
	game.Add(dispatch.Verb0("go back", back).OnEvery(world.Room).Tag(basics.Movement).Group(moving).Help("Go back to the room that you came from."))
	game.On(basics.Went, func(tx *world.Tx, t world.Trigger) error {
		if exit := exitTaken(tx, t); exit != nil && t.Object.Kind() == world.Player {
			cameBy.Set(t.Object, exit)
		}
		return nil
	})
}

func back(c *dispatch.Call) error {
	for exit := range c.Room().Exits() {
		if c.Names("back", exit) {
			return basics.Going.Do(c.Tx, basics.Step{Who: c.Actor(), Exit: exit})
		}
	}
	if came := cameBy.Get(c.Actor()); came != nil && (beyond(came) == placeOf(c.Room()) || beyond(came) == place{}) {
		for exit := range c.Room().Exits() {
			if beyond(exit) == placeOf(came.Location()) && isKnownWay(c.Actor(), exit) {
				c.Then("go " + wayName(c.Actor(), exit))
				return nil
			}
		}
	}
	return c.Refuse("You see no way back from here. {0} lists the ways on.", c.Hint("exits"))
}
