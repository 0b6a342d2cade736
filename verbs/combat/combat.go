// Package combat has fights in timed rounds, fleeing, death, corpses and coming back.
//
// It needs package vitals. With package gear, weapons and armor count, and with
// package trade the slain leave their coins. A round is one transaction, so a
// crash loses and doubles nothing; a fight waits for a player who is cut off.
package combat

import (
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// The properties of creatures and weapons.
const (
	// Damage is the dice of a blow, such as "1d6+1": a weapon's, or someone's own.
	Damage world.Prop[string] = "damage"
	// Manner is the word for that blow, such as "slash" or "bite".
	Manner world.Prop[string] = "attack"
	// Reward is the experience for killing a creature.
	Reward world.Prop[int] = "reward"
	// Peaceful keeps a creature out of all fights, as keeping a shop does.
	Peaceful world.Prop[bool] = "peaceful"
)

// Safe marks a room where nobody can be attacked.
const Safe world.Prop[bool] = "safe"

// The attributes of fighters. The bonus "damage" adds to each blow too.
var (
	Accuracy = vitals.Attribute{Name: "accuracy"}
	Armor    = vitals.Attribute{Name: "armor"}
)

// The events of a fight. The attacker is the actor.
const (
	// Assault is fired on someone who is about to be attacked; a refusal prevents it.
	Assault world.Event = "assault"
	// Wound is fired on someone who has been hit and still stands.
	Wound world.Event = "wound"
	// Death is fired on someone who has been killed, before their things are taken.
	Death world.Event = "death"
)

// The numbers and formulas that a game may replace.
var (
	// PlayersFight lets players attack each other.
	PlayersFight = dispatch.NewSetting(false)
	// RoundTime is the time between blows.
	RoundTime = dispatch.NewSetting(2 * time.Second)
	// HitChance is the chance that a blow lands, in percent.
	HitChance = dispatch.NewSetting(func(tx *world.Tx, attacker, victim *world.Object) int {
		skill := vitals.LevelOf(attacker) + 2*min(Accuracy.Of(tx, attacker), 1000) + 2*vitals.Dexterity.Edge(tx, attacker)
		return rule.Clamp(75+skill-Armor.Of(tx, victim)/4-2*vitals.Dexterity.Edge(tx, victim), 15, 95)
	})
	// Blow is the dice of the health that someone's blow takes.
	Blow = dispatch.NewSetting(func(tx *world.Tx, attacker *world.Object) vitals.Dice {
		level := vitals.LevelOf(attacker)
		dice, own := vitals.DiceOf(Damage, attacker)
		if !own {
			dice = vitals.Dice{Count: 1, Sides: 3, Plus: level / 2}
		}
		// A creature's own dice allow for its weapon already.
		if weapon, armed := vitals.DiceOf(Damage, gear.InSlot(attacker, gear.WieldSlot)); armed && (!own || attacker.Kind() == world.Player) {
			dice = weapon
			dice.Plus += level / 2
		}
		dice.Plus += vitals.Strength.Edge(tx, attacker) + vitals.BonusOf(tx, attacker, string(Damage))
		return dice
	})
	// Experience is what a kill gives, before it is shared among the players who fought.
	Experience = dispatch.NewSetting(func(tx *world.Tx, killer, victim *world.Object) int {
		_, span := vitals.ProgressOf(tx, killer)
		level := vitals.LevelOf(victim)
		return min(span, rule.IntOr(Reward, victim, 100*level*level))
	})
	// FleeChance is the chance of getting away, in percent.
	FleeChance = dispatch.NewSetting(func(tx *world.Tx, runner, foe *world.Object) int {
		return 80 + 3*vitals.Dexterity.Edge(tx, runner)
	})
	// Forfeit is the experience that a death costs. It never costs a level.
	Forfeit = dispatch.NewSetting(func(tx *world.Tx, player *world.Object) int {
		gained, _ := vitals.ProgressOf(tx, player)
		return gained / 4
	})
	// Haven is where a dead player comes back: at first, their [travel.Home].
	Haven = dispatch.NewSetting(func(tx *world.Tx, player *world.Object) *world.Object { return travel.Home.In(tx)(tx, player) })
	// RotTime is how long a creature's corpse lasts, and a creature that is no copy stays dead.
	RotTime = dispatch.NewSetting(5 * time.Minute)
	// PlayerRotTime is how long a player's corpse keeps their things for them.
	PlayerRotTime = dispatch.NewSetting(7 * 24 * time.Hour)

	installed = dispatch.NewSetting(false)
)

const group = "Fighting"

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	installed.Set(game, true)
	rule.Expect(game, rule.Dice(vitals.ParseDice), Damage)
	rule.Expect(game, rule.Number, string(Reward), Accuracy.Name, Armor.Name)
	installVerbs(game)
	installRounds(game)
	installFleeing(game)
	installCorpses(game)
	vitals.AddScoreLine(game, func(tx *world.Tx, player *world.Object) styled.Text {
		return tx.Format("You hit for {0}, with accuracy {1}. Your armor is {2}.", Blow.In(tx)(tx, player), Accuracy.Of(tx, player), Armor.Of(tx, player))
	})
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		if dice, ok := vitals.DiceOf(Damage, t.Object); ok && rule.IsThing(t.Object) {
			tx.Tell(tx.Actor(), "As a weapon it does {0} damage.", dice)
		}
		return nil
	})
}

// OpponentOf returns whom someone is fighting now, or nil.
func OpponentOf(who *world.Object) *world.Object { return rule.OpponentOf(who) }
