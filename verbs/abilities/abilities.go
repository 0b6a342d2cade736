// Package abilities is the one mechanism for spells and skills. An [Ability] is data, which Go
// declares with [Declare] and a world file or a builder writes on a thing keyed "ability.NAME":
//
//	ability.frost-nova:
//	  props:
//	    defines.ability: {target: foes, mana: 20, cooldown: 10, harm: 2d6+level, kind: cold}
//
// Players, creatures, potions, scrolls, wands and traps all use one by the same chain of deeds:
//
//	Using -> Landing (on each target) -> Harming, Healing, Affecting
//
// The cost is paid in the transaction that has the effect, so a crash loses and doubles nothing.
//
// It needs package vitals, and package combat for whatever is hostile. It has no abilities of its
// own: packages spells and skills have the stock ones, and package classes teaches them.
package abilities

import (
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// The properties of magic things, and of creatures that cast.
const (
	// Spells names the abilities that a thing casts, or that a creature uses in a fight.
	Spells world.Prop[[]string] = "magic.spells"
	// Level is the level at which it does so.
	Level world.Prop[int] = "magic.level"
	// Charges is how many more times a wand or a staff works.
	Charges world.Prop[int] = "magic.charges"
)

// NoMagic marks a room in which no spell works.
const NoMagic world.Prop[bool] = "magic.dead"

// Stunned is the trait of one who loses their turns in a fight, and can use no ability.
var Stunned = vitals.NewTrait("stunned")

// The numbers and formulas that a game may replace.
var (
	// LagTime is how long a player needs after an ability that is hostile, or used in a fight, before the next.
	LagTime = dispatch.NewSetting(2 * time.Second)
	// SuccessChance is that of a player's ability working, in percent. Out of a fight, a spell always does.
	SuccessChance = dispatch.NewSetting(func(tx *world.Tx, u Use, proficiency int) int {
		switch hostile := u.Ability.Hostile(); {
		case !u.Ability.Skill && combat.OpponentOf(u.By) == nil:
			return 100
		case u.Ability.Skill && hostile && kit.IsBeing(u.Target):
			return kit.Clamp(proficiency+2*(u.Level-vitals.LevelOf(u.Target)), 5, 100)
		}
		return proficiency
	})
	// SaveChance is the chance that a target shrugs off all but the harm of a hostile spell, before their [Resistance].
	SaveChance = dispatch.NewSetting(func(tx *world.Tx, u Use, target *world.Object) int {
		return kit.Clamp(20+4*(vitals.LevelOf(target)-u.Level), 0, 100)
	})
	// ImproveChance is the chance that one use adds a point to a player's proficiency, in percent.
	ImproveChance = dispatch.NewSetting(func(tx *world.Tx, who *world.Object, proficiency int) int { return (110 - proficiency) / 2 })
	// CastChance is the chance that a creature uses an ability in place of its blows, in percent.
	CastChance = dispatch.NewSetting(30)
	// Allies are those in someone's room, themselves among them, whom their abilities for a group
	// help and those for all foes spare. At first a player's are the players who are not fighting them.
	Allies = dispatch.NewSetting(func(tx *world.Tx, who *world.Object) []*world.Object {
		allies := []*world.Object{who}
		for p := range who.Room().Players() {
			if who.Kind() == world.Player && p != who && !combat.AreFighting(p, who) {
				allies = append(allies, p)
			}
		}
		return allies
	})
)

// helpGroup is the heading under which help lists the verbs of abilities.
const helpGroup = "Abilities"

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	kit.Needs(game, "vitals", vitals.HP)
	declareProperties(game)
	game.Check(checkDeclared)
	installPools(game)
	installUsing(game)
	installResistance(game)
	installTiming(game)
	installConsent(game)
	installMaking(game)
	installVerbs(game)
	installItems(game)
	installCasters(game)
	declareInvariants(game)
}

func declareProperties(game *dispatch.Game) {
	casters := []world.Kind{world.Thing, world.Creature}
	Definition.Declare(game, world.About[Ability]{For: kit.ForThings, Check: checkDefinition,
		Help: "The ability that the thing defines. Its key is ability.NAME, with hyphens for spaces."})
	Spells.Declare(game, world.About[[]string]{For: casters, Check: checkSpells,
		Help: "The abilities that a potion, food, scroll, wand or staff casts, or that a creature uses in fights: eight at most. In plain words, write magic-missile."})
	Level.Declare(game, world.About[int]{For: casters, Check: kit.Between(1, mostLevel), Help: "The level of those abilities. Without it, the user's counts."})
	Charges.Declare(game, world.About[int]{For: kit.ForThings, Help: "How many more times a wand or a staff works."})
	NoMagic.Declare(game, world.About[bool]{For: kit.ForRooms, Help: "No spell works in the room."})
	world.Prop[int](resists).Declare(game, world.About[int]{
		Help: "How far it withstands harm or abilities of the kind NAME, such as fire or charm, in percent. 100 is immunity, and below 0 is a weakness. resist.all is for all harm."})
	for _, p := range pools {
		vitals.Bonus("max"+p.name).Declare(game, world.About[int]{For: kit.ForThings, Help: "What it adds to " + p.name + "."})
	}
	Stunned.Declare(game, kit.ForBeings, "It loses its turns in a fight, and can use no ability.")
}

func happens(tx *world.Tx, percent int) bool { return percent >= 100 || tx.Rand().IntN(100) < percent }
