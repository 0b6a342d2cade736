// Package combat has fights in timed rounds, fleeing, death, corpses and coming back.
//
// A fight is a chain of deeds, and a game can add its rules to any of them:
//
//	Attacking -> Fighting (each round) -> Striking -> Harming -> Dying -> FillingCorpse
//
// A spell or a trap begins at [Harming], or at [Striking] if it can miss.
//
// It needs package vitals. With package gear, weapons and armor count, and with
// package trade the slain leave their coins. A round is one transaction, so a
// crash loses and doubles nothing; a fight waits for a player who is cut off.
package combat

import (
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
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

// The events of a fight, which its deeds fire. The attacker is the actor.
const (
	// Assault is fired on someone who is about to be attacked; a refusal prevents it.
	Assault world.Event = "assault"
	// Wound is fired on someone who has been hit and still stands.
	Wound world.Event = "wound"
	// Death is fired on someone who has been killed, before their things are taken.
	// Neither it nor Wound can be refused: a rule on [Dying] or [Harming] can.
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
		return kit.Clamp(75+skill-Armor.Of(tx, victim)/4-2*vitals.Dexterity.Edge(tx, victim), 15, 95)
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
		return min(span, Reward.ReadOr(victim, 100*level*level))
	})
	// Sharers are the players who share it: at first those who are fighting the victim,
	// and the killer if that is a player who is online. The killer may be nil.
	Sharers = dispatch.NewSetting(func(tx *world.Tx, killer, victim *world.Object) []*world.Object {
		players := fighting(victim)
		if killer != nil && killer.Online() && killer != victim && !slices.Contains(players, killer) {
			players = append(players, killer)
		}
		return players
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
	declareProperties(game)
	declareInvariants(game)
	installHarm(game)
	installPeace(game)
	installVerbs(game)
	installRounds(game)
	installFleeing(game)
	installCorpses(game)
	vitals.AddScoreLine(game, func(tx *world.Tx, player *world.Object) styled.Text {
		return tx.Format("You hit for {0}, with accuracy {1}. Your armor is {2}.", Blow.In(tx)(tx, player), Accuracy.Of(tx, player), Armor.Of(tx, player))
	})
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		if dice, ok := vitals.DiceOf(Damage, t.Object); ok && kit.IsThing(t.Object) {
			tx.Tell(tx.Actor(), "As a weapon it does {0} damage.", dice)
		}
		return nil
	})
}

func declareProperties(game *dispatch.Game) {
	armed := []world.Kind{world.Thing, world.Creature}
	Damage.Declare(game, world.About[string]{For: armed, Check: vitals.CheckDice,
		Help: "The dice of a blow. A player uses their weapon's dice, and a creature uses its own if it has any."})
	Manner.Declare(game, world.About[string]{For: armed,
		Help: "The kind of a blow, such as bite, slash or pierce. One that the set has no sentence for is shown as a hit."})
	Accuracy.Declare(game, "Each point adds 2% to the chance of hitting.")
	Armor.Declare(game, "Every four points take 1% off the chance of being hit.")
	Reward.Declare(game, world.About[int]{For: kit.ForCreatures, Help: "The experience for killing the creature, before it is shared. One kill gives a level's worth at most."})
	Peaceful.Declare(game, world.About[bool]{For: kit.ForCreatures, Help: "The creature cannot be attacked or harmed."})
	Safe.Declare(game, world.About[bool]{For: kit.ForRooms, Help: "Nobody can fight in the room."})
}

// foeOf is whom a fighter strikes at.
const foeOf world.Prop[*world.Object] = "_foe"

// OpponentOf returns whom someone is fighting now, or nil. Nobody fights a player
// who is offline, so a lost connection pauses a fight.
func OpponentOf(who *world.Object) *world.Object {
	if foe := foeOf.Get(who); foe != nil && isWith(who, foe) {
		return foe
	}
	return nil
}

// AreFighting reports whether either strikes at the other. Nil fights nobody.
func AreFighting(a, b *world.Object) bool {
	return a != nil && b != nil && (OpponentOf(a) == b || OpponentOf(b) == a)
}

// isWith reports whether the other is there to be fought.
func isWith(who, other *world.Object) bool {
	return other.Exists() && who.Location() != nil && other.Location() == who.Location() && (other.Kind() != world.Player || other.Online())
}
