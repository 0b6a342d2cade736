package trade_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
)

func ExampleInstall() {
	game := dispatch.NewGame("bazaar")
	trade.Install(game)
	usual := trade.Price.Of(game)
	trade.Price.Set(game, func(tx *world.Tx, keeper, thing *world.Object) int {
		if clock.IsNight(tx) {
			return 2 * usual(tx, keeper, thing)
		}
		return usual(tx, keeper, thing)
	})
}
