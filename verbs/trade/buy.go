package trade

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

func installBuying(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("li?st|wares *", arg.Text.Named("word").Optional(), list).Tag(basics.Sight).Group(group).
			Help("See what the shop here sells, or only what has a word in its name."),
		dispatch.Verb1("buy|purchase *", allWanted, buy).Tag(basics.Handling).Group(group).
			Help("Buy something, by its name or its number in the list.\n\"buy 3 bread\" buys three."),
		dispatch.Verb2("buy|purchase * from *", allWanted, shopkeeper, func(c *dispatch.Call, orders []order, _ *world.Object) error { return buy(c, orders) }).
			Unlisted().Tag(basics.Handling).Help("Buy something, by its name or its number in the list.\n\"buy 3 bread\" buys three."),
		dispatch.Verb1("browse|inspect *", wanted, inspect).Tag(basics.Sight).Group(group).Help("Look at something that a shop sells."),
	)
}

func list(c *dispatch.Call, word string) error {
	open, err := keepers(c)
	if err != nil {
		return err
	}
	var rows [][]styled.Text
	for i, w := range wares(c) {
		if word != "" && !dispatch.Names(word, w.thing) {
			continue
		}
		number, left := strconv.Itoa(i+1), styled.Text(nil)
		if !w.endless {
			left = styled.Plain(strconv.Itoa(1 + len(w.more)))
		}
		name := styled.Link(w.thing.CountedFor(nil, w.thing.Count()), c.Command("buy "+w.reference())).In(styled.Yellow)
		if noteOf := basics.ThingNote.In(c.Tx); noteOf != nil {
			if note := noteOf(c.Actor(), w.thing); note != "" {
				name = append(name, styled.Span{Text: " (" + note + ")"})
			}
		}
		rows = append(rows, []styled.Text{styled.Plain(number), name, styled.Plain(strconv.Itoa(w.price(c.Tx))), left})
	}
	switch {
	case rows == nil && word != "":
		return c.Refuse(`{0} {have} no "{1}" for sale.`, open, word)
	case rows == nil:
		return c.Refuse("{0} {have} nothing for sale just now.", open)
	}
	c.Reply("{0} {sell}:\n{1}", open, styled.Table([]styled.Text{c.Format("No."), c.Format("Ware"), c.Format("Price"), c.Format("Left")}, rows...))
	return nil
}

// reference is how a link names a ware, as in "bread#412", since its number in the list may soon be another's.
var reference = regexp.MustCompile(`^\pL+(#\d+)$`)

// reference names the last of like things, which is the last to be sold.
func (w ware) reference() string {
	thing, word := w.thing, "ware"
	if len(w.more) > 0 && !w.endless {
		thing = w.more[len(w.more)-1]
	}
	if words := strings.FieldsFunc(thing.Name(), func(r rune) bool { return !unicode.IsLetter(r) }); len(words) > 0 {
		word = words[len(words)-1]
	}
	return word + thing.ID().String()
}

func (w ware) isReferredToBy(id string) bool {
	has := func(o *world.Object) bool { return o.ID().String() == id }
	return has(w.thing) || slices.ContainsFunc(w.more, has)
}

// order is so many of a ware.
type order struct {
	ware
	count int
}

var wanted = dispatch.Arg[order]{
	Name: "ware", Parse: parseOrder,
	Complete: func(c *dispatch.Call) (names []string) {
		for _, w := range wares(c) {
			names = append(names, w.thing.Name())
		}
		return names
	},
}

var allWanted = dispatch.Arg[[]order]{Name: wanted.Name, Complete: wanted.Complete, Parse: parseOrders}

// parseOrders reads one ware, or else a list such as "knife, 2 masks and rope".
func parseOrders(c *dispatch.Call, text string) (orders []order, err error) {
	whole, err := parseOrder(c, text)
	if _, refused := errors.AsType[*world.Refusal](err); !refused {
		return []order{whole}, err
	}
	words := strings.Fields(strings.ReplaceAll(text, ",", " , "))
	for i, word := range words {
		if grammar.OneOf(word, c.Language().Words().And...) {
			words[i] = ","
		}
	}
	parts := slices.DeleteFunc(strings.Split(strings.Join(words, " "), ","), func(part string) bool { return strings.TrimSpace(part) == "" })
	if most := MaxAtOnce.In(c.Tx); len(parts) > most {
		return nil, c.Refuse("You can buy from 1 to {0} at once.", most)
	} else if len(parts) < 2 {
		return nil, err
	}
	for _, part := range parts {
		o, err := parseOrder(c, strings.TrimSpace(part))
		if err != nil {
			return nil, err
		}
		orders = append(orders, o)
	}
	return orders, nil
}

