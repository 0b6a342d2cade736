package trade

import (
	"strconv"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// Payment is coins that leave a purse, reach one, or both.
type Payment struct {
	// From and To are players, creatures or piles. Nil is the game, as it is for a shop, whose till has no end.
	From, To *world.Object
	Coins    int
	// For is what the coins buy, or what was sold or picked up for them. Where the game stands in
	// for a creature, as in a dialogue or in filling its corpse, it is that creature. It may be nil.
	For *world.Object
	// Unwanted, if it is set, refuses the coins unless a hook or a script answers [Paid].
	Unwanted error
	// Saved says that the game only holds the coins for their owner, as a bank does, so they are neither spent nor earned.
	Saved bool

	// tell, if it is set, words the payment once the rules have settled its sum.
	tell func(coins int)
	// usedUp says that From is a pile which is about to go. Its own number is left for its heirs.
	usedUp bool
}

// Paid is fired on a creature that someone has handed money, with the number of coins.
const Paid world.Event = "verbena.paid"

const (
	money = "money"
	// loose marks a pile that this set has made.
	loose world.Prop[bool] = "_loose"
	// received is how many of a creature's coins others gave it. It does not come back from the dead with those.
	received world.Prop[int] = "_verbena.received"
)

// Paying is the one way in which coins change hands, without a word. It refuses if one purse
// has too few, or if the other would have more than [world.MaxNumber]. A rule that skips it has
// settled the matter some other way, so a sale that it is a part of goes ahead.
var Paying = world.NewDeed("paying", func(tx *world.Tx, p *Payment) error {
	if p.Coins = max(0, p.Coins); p.tell != nil {
		p.tell(p.Coins)
	}
	if p.From != nil && !p.usedUp {
		if p.Coins > CoinsOf(p.From) {
			return tooPoor(tx, p.From, p.Coins)
		}
		Coins.Set(p.From, CoinsOf(p.From)-p.Coins)
		if received.Has(p.From) {
			received.Set(p.From, max(0, received.Read(p.From)-p.Coins))
		}
	}
	if p.To == nil {
		return nil
	}
	if p.Coins > space(p.To) {
		return tx.Refuse("{0} can't carry so many coins.", p.To)
	}
	Coins.Set(p.To, CoinsOf(p.To)+p.Coins)
	if p.From == nil || p.To.Kind() != world.Creature {
		return nil
	}
	received.Set(p.To, min(received.Read(p.To)+p.Coins, world.MaxNumber))
	answered, err := tx.FireForAnswer(p.To, Paid, strconv.Itoa(p.Coins))
	if err == nil && !answered {
		return p.Unwanted
	}
	return err
})

func installMoney(game *dispatch.Game) {
	game.On(basics.Take, func(tx *world.Tx, t world.Trigger) error { return pocket(tx, t.Object) })
	game.On(basics.Receive, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Online() && len(t.Args) > 0 {
			for thing := range t.Object.Contents() {
				if Type.Get(thing) == money && thing.ID().String() == t.Args[0] {
					return pocket(tx, thing)
				}
			}
		}
		return nil
	})
	combat.FillingCorpse.After(game, func(tx *world.Tx, r *combat.Remains) error {
		if r.Of.Kind() == world.Creature {
			if coins := CoinsOf(r.Of); coins > 0 {
				tx.Fail(Paying.Do(tx, Payment{To: pileFor(tx, coins, r.Corpse), Coins: coins, For: r.Of}))
			}
			if received.Has(r.Of) {
				Coins.Set(r.Of, max(0, CoinsOf(r.Of)-received.Read(r.Of)))
				received.Unset(r.Of)
			}
		}
		return nil
	})
}

// CoinsOf returns the coins that someone has. A copy has none of what its prototype was given.
func CoinsOf(who *world.Object) int {
	coins := Coins.Read(who)
	if _, holder := who.Stored(string(Coins)); holder != who {
		coins -= received.Read(holder)
	}
	return max(0, coins)
}

// space is how many more coins a purse or a pile holds.
func space(purse *world.Object) int { return world.MaxNumber - CoinsOf(purse) }

func tooPoor(tx *world.Tx, who *world.Object, coins int) error {
	return tx.Refuse("That takes {1} {1 coin|coins}, and {0} {have} only {2}.", who, coins, CoinsOf(who))
}

// Credit is [Paying] from the game, of as much as the purse will hold. A refusal fails the transaction.
func Credit(who *world.Object, coins int) {
	tx := who.Tx()
	tx.Fail(Paying.Do(tx, Payment{To: who, Coins: min(coins, space(who))}))
}

// Charge is [Paying] to the game.
func Charge(tx *world.Tx, who *world.Object, coins int) error {
	if who == nil {
		return tooPoor(tx, who, coins)
	}
	return Paying.Do(tx, Payment{From: who, Coins: coins})
}

// Pile leaves coins in a room or a container, adding to a pile that is there.
func Pile(tx *world.Tx, coins int, in *world.Object) {
	if coins > 0 {
		Credit(pileFor(tx, coins, in), coins)
	}
}

// pileFor returns a pile that has space for so many more coins, which may be a new one.
func pileFor(tx *world.Tx, coins int, in *world.Object) *world.Object {
	for pile := range in.Contents() {
		if loose.Get(pile) && coins <= space(pile) && pile.HeirCount() == 0 { // or its heirs would gain them too
			return pile
		}
	}
	pile := tx.Create(world.Thing, tx.FormatFor(nil, "pile of coins").String(), in)
	pile.SetAliases("coins", "gold", money)
	loose.Set(pile, true)
	Type.Set(pile, money)
	return pile
}

// pocket turns a pile that a player has got into coins in their purse.
func pocket(tx *world.Tx, pile *world.Object) error {
	if !pile.Exists() || Type.Get(pile) != money || pile.Location() == nil || !pile.Location().Online() {
		return nil
	}
	player, each := pile.Location(), CoinsOf(pile)
	if each > 0 && pile.Count() > world.MaxNumber/each {
		return tx.Refuse("{0} can't carry so many coins.", player)
	}
	p := Payment{From: pile, To: player, Coins: each * pile.Count(), For: pile, usedUp: true}
	if paid, err := Paying.Run(tx, &p); !paid {
		return err
	}
	tx.Tell(player, "That makes you <yellow>{0}</> {0 coin|coins} richer.", p.Coins)
	return kit.Consume(tx, pile)
}
