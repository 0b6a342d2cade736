// Package barter lets two players trade things and coins safely.
//
// Nothing changes hands until both have confirmed the same offers, and then all of it does, in one
// transaction. Any change withdraws both confirmations, even one to what an offered bag holds.
//
// With package trade, coins can be offered.
package barter

import (
	"fmt"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxOffered = limit.New("trade-things", 12, "Things that one player offers in a trade")

// PauseTime is how long after the other's change a player cannot confirm, so that no offer is switched under their hands.
var PauseTime = dispatch.NewSetting(2 * time.Second)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	installVerbs(game)
	for _, event := range []world.Event{world.Moved, world.Disconnect, world.Connect} {
		game.On(event, func(tx *world.Tx, t world.Trigger) error {
			if t.Object.Kind() == world.Player {
				callOff(tx, t.Object)
			}
			return nil
		})
	}
	invariant.Each(game, "a trade that both have confirmed is over", func(_ *world.Tx, o *world.Object) error {
		if other := partnerOf(o); other != nil && sides.Get(o).Confirmed && sides.Get(other).Confirmed {
			return fmt.Errorf("%s and %s are still trading", o, other)
		}
		return nil
	})
	invariant.After(game, "a trade hands over all that was offered", Trading, func(_ *world.Tx, d *Deal) error {
		for _, lot := range d {
			for _, thing := range lot.Things {
				if thing.Exists() && thing.Location() == lot.From {
					return fmt.Errorf("%s still has %s", lot.From, thing)
				}
			}
		}
		return nil
	})
}

// Lot is what one player hands over.
type Lot struct {
	From   *world.Object
	Things []*world.Object
	Coins  int
}

// Deal is the two lots of a trade.
type Deal [2]Lot

// Trading exchanges two lots without a word, all or nothing. It leads to [basics.Giving]
// and [trade.Paying], so whatever cannot be given cannot be traded.
var Trading = world.NewDeed("trading", func(tx *world.Tx, d *Deal) error {
	for i, lot := range d {
		if err := tx.As(lot.From, func() error { return lot.handTo(tx, d[1-i].From) }); err != nil {
			return err
		}
	}
	return nil
})

func (l Lot) handTo(tx *world.Tx, to *world.Object) error {
	for _, thing := range l.Things {
		if !thing.Exists() || thing.Location() != l.From {
			return tx.Refuse("The offers have changed.")
		}
		if err := mayTakeOut(tx, thing, to); err != nil {
			return err
		}
		if given, err := basics.Giving.Run(tx, &basics.Transfer{Who: l.From, Thing: thing, To: to, Quiet: true}); err != nil {
			return err
		} else if !given || thing.Exists() && kit.Bearer(thing) != to { // a rule or a script has sent it elsewhere
			return tx.Refuse("{0} cannot be traded.", thing)
		}
	}
	if l.Coins == 0 {
		return nil
	}
	p := trade.Payment{From: l.From, To: to, Coins: l.Coins}
	paid, err := trade.Paying.Run(tx, &p)
	if err == nil && !paid {
		return tx.Refuse("The offers have changed.")
	}
	return err
}

// mayTakeOut refuses a bag with something in it that its new owner could not have.
func mayTakeOut(tx *world.Tx, bag, to *world.Object) error {
	for thing := range bag.Contents() {
		if err := world.Moving.Check(tx, world.Move{Object: thing, From: bag, To: to}); tx.Refused(err) {
			return err
		}
		if err := mayTakeOut(tx, thing, to); err != nil {
			return err
		}
	}
	return nil
}
