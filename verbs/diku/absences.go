package diku

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// absent tags the verbs that only say what the game lacks.
const absent = "diku.absent"

// installAbsences answers players who look for what other games of this kind have.
func installAbsences(game *dispatch.Game) {
	remark := func(template string, answer styled.Markup) {
		game.Add(dispatch.Verb1(template, arg.Text.Optional(), func(c *dispatch.Call, _ string) error { return c.Refuse(answer) }).
			Yields().Unlisted().Tag(absent).Help(string(answer)))
	}
	remark("cast|recite|zap|brandish|spells *", "This game has no spells, so scrolls, wands and staves do nothing.")
	remark("group|gtell|gt|split *", "This game has no groups. Follow and assist each other, and the experience of a kill is shared.")
	remark("rent *", "This game has no rent. You keep your things wherever you quit.")
	remark("junk|donate|sac?rifice *", "Drop or sell what you do not want. Corpses crumble by themselves.")
	remark("wimpy|toggle|prompt|display|title|autoexit|autoloot|autogold *", "This game has no such setting.")
	remark("prac?tice|train|skills|bash|backstab|rescue|hide|sneak|steal|track *", "This game has no skills to practise. You grow stronger with each level.")
	remark("balance|deposit|withdraw *", "This game has no banks. Your coins stay with you, even when you die.")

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
		cast, _ := dispatch.VerbNamed(thing.Tx(), "cast")
		return cast.Tagged(absent) && !food.Potion.Get(thing) && !food.Food.Has(thing)
	}
	return false
}
