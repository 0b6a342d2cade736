package diku

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Feature is something that other games of this kind have.
type Feature int

// The features that a game can say that it [Lacks].
const (
	Spells Feature = iota
	Skills
	Groups
	Banks
	Rent
	Junking
	Settings
	Healers
)

// features has the commands that players try for each, and the answer if the game lacks it.
var features = [...]struct {
	commands string
	absence  styled.Markup
}{
	Spells:   {"cast|recite|zap|brandish|spells", "This game has no spells, so scrolls, wands and staves do nothing."},
	Skills:   {"prac?tice|train|skills|bash|backstab|rescue|hide|sneak|steal|track", "This game has no skills to practise. You grow stronger with each level."},
	Groups:   {"group|gtell|gt|split", "This game has no groups. Follow and assist each other, and the experience of a kill is shared."},
	Banks:    {"balance|deposit|withdraw", "This game has no banks. Your coins stay with you, even when you die."},
	Rent:     {"rent", "This game has no rent. You keep your things wherever you quit."},
	Junking:  {"junk|donate|sac?rifice", "Drop or sell what you do not want. Corpses crumble by themselves."},
	Settings: {"wimpy|toggle|prompt|display|title|autoexit|autoloot|autogold", "This game has no such setting."},
	Healers:  {"heal", "Nobody sells healing in this game. Health comes back as you rest or sleep."},
}

var lacking = dispatch.NewSetting([]Feature(nil))

// Lacks says what the game does without, so that the set can tell players so, and mark
// scrolls and wands as useless. Otherwise it says only that there is no such command.
// It does not count for a feature if the game has a verb for one of its commands.
func Lacks(game *dispatch.Game, features ...Feature) {
	lacking.Set(game, slices.Concat(lacking.Of(game), features))
}

// absent tags the verbs that only say what the game lacks.
const absent = "diku.absent"

func lacks(tx *world.Tx, f Feature) bool {
	for word := range strings.SplitSeq(strings.ReplaceAll(features[f].commands, "?", ""), "|") {
		if v, has := dispatch.VerbNamed(tx, word); has && !v.Tagged(absent) {
			return false
		}
	}
	return slices.Contains(lacking.In(tx), f)
}

// installAbsences answers players who look for what other games of this kind have.
func installAbsences(game *dispatch.Game) {
	for f, feature := range features {
		game.Add(dispatch.Verb1(feature.commands+" *", arg.Text.Optional(), func(c *dispatch.Call, _ string) error {
			if lacks(c.Tx, Feature(f)) {
				return c.Refuse(feature.absence)
			}
			return c.Refuse("This game has no such command. {0} lists those that it has.", c.Hint("help"))
		}).StandsIn().Unlisted().Tag(absent).Help("Try it and see."))
	}
	game.Add(dispatch.Verb0("offer", func(c *dispatch.Call) error {
		if _, trades := dispatch.VerbNamed(c.Tx, "retract"); trades && lacks(c.Tx, Rent) {
			return c.Refuse("This game has no rent. In a trade with a player, name what you offer.")
		} else if lacks(c.Tx, Rent) {
			return c.Refuse(features[Rent].absence)
		}
		return dispatch.ErrNotMine
	}).Yields().Unlisted().Tag(absent).Help("Try it and see."))
	basics.AddNote(game, func(thing *world.Object) styled.Markup {
		if isDud(thing) {
			return "no magic"
		}
		return ""
	})
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		warn(tx, t.Object)
		return nil
	})
	game.On(trade.Buy, func(tx *world.Tx, t world.Trigger) error {
		for thing := range tx.Actor().Contents() {
			if slices.Contains(t.Args, thing.ID().String()) {
				warn(tx, thing)
			}
		}
		return nil
	})
}

func warn(tx *world.Tx, thing *world.Object) {
	if isDud(thing) {
		tx.Tell(tx.Actor(), "This game has no spells, so {0} will cast none.", thing)
	}
}

// isDud reports whether a thing is of a sort that casts spells elsewhere, and does nothing here.
func isDud(thing *world.Object) bool {
	switch trade.Type.Read(thing) {
	case "scroll", "wand", "staff", "potion", "pill":
		return lacks(thing.Tx(), Spells) && !food.Potion.Get(thing) && !food.Food.Has(thing)
	}
	return false
}
