// Package conduct gives creatures a trade: healers, pickpockets, street sweepers, carrion eaters, gangs and
// those who part them, doorkeepers of a class, and those who make daily rounds. It also has the town dump.
// The importer gives these to the special procedures of CircleMUD and ROM.
//
// It needs packages creatures and abilities, and uses trade, clock and classes if the game has them.
package conduct

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/classes"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// The properties of creatures.
const (
	// Tends names the abilities that it uses, unasked, on beginners.
	Tends world.Prop[[]string] = "conduct.tends"
	// Steals makes it pick players' purses.
	Steals world.Prop[bool] = "conduct.steals"
	// Sweeps makes it pick up rubbish.
	Sweeps world.Prop[bool] = "conduct.sweeps"
	// Devours makes it eat the corpses of creatures.
	Devours world.Prop[bool] = "conduct.devours"
	// Gang names its gang. It attacks the members of any other.
	Gang world.Prop[string] = "conduct.gang"
	// Polices makes it stop the fights of gangs.
	Polices world.Prop[bool] = "conduct.polices"
	// Admits names the classes that may take the exits that it [creatures.Blocks].
	Admits world.Prop[[]string] = "conduct.admits"
	// Rounds says where it goes at what hour, and what it does there.
	Rounds world.Prop[[]Stop] = "conduct.rounds"
)

// Dump marks a room that swallows what is dropped in it, and pays a little.
const Dump world.Prop[bool] = "conduct.dump"

// The numbers that a game may replace.
var (
	// ActChance is that of a creature plying its trade in a turn, in percent. A thief's is a fifth of it.
	ActChance = dispatch.NewSetting(50)
	// BeginnerLevel is the highest level that a creature [Tends].
	BeginnerLevel = dispatch.NewSetting(10)
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	kit.Needs(game, "creatures", creatures.Blocks)
	kit.Needs(game, "abilities", abilities.Definition)
	declareProperties(game)
	abilities.Declare(game, map[styled.Markup]abilities.Ability{"venom": {
		Skill: true, Target: abilities.Foe, Kind: "poison", Says: "{0} {bite} {1}, with venom.",
		Lasts: 60, Every: 6, Harm: "1+level/5", Bonuses: map[string]abilities.Amount{"mending": "-100"},
	}})
	trades := []func(*world.Tx, *world.Object) error{part, brawl, tend, steal, devour, sweep}
	game.On(creatures.Turn, func(tx *world.Tx, t world.Trigger) error {
		for _, ply := range trades {
			if t.Object.Exists() && vitals.IsStanding(t.Object) {
				_ = kit.Attempt(tx, "a creature's trade", func() error { return ply(tx, t.Object) })
			}
		}
		return nil
	})
	admits := creatures.Admits.Of(game)
	creatures.Admits.Set(game, func(creature, player *world.Object) bool {
		if !Admits.Has(creature) {
			return admits(creature, player)
		}
		class, chosen := classes.Of(player.Tx(), player)
		return !chosen || slices.ContainsFunc(kit.Words(Admits, creature), func(name string) bool { return abilities.SameName(name, class.Name) })
	})
	installDump(game)
	installRounds(game)
}

func declareProperties(game *dispatch.Game) {
	for trade, help := range map[world.Prop[bool]]string{
		Steals:  "It takes up to a tenth of a player's coins now and then, which its corpse gives back. A builder's is always caught first.",
		Sweeps:  "It picks up copies that are worth under 10 coins, but no keys. A builder's takes only that builder's.",
		Devours: "It eats the corpses of creatures, and leaves what they held.",
		Polices: "No gang starts a fight in its sight, and it parts those that have.",
	} {
		trade.Declare(game, world.About[bool]{For: kit.ForCreatures, Help: help})
	}
	Tends.Declare(game, world.About[[]string]{For: kit.ForCreatures, Check: checkTends,
		Help: "The helpful abilities that it uses on players of up to level 10 who need them: eight at most."})
	Gang.Declare(game, world.About[string]{For: kit.ForCreatures, Help: "The name of its gang. While a player looks on, it attacks the members of any other."})
	Admits.Declare(game, world.About[[]string]{For: kit.ForCreatures,
		Check: kit.EachWord(func(tx *world.Tx, name string) bool { _, ok := classes.Named(tx, name); return ok }, "is not a class"),
		Help:  "The classes that may take the exits that it blocks. So may a player who has no class yet."})
	Rounds.Declare(game, world.About[[]Stop]{For: kit.ForCreatures, Check: checkRounds,
		Help: "Where it walks each day within its area: up to 20 stops such as {hour: 6, to: gate, do: [open east]}. Those of one hour are made in order."})
	Dump.Declare(game, world.About[bool]{For: kit.ForRooms,
		Help: "A copy that is dropped in the room is gone, for a tenth of its value and 50 coins at most. A builder's takes only that builder's, and pays nothing."})
}

func happens(tx *world.Tx, percent int) bool { return tx.Rand().IntN(100) < percent }
