package spells

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/alignment"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

// The traits that only these spells have a use for.
var (
	hasted      = vitals.NewTrait("hasted")
	magical     = vitals.NewTrait("magical")
	otherSex    = vitals.NewTrait("other-sex")
	passesDoors = vitals.NewTrait("passes-doors")
)

// detections are what a viewer with a trait notices of something.
var detections = []struct {
	trait      vitals.Trait
	test       func(*world.Object) bool
	note, line styled.Markup
}{
	{vitals.NewTrait("sees-magic"), isMagical, "magical", "There is magic in {0}."},
	{vitals.NewTrait("sees-poison"), isPoisoned, "poisoned", "There is poison in {0}."},
	{vitals.NewTrait("sees-evil"), func(o *world.Object) bool { return alignment.SideOf(o) == alignment.Evil }, "evil", "{0} {are} evil."},
	{vitals.NewTrait("sees-good"), func(o *world.Object) bool { return alignment.SideOf(o) == alignment.Good }, "good", "{0} {are} good."},
}

func isMagical(o *world.Object) bool {
	return kit.IsThing(o) && (magical.Of(o) || abilities.Spells.Has(o))
}

func isPoisoned(o *world.Object) bool {
	return food.Poisoned.Get(o) || slices.ContainsFunc(vitals.EffectsOf(o), func(e vitals.Effect) bool { return e.Kind == "poison" })
}

func installTraits(game *dispatch.Game) {
	hasted.Declare(game, kit.ForBeings, "It strikes one more blow in each round.")
	magical.Declare(game, kit.ForThings, "Those who detect magic notice it, and it cannot be enchanted.")
	passesDoors.Declare(game, kit.ForBeings, "It walks through any closed door that could be picked.")
	otherSex.Declare(game, kit.ForBeings, "He is spoken of as she, and she as he.")
	for _, d := range detections {
		d.trait.Declare(game, kit.ForBeings, "It notices what is "+string(d.note)+".")
	}
	combat.Fighting.Before(game, func(_ *world.Tx, t *combat.Turn) error {
		if hasted.Of(t.Fighter) {
			t.Blows++
		}
		return nil
	})
	installDetection(game)
	installPassing(game)
	if gender := game.Rules().Gender; gender != nil {
		game.Gender(func(o *world.Object) grammar.Gender {
			switch usual := gender(o); {
			case usual == grammar.Masculine && otherSex.Of(o):
				return grammar.Feminine
			case usual == grammar.Feminine && otherSex.Of(o):
				return grammar.Masculine
			default:
				return usual
			}
		})
	}
}

func installDetection(game *dispatch.Game) {
	note, line := basics.ThingNote.Of(game), basics.ThingLine.Of(game)
	noticed := func(viewer, o *world.Object) (notes []string) {
		for _, d := range detections {
			if d.trait.Of(viewer) && d.test(o) {
				notes = append(notes, o.Tx().FormatFor(viewer, d.note).String())
			}
		}
		return notes
	}
	basics.ThingNote.Set(game, func(viewer, o *world.Object) (words string) {
		if note != nil {
			words = note(viewer, o)
		}
		if notes := noticed(viewer, o); notes != nil {
			return strings.TrimPrefix(words+", "+strings.Join(notes, ", "), ", ")
		}
		return words
	})
	if line != nil {
		basics.ThingLine.Set(game, func(tx *world.Tx, viewer, o *world.Object) styled.Text {
			text := line(tx, viewer, o)
			if notes := noticed(viewer, o); len(text) > 0 && notes != nil {
				return append(text, styled.Span{Text: " (" + strings.Join(notes, ", ") + ")"})
			}
			return text
		})
	}
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		for _, d := range detections {
			if d.trait.Of(tx.Actor()) && d.test(t.Object) {
				tx.Tell(tx.Actor(), d.line, t.Object)
			}
		}
		return nil
	})
}

// ajar is a door that is open only for as long as someone takes to pass through it.
var ajar world.Local[*world.Object]

func installPassing(game *dispatch.Game) {
	basics.Going.Before(game, func(tx *world.Tx, s *basics.Step) error {
		if !world.Closed.Get(s.Exit) || !passesDoors.Of(s.Who) || abilities.Resistance(tx, s.Exit, "pick") == 100 {
			return nil
		}
		door := ajar.In(tx)
		*door = s.Exit
		tx.IfUndone(func() { *door = nil })
		world.Closed.Set(s.Exit, false)
		return nil
	})
	shut := func(tx *world.Tx, _ world.Trigger) error {
		if door := ajar.In(tx); (*door).Exists() {
			world.Closed.Set(*door, true)
			*door = nil
		}
		return nil
	}
	game.On(world.Leave, shut)   // before anyone can follow
	game.On(world.Changed, shut) // if a rule has skipped the step
}
