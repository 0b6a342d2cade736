package combat

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

func installLooting(game *dispatch.Game) {
	game.Add(dispatch.Verb1("loot *", dispatch.Derive(arg.Here, toLoot).Named("corpse").Optional(), loot).Tag(basics.Handling).Group(group).
		Help("Take everything from a corpse: your own if it is here, or else the freshest."))
	basics.AddTakeForm(game, allFrom, loot)
}

// toLoot is "all", "all.corpse", or one corpse, which is the freshest if the name fits several.
func toLoot(c *dispatch.Call, text string) ([]*world.Object, error) {
	if grammar.OneOf(text, c.Language().Words().All...) {
		return lootable(c, ""), nil
	}
	if corpses, err := toEmpty(c, text); err == nil {
		return corpses, nil
	}
	o, err := arg.Here.Parse(c, text)
	return []*world.Object{o}, err
}

// allFrom reads the "all corpse" or "all from corpse" of the verb take, and leaves any other line to it.
func allFrom(c *dispatch.Call, text string) ([]*world.Object, error) {
	first, rest, several := strings.Cut(text, " ")
	if !several || !grammar.OneOf(first, c.Language().Words().All...) {
		return nil, dispatch.ErrNotMine
	}
	return toEmpty(c, strings.TrimPrefix(rest, "from "))
}

// toEmpty is the freshest corpse of a name that is worth looting, or with "all." every one.
func toEmpty(c *dispatch.Call, text string) ([]*world.Object, error) {
	i := strings.IndexAny(text, ". ")
	all := i > 0 && grammar.OneOf(text[:i], c.Language().Words().All...)
	if all {
		text = text[i+1:]
	}
	if strings.EqualFold(text, "corpses") {
		text, all = "corpse", true
	}
	// "get all rat" may be after the rat's tail, so the word for a corpse must be there.
	corpses := slices.DeleteFunc(lootable(c, text), func(o *world.Object) bool {
		return !slices.ContainsFunc(strings.Fields(text), func(word string) bool { return o.Called(word) })
	})
	switch {
	case len(corpses) == 0:
		return nil, dispatch.ErrNotMine
	case all:
		return corpses, nil
	}
	return corpses[:1], nil
}

// lootable returns the corpses here that have something for the actor and go by the
// name, if there is one: the actor's own first, and then from the freshest on.
func lootable(c *dispatch.Call, name string) []*world.Object {
	var own, others []*world.Object
	for _, o := range slices.Backward(slices.Collect(c.Room().Contents())) {
		switch {
		case !IsCorpse(o) || kit.IsEmpty(o) || !c.Actor().Sees(o) || name != "" && !c.Names(name, o):
		case deceased.Get(o) == c.Actor():
			own = append(own, o)
		case deceased.Get(o) == nil:
			others = append(others, o)
		}
	}
	return append(own, others...)
}

func loot(c *dispatch.Call, corpses []*world.Object) error {
	if len(corpses) == 0 {
		if corpses = lootable(c, ""); len(corpses) == 0 {
			return c.Refuse("You see no corpse here with anything on it.")
		}
		corpses = corpses[:1]
	}
	switch first := corpses[0]; {
	case !IsCorpse(first):
		return c.Refuse("{0} {are} not a corpse.", first)
	case kit.IsEmpty(first):
		return c.Refuse("There is nothing on {0}.", first)
	}
	var things []*world.Object
	for _, corpse := range corpses {
		if err := mayTakeFrom(c.Tx, corpse); err != nil {
			return err
		}
		things = slices.AppendSeq(things, corpse.Contents())
	}
	return basics.TakeEach(c, things)
}
