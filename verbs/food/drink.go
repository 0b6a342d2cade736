package food

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func installDrinking(game *dispatch.Game) {
	const fillHelp = "Fill a flask from a fountain or another flask."
	game.Add(
		dispatch.Verb1("dri?nk|sip|quaff *", vessel.Optional(), drinkFrom).Also("dri?nk|sip from *").Tag(basics.Handling).Group(group).
			Help("Drink from a flask or a fountain, or swallow a potion."),
		dispatch.Verb1("fill *", dispatch.Derive(arg.Held, parseFilling), func(c *dispatch.Call, f filling) error { return fill(c, f.flask, f.from) }).
			Tag(basics.Handling).Group(group).Help("Fill a flask at the fountain that is here."),
		dispatch.Verb2("fill * from|at|with|in *", arg.Held, vessel, fill).Tag(basics.Handling).Group(group).Help(fillHelp),
		dispatch.Verb2("pour * in|into *", vessel, arg.Held, pour).Tag(basics.Handling).Group(group).Help(fillHelp),
		dispatch.Verb2("pour *", vessel.Leading(), arg.Held, pour).Unlisted().Tag(basics.Handling).Help(fillHelp),
		dispatch.Verb1("empty *", arg.Held, empty).Also("pour * out", "pour out *").Tag(basics.Handling).Group(group).Help("Pour out what a flask holds."),
	)
	basics.AddNote(game, func(o *world.Object) styled.Markup {
		if Liquid.Has(o) && sips(o) == 0 {
			return "empty"
		}
		return ""
	})
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		switch o := t.Object; {
		case !Liquid.Has(o):
		case sips(o) == 0:
			tx.Tell(tx.Actor(), "{0} {are} empty.", o)
		case sips(o) < 0:
			tx.Tell(tx.Actor(), "{0} {are} full of {1}.", o, Liquid.Get(o))
		default:
			tx.Tell(tx.Actor(), "{0} {hold} {1} {1 sip|sips} of {2}.", o, sips(o), Liquid.Get(o))
		}
		return nil
	})
}

// vessel is named by its own name or by its liquid's: "drink water".
var vessel = func() dispatch.Arg[*world.Object] {
	a := dispatch.Scope{
		Objects: kit.AtHand,
		Prefer:  func(_ *dispatch.Call, o *world.Object) bool { return Potion.Get(o) || Liquid.Has(o) && sips(o) != 0 },
	}.One("drink")
	byName := a.Parse
	a.Parse = func(c *dispatch.Call, text string) (*world.Object, error) {
		for _, o := range slices.Backward(kit.AtHand(c, nil)) { // a fountain before one's own flask
			if sips(o) != 0 && strings.EqualFold(Liquid.Get(o), text) && c.Actor().Sees(o) {
				return o, nil
			}
		}
		return byName(c, text)
	}
	return a
}()

func sips(o *world.Object) int { return Sips.ReadOr(o, MaxSips.Read(o)) }

// fountain returns what stands in the room to drink from, or nil. A builder's is
// chosen only in their own rooms, since nobody has asked for it by name.
func fountain(c *dispatch.Call) *world.Object {
	for o := range c.Room().Contents() {
		if Liquid.Has(o) && sips(o) != 0 && world.Fixed.Get(o) && c.Actor().Sees(o) && o.Authority().ActsIn(c.Room()) {
			return o
		}
	}
	return nil
}

func drinkFrom(c *dispatch.Call, from *world.Object) error {
	if from = cmp.Or(from, fountain(c)); from == nil {
		return c.Refuse("There is no fountain here. Name what you want to drink from.")
	}
	return Consuming.Do(c.Tx, Meal{Who: c.Actor(), Thing: from, Drunk: true})
}

