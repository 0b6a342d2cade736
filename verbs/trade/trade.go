// Package trade has money and shops.
//
// It needs no other set. With package clock shops keep hours, with package vitals the
// score shows a player's purse, and with package combat the slain leave their coins.
package trade

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// The properties of things.
const (
	// Value is what a thing is worth, in coins. Shops buy nothing that has none.
	Value world.Prop[int] = "value"
	// Type is the sort of thing, such as "weapon", by which shops choose what to buy.
	// A thing of the type "money" turns into its [Coins] when a player gets it.
	Type world.Prop[string] = "type"
)

// Coins is the money of a player, of a creature, or in a pile.
const Coins world.Prop[int] = "coins"

// The properties of a creature that keeps a shop.
const (
	// Shop makes it a shopkeeper.
	Shop world.Prop[bool] = "shop"
	// Stock lists the keys of the prototypes that it never runs out of. It also
	// sells what it carries and is not using.
	Stock world.Prop[[]string] = "shop.stock"
	// Buys lists the types that it buys, or has "all".
	Buys world.Prop[[]string] = "shop.buys"
	// Markup is what a buyer pays, and Offer what a seller gets, in percent of the value.
	Markup world.Prop[int] = "shop.markup"
	Offer  world.Prop[int] = "shop.offer"
	// Hours is when it is open, such as "6-12 14-20": from the first hour through the last.
	Hours world.Prop[[]string] = "shop.hours"
)

// The events that are fired on a shopkeeper, with the #ID of the thing; a hook's refusal undoes the deal.
const (
	// Buy is fired when the actor has bought something.
	Buy world.Event = "buy"
	// Sell is fired when the actor has handed something over, and been paid.
	Sell world.Event = "sell"
)

// The numbers and formulas that a game may replace.
var (
	// Price is what a buyer pays.
	Price = dispatch.NewSetting(func(tx *world.Tx, keeper, thing *world.Object) int {
		return max(1, kit.Percent(worth(thing), markup(keeper)))
	})
	// Bid is what a seller gets: never more than the thing's value, or than it costs in that shop.
	Bid = dispatch.NewSetting(func(tx *world.Tx, keeper, thing *world.Object) int {
		value, offer := worth(thing), Offer.ReadOr(keeper, usualOffer)
		if offer == 0 {
			return 0
		}
		return min(value, max(1, kit.Percent(value, min(offer, markup(keeper)))))
	})
	// MaxSecondHand is how many things a keeper holds on to. The oldest make way for more.
	MaxSecondHand = dispatch.NewSetting(20)
	// MaxAtOnce is how many of a thing one command buys.
	MaxAtOnce = dispatch.NewSetting(20)
)

// worth is the value of a thing, or of all in a stack.
func worth(thing *world.Object) int { return times(Value.Read(thing), thing.Count()) }

func times(coins, n int) int {
	return int(min(int64(coins)*int64(min(n, world.MaxNumber)), world.MaxNumber))
}

func markup(keeper *world.Object) int { return Markup.ReadOr(keeper, usualMarkup) }

const usualMarkup, usualOffer = 120, 50

const group = "Trade"

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	declareProperties(game)
	declareInvariants(game)
	installMoney(game)
	installPurse(game)
	installKeepers(game)
	installBuying(game)
	installSelling(game)
}

func declareProperties(game *dispatch.Game) {
	Coins.Declare(game, world.About[int]{Check: kit.Between(0, world.MaxNumber), For: []world.Kind{world.Player, world.Creature, world.Thing},
		Help: "The money of a player or a creature. A thing of the type money turns into its coins when a player gets it."})
	Type.Declare(game, world.About[string]{For: kit.ForThings, Help: "The sort of thing, such as weapon, by which shops choose what to buy."})
	Value.Declare(game, world.About[int]{For: kit.ForThings, Help: "What the thing is worth, in coins."})
	Shop.Declare(game, world.About[bool]{For: kit.ForCreatures,
		Help: "The creature keeps a shop, and stays out of fights. It sells its stock, and anything of value that it carries and is not using."})
	Stock.Declare(game, world.About[[]string]{For: kit.ForCreatures, Help: "The keys of the prototypes that it never runs out of.",
		Check: kit.EachWord(func(tx *world.Tx, key string) bool { return kit.IsThing(tx.ByKey(key)) }, "is not the key of a thing")})
	Buys.Declare(game, world.About[[]string]{For: kit.ForCreatures, Help: "The types that it buys, or all. It never runs out of money."})
	Markup.Declare(game, world.About[int]{Check: kit.Between(0, world.MaxNumber), For: kit.ForCreatures, Default: usualMarkup, Help: "What a buyer pays, in percent of the value."})
	Offer.Declare(game, world.About[int]{Check: kit.Between(0, world.MaxNumber), For: kit.ForCreatures, Default: usualOffer,
		Help: "What a seller gets, in percent of the value: never more than the value, or than the thing costs there."})
	Hours.Declare(game, world.About[[]string]{For: kit.ForCreatures, Help: "When it is open, such as 6-12 14-20. Each span includes its last hour.",
		Check: kit.EachWord(func(_ *world.Tx, span string) bool {
			first, _, ok := parseHours(span)
			return ok && first <= 24
		}, "is not a span of hours such as 6-20")})
}
