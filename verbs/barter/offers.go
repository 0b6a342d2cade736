package barter

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// side is one player's part in a trade, which has begun once each names the other.
type side struct {
	With   world.ID `json:"with"`
	Things []item   `json:"things,omitempty"`
	Coins  int      `json:"coins,omitempty"`
	// Shown is the digest of the offer as it was last shown, and Changed when that was.
	Shown     string    `json:"shown,omitempty"`
	Changed   time.Time `json:"changed,omitzero"`
	Confirmed bool      `json:"confirmed,omitempty"`
}

// item is a thing, or so many of a stack.
type item struct {
	ID    world.ID `json:"id"`
	Count int      `json:"count"`
	// Stack is the name of a stack, by which it is found again, since stacks that merge do not keep their numbers.
	Stack string `json:"stack,omitempty"`
}

// stacked is the property by which the stock sets make a stack.
const stacked world.Prop[int] = "count"

func itemOf(thing *world.Object) item {
	i := item{ID: thing.ID(), Count: thing.Count()}
	if stacked.Has(thing) {
		i.Stack = thing.Name()
	}
	return i
}

func (i item) is(thing *world.Object) bool {
	return i.ID == thing.ID() || i.Stack != "" && i.Stack == itemOf(thing).Stack
}

const sides world.Prop[side] = "_verbena.barter"

// partnerOf returns whom a player is trading with, or nil.
func partnerOf(player *world.Object) *world.Object {
	if !sides.Has(player) {
		return nil
	}
	other := player.Tx().Object(sides.Get(player).With)
	if other == nil || sides.Get(other).With != player.ID() {
		return nil
	}
	return other
}

// tell reaches both players, even if one ignores the other.
func tell(tx *world.Tx, a, b *world.Object, format styled.Markup, args ...any) {
	_ = tx.As(nil, func() error { tx.TellAll(slices.Values([]*world.Object{a, b}), format, args...); return nil })
}

func callOff(tx *world.Tx, player *world.Object) {
	if other := partnerOf(player); other != nil {
		sides.Unset(other)
		tell(tx, player, other, "The trade is off.")
	}
	if sides.Has(player) {
		sides.Unset(player)
	}
}

// offerOf returns a player's side, without what they no longer have.
func offerOf(player *world.Object) side {
	s := sides.Get(player)
	s.Coins = min(s.Coins, trade.CoinsOf(player))
	var had []item
	for _, i := range s.Things {
		for thing := range player.Contents() {
			if i.is(thing) && thing.Count() >= i.Count {
				i.ID = thing.ID()
				had = append(had, i)
				break
			}
		}
	}
	s.Things = had
	return s
}

// digest differs whenever anything does that the other player would get, such as a wand's charges.
func (s side) digest(tx *world.Tx) string {
	hash := sha256.New()
	_, _ = fmt.Fprintln(hash, s.Coins)
	for _, i := range s.Things {
		spell(hash, tx.Object(i.ID), i.Count)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

func spell(w io.Writer, thing *world.Object, count int) {
	_, _ = fmt.Fprintf(w, "(%d %q %s %s", count, thing.Name(), thing.Parent(), thing.Owner())
	for _, prefix := range []string{"", "_"} {
		for name, value := range thing.Props(prefix) {
			if name != string(stacked) {
				_, _ = fmt.Fprintf(w, " %s=%q", name, value.String())
			}
		}
	}
	for inside := range thing.Contents() {
		spell(w, inside, inside.Count())
	}
	_, _ = io.WriteString(w, ")")
}

func isAsShown(player *world.Object) bool {
	s := offerOf(player)
	return s.digest(player.Tx()) == s.Shown
}

// reopen withdraws both confirmations, and shows both players the offers as they now are.
func reopen(tx *world.Tx, a, b *world.Object) {
	for _, player := range []*world.Object{a, b} {
		s := offerOf(player)
		if now := s.digest(tx); now != s.Shown {
			s.Shown, s.Changed = now, tx.Now()
		}
		s.Confirmed = false
		sides.Set(player, s)
	}
	show(tx, a, b)
	show(tx, b, a)
}

func show(tx *world.Tx, viewer, other *world.Object) {
	_ = tx.As(viewer, func() error {
		tx.Tell(viewer, "You offer: {0}\n{1} {offer}: {2}\nYou can {3}, {4}, {5} or {6}.", describe(tx, viewer, viewer), other, describe(tx, viewer, other),
			kit.Hint(tx, "offer"), kit.Hint(tx, "retract"), kit.Hint(tx, "trade confirm"), kit.Hint(tx, "trade cancel"))
		return nil
	})
}

func describe(tx *world.Tx, viewer, owner *world.Object) styled.Text {
	s := offerOf(owner)
	var parts []styled.Text
	for _, i := range s.Things {
		thing := tx.Object(i.ID)
		name := styled.Plain(thing.CountedFor(viewer, i.Count))
		switch inside := basics.Visible(viewer, thing.Contents()); {
		case world.Closed.Get(thing):
			name = tx.Format("{0} (closed)", name)
		case len(inside) > 0:
			name = tx.Format("{0} (holding {1})", name, basics.List(tx, viewer, inside))
		}
		if builder := thing.Authority().Builder(); builder != nil { // who can make it look like anything
			name = tx.Format("{0} (a builder's work)", name)
		}
		parts = append(parts, name)
	}
	if s.Coins > 0 {
		parts = append(parts, tx.Format("<yellow>{0}</> {0 coin|coins}", s.Coins))
	}
	if parts == nil {
		parts = append(parts, styled.Plain(tx.Language().Words().Nothing))
	}
	if s.Confirmed {
		return tx.Format("{0} <green>(confirmed)</>", styled.Join(parts, ", "))
	}
	return styled.Join(parts, ", ")
}

// lotOf divides the stacks of which a player has offered a part.
func lotOf(player *world.Object) Lot {
	s := offerOf(player)
	lot := Lot{From: player, Coins: s.Coins}
	for _, i := range s.Things {
		thing := player.Tx().Object(i.ID)
		player.Tx().Split(thing, i.Count)
		lot.Things = append(lot.Things, thing)
	}
	return lot
}