func drink(tx *world.Tx, from *world.Object) error {
	switch {
	case Potion.Get(from) && kit.IsThing(from):
		if from.Location() != tx.Actor() {
			return tx.Refuse("You must take {0} first.", from)
		}
		tx.Act("{actor} {drink} {0}.", from)
		return swallow(tx, from, Drink, true)
	case !Liquid.Has(from):
		return tx.Refuse("You can't drink from {0}.", from)
	case sips(from) == 0:
		return tx.Refuse("{0} {are} empty.", from)
	case sips(from) > 0:
		Sips.Set(from, sips(from)-1)
	}
	tx.Act("{actor} {drink} {1} from {0}.", from, Liquid.Get(from))
	if satisfy(tx, Watered, tx.Actor(), DrinkHours.In(tx)) {
		tx.Tell(tx.Actor(), "You are no longer thirsty.")
	}
	return swallow(tx, from, Drink, false)
}

type filling struct{ flask, from *world.Object }

// parseFilling reads "gourd", which is filled at the fountain, or "gourd barrel".
func parseFilling(c *dispatch.Call, text string) (filling, error) {
	flask, err := arg.Held.Parse(c, text)
	if _, unnamed := errors.AsType[*world.Refusal](err); unnamed {
		if i := strings.LastIndexByte(text, ' '); i > 0 {
			if from, missed := vessel.Parse(c, text[i+1:]); missed == nil {
				flask, err = arg.Held.Parse(c, text[:i])
				return filling{flask, from}, err
			}
		}
	}
	return filling{flask, fountain(c)}, err
}

func fill(c *dispatch.Call, flask, from *world.Object) error {
	c.Split(flask, 1)
	room := MaxSips.Read(flask) - sips(flask)
	switch {
	case !Liquid.Has(flask) || MaxSips.Read(flask) <= 0:
		return c.Refuse("You can't fill {0}.", flask)
	case from == nil:
		return c.Refuse("There is no fountain here.")
	case from == flask || !Liquid.Has(from) || sips(from) == 0:
		return c.Refuse("There is nothing in {0} to fill it with.", from)
	case room <= 0 || sips(flask) < 0:
		return c.Refuse("{0} {are} full.", flask)
	case sips(flask) > 0 && Liquid.Get(flask) != Liquid.Get(from):
		return c.Refuse("{0} still {hold} {1}. Empty it first.", flask, Liquid.Get(flask))
	case sips(from) > 0:
		c.Split(from, 1)
		room = min(room, sips(from))
		Sips.Set(from, sips(from)-room)
	}
	c.Act("{actor} {fill} {0} from {1}.", flask, from)
	Fill(flask, Liquid.Get(from), room, Poisoned.Get(from))
	return nil
}

// Fill adds sips to a flask, as far as it has room, without a word. All that it holds is then of that liquid.
func Fill(flask *world.Object, liquid string, added int, poisoned bool) {
	// What heals or has an effect is the drink that the flask was made with, so more water adds none.
	Heals.Set(flask, 0)
	Effect.Set(flask, "")
	Poisoned.Set(flask, poisoned || sips(flask) > 0 && Poisoned.Get(flask))
	was := Liquid.Get(flask)
	Liquid.Set(flask, liquid)
	Sips.Set(flask, min(sips(flask)+added, MaxSips.Read(flask)))
	relabel(flask, was)
}

// relabel makes a "bottle of ale" a "bottle of water", when that is what it has come to hold.
func relabel(flask *world.Object, was string) {
	const longest = 24 // a builder's liquid may be far longer than a name
	now := Liquid.Get(flask)
	if bare, ok := strings.CutSuffix(flask.Name(), " of "+was); ok && now != was && now != "" && len(now) <= longest {
		flask.SetName(bare + " of " + now)
	}
}

func pour(c *dispatch.Call, from, flask *world.Object) error { return fill(c, flask, from) }

func empty(c *dispatch.Call, flask *world.Object) error {
	switch {
	case !Liquid.Has(flask) || sips(flask) < 0:
		return c.Refuse("You can't empty {0}.", flask)
	case sips(flask) == 0:
		return c.Refuse("{0} {are} empty.", flask)
	}
	c.Split(flask, 1)
	Sips.Set(flask, 0)
	c.Act("{actor} {empty} {0}.", flask)
	return nil
}
