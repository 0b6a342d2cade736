package trade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
)

func declareInvariants(game *dispatch.Game) {
	invariant.MadeOnlyBy(game, "coins (which a game makes with trade.Credit or trade.Pile)", coinsIn,
		invariant.Deed(Paying, func(p *Payment) int {
			if p.To != nil && (p.From == nil || p.usedUp && p.From.HeirCount() > 0) {
				return p.Coins
			}
			return 0
		}),
		invariant.Deed(world.Moving, func(m *world.Move) int { // a new pile may join an old one
			if m.From == nil && m.Object.Kind() == world.Thing {
				return coinsIn(m.Object)
			}
			return 0
		}),
		invariant.NewObjects(), invariant.Event(dispatch.Debut), invariant.When(scriptsHandleCoins))
	invariant.Each(game, "no purse holds less than nothing", func(_ *world.Tx, o *world.Object) error {
		if coins := Coins.Read(o); coins < 0 {
			return fmt.Errorf("%s has %d coins", o, coins)
		}
		return nil
	})
	invariant.After(game, "coins that nobody wants are not kept", Paying, func(_ *world.Tx, p *Payment) error {
		if p.Unwanted == nil || p.From == nil || p.To == nil || len(game.Rules().Hooks[Paid]) > 0 {
			return nil
		}
		if script, _ := p.To.Stored("on." + string(Paid)); script.Kind() == world.NoValue && p.To.Kind() == world.Creature {
			return fmt.Errorf("%s has kept %d", p.To, p.Coins)
		}
		return nil
	})
	var ownCoins world.Memo[map[*world.Object]int]
	invariant.Each(game, "a creature comes back from the dead with its own coins only", func(tx *world.Tx, o *world.Object) error {
		if o.Kind() != world.Creature {
			return nil
		}
		own := ownCoins.In(tx)
		if *own == nil {
			*own = map[*world.Object]int{}
		}
		if had, lived := (*own)[o]; o.Location() != nil {
			(*own)[o] = max(had, CoinsOf(o)-received.Read(o))
		} else if lived && CoinsOf(o) > had && isFallen(tx, o) {
			return fmt.Errorf("%s had %d, and has %d", o, had, CoinsOf(o))
		}
		return nil
	})
}

// isFallen tells a creature that has died from one that a game has only put out of play.
func isFallen(tx *world.Tx, creature *world.Object) bool { return vitals.HealthOf(tx, creature) == 0 }

// coinsIn is the money that an object has or is. A newcomer who is not in the world yet has none.
func coinsIn(o *world.Object) int {
	switch {
	case o.Kind() == world.Creature || o.Kind() == world.Player && o.Location() != nil:
		return CoinsOf(o)
	case o.Kind() == world.Thing && Type.Read(o) == money:
		return times(CoinsOf(o), o.Count())
	}
	return 0
}

// scriptsHandleCoins reports whether any script may set a purse, which is how a script pays.
func scriptsHandleCoins(tx *world.Tx) bool {
	return slices.ContainsFunc(tx.Objects(), func(o *world.Object) bool {
		for _, v := range o.Props("") {
			if v.Kind() == world.ScriptValue && strings.Contains(v.String(), string(Coins)) {
				return true
			}
		}
		return false
	})
}
