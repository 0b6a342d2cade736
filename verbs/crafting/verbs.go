package crafting

import (
	"maps"
	"reflect"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func installVerbs(game *dispatch.Game) {
	game.Add(
		dispatch.Verb0("recipes", list).Yields().Tag(basics.Sight).Group("Trade").Help("See what you can make here, and from what."),
		dispatch.Verb1("craft *", wanted.Optional(), craft).Yields().Tag(basics.Handling).Group("Trade").Help("Make something by a recipe."),
	)
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		if len(Recipes.Read(t.Object)) > 0 {
			tx.Tell(tx.Actor(), "You could make things with it. See the {0}.", kit.Hint(tx, "recipes"))
		}
		return nil
	})
}

// mostHolders bounds what one line reads.
const mostHolders = 5

// atHand returns the work that the actor could take up. The game's recipes come first, so that no builder's hides them.
func atHand(c *dispatch.Call) (all []*Work) {
	room := c.Room()
	if room == nil {
		return nil
	}
	var own, builders []*world.Object
	for _, o := range kit.AtHand(c, []*world.Object{room}) {
		switch {
		case !Recipes.Has(o) || o.Kind() == world.Player || !c.Actor().Sees(o):
		case o.Authority().Trusted():
			own = append(own, o)
		case o.Authority().ActsIn(room) || o.Location() == c.Actor():
			builders = append(builders, o)
		}
	}
	holders := slices.Concat(own, builders)
	for _, holder := range holders[:min(len(holders), mostHolders)] {
		recipes := Recipes.Read(holder)
		keys := slices.Sorted(maps.Keys(recipes))
		for _, key := range keys[:min(len(keys), mostRecipes)] {
			if recipes[key].fault(holder, key) == nil {
				all = append(all, &Work{Who: c.Actor(), Holder: holder, Model: c.ByKey(key), Recipe: recipes[key]})
			}
		}
	}
	return all
}

var wanted = dispatch.Arg[*Work]{
	Name: "thing",
	Parse: func(c *dispatch.Call, text string) (*Work, error) {
		all := atHand(c)
		i := slices.IndexFunc(all, func(w *Work) bool { return w.Model.Called(text) })
		if i < 0 {
			i = slices.IndexFunc(all, func(w *Work) bool { return c.Names(text, w.Model) })
		}
		if i < 0 {
			return nil, c.Refuse(`There is no recipe for "{0}" at hand. See the {1}.`, text, c.Hint("recipes"))
		}
		return all[i], nil
	},
	Complete: func(c *dispatch.Call) (names []string) {
		for _, w := range atHand(c) {
			names = append(names, w.Model.Name())
		}
		return names
	},
}

// describe words a list of keys, as in "two nails and a plank".
func describe(tx *world.Tx, keys []string) styled.Text {
	counts := map[string]int{}
	for _, key := range keys {
		counts[key]++
	}
	var parts []styled.Text
	for _, key := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, styled.Plain(tx.ByKey(key).CountedFor(nil, counts[key])))
	}
	return styled.List(parts, tx.Language().Words().And[0])
}

// terms words all that a recipe asks.
func (r Recipe) terms(tx *world.Tx) styled.Text {
	parts := []styled.Text{describe(tx, r.Takes)}
	if r.Costs > 0 {
		parts = append(parts, tx.Format("<yellow>{0}</> {0 coin|coins}", r.Costs))
	}
	if len(r.Needs) > 0 {
		parts = append(parts, tx.Format("working with {0}", describe(tx, r.Needs)))
	}
	if r.Level > 1 {
		parts = append(parts, tx.Format("at level {0}", r.Level))
	}
	return styled.Join(parts, ", ")
}

func list(c *dispatch.Call) error {
	var rows [][]styled.Text
	for _, w := range atHand(c) {
		name := styled.Link(w.Model.CountedFor(nil, w.Model.Count()), c.Command("craft "+w.Model.Name())).In(styled.Yellow)
		rows = append(rows, []styled.Text{name, w.Recipe.terms(c.Tx)})
	}
	if rows == nil {
		return c.Refuse("There is nothing here to make things with.")
	}
	c.Reply("{0}", styled.Table([]styled.Text{c.Format("You can craft"), c.Format("Out of")}, rows...))
	return nil
}

func craft(c *dispatch.Call, w *Work) error {
	switch {
	case w == nil:
		return list(c)
	case !byBuilder(w.Holder, w.Model):
		return Crafting.Do(c.Tx, *w)
	}
	// A builder could change the recipe under the player's hands, so it is the one agreed to or none.
	question := c.Format("Make {a 0} out of {1}?", w.Model, w.Recipe.terms(c.Tx)).String()
	taken := func(c *dispatch.Call) (models []*world.Object) {
		for _, key := range w.Recipe.Takes {
			models = append(models, c.ByKey(key))
		}
		return models
	}
	agreed := taken(c)
	c.Choose(question, []string{c.Format("yes").String(), c.Format("no").String()}, func(c *dispatch.Call, choice int) error {
		same := func(now *Work) bool {
			return now.Holder == w.Holder && now.Model == w.Model && reflect.DeepEqual(now.Recipe, w.Recipe)
		}
		switch {
		case choice != 0:
			c.Reply("You think better of it.")
		case !slices.ContainsFunc(atHand(c), same) || !slices.Equal(taken(c), agreed):
			c.Reply("That recipe is no longer at hand.")
		default:
			return Crafting.Do(c.Tx, *w)
		}
		return nil
	})
	return nil
}
