package pets

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

// The orders are a fixed few, so that nobody speaks, steals or casts through a creature.
func installOrders(game *dispatch.Game) {
	const help = "Tell a pet or a charmed creature, or all of them, to attack someone, stay, follow, rest, flee or drop what it carries."
	simple := func(template string, do func(c *dispatch.Call, servant *world.Object) error) *dispatch.Verb {
		return dispatch.Verb1(template, servants, func(c *dispatch.Call, all []*world.Object) error {
			return basics.Each(c, all, func(servant *world.Object) error { return do(c, servant) })
		})
	}
	for _, v := range []*dispatch.Verb{
		dispatch.Verb2("order * attack|kill|k|hit *", servants, arg.Person, func(c *dispatch.Call, all []*world.Object, foe *world.Object) error {
			return basics.Each(c, all, func(servant *world.Object) error { return attack(c, servant, foe) })
		}),
		simple("order * stay|wait", stay),
		simple("order * follow|come|heel|stand", follow).Also("order * follow me"),
		simple("order * rest|sit|sleep", rest),
		simple("order * flee", flee),
		simple("order * drop", drop).Also("order * drop all"),
	} {
		game.Add(v.Yields().Unlisted().Tag(basics.Body).Help(help))
	}
	game.Add(
		dispatch.Verb1("order *", nonsense.Optional(), func(c *dispatch.Call, _ string) error { return noOrder(c) }).
			Yields().Tag(basics.Body).Group(heading).Help(help),
		dispatch.Verb0("pets", list).Yields().Group(heading).Help("See how your pets are, and where."),
		dispatch.Verb1("dismiss *", ownPet, dismiss).Yields().Protected().Group(heading).Help("Part with a pet for good."),
	)
}

func noOrder(c *dispatch.Call) error {
	if creatures.ServantsOf(c.Actor(), c.Room()) == nil {
		return c.Refuse("Nobody here takes your orders.")
	}
	return c.Refuse("Name a pet or all, and then one of these: attack NAME, stay, follow, rest, flee, drop.")
}

var (
	// nonsense refuses as an argument, so that it hides neither an order's own refusal nor a thing's verb of that name.
	nonsense = dispatch.Arg[string]{Name: "text", Parse: func(c *dispatch.Call, _ string) (string, error) { return "", noOrder(c) }}

	servant = dispatch.Scope{
		Objects: func(c *dispatch.Call, list []*world.Object) []*world.Object {
			return append(list, creatures.ServantsOf(c.Actor(), c.Room())...)
		},
		Missing: func(c *dispatch.Call, text string) error { return c.Refuse(`No "{0}" here takes your orders.`, text) },
	}.One("pet")

	servants = dispatch.Arg[[]*world.Object]{Name: "pet", Complete: servant.Complete, Parse: func(c *dispatch.Call, text string) ([]*world.Object, error) {
		text = strings.TrimSuffix(text, " to")
		all := creatures.ServantsOf(c.Actor(), c.Room())
		if all != nil && (grammar.OneOf(text, c.Language().Words().All...) || grammar.OneOf(text, "followers", "pets", "pet")) {
			return all, nil
		}
		one, err := servant.Parse(c, text)
		if err == nil {
			return []*world.Object{one}, nil
		}
		for _, pet := range all {
			if keeper.Has(pet) && !c.Actor().Sees(pet) && dispatch.Names(text, pet) { // it hears its name in the dark
				return []*world.Object{pet}, nil
			}
		}
		return nil, err
	}}

	// ownPet may be anywhere, so that one that is out of reach takes up nobody's place.
	ownPet = dispatch.Arg[*world.Object]{Name: "pet", Complete: servant.Complete, Parse: func(c *dispatch.Call, text string) (*world.Object, error) {
		if here, err := servant.Parse(c, text); err == nil && keeper.Has(here) {
			return here, nil
		}
		for _, pet := range Of(c.Actor()) {
			if dispatch.Names(text, pet) {
				return pet, nil
			}
		}
		return nil, c.Refuse(`You have no pet called "{0}".`, text)
	}}
)

// attack sets a servant only on a creature that its master could attack.
func attack(c *dispatch.Call, servant, foe *world.Object) error {
	if foe.Kind() == world.Player || creatures.MasterOf(foe) != nil {
		return c.Refuse("{0} will not attack {1}.", servant, foe)
	}
	if err := combat.MayAttack(c.Tx, c.Actor(), foe); err != nil {
		return err
	}
	return combat.Attack(c.Tx, servant, foe)
}

func stay(c *dispatch.Call, servant *world.Object) error {
	staysFor.Set(servant, c.Actor())
	c.Reply("{0} will stay here.", servant)
	return nil
}

func follow(c *dispatch.Call, servant *world.Object) error {
	staysFor.Unset(servant)
	vitals.Rouse(servant)
	c.Reply("{0} will follow you.", servant)
	return nil
}

func rest(c *dispatch.Call, servant *world.Object) error {
	if !vitals.IsStanding(servant) {
		return c.Refuse("{0} {are} resting already.", servant)
	}
	return dispatch.Perform(c.Tx, servant, "rest")
}

func flee(c *dispatch.Call, servant *world.Object) error {
	if combat.OpponentOf(servant) == nil {
		return c.Refuse("{0} {are} not fighting anyone.", servant)
	}
	return combat.Flee(c.Tx, servant, func(exit *world.Object) bool {
		to := exit.Destination()
		return to != nil && !creatures.Barred.Get(to) && to.Authority().Builder() == servant.Authority().Builder()
	})
}

func drop(c *dispatch.Call, servant *world.Object) error {
	switch {
	case !keeper.Has(servant):
		return c.Refuse("Only a pet gives up what it carries.")
	case kit.IsEmpty(servant):
		return c.Refuse("{0} {have} nothing to drop.", servant)
	}
	return basics.Each(c, slices.Collect(servant.Contents()), func(thing *world.Object) error { return basics.DropThing(c.Tx, servant, thing) })
}

func list(c *dispatch.Call) error {
	var rows [][]styled.Text
	for _, pet := range Of(c.Actor()) {
		where := c.Format("on its way")
		if room := pet.Room(); room != nil && c.Actor().Sees(room) {
			where = c.Format("in {name 0}", room)
		} else if room != nil {
			where = c.Format("out of sight")
		}
		rows = append(rows, []styled.Text{styled.Plain(strings.TrimSpace(pet.Name() + " " + called.Get(pet))), c.Format("{0} hp", vitals.HealthText(c.Tx, pet)), where})
	}
	if rows == nil {
		return c.Refuse("You have no pets.")
	}
	c.Reply("{0}", styled.Table(nil, rows...))
	return nil
}

func dismiss(c *dispatch.Call, pet *world.Object) error {
	if pet.Location() == nil { // or what it carries would be left nowhere
		if err := c.Place(pet, c.Room()); err != nil {
			return err
		}
	}
	c.Reply("You part with {0}.", pet)
	c.Announce(pet.Room(), "{0} {slip} away.", pet)
	return c.Destroy(pet)
}
