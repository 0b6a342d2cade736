// Package crafting lets players make things from other things, by recipes that a workbench,
// a room, a creature or a carried book holds.
//
// Every recipe uses something up. One that a builder answers for gives no more things than
// it takes, nor more worth, and asks the player first.
//
// With packages trade and vitals, a recipe can cost coins and need a level.
package crafting

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
)

// Recipes is what can be made with an object, by the key of the prototype that each gives a copy of.
const Recipes world.Prop[map[string]Recipe] = "craft.recipes"

// Recipe is the way to make one thing.
type Recipe struct {
	// Takes lists the keys of what is used up. A key that is there twice takes two.
	Takes []string `json:"takes"`
	// Needs lists the keys of tools, which must be carried or in the room.
	Needs []string `json:"needs,omitempty"`
	// Costs is in coins.
	Costs int `json:"costs,omitempty"`
	// Level is the least level of the maker.
	Level int `json:"level,omitempty"`
}

const mostRecipes, mostKeys = 30, 20

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	Recipes.Declare(game, world.About[map[string]Recipe]{For: []world.Kind{world.Room, world.Thing, world.Container, world.Creature}, Check: check,
		Help: "What players can make in the room, beside the thing or creature, or while they carry it: 30 recipes at most, each under the key of what it gives."})
	installVerbs(game)
	invariant.After(game, "crafting makes nothing from nothing", Crafting, func(_ *world.Tx, w *Work) error {
		if len(w.used) == 0 || slices.ContainsFunc(w.used, func(o *world.Object) bool { return o.Exists() && o.Location() != nil }) {
			return fmt.Errorf("%s has made a copy of %s from %v", w.Who, w.Model, w.used)
		}
		return nil
	})
}

func check(holder *world.Object, recipes map[string]Recipe) error {
	if len(recipes) > mostRecipes {
		return fmt.Errorf("there are more than %d recipes", mostRecipes)
	}
	var mistakes []error
	for _, key := range slices.Sorted(maps.Keys(recipes)) {
		mistakes = append(mistakes, recipes[key].fault(holder, key))
	}
	return errors.Join(mistakes...)
}

// fault returns why a holder's recipe cannot be used, or nil.
func (r Recipe) fault(holder *world.Object, gives string) error {
	tx := holder.Tx()
	switch {
	case len(r.Takes) == 0:
		return fmt.Errorf("%.60q takes nothing", gives)
	case len(r.Takes)+len(r.Needs) > mostKeys:
		return fmt.Errorf("%.60q takes and needs more than %d things", gives, mostKeys)
	case r.Costs < 0 || r.Costs > world.MaxNumber:
		return fmt.Errorf("%.60q has costs out of range", gives)
	}
	for _, key := range slices.Concat([]string{gives}, r.Takes, r.Needs) {
		if !kit.IsThing(tx.ByKey(key)) {
			return fmt.Errorf("%.60q is not the key of a thing", key)
		}
	}
	model := kit.Prototype(tx, gives, holder)
	if model == nil {
		return fmt.Errorf("%.60q is locked against copying", gives)
	}
	put := int64(r.Costs)
	for _, key := range r.Takes {
		put += worth(tx.ByKey(key))
	}
	if byBuilder(holder, model) && (model.Count() > len(r.Takes) || worth(model)*int64(model.Count()) > put) {
		return fmt.Errorf("%.60q is more, or is worth more, than what it takes, which no builder's recipe may be", gives)
	}
	return nil
}

func byBuilder(holder, model *world.Object) bool {
	return !holder.Authority().Trusted() || !model.Authority().Trusted()
}

// worth is that of one thing, even in a stack.
func worth(thing *world.Object) int64 {
	return int64(max(0, trade.Value.Read(thing), trade.CoinsOf(thing)))
}

// Work is a player's making of a copy of Model, by a recipe of Holder's.
type Work struct {
	Who, Holder, Model *world.Object
	Recipe             Recipe
	// Made is, after the deed, the new thing.
	Made *world.Object

	used []*world.Object
}

// Doer implements [world.Doer].
func (w Work) Doer() *world.Object { return w.Who }

// Crafting uses up a recipe's things and coins, and puts what it gives in the maker's hands.
var Crafting = world.NewDeed("crafting", func(tx *world.Tx, w *Work) (err error) {
	r := w.Recipe
	switch {
	case r.fault(w.Holder, w.Model.Key()) != nil:
		return tx.Refuse("That recipe does not work.")
	case vitals.LevelOf(w.Who) < r.Level:
		return tx.Refuse("You must be of level {0} to make {a 1}.", r.Level, w.Model)
	}
	if err := w.Holder.Unlocked("craft"); err != nil {
		return err
	}
	for _, key := range r.Needs {
		isTool := func(o *world.Object) bool { return o.Is(key) }
		if !slices.ContainsFunc(slices.AppendSeq(slices.Collect(w.Who.Contents()), w.Who.Room().Contents()), isTool) {
			return tx.Refuse("You need {a 0} to work with.", tx.ByKey(key))
		}
	}
	if err := w.useUp(tx); err != nil {
		return err
	}
	if r.Costs > 0 {
		if err := trade.Paying.Do(tx, trade.Payment{From: w.Who, Coins: r.Costs, For: w.Model}); err != nil {
			return err
		}
	}
	if w.Made, err = kit.Spawn(tx, w.Model, w.Who.Room(), w.Holder); err != nil {
		return err
	}
	tx.Act("{actor} {make} {a 0}.", w.Made)
	if world.Fixed.Get(w.Made) {
		return nil
	}
	return basics.Taking.Do(tx, basics.Transfer{Who: w.Who, Thing: w.Made, Quiet: true, Forced: true})
})

// useUp passes over what is worn, and bags that hold something.
func (w *Work) useUp(tx *world.Tx) error {
	inUse, put := basics.Kept.In(tx), int64(w.Recipe.Costs)
	takes := describe(tx, w.Recipe.Takes)
	for _, key := range w.Recipe.Takes {
		carried := slices.Collect(w.Who.Contents())
		i := slices.IndexFunc(carried, func(o *world.Object) bool { return o.Is(key) && kit.IsEmpty(o) && (inUse == nil || !inUse(o)) })
		if i < 0 {
			return tx.Refuse("To make {a 0} you must carry {1}, not in use.", w.Model, takes)
		}
		thing := carried[i]
		if thing == w.Model || thing == w.Holder { // the recipe would not outlive it
			return tx.Refuse("You cannot part with {0}.", thing)
		}
		put, w.used = put+worth(thing), append(w.used, thing)
		tx.Split(thing, 1)
		if err := consume(tx, thing, key); err != nil {
			return err
		}
	}
	if byBuilder(w.Holder, w.Model) && worth(w.Model)*int64(w.Model.Count()) > put { // a copy may be worth less than its prototype
		return tx.Refuse("That recipe does not work.")
	}
	return nil
}

// consume only puts out of play the very thing that a recipe names, since without it the recipe would be faulty.
func consume(tx *world.Tx, thing *world.Object, key string) error {
	if thing.Key() != key {
		return kit.Consume(tx, thing)
	}
	if err := tx.Move(thing, nil); err != nil || thing.Location() == nil {
		return err
	}
	return tx.Refuse("You cannot part with {0}.", thing)
}
