package trade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// keepers returns the shopkeepers who will deal with the actor now, or why none will.
// A builder's keeper trades with others only in that builder's rooms, and so takes nobody's custom.
func keepers(c *dispatch.Call) (open []*world.Object, refusal error) {
	for keeper := range rule.Creatures(c.Room()) {
		switch {
		case !Shop.Get(keeper) || !keeper.Authority().ActsIn(c.Room()) && keeper.Authority().Builder() != c.Actor():
		case !c.Actor().Sees(keeper):
			refusal = c.Refuse("You cannot trade with someone whom you cannot see.")
		case !isOpen(c.Tx, keeper):
			_, hour := clock.Now(c.Tx)
			refusal = c.Refuse("{0} {have} closed for now. It is {1}:00, and the hours are {2}.", keeper, hour, strings.Join(rule.Words(Hours, keeper), ", "))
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
	for _, span := range rule.Words(Hours, keeper) {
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
	_, err := fmt.Sscanf(span, "%d-%d", &first, &last)
	return first, last, err == nil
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

func wares(tx *world.Tx, keepers []*world.Object) (list []ware) {
	for _, keeper := range keepers {
		from := len(list)
		keys := rule.Words(Stock, keeper)
		for _, key := range keys[:min(len(keys), mostWares)] {
			if model := rule.Prototype(tx, key, keeper); rule.IsThing(model) {
				list = append(list, ware{keeper: keeper, thing: model, endless: true})
			}
		}
		for _, thing := range forSale(keeper) {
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
		if rule.IsThing(thing) && gear.SlotOf(thing) == "" && rule.Int(Value, thing) > 0 && !world.Hidden.Get(thing) {
			things = append(things, thing)
		}
	}
	return things
}

func (w ware) price(tx *world.Tx) int {
	return rule.Clamp(Price.In(tx)(tx, w.keeper, w.thing), 0, rule.Most)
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
