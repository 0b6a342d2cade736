package main

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

func installDark(game *dispatch.Game) {
	game.Sight(func(viewer, o *world.Object) bool {
		tx := viewer.Tx()
		dark := o.Room() == tx.ByKey("yard") && tx.ByKey("lamp").Room() != o.Room()
		return !dark || o.Within(viewer) || o.Kind() == world.Exit
	})
	game.Guard(func(c *dispatch.Call, v dispatch.Info) error {
		if v.Tagged("fiddly") && !c.Actor().Sees(c.Room()) {
			return c.Refuse("It is too dark for that. Fetch the lamp.")
		}
		return nil
	})
}
