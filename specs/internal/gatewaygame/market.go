package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

const (
	coins world.Prop[int] = "coins"
	deals world.Prop[int] = "deals"
)

// market adds verbs whose work is spread over several rows, so that half of a
// commit, or one made twice, would show in the count.
func market(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("mint *", arg.Number, mint).Help("Make so many tokens."),
		dispatch.Verb1("sell *", arg.Text, sell).Help("Sell your oldest token to a player, for a coin."),
		dispatch.Verb0("census", census).Help("List every player's deals, coins and tokens."),
	)
}

func mint(c *dispatch.Call, n int) error {
	for i := range n {
		c.Create(world.Thing, fmt.Sprintf("token-%s-%d", c.Actor().Name(), i), c.Actor())
	}
	c.Reply("Minted.")
	return nil
}

func sell(c *dispatch.Call, name string) error {
	seller, buyer := c.Actor(), c.Player(name)
	deals.Set(seller, deals.Get(seller)+1)
	for token := range seller.Contents() {
		coins.Set(seller, coins.Get(seller)+1)
		coins.Set(buyer, coins.Get(buyer)-1)
		c.Create(world.Thing, token.Name(), buyer)
		c.Act("Deal {0} of {1}: {2} to {3}.", deals.Get(seller), seller.Name(), token.Name(), buyer.Name())
		return c.Destroy(token)
	}
	c.Reply("Deal {0} of {1}: nothing to {2}.", deals.Get(seller), seller.Name(), buyer.Name())
	return nil
}

func census(c *dispatch.Call) error {
	for _, player := range c.Players() {
		var tokens []string
		for _, o := range c.Objects() {
			if o.Location() == player {
				tokens = append(tokens, o.Name())
			}
		}
		slices.Sort(tokens)
		c.Reply("{0} has made {1} deals, and has {2} coins and [{3}].", player.Name(), deals.Get(player), coins.Get(player), strings.Join(tokens, " "))
	}
	c.Reply("That is all.")
	return nil
}
