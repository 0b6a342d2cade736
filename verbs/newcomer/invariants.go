package newcomer

import (
	"fmt"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
)

func declareInvariants(game *dispatch.Game) {
	invariant.After(game, "coins on loan enrich nobody else", trade.Paying, func(_ *world.Tx, p *trade.Payment) error {
		if borrows(p.From) && (p.To != nil || p.Saved) && p.Coins > 0 && trade.CoinsOf(p.From) < lentCoins.Get(p.From) {
			return fmt.Errorf("%s has paid %d to %s", p.From, p.Coins, p.To)
		}
		return nil
	})
	invariant.Each(game, "a thing on loan goes to no other player, and leaves with its guest", func(_ *world.Tx, o *world.Object) error {
		if !lentTo.Has(o) || o.Location() == nil {
			return nil
		}
		if guest, carrier := lentTo.Get(o), o.Carrier(); guest == nil || borrows(guest) && carrier != nil && carrier != guest {
			return fmt.Errorf("%s is in %s", o, o.Location())
		}
		return nil
	})
}
