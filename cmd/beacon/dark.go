package main

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
)

func installDark(game *dispatch.Game) {
	game.Use(func(next dispatch.Handler) dispatch.Handler {
		return func(c *dispatch.Call) error {
			if slices.Contains(c.Verb().Tags, "fiddly") && c.ByKey("lamp").Room() != c.Room() {
				return c.Refuse("It is too dark for that. Fetch the lamp.")
			}
			return next(c)
		}
	})
}
