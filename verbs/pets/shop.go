package pets

import (
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

const (
	// Stock makes a room a pet shop, and lists the keys of the creatures that it sells.
	Stock world.Prop[[]string] = "pets.stock"
	// Price is what a creature costs there.
	Price world.Prop[int] = "pets.price"
)

// The numbers that a game may replace.
var (
	// PricePerLevel gives the price of a creature that has no [Price].
	PricePerLevel = dispatch.NewSetting(300)
	// MaxLevelsAbove is how far a pet's level may be above its buyer's.
	MaxLevelsAbove = dispatch.NewSetting(2)
)

const mostKinds = 20

func installShops(game *dispatch.Game) {
	Stock.Declare(game, world.About[[]string]{For: kit.ForRooms, Help: "The room is a pet shop, which sells copies of the creatures with these keys: 20 kinds at most.",
		Check: kit.EachWord(func(tx *world.Tx, key string) bool {
			model := tx.ByKey(key)
			return model != nil && model.Kind() == world.Creature
		}, "is not the key of a creature")})
	Price.Declare(game, world.About[int]{For: kit.ForCreatures, Check: kit.Between(0, world.MaxNumber), Help: "What it costs in a pet shop. Without it, that is 300 coins a level."})
	game.Add(dispatch.Verb1("buy|purchase *", wanted, buy).OnEvery(world.Room).Unlisted().Tag(basics.Handling).
		Help("Buy a pet. A word after its kind names it, as in \"buy puppy Rex\"."))
	game.Wrap("list", func(next dispatch.Handler) dispatch.Handler {
		return func(c *dispatch.Call) error {
			models := forSale(c)
			if models == nil {
				return next(c)
			}
			if err := c.Try(func() error { return next(c) }); err != nil && !c.Refused(err) { // there need be no other shop here
				return err
			}
			var rows [][]styled.Text
			for _, model := range models {
				name := styled.Link(model.Name(), c.Command("buy "+model.Name())).In(styled.Yellow)
				rows = append(rows, []styled.Text{name, c.Format("Level {0}", vitals.LevelOf(model)), styled.Plain(strconv.Itoa(priceOf(model)))})
			}
			c.Reply("{0}", styled.Table([]styled.Text{c.Format("Pets"), nil, c.Format("Price")}, rows...))
			return nil
		}
	})
}

func forSale(c *dispatch.Call) (models []*world.Object) {
	keys := kit.Words(Stock, c.Room())
	for _, key := range keys[:min(len(keys), mostKinds)] {
		if model := kit.Prototype(c.Tx, key, c.Room()); model != nil && model.Kind() == world.Creature {
			models = append(models, model)
		}
	}
	return models
}

func priceOf(model *world.Object) int {
	return kit.Clamp(Price.ReadOr(model, PricePerLevel.In(model.Tx())*vitals.LevelOf(model)), 0, world.MaxNumber)
}

// purchase is a kind of pet, and perhaps a name for it.
type purchase struct {
	model *world.Object
	name  string
}

// wanted leaves whatever is no pet to the shops of package trade.
var wanted = dispatch.Arg[purchase]{
	Name: "pet",
	Parse: func(c *dispatch.Call, text string) (purchase, error) {
		models := forSale(c)
		for _, model := range models {
			if c.Names(text, model) {
				return purchase{model: model}, nil
			}
		}
		last := strings.LastIndexByte(text, ' ')
		for _, model := range models {
			if last > 0 && c.Names(text[:last], model) {
				return purchase{model, text[last+1:]}, nil
			}
		}
		if models != nil && !slices.ContainsFunc(kit.Beings(c.Room()), trade.Shop.Get) {
			return purchase{}, c.Refuse(`There is no "{0}" for sale here. See the {1}.`, text, c.Hint("list"))
		}
		return purchase{}, dispatch.ErrNotMine
	},
	Complete: func(c *dispatch.Call) (names []string) {
		for _, model := range forSale(c) {
			names = append(names, model.Name())
		}
		return names
	},
}

func buy(c *dispatch.Call, p purchase) error {
	shop, price := c.Room(), priceOf(p.model)
	if p.name != "" && (account.Muted(c.Actor()) || c.CheckName(p.name) != nil) {
		return c.Refuse(`You cannot call a pet "{0}". Try one word that is no player's name.`, p.name)
	}
	if shop.Authority().Trusted() && p.model.Authority().Trusted() {
		return p.fill(c, price)
	}
	// A builder could change the price under the player's hands.
	question := c.Format("Pay {0} {0 coin|coins} for {1}?", price, p.model.Indefinite()).String()
	c.Choose(question, []string{c.Format("yes").String(), c.Format("no").String()}, func(c *dispatch.Call, choice int) error {
		switch {
		case choice != 0:
			c.Reply("You think better of it.")
			return nil
		case c.Room() != shop || !slices.Contains(forSale(c), p.model):
			return c.Refuse("There are no more of those to be had.")
		}
		return p.fill(c, price)
	})
	return nil
}

func (p purchase) fill(c *dispatch.Call, price int) error {
	if needed := vitals.LevelOf(p.model) - MaxLevelsAbove.In(c.Tx); vitals.LevelOf(c.Actor()) < needed {
		return c.Refuse("{a 0} would not obey you until you are of level {1}.", p.model, needed)
	}
	payment := trade.Payment{From: c.Actor(), Coins: price, For: p.model}
	if _, err := trade.Paying.Run(c.Tx, &payment); err != nil {
		return err
	}
	pet, err := kit.Spawn(c.Tx, p.model, c.Room(), c.Room())
	if err != nil {
		return err
	}
	if adopted, err := Adopting.Run(c.Tx, &Adoption{c.Actor(), pet}); err != nil {
		return err
	} else if !adopted {
		return c.Refuse("{0} cannot be your pet.", pet)
	}
	if p.name != "" {
		called.Set(pet, p.name)
		pet.SetAliases(slices.AppendSeq([]string{p.name}, pet.Aliases())...)
	}
	c.Act("{actor} {buy} {a 0} for {1} {1 coin|coins}.", pet, payment.Coins)
	c.Reply("{0} will follow you, and you can {1} {them 0}.", pet, c.Hint("order"))
	return nil
}
