// Package crossing has the ways over water and air that need no vehicle: a boat that is carried, walking on water, and flight.
//
// It needs package vehicles, whose property vehicle.ground says that a room is "water" or "air".
// With package vitals, effects and gear can give its traits.
package crossing

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vehicles"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// The traits.
var (
	Flying       = vitals.NewTrait("flying")
	WalksOnWater = vitals.NewTrait("waterwalking")
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	Flying.Declare(game, kit.ForBeings, "It can go into rooms whose vehicle.ground is air or water.")
	WalksOnWater.Declare(game, kit.ForBeings, "It can go onto water, as can whoever carries a thing of the type boat.")
	otherwise := vehicles.NoFooting.Of(game)
	vehicles.NoFooting.Set(game, func(tx *world.Tx, who, room *world.Object) error {
		ground := kit.Words(vehicles.Ground, room)
		water, air := slices.Contains(ground, "water"), slices.Contains(ground, "air")
		switch {
		case (water || air) && Flying.Of(who), water && (WalksOnWater.Of(who) || hasBoat(who)):
			return nil
		case water:
			return tx.Refuse("You need a boat to go there.")
		case air:
			return tx.Refuse("You would have to fly to go there.")
		}
		return otherwise(tx, who, room)
	})
}

func hasBoat(who *world.Object) bool {
	for thing := range who.Contents() {
		if trade.Type.Read(thing) == "boat" {
			return true
		}
	}
	return false
}
