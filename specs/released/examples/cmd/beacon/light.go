package main

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

const lit world.Prop[bool] = "lit"

func installLight(game *dispatch.Game) {
	game.Add(dispatch.Verb1("light *", dispatch.This, light).On("beacon").Tag("fiddly").
		Help("Light the beacon, to call the ships."))
}

func light(c *dispatch.Call, beacon *world.Object) error {
	if lit.Get(beacon) {
		return c.Refuse("{0} {are} burning already.", beacon)
	}
	lit.Set(beacon, true)
	c.Act("{actor} {light} {0}, and its beam sweeps the sea.", beacon)
	return c.Fire(beacon, kindle)
}

// kindle is fired on a beacon that has just been lit.
const kindle world.Event = "kindle"
