package newcomer

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

const (
	// lentTo is the guest who has a thing only on loan, and loans lists those things on the guest.
	lentTo world.Prop[*world.Object] = "_verbena.lent-to"
	loans  world.Prop[[]world.ID]    = "_verbena.loans"
	// lentCoins is how many of a guest's coins are on loan.
	lentCoins world.Prop[int] = "_verbena.lent-coins"
)

var lends = dispatch.NewSetting(false)

// LoanLevel is the level at which a later character's starting purse and kit become its own.
var LoanLevel = dispatch.NewSetting(3)

// LendToGuests makes a guest's starting purse and kit a loan, so that coming as a guest again
// and again enriches nobody. A guest may spend and sell them, but what that gets is on loan too.
// Nobody else can get any of it, and it leaves with the guest. One who makes an account keeps it all.
// It is the same for each character after an account's first, until it reaches [LoanLevel].
func LendToGuests(game *dispatch.Game) {
	lends.Set(game, true)
	declareInvariants(game)
	trade.Paying.Before(game, func(tx *world.Tx, p *trade.Payment) error {
		if borrows(p.From) && (p.To != nil || p.Saved) && p.Coins <= trade.CoinsOf(p.From) && p.Coins > trade.CoinsOf(p.From)-lentCoins.Get(p.From) {
			if p.From.Role() != world.RoleGuest {
				return tx.Refuse("A new character's starting coins are only for spending in shops. From level {0}, they are yours to give.", LoanLevel.In(tx))
			}
			return tx.Refuse("A guest's starting coins are only for spending in shops. With an account, they are yours to give.")
		}
		return nil
	})
	trade.Paying.After(game, func(tx *world.Tx, p *trade.Payment) error {
		switch {
		case p.Saved:
		case borrows(p.From) && p.To == nil:
			spent := min(p.Coins, lentCoins.Get(p.From))
			lendCoins(tx, p.From, -spent)
			*borrowed.In(tx) = *borrowed.In(tx) || spent > 0
		case p.For != nil && p.To != nil && lentTo.Get(p.For) == p.To:
			lendCoins(tx, p.To, p.Coins)
			lentTo.Unset(p.For)
		case p.From == nil && *borrowed.In(tx):
			lendCoins(tx, p.To, p.Coins)
		}
		return nil
	})
	world.Moving.Before(game, func(tx *world.Tx, m *world.Move) error {
		guest, taker := lentTo.Get(m.Object), m.To
		if taker != nil && !kit.IsBeing(taker) {
			taker = kit.Bearer(taker)
		}
		if borrows(guest) && m.From != nil && taker != nil && taker != guest {
			if guest.Role() != world.RoleGuest {
				return tx.Refuse("{0} {are} only lent to a newcomer, so nobody else can have {them 0}.", m.Object)
			}
			return tx.Refuse("{0} {are} only lent to a guest, so nobody else can have {them 0}.", m.Object)
		}
		return nil
	})
	world.Moving.After(game, func(tx *world.Tx, m *world.Move) error {
		if *borrowed.In(tx) && m.From != nil && kit.IsThing(m.Object) && (m.From.Kind() == world.Creature || m.From.Kind() == world.Room) { // bought, or made
			lend(tx, m.Object, m.To)
		}
		return nil
	})
	world.Destroying.After(game, func(tx *world.Tx, d *world.Destruction) error {
		if *borrowed.In(tx) = *borrowed.In(tx) || borrows(lentTo.Get(d.Object)); !borrows(d.Object) {
			return nil
		}
		for _, id := range loans.Get(d.Object) {
			if thing := tx.Object(id); thing != nil && lentTo.Has(thing) && lentTo.Get(thing) == nil {
				tx.Attempt("taking back a guest's loan", func() error { return kit.Consume(tx, thing) })
			}
		}
		return nil
	})
}

// borrowed says that the transaction has used up something lent, so that what it gets in return is lent too.
var borrowed world.Local[bool]

func borrows(o *world.Object) bool {
	return o != nil && o.Kind() == world.Player && (o.Role() == world.RoleGuest || o != o.Account() && vitals.LevelOf(o) < LoanLevel.In(o.Tx()))
}

func lendCoins(tx *world.Tx, to *world.Object, coins int) {
	if lends.In(tx) && borrows(to) {
		lentCoins.Set(to, lentCoins.Get(to)+coins)
	}
}

func lend(tx *world.Tx, thing, to *world.Object) {
	if lends.In(tx) && borrows(to) && thing.Exists() {
		lentTo.Set(thing, to)
		loans.Set(to, append(slices.DeleteFunc(loans.Get(to), func(id world.ID) bool { return lentTo.Get(tx.Object(id)) != to }), thing.ID()))
	}
}
