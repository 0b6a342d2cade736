package trade

import (
	"cmp"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/internal/people"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

const money = "money"

// loose marks a pile that [Pile] has made.
const loose world.Prop[bool] = "_loose"

func installMoney(game *dispatch.Game) {
	game.Add(
		dispatch.Verb0("coins|gold|money|worth", func(c *dispatch.Call) error {
			c.Reply("{0}", describePurse(c.Tx, c.Actor()))
			return nil
		}).Group(group).Help("Count your money."),
		dispatch.Verb2("pay * to *", sum, arg.Person, pay).Also("give * coin|coins|gold to *").Tag(basics.Handling).Group(group).
			Help("Hand over money, as in \"pay 20 to Ada\" or \"give 20 coins to Ada\"."),
		dispatch.Verb1("give * coin|coins|gold", payee, func(c *dispatch.Call, p payment) error { return pay(c, p.coins, p.to) }).
			Unlisted().Tag(basics.Handling).Help("Hand over something you carry."),
		dispatch.Verb2("pay *", arg.Person.Leading(), sum, func(c *dispatch.Call, to *world.Object, coins int) error { return pay(c, coins, to) }).
			Unlisted().Tag(basics.Handling).Help("Hand over money, as in \"pay 20 to Ada\" or \"give 20 coins to Ada\"."),
		dispatch.Verb1("drop * coin|coins|gold", sum, dropCoins).Tag(basics.Handling).Group(group).Help("Leave money on the ground."),
	)
	rule.AddTaking(game, parseHandful, takeCoins)
	game.On(basics.Take, func(tx *world.Tx, t world.Trigger) error { return pocket(tx, t.Object) })
	game.On(basics.Receive, func(tx *world.Tx, t world.Trigger) error {
		for thing := range t.Object.Contents() {
			if len(t.Args) > 0 && thing.ID().String() == t.Args[0] {
				return pocket(tx, thing)
			}
		}
		return nil
	})
	game.Status(func(tx *world.Tx, player *world.Object) world.Status {
		return world.Status{Prompt: tx.FormatFor(player, "<yellow>{0}</> {0 coin|coins}", CoinsOf(player))}
	})
	vitals.AddScoreLine(game, describePurse)
}

// sum is a number of coins. Other text is left to the verbs for things: "drop old coin".
var sum = dispatch.Arg[int]{Name: "number", Parse: func(c *dispatch.Call, text string) (int, error) {
	if number, unit, _ := strings.Cut(text, " "); isUnit(c, unit) {
		text = number
	}
	if n, ok := dispatch.ParseNumber(text); ok {
		return n, nil
	}
	return 0, dispatch.ErrNotMine
}}

// isUnit reports whether a word means coins, in English or as the game's prompt has it.
func isUnit(c *dispatch.Call, word string) bool {
	units := []string{"coin", "coins", "gold"}
	for n := 1; n <= 2; n++ {
		units = append(units, strings.Fields(strings.ToLower(c.Format("<yellow>{0}</> {0 coin|coins}", n).String()))...)
	}
	_, number := dispatch.ParseNumber(word)
	return !number && grammar.OneOf(word, units...)
}

type payment struct {
	to    *world.Object
	coins int
}

// payee is the "Ada 20" of "give Ada 20 coins".
var payee = dispatch.Arg[payment]{Name: "person number", Parse: func(c *dispatch.Call, text string) (payment, error) {
	text = strings.TrimSuffix(text, " gold")
	i := strings.LastIndexByte(text, ' ')
	coins, ok := dispatch.ParseNumber(text[i+1:])
	if i < 0 || !ok {
		return payment{}, dispatch.ErrNotMine
	}
	to, err := arg.Person.Parse(c, text[:i])
	return payment{to, coins}, err
}}

// CoinsOf returns the coins that someone has.
func CoinsOf(who *world.Object) int { return max(0, rule.Int(Coins, who)) }

// Credit adds coins to a purse, which holds a thousand million.
func Credit(who *world.Object, coins int) {
	Coins.Set(who, min(rule.Most, CoinsOf(who)+rule.Clamp(coins, 0, rule.Most)))
}

// Charge takes coins from a purse, or refuses if it has too few.
func Charge(tx *world.Tx, who *world.Object, coins int) error {
	if coins > CoinsOf(who) {
		return tx.Refuse("That takes {1} {1 coin|coins}, and {0} {have} only {2}.", who, coins, CoinsOf(who))
	}
	Coins.Set(who, CoinsOf(who)-max(0, coins))
	return nil
}

// Pile leaves coins in a room or a container, adding to a pile that is there.
func Pile(tx *world.Tx, coins int, in *world.Object) {
	if coins <= 0 {
		return
	}
	for pile := range in.Contents() {
		if loose.Get(pile) {
			Credit(pile, coins)
			return
		}
	}
	pile := tx.Create(world.Thing, tx.FormatFor(nil, "pile of coins").String(), in)
	pile.SetAliases("coins", "gold", money)
	loose.Set(pile, true)
	Type.Set(pile, money)
	Credit(pile, coins)
}

// pocket turns a pile that a player has got into coins in their purse.
func pocket(tx *world.Tx, pile *world.Object) error {
	if !pile.Exists() || Type.Get(pile) != money || pile.Location() == nil || !pile.Location().Online() {
		return nil
	}
	player := pile.Location()
	coins := times(CoinsOf(pile), pile.Count())
	Credit(player, coins)
	tx.Tell(player, "That makes you <yellow>{0}</> {0 coin|coins} richer.", coins)
	return rule.Consume(tx, pile)
}

func describePurse(tx *world.Tx, player *world.Object) styled.Text {
	return tx.Format("You have <yellow>{0}</> {0 coin|coins}.", CoinsOf(player))
}

func spend(c *dispatch.Call, coins int) error {
	if coins < 1 {
		return c.Refuse("Name one coin or more.")
	}
	return Charge(c.Tx, c.Actor(), coins)
}

func pay(c *dispatch.Call, coins int, to *world.Object) error {
	switch {
	case to == c.Actor():
		return c.Refuse("It is yours already.")
	case coins > rule.Most-CoinsOf(to) && coins <= CoinsOf(c.Actor()):
		return c.Refuse("{0} can't carry so many coins.", to)
	}
	if err := cmp.Or(people.MayGive(c.Tx, to), spend(c, coins)); err != nil {
		return err
	}
	Credit(to, coins)
	c.Act("{actor} {give} {0} {0 coin|coins} to {1}.", coins, to)
	return nil
}

func dropCoins(c *dispatch.Call, coins int) error {
	if c.Room() == nil {
		return c.Refuse("There is no floor here to put it on.")
	}
	if err := spend(c, coins); err != nil {
		return err
	}
	Pile(c.Tx, coins, c.Room())
	c.Act("{actor} {drop} {0} {0 coin|coins}.", coins)
	return nil
}
