package main

import (
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

const (
	burn world.Event = "burn"
	// waiting says that a ship lies off the rocks.
	waiting world.Prop[bool] = "waiting"
)

func installBurn(game *dispatch.Game) {
	game.On(kindle, func(tx *world.Tx, t world.Trigger) error {
		tx.After(30*time.Second, t.Object, burn)
		return nil
	})
	game.On(burn, burnOil)
}

func burnOil(tx *world.Tx, t world.Trigger) error {
	beacon := t.Object
	oil.Set(beacon, oil.Get(beacon)-1)
	if oil.Get(beacon) <= 0 {
		lit.Set(beacon, false)
		waiting.Set(beacon, false)
		tx.Announce(beacon.Room(), "{0} {go} out, and the sea is dark.", beacon)
		return nil
	}
	if !waiting.Get(beacon) {
		waiting.Set(beacon, true)
		tx.Announce(beacon.Room(), "A ship heaves to off the rocks. You could <bold>signal</> her.")
	}
	tx.After(30*time.Second, beacon, burn)
	return nil
}
