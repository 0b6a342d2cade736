package main

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

// shiny is saved with its object. The lamp's script in world.yaml reads it too.
const shiny world.Prop[bool] = "shiny"

func installPolish(game *dispatch.Game) {
	game.Add(dispatch.Verb1("pol?ish *", arg.Held, polish).Help("Make something you carry gleam."))
	game.Rewrite("^ rub = polish")
}

func polish(c *dispatch.Call, thing *world.Object) error {
	if shiny.Get(thing) {
		return c.Refuse("{0} {are} shiny enough.", thing)
	}
	shiny.Set(thing, true)
	c.Act("{actor} {polish} {0}.", thing)
	return nil
}
