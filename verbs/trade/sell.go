package trade

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// taken marks what a keeper has bought from a player, and so may throw out.
const taken world.Prop[bool] = "_second-hand"

func installSelling(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("sell *", basics.Spare, sellAll).Tag(basics.Handling).Group(group).
			Help("Sell something to the shop here.\n\"sell all\" sells whatever it buys, but nothing that you are using."),
		dispatch.Verb2("sell * to *", basics.Spare, shopkeeper, func(c *dispatch.Call, things []*world.Object, _ *world.Object) error { return sellAll(c, things) }).
			Unlisted().Tag(basics.Handling).Help("Sell something to the shop here.\n\"sell all\" sells whatever it buys, but nothing that you are using."),
		dispatch.Verb1("val?ue|appraise *", arg.Held, appraise).Tag(basics.Handling).Group(group).Help("Ask what the shop here would pay for something."),
	)
}

// bestBid returns the offer of the keeper who pays most for a thing. It has no keeper if none will buy it.
func bestBid(c *dispatch.Call, open []*world.Object, thing *world.Object) (best bid) {
	for _, keeper := range open {
		if kit.IsThing(thing) && wants(c, keeper, thing) {
			if coins := Bid.In(c.Tx)(c.Tx, keeper, thing); coins > best.coins {
				best = bid{keeper, coins, thing.Count()}
			}
		}
	}
	return best
}

// noBid says why none of the keepers will buy a thing.
func noBid(c *dispatch.Call, open []*world.Object, thing *world.Object) error {
	switch types := kit.Words(Buys, open[0]); {
	case slices.ContainsFunc(open, func(keeper *world.Object) bool { return wants(c, keeper, thing) }):
		return c.Refuse("{0} {are} worth nothing to {1}.", thing, open)
	case len(types) == 0:
		return c.Refuse("{0} {don't} buy anything.", open[0])
	default:
		return c.Refuse("{0} {don't} buy such things, only these: {1}.", open[0], strings.Join(types[:min(len(types), 12)], ", "))
	}
}

func appraise(c *dispatch.Call, thing *world.Object) error {
	open, err := keepersMeant(c)
	if err != nil {
		return err
	}
	b := bestBid(c, open, thing)
	if b.keeper == nil {
		return noBid(c, open, thing)
	}
	c.Reply("{0} would give you {1} {1 coin|coins} for {2}.", b.keeper, b.coins, thing)
	return nil
}

func sellAll(c *dispatch.Call, named []*world.Object) error {
	open, err := keepersMeant(c)
	if err != nil {
		return err
	}
	var things []*world.Object
	bids, total := map[*world.Object]bid{}, 0
	for _, thing := range named {
		if b := bestBid(c, open, thing); b.keeper != nil && (len(named) == 1 || gear.SlotOf(thing) == "") {
			things, bids[thing], total = append(things, thing), b, min(world.MaxNumber, total+b.coins)
		}
	}
	switch {
	case things == nil && len(named) == 1:
		return noBid(c, open, named[0])
	case things == nil:
		return c.Refuse("{0} {want} none of that.", open)
	}
	deal := func(c *dispatch.Call) error {
		for _, thing := range things {
			if err := stillThere(c, bids[thing].keeper); err != nil {
				return err
			}
		}
		for i, thing := range things {
			things[i] = partAgain(c, thing, bids[thing].count)
			bids[things[i]] = bids[thing]
		}
		return basics.Each(c, things, func(thing *world.Object) error { return bids[thing].accept(c, thing) })
	}
	if !slices.ContainsFunc(open, func(keeper *world.Object) bool { return rigged(c, keeper) }) {
		return deal(c)
	}
	confirm(c, c.Format("Sell {0} for {1} {1 coin|coins}?", things, total), deal)
	return nil
}

// bid is what a keeper has said that they will pay.
type bid struct {
	keeper *world.Object
	coins  int
	count  int // of a stack
}

// partAgain returns so many of a stack, which may have joined the rest of it while a question waited.
func partAgain(c *dispatch.Call, stack *world.Object, count int) *world.Object {
	for other := range c.Actor().Contents() {
		if stack.Exists() {
			break
		}
		if other.Count() > count && other.Name() == stack.Name() && (other.Parent() == stack.Parent() || other == stack.Parent()) {
			stack = other
		}
	}
	if stack.Exists() && stack.Location() == c.Actor() {
		c.Split(stack, count)
	}
	return stack
}

func (b bid) accept(c *dispatch.Call, thing *world.Object) error {
	if !thing.Exists() || thing.Location() != c.Actor() || thing.Count() != b.count {
		return c.Refuse("You no longer have that.")
	}
	if !kit.IsEmpty(thing) {
		return c.Refuse("Take everything out of {0} first.", thing)
	}
	if !b.keeper.Exists() || b.keeper.Room() != c.Room() { // an earlier sale's trigger has seen to that
		return c.Refuse("There is no shop here.")
	}
	if err := thing.Unlocked("drop"); err != nil {
		return err
	}
	p := Payment{To: c.Actor(), Coins: b.coins, For: thing}
	if _, err := Paying.Run(c.Tx, &p); err != nil {
		return err
	}
	c.Act("{actor} {sell} {0} for {1} {1 coin|coins}.", thing, p.Coins)
	// By way of nowhere, since a shop has room for more than its keeper could lift.
	for _, to := range []*world.Object{nil, b.keeper} {
		if err := c.Move(thing, to); err != nil {
			return err
		}
	}
	if thing.Within(c.Actor()) { // a rule has taken the place of the move
		return c.Refuse("You cannot part with {0}.", thing)
	}
	if err := c.Fire(b.keeper, Sell, thing.ID().String()); err != nil || !thing.Exists() {
		return err
	}
	taken.Set(thing, true)
	return clearShelves(c.Tx, b.keeper)
}

// clearShelves throws out what the keeper has no end of anyway, and the oldest of the rest.
func clearShelves(tx *world.Tx, keeper *world.Object) error {
	stock, room := kit.Words(Stock, keeper), MaxSecondHand.In(tx)
	for _, thing := range slices.Backward(slices.Collect(keeper.Contents())) {
		switch {
		case !taken.Get(thing) || !kit.IsCopy(thing):
		case room > 0 && !slices.Contains(stock, thing.Parent().Key()):
			room--
		default:
			if err := kit.Discard(tx, thing); err != nil {
				return err
			}
		}
	}
	return nil
}
