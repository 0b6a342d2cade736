package main

import (
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

const ships world.Prop[int] = "ships"

var channels = []string{"north channel", "south channel"}

// deepChannel changes with the tide, every hour.
func deepChannel(now time.Time) string { return channels[now.UTC().Hour()%2] }

func installSignal(game *dispatch.Game) {
	game.Add(dispatch.Verb0("signal", signal).On("beacon").Help("Guide a waiting ship in."))
}

func signal(c *dispatch.Call) error {
	beacon := c.This()
	if !waiting.Get(beacon) {
		return c.Refuse("No ship is waiting. Keep the beacon lit, and one will come.")
	}
	c.Choose("Which way do you send her?", channels, func(c *dispatch.Call, choice int) error {
		if !waiting.Get(beacon) {
			return c.Refuse("Too late: she has gone.")
		}
		waiting.Set(beacon, false)
		if channels[choice] != deepChannel(c.Now()) {
			c.Act("{actor} {send} the ship onto a sandbank. Her crew row off, cursing.")
			return nil
		}
		ships.Set(c.Actor(), ships.Get(c.Actor())+1)
		c.TellAll(c.Online(), "<green>{actor} {bring} a ship safely home!</> That makes {0}.", ships.Get(c.Actor()))
		return nil
	})
	return nil
}
