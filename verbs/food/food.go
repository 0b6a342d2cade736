// Package food has eating, drinking, flasks and fountains, hunger and thirst.
//
// It needs no other set. With package vitals, what is swallowed may heal or
// have a timed effect, and the hungry and thirsty mend more slowly.
package food

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// The properties of what can be eaten or drunk.
const (
	// Food makes a thing edible. It is the hours for which it keeps hunger away.
	Food world.Prop[int] = "food"
	// Liquid makes a thing a vessel, and names what is in it, such as "water".
	Liquid world.Prop[string] = "liquid"
	// Sips is how much a vessel holds now; -1 is without end, as in a fountain.
	Sips world.Prop[int] = "sips"
	// MaxSips is how much it holds when full.
	MaxSips world.Prop[int] = "sips.max"
	// Potion makes a thing drinkable whole, and gone afterwards.
	Potion world.Prop[bool] = "potion"
	// Heals is the health that a bite or a sip gives back.
	Heals world.Prop[int] = "heals"
	// Effect names a timed effect, made of the thing's "bonus.NAME" properties.
	Effect world.Prop[string] = "effect"
	// EffectHours is how long that lasts, in the game's hours: from 1 to 48.
	EffectHours world.Prop[int] = "effect.hours"
	// Poisoned gives the effect [Poison].
	Poisoned world.Prop[bool] = "poisoned"
)

// The properties of players: the hours until they are hungry, and thirsty.
const (
	Fed     world.Prop[int] = "fed"
	Watered world.Prop[int] = "watered"
)

// The events that are fired on what the actor is swallowing; a hook's refusal undoes it.
const (
	Eat   world.Event = "eat"
	Drink world.Event = "drink"
)

// The numbers that a game may replace.
var (
	// MaxHours is the most hours of food or drink that a player holds, and what a newcomer has.
	MaxHours = dispatch.NewSetting(36)
	// DrinkHours is how long one sip keeps thirst away.
	DrinkHours = dispatch.NewSetting(12)
	// Weakness is what hunger, and thirst, each add to the attribute mending.
	Weakness = dispatch.NewSetting(-35)
	// Poison is what poison adds to attributes, and PoisonHours for how long.
	Poison      = dispatch.NewSetting(map[string]int{vitals.Strength.Name: -2, vitals.Mending.Name: -100})
	PoisonHours = dispatch.NewSetting(2)
)

const (
	digest world.Event = "food.digest"
	group  string      = "Things"
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	declareProperties(game)
	Consuming.Before(game, func(tx *world.Tx, m *Meal) error { return vitals.CheckAwake(tx, m.Who, false) })
	installEating(game)
	installDrinking(game)
	kit.Repeat(game, digest, clock.HourLength.In, func(tx *world.Tx, player *world.Object) error {
		if runsOut(tx, Fed, player) {
			tx.Tell(player, "<yellow>You are hungry.</>")
		}
		if runsOut(tx, Watered, player) {
			tx.Tell(player, "<yellow>You are thirsty.</>")
		}
		return nil
	})
	vitals.AddModifier(game, func(tx *world.Tx, who *world.Object, name string) (sum int) {
		for _, need := range []world.Prop[int]{Fed, Watered} {
			if name == vitals.Mending.Name && left(tx, need, who) == 0 {
				sum += Weakness.In(tx)
			}
		}
		return sum
	})
	vitals.AddScoreLine(game, describeNeeds)
}

func declareProperties(game *dispatch.Game) {
	players := []world.Kind{world.Player}
	Food.Declare(game, world.About[int]{For: kit.ForThings, Help: "The thing can be eaten, and keeps hunger away for this many hours."})
	Liquid.Declare(game, world.About[string]{For: kit.ForThings, Help: `What a vessel holds. A fixed vessel is a fountain. A name such as "bottle of ale" changes with the liquid.`})
	Sips.Declare(game, world.About[int]{For: kit.ForThings, Help: "How much a vessel holds now; -1 never runs out. If it is not set, the vessel is full."})
	MaxSips.Declare(game, world.About[int]{For: kit.ForThings, Help: "How much it holds when full."})
	Potion.Declare(game, world.About[bool]{For: kit.ForThings, Help: "The thing is drunk whole, and is then gone."})
	Heals.Declare(game, world.About[int]{For: kit.ForThings, Help: "The health that a bite or a sip gives back."})
	Effect.Declare(game, world.About[string]{For: kit.ForThings, Help: "The name of a timed effect, which gives the thing's bonuses to whoever swallows it."})
	EffectHours.Declare(game, world.About[int]{Check: kit.Between(1, 48), For: kit.ForThings, Help: "How long that lasts, from 1 to 48 hours."})
	Poisoned.Declare(game, world.About[bool]{For: kit.ForThings, Help: "Whoever swallows it is weaker for a while, and does not recover."})
	Fed.Declare(game, world.About[int]{For: players, Help: "The hours until a player is hungry."})
	Watered.Declare(game, world.About[int]{For: players, Help: "The hours until a player is thirsty."})
}

func left(tx *world.Tx, need world.Prop[int], who *world.Object) int {
	return max(0, need.ReadOr(who, MaxHours.In(tx)))
}

// runsOut takes an hour away, and reports whether it was the last.
func runsOut(tx *world.Tx, need world.Prop[int], player *world.Object) bool {
	hours := left(tx, need, player)
	need.Set(player, max(0, hours-1))
	return hours == 1
}

// satisfy adds hours, and reports whether they ended a want.
func satisfy(tx *world.Tx, need world.Prop[int], who *world.Object, hours int) bool {
	before := left(tx, need, who)
	need.Set(who, min(MaxHours.In(tx), before+max(0, hours)))
	return before == 0 && hours > 0
}

func describeNeeds(tx *world.Tx, player *world.Object) styled.Text {
	switch hungry, thirsty := left(tx, Fed, player) == 0, left(tx, Watered, player) == 0; {
	case hungry && thirsty:
		return tx.Format("<yellow>You are hungry and thirsty, so your wounds mend slowly.</>")
	case hungry:
		return tx.Format("<yellow>You are hungry, so your wounds mend slowly.</>")
	case thirsty:
		return tx.Format("<yellow>You are thirsty, so your wounds mend slowly.</>")
	}
	return nil
}