func parseOrder(c *dispatch.Call, text string) (order, error) {
	open, err := keepersMeant(c)
	if err != nil {
		return order{}, err
	}
	all, count := wares(c), 1
	if first, rest, several := strings.Cut(strings.Replace(text, "*", " ", 1), " "); several {
		if n, ok := dispatch.ParseNumber(first); ok {
			count, text = n, strings.TrimSpace(rest)
		}
	}
	if m := reference.FindStringSubmatch(text); m != nil {
		i := slices.IndexFunc(all, func(w ware) bool { return slices.Contains(open, w.keeper) && w.isReferredToBy(m[1]) })
		if i < 0 {
			return order{}, c.Refuse("That is no longer for sale here. See the {0}.", c.Hint("list"))
		}
		return order{all[i], count}, nil
	}
	if n, err := strconv.Atoi(strings.TrimPrefix(text, "#")); err == nil {
		if n < 1 || n > len(all) || !slices.Contains(open, all[n-1].keeper) {
			return order{}, c.Refuse("There is no number {0} in the {1}.", n, c.Hint("list"))
		}
		return order{all[n-1], count}, nil
	}
	all = slices.DeleteFunc(slices.Clone(all), func(w ware) bool { return !slices.Contains(open, w.keeper) })
	thing, err := dispatch.Scope{
		Objects: func(_ *dispatch.Call, list []*world.Object) []*world.Object {
			for _, w := range all {
				list = append(list, w.thing)
			}
			return list
		},
		Missing: func(c *dispatch.Call, text string) error {
			return c.Refuse(`{0} {have} no "{1}" for sale. See the {2}.`, open, text, c.Hint("list"))
		},
	}.One("ware").Parse(c, text)
	if err != nil {
		return order{}, err
	}
	i := slices.IndexFunc(all, func(w ware) bool { return w.thing == thing })
	if i < 0 {
		return order{}, c.Refuse("{0} {are} not for sale.", thing)
	}
	return order{all[i], count}, nil
}

func inspect(c *dispatch.Call, o order) error {
	c.Reply("{0} {cost} {1} {1 coin|coins}.", o.thing, o.price(c.Tx))
	if desc := o.thing.Value(string(world.Desc)).Text(); len(desc) > 0 {
		c.Reply("{0}", desc)
	}
	return c.Fire(o.thing, basics.Look)
}

// buy fills all of the orders, or none.
func buy(c *dispatch.Call, orders []order) error {
	var (
		costs        []int
		names        []string
		count, total int
		doubtful     bool
	)
	for _, o := range orders {
		switch most := MaxAtOnce.In(c.Tx); {
		case o.count < 1 || o.count > most-count:
			return c.Refuse("You can buy from 1 to {0} at once.", most)
		case !o.endless && o.count > 1+len(o.more):
			return c.Refuse("{0} {have} only {1}.", o.keeper, 1+len(o.more))
		}
		cost := times(o.price(c.Tx), o.count)
		costs, names = append(costs, cost), append(names, o.thing.CountedFor(c.Actor(), times(o.count, o.thing.Count())))
		count, total = count+o.count, min(world.MaxNumber, total+cost)
		doubtful = doubtful || rigged(c, o.keeper) || rigged(c, o.thing)
	}
	deal := func(c *dispatch.Call) error {
		if total > CoinsOf(c.Actor()) {
			return tooPoor(c.Tx, c.Actor(), total)
		}
		for _, o := range orders {
			if err := stillThere(c, o.keeper); err != nil {
				return err
			}
		}
		for i, o := range orders {
			if err := o.fill(c, costs[i]); err != nil {
				return err
			}
		}
		return nil
	}
	if !doubtful {
		return deal(c)
	}
	confirm(c, c.Format("Pay {0} {0 coin|coins} for {1}?", total, strings.Join(names, ", ")), deal)
	return nil
}

// fill hands over the whole order, or none of it.
func (o order) fill(c *dispatch.Call, cost int) (err error) {
	p := Payment{From: c.Actor(), Coins: cost, For: o.thing}
	if _, err := Paying.Run(c.Tx, &p); err != nil {
		return err
	}
	cost = p.Coins // as a rule may have changed it
	things := append([]*world.Object{o.thing}, o.more...)
	for i := range o.count {
		var thing *world.Object
		if !o.endless {
			thing = things[i]
		} else if o.thing.Exists() {
			if thing, err = kit.Spawn(c.Tx, o.thing, o.keeper, o.keeper); err != nil {
				return err
			}
		}
		if !thing.Exists() || thing.Location() != o.keeper {
			return c.Refuse("There are no more of those to be had.")
		}
		if i == 0 && o.count == 1 {
			c.Act("{actor} {buy} {a 0} for {1} {1 coin|coins}.", thing, cost)
		} else if i == 0 {
			c.Act("{actor} {buy} {0} for {1} {1 coin|coins}.", thing.CountedFor(nil, times(o.count, thing.Count())), cost)
		}
		if err := c.Move(thing, c.Actor()); err != nil {
			return err
		}
		if err := c.Fire(o.keeper, Buy, thing.ID().String()); err != nil {
			return err
		}
	}
	return nil
}
