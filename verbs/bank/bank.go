// Package bank keeps players' coins for them. Each character has one balance, which every bank shares.
//
// It needs package trade.
package bank

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/styled"
)

// Teller marks a room, or something that is in one or is carried, as a place to bank.
const Teller world.Prop[bool] = "bank.teller"

const balance world.Prop[int] = "_verbena.bank"

// BalanceOf returns the coins that a player has in the bank.
func BalanceOf(player *world.Object) int { return balance.Get(player) }

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	kit.Needs(game, "trade", trade.Coins)
	Teller.Declare(game, world.About[bool]{For: []world.Kind{world.Room, world.Thing, world.Container, world.Creature},
		Help: "Players can bank in the room, beside the thing or creature, or while they carry it."})
	for _, v := range []*dispatch.Verb{
		dispatch.Verb0("bal?ance", showBalance).Help("At a bank, see what you have in it."),
		dispatch.Verb1("dep?osit *", sum(trade.CoinsOf), deposit).Help("At a bank, pay in some coins, or all."),
		dispatch.Verb1("withdraw *", sum(BalanceOf), withdraw).Help("At a bank, take out some coins, or all."),
	} {
		game.Add(v.Yields().Tag(basics.Handling).Group("Trade"))
	}
	vitals.AddScoreLine(game, func(tx *world.Tx, player *world.Object) styled.Text {
		if BalanceOf(player) == 0 {
			return nil
		}
		return describe(tx, player)
	})
	invariant.MadeOnlyBy(game, "coins in the bank", BalanceOf, invariant.Deed(trade.Paying, func(p *trade.Payment) int {
		if p.Saved && p.To == nil {
			return p.Coins
		}
		return 0
	}))
	invariant.Each(game, "nobody is overdrawn", func(_ *world.Tx, o *world.Object) error {
		if BalanceOf(o) < 0 {
			return fmt.Errorf("%s has %d", o, BalanceOf(o))
		}
		return nil
	})
}

// sum is a number of coins, or all that the actor has of them. Anything else is 0, which the handlers explain.
func sum(all func(*world.Object) int) dispatch.Arg[int] {
	return dispatch.Arg[int]{Name: "number", Parse: func(c *dispatch.Call, text string) (int, error) {
		words := strings.Fields(text)
		if last := len(words) - 1; last > 0 && grammar.OneOf(words[last], "gold", "coin", "coins", c.Format("coins").String()) {
			text = strings.Join(words[:last], " ")
		}
		if grammar.OneOf(text, c.Language().Words().All...) {
			return all(c.Actor()), nil
		}
		n, _ := c.Language().Words().ParseNumber(text)
		return n, nil
	}, Suggest: func(*dispatch.Call) []string { return []string{"1", "20", "all"} }}.Optional()
}

func atBank(c *dispatch.Call) error {
	isTeller := func(o *world.Object) bool { return Teller.Read(o) && o.Authority().ActsIn(c.Room()) }
	if c.Actor().Kind() != world.Player || c.Room() == nil || !isTeller(c.Room()) && !slices.ContainsFunc(kit.AtHand(c, nil), isTeller) {
		return c.Refuse("There is no bank here.")
	}
	return nil
}

func describe(tx *world.Tx, player *world.Object) styled.Text {
	return tx.Format("Your balance at the bank is <yellow>{0}</> {0 coin|coins}.", BalanceOf(player))
}

func showBalance(c *dispatch.Call) error {
	if err := atBank(c); err != nil {
		return err
	}
	c.Reply("{0}", describe(c.Tx, c.Actor()))
	return nil
}

func deposit(c *dispatch.Call, coins int) error {
	return transact(c, trade.Payment{From: c.Actor(), Coins: coins, Saved: true}, +1, "You deposit {0} {0 coin|coins}. {1}")
}

func withdraw(c *dispatch.Call, coins int) error {
	return transact(c, trade.Payment{To: c.Actor(), Coins: coins, Saved: true}, -1, "You withdraw {0} {0 coin|coins}. {1}")
}

// transact changes the balance by what was really paid, whatever the rules have made of the payment.
func transact(c *dispatch.Call, p trade.Payment, sign int, done styled.Markup) error {
	me := c.Actor()
	if err := atBank(c); err != nil {
		return err
	}
	if p.Coins < 1 {
		return c.Refuse("Name one coin or more.")
	}
	overdrawn := c.Refuse("You do not have that much to withdraw. {0}", describe(c.Tx, me))
	if sign < 0 && p.Coins > BalanceOf(me) {
		return overdrawn
	}
	if paid, err := trade.Paying.Run(c.Tx, &p); !paid {
		return err
	}
	after := BalanceOf(me) + sign*p.Coins
	if after < 0 {
		return overdrawn
	} else if after > world.MaxNumber {
		return c.Refuse("The bank will not hold so much for you.")
	}
	balance.Set(me, after)
	c.Reply(done, p.Coins, describe(c.Tx, me))
	return nil
}
