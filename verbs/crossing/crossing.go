// Package crossing has the ways over water and air that need no vehicle: a boat that is carried, walking on water, and flight.
//
// It needs package vehicles, whose property vehicle.ground says that a room is "water" or "air".
// With package vitals, effects and gear can give its traits.
package crossing

import (
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vehicles"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
)

// The traits. Flying crosses air and water, and WalksOnWater only water.
var (
	Flying       = vitals.NewTrait("flying")
	WalksOnWater = vitals.NewTrait("waterwalking")
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	kit.Needs(game, "vehicles", vehicles.Ground)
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
	invariant.After(game, "no player walks off the ground into the air", basics.Going, func(tx *world.Tx, s *basics.Step) error {
		who, to := s.Who, s.Destination()
		walked := who.Kind() == world.Player && who.Role() < world.RoleBuilder && s.Aboard == nil && !s.Forced && who.Room() == to
		if walked && !vehicles.Ground.Has(s.Exit.Location()) && slices.Equal(kit.Words(vehicles.Ground, to), []string{"air"}) &&
			!slices.Contains(vehicles.Footing.In(tx), "air") && !Flying.Of(who) {
			return fmt.Errorf("%s is in %s", who, to)
		}
		return nil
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
