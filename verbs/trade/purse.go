package trade

import (
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

func installPurse(game *dispatch.Game) {
	game.Add(
		dispatch.Verb0("coins|gold|money|worth", func(c *dispatch.Call) error {
			c.Reply("{0}", describePurse(c.Tx, c.Actor()))
			return nil
		}).Group(group).Help("Count your money."),
		dispatch.Verb2("pay * to *", sum, arg.Person, pay).Also("give * coin|coins|gold to *").Tag(basics.Handling).Group(group).
			Help("Hand over money, as in \"pay 20 to Ada\" or \"give 20 coins to Ada\"."),
		dispatch.Verb1("give * coin|coins|gold", payee, settle).
			Unlisted().Tag(basics.Handling).Help("Hand over something you carry."),
		dispatch.Verb1("pay *", eitherOrder, settle).
			Unlisted().Tag(basics.Handling).Help("Hand over money, as in \"pay 20 to Ada\" or \"give 20 coins to Ada\"."),
		dispatch.Verb1("drop * coin|coins|gold", sum, dropCoins).Tag(basics.Handling).Group(group).Help("Leave money on the ground."),
	)
	basics.AddTakeForm(game, parseHandful, takeCoins)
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

// eitherOrder is "Ada 20" or "20 Ada", with "coins" after the number or without.
var eitherOrder = dispatch.Arg[payment]{Name: payee.Name, Complete: arg.Person.Complete, Parse: func(c *dispatch.Call, text string) (payment, error) {
	words := strings.SplitN(text, " ", 20)
	if len(words) == 1 {
		return payment{}, dispatch.ErrUsage
	}
	end := len(words)
	for end > 1 && isUnit(c, words[end-1]) {
		end--
	}
	p, err := payee.Parse(c, strings.Join(words[:end], " "))
	coins, leads := dispatch.ParseNumber(words[0])
	if !leads || !errors.Is(err, dispatch.ErrNotMine) {
		return p, err
	}
	name := slices.IndexFunc(words[1:], func(word string) bool { return !isUnit(c, word) })
	if name < 0 {
		return payment{}, dispatch.ErrUsage
	}
	to, err := arg.Person.Parse(c, strings.Join(words[1+name:], " "))
	return payment{to, coins}, err
}}

func settle(c *dispatch.Call, p payment) error { return pay(c, p.coins, p.to) }

func describePurse(tx *world.Tx, player *world.Object) styled.Text {
	return tx.Format("You have <yellow>{0}</> {0 coin|coins}.", CoinsOf(player))
}

func pay(c *dispatch.Call, coins int, to *world.Object) error {
	switch err := basics.MayGive(c.Tx, to); {
	case to == c.Actor():
		return c.Refuse("It is yours already.")
	case err != nil:
		return err
	case coins < 1:
		return c.Refuse("Name one coin or more.")
	}
	return Paying.Do(c.Tx, Payment{From: c.Actor(), To: to, Coins: coins, Unwanted: unwanted(c.Tx, c.Actor(), to),
		tell: func(coins int) { c.Act("{actor} {give} {0} {0 coin|coins} to {1}.", coins, to) }})
}

// dropCoins counts as dropping the pile that the coins end up in.
func dropCoins(c *dispatch.Call, coins int) error {
	me := c.Actor()
	switch {
	case c.Room() == nil:
		return c.Refuse("There is no floor here to put it on.")
	case coins < 1:
		return c.Refuse("Name one coin or more.")
	}
	pile := pileFor(c.Tx, coins, c.Room())
	err := basics.Dropping.Around(c.Tx, basics.Transfer{Who: me, Thing: pile}, func() error {
		return Paying.Do(c.Tx, Payment{From: me, To: pile, Coins: coins,
			tell: func(coins int) { c.Act("{actor} {drop} {0} {0 coin|coins}.", coins) }})
	})
	if err == nil && pile.Exists() && CoinsOf(pile) == 0 { // a rule has skipped it
		return c.Destroy(pile)
	}
	return err
}
