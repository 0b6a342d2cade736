package trade

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// installKeepers keeps shopkeepers out of fights.
func installKeepers(game *dispatch.Game) {
	atPeace := func(tx *world.Tx, attacker, victim *world.Object) error {
		if (isKeeper(attacker) || isKeeper(victim)) && !combat.AreFighting(attacker, victim) {
			return tx.Refuse("{0} will not be drawn into a fight.", victim)
		}
		return nil
	}
	combat.Attacking.Before(game, func(tx *world.Tx, c *combat.Challenge) error { return atPeace(tx, c.Attacker, c.Victim) })
	combat.Harming.Before(game, func(tx *world.Tx, h *combat.Hit) error { return atPeace(tx, h.By, h.Victim) })
}

var refusesGifts = dispatch.NewSetting(false)

// RefuseGifts has shopkeepers refuse what a player gives or pays them, which would be
// lost, unless a hook or a script answers [basics.Receive] or [Paid].
func RefuseGifts(game *dispatch.Game) {
	refusesGifts.Set(game, true)
	basics.Giving.Before(game, func(tx *world.Tx, t *basics.Transfer) error {
		if t.Unwanted == nil && !t.Forced {
			t.Unwanted = unwanted(tx, t.Who, t.To)
		}
		return nil
	})
}

func isKeeper(o *world.Object) bool { return o != nil && o.Kind() == world.Creature && Shop.Get(o) }

// unwanted returns a keeper's refusal of a player's gift, or nil. A builder may stock their own.
func unwanted(tx *world.Tx, giver, to *world.Object) error {
	if !refusesGifts.In(tx) || !isKeeper(to) || giver.Kind() != world.Player || to.Authority().Builder() == giver {
		return nil
	}
	return tx.Refuse("{0} {take} no gifts. You can buy and sell here: see the {1}.", to, kit.Hint(tx, "list"))
}

// market is the trade that is open to the actor. A line asks for it many times over.
type market struct {
	revision uint64
	actor    *world.Object
	open     []*world.Object
	refusal  error
	// These are nil until they are needed.
	wares []ware
	buys  map[*world.Object]map[string]bool
}

var markets world.Local[market]

func marketOf(c *dispatch.Call) *market {
	m := markets.In(c.Tx)
	if m.actor != c.Actor() || m.revision != c.Revision() {
		open, refusal := findKeepers(c)
		*m = market{revision: c.Revision(), actor: c.Actor(), open: open, refusal: refusal}
	}
	return m
}

// keepers returns the shopkeepers who will deal with the actor now, or why none will.
func keepers(c *dispatch.Call) ([]*world.Object, error) {
	m := marketOf(c)
	return m.open, m.refusal
}

// wares returns what those keepers sell, in a list that must not be changed.
func wares(c *dispatch.Call) []ware {
	m := marketOf(c)
	if m.wares == nil {
		m.wares = listWares(c.Tx, m.open)
	}
	return m.wares
}

// wants reports whether a keeper buys things of that type.
func wants(c *dispatch.Call, keeper, thing *world.Object) bool {
	m := marketOf(c)
	if m.buys == nil {
		m.buys = map[*world.Object]map[string]bool{}
	}
	if m.buys[keeper] == nil {
		m.buys[keeper] = map[string]bool{}
		for _, sort := range kit.Words(Buys, keeper) {
			m.buys[keeper][sort] = true
		}
	}
	return m.buys[keeper]["all"] || m.buys[keeper][Type.Get(thing)]
}

// buildersShops is how many of builders' keepers trade in one room.
const buildersShops = 5

// findKeepers lets a builder's keeper trade with others only in that builder's rooms, so that it takes nobody's custom.
func findKeepers(c *dispatch.Call) (open []*world.Object, refusal error) {
	builders := 0
	for keeper := range kit.Creatures(c.Room()) {
		if !Shop.Get(keeper) || !keeper.Authority().ActsIn(c.Room()) && keeper.Authority().Builder() != c.Actor() {
			continue
		}
		if !keeper.Authority().Trusted() {
			if builders++; builders > buildersShops {
				continue
			}
		}
		switch {
		case !c.Actor().Sees(keeper):
			refusal = c.Refuse("You cannot trade with someone whom you cannot see.")
		case !isOpen(c.Tx, keeper):
			_, hour := clock.Now(c.Tx)
			refusal = c.Refuse("{0} {have} closed for now. It is {1}:00, and the hours are {2}.", keeper, hour, strings.Join(kit.Words(Hours, keeper), ", "))
		default:
			open = append(open, keeper)
		}
	}
	switch {
	case len(open) > 0:
		return open, nil
	case refusal != nil:
		return nil, refusal
	}
	return nil, c.Refuse("There is no shop here.")
}

