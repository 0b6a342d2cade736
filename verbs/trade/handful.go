package trade

import (
	"errors"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

// handful is so many coins from a pile.
type handful struct {
	pile  *world.Object
	coins int
}

// parseHandful reads the "2 coins" or "2 coins from corpse" of the verb take, and leaves any other line to it.
func parseHandful(c *dispatch.Call, text string) (handful, error) {
	number, rest, _ := strings.Cut(text, " ")
	unit, source, inside := strings.Cut(rest, " ")
	coins, ok := c.Language().Words().ParseNumber(number)
	if !ok || coins < 1 || unit == "" {
		return handful{}, dispatch.ErrNotMine
	}
	place := c.Room()
	if inside {
		if word, name, several := strings.Cut(source, " "); several && (word == "from" || c.Language().Words().IsSmall(word)) {
			source = name
		}
		var err error
		place, err = arg.Near.Parse(c, source)
		if _, refused := errors.AsType[*world.Refusal](err); err != nil && !refused && isUnit(c, unit) {
			return handful{}, err // which of them?
		}
		if err != nil || place.Kind() != world.Container || world.Closed.Get(place) {
			return handful{}, dispatch.ErrNotMine
		}
	}
	for pile := range place.Contents() {
		if loose.Get(pile) && c.Actor().Sees(pile) && (isUnit(c, unit) || c.Names(unit, pile) && coins > 1) {
			return handful{pile, coins}, nil
		}
	}
	return handful{}, dispatch.ErrNotMine
}

// takeCoins counts as taking the pile, even when most of it stays.
func takeCoins(c *dispatch.Call, h handful) error {
	take := basics.Transfer{Who: c.Actor(), Thing: h.pile}
	switch there := CoinsOf(h.pile); {
	case h.coins > there:
		return c.Refuse("{0} {have} only {1}.", h.pile, there)
	case h.coins == there || world.Fixed.Get(h.pile):
		return basics.Taking.Do(c.Tx, take)
	}
	return basics.Taking.Around(c.Tx, take, func() error {
		if err := h.pile.Unlocked("take"); err != nil {
			return err
		}
		return Paying.Do(c.Tx, Payment{From: h.pile, To: c.Actor(), Coins: h.coins,
			tell: func(coins int) { c.Act("{actor} {take} {0} {0 coin|coins} from {1}.", coins, h.pile) }})
	})
}