// shopkeeper is the "Mara" of "buy knife from Mara".
var shopkeeper = dispatch.Derive(arg.Person, func(c *dispatch.Call, text string) (*world.Object, error) {
	open, err := keepers(c)
	if err != nil {
		return nil, err
	}
	who, err := dispatch.Preferring(arg.Person, func(_ *dispatch.Call, o *world.Object) bool { return slices.Contains(open, o) }).Parse(c, text)
	if err == nil && !slices.Contains(open, who) {
		return nil, c.Refuse("{0} {are} not open for trade.", who)
	}
	return who, err
})

// keepersMeant is [keepers], or only the one whom the command has named.
func keepersMeant(c *dispatch.Call) ([]*world.Object, error) {
	open, err := keepers(c)
	for _, named := range c.Named() {
		if slices.Contains(open, named) {
			return []*world.Object{named}, nil
		}
	}
	return open, err
}

// isOpen passes over hours that it cannot read, so a shop with no others is always open.
func isOpen(tx *world.Tx, keeper *world.Object) bool {
	_, hour := clock.Now(tx)
	kept := false
	for _, span := range kit.Words(Hours, keeper) {
		first, last, ok := parseHours(span)
		if !ok {
			continue
		}
		if kept = true; first <= hour && hour <= last || last < first && (first <= hour || hour <= last) {
			return true
		}
	}
	return !kept
}

func parseHours(span string) (first, last int, ok bool) {
	from, to, _ := strings.Cut(span, "-")
	first, errFirst := strconv.Atoi(from)
	last, errLast := strconv.Atoi(strings.TrimRightFunc(to, func(r rune) bool { return !unicode.IsDigit(r) }))
	return first, last, errFirst == nil && errLast == nil
}

// ware is one line of a shop's list.
type ware struct {
	keeper *world.Object
	// thing is a prototype if the ware is endless, and otherwise the first of those that the keeper has.
	thing   *world.Object
	endless bool
	more    []*world.Object
}

// mostWares bounds one keeper's list.
const mostWares = 100

func listWares(tx *world.Tx, keepers []*world.Object) (list []ware) {
	for _, keeper := range keepers {
		from := len(list)
		keys := kit.Words(Stock, keeper)
		for _, key := range keys[:min(len(keys), mostWares)] {
			if model := kit.Prototype(tx, key, keeper); kit.IsThing(model) {
				list = append(list, ware{keeper: keeper, thing: model, endless: true})
			}
		}
		for _, thing := range forSale(keeper) {
			tx.Spend((len(list) - from) / 4)
			same := slices.IndexFunc(list[from:], func(w ware) bool {
				related := w.thing == thing.Parent() || thing.Parent() != nil && w.thing.Parent() == thing.Parent()
				return related && w.thing.Name() == thing.Name() && worth(w.thing) == worth(thing)
			})
			if same >= 0 {
				list[from+same].more = append(list[from+same].more, thing)
			} else if len(list)-from < mostWares {
				list = append(list, ware{keeper: keeper, thing: thing})
			}
		}
	}
	return list
}

// forSale is what a keeper carries and would part with.
func forSale(keeper *world.Object) (things []*world.Object) {
	for thing := range keeper.Contents() {
		if kit.IsThing(thing) && gear.SlotOf(thing) == "" && Value.Read(thing) > 0 && !world.Hidden.Get(thing) {
			things = append(things, thing)
		}
	}
	return things
}

func (w ware) price(tx *world.Tx) int {
	return kit.Clamp(Price.In(tx)(tx, w.keeper, w.thing), 0, world.MaxNumber)
}

// rigged reports whether a builder other than the actor has a say in an object.
func rigged(c *dispatch.Call, o *world.Object) bool {
	builder := o.Authority().Builder()
	return builder != nil && builder != c.Actor()
}

// confirm asks before a deal whose price a builder could change under the player's hands.
func confirm(c *dispatch.Call, question styled.Text, deal func(*dispatch.Call) error) {
	c.Choose(question.String(), []string{c.Format("yes").String(), c.Format("no").String()}, func(c *dispatch.Call, choice int) error {
		if choice != 0 {
			c.Reply("You think better of it.")
			return nil
		}
		return deal(c)
	})
}

// stillThere refuses a deal that was agreed with a keeper who has since gone or closed.
func stillThere(c *dispatch.Call, keeper *world.Object) error {
	open, err := keepers(c)
	if err == nil && !slices.Contains(open, keeper) {
		return c.Refuse("There is no shop here.")
	}
	return err
}
