// Package alignment makes players and creatures good, neutral or evil. A kill moves a player away
// from what they have killed, some creatures attack by alignment, and some gear refuses by it.
//
// It needs package vitals, and uses packages combat, creatures and gear if the game has them.
package alignment

import (
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/styled"
)

// The properties.
const (
	// Value runs from -1,000, the most evil, to 1,000.
	Value world.Prop[int] = "align.value"
	// Against names the sides that a creature attacks on sight, or that cannot use a thing.
	Against world.Prop[[]string] = "align.against"
)

// Side is one of the three alignments.
type Side string

// The sides.
const (
	Good    Side = "good"
	Neutral Side = "neutral"
	Evil    Side = "evil"
)

// The traits of those who take a quarter less harm from one side.
var (
	WardsEvil = vitals.NewTrait("wards-evil")
	WardsGood = vitals.NewTrait("wards-good")
)

// Shift is a player's alignment after a kill. At first it moves a sixteenth of the way to the victim's opposite.
var Shift = dispatch.NewSetting(func(own, victim int) int { return own + (-victim-own)/16 })

const most, threshold = 1000, 350

// SideOf returns someone's side.
func SideOf(who *world.Object) Side {
	switch n := Value.Read(who); {
	case n >= threshold:
		return Good
	case n <= -threshold:
		return Evil
	}
	return Neutral
}

// Describe words someone's side for a reader.
func Describe(tx *world.Tx, reader, who *world.Object) styled.Text {
	return tx.FormatFor(reader, map[Side]styled.Markup{Good: "{0} {are} good.", Neutral: "{0} {are} neutral.", Evil: "{0} {are} evil."}[SideOf(who)], who)
}

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	kit.Needs(game, "vitals", vitals.HP)
	Value.Declare(game, world.About[int]{For: kit.ForBeings, Check: kit.Between(-most, most), Help: "From -1,000 to 1,000. At 350 or more one is good, and at -350 or less evil."})
	Against.Declare(game, world.About[[]string]{For: []world.Kind{world.Thing, world.Creature},
		Check: kit.EachWord(func(_ *world.Tx, word string) bool { return slices.Contains([]Side{Good, Neutral, Evil}, Side(word)) }, "is not good, neutral or evil"),
		Help:  "The sides that a creature attacks on sight, or that cannot put a thing on: good, neutral or evil."})
	WardsEvil.Declare(game, kit.ForBeings, "The evil do it a quarter less harm.")
	WardsGood.Declare(game, kit.ForBeings, "The good do it a quarter less harm.")
	grudge := creatures.Grudge.Of(game)
	creatures.Grudge.Set(game, func(creature *world.Object) func(*world.Object) bool {
		if !Against.Has(creature) {
			return grudge(creature)
		}
		return func(player *world.Object) bool { return isAgainst(creature, player) }
	})
	gear.Wearing.Before(game, func(tx *world.Tx, u *gear.Use) error {
		if u.Forced || !isAgainst(u.Thing, u.Who) {
			return nil
		}
		return tx.Refuse("{0} {sting} you, and will not be used by one of your alignment.", u.Thing)
	})
	invariant.After(game, "nobody puts on what is against their alignment", gear.Wearing, func(_ *world.Tx, u *gear.Use) error {
		if !u.Forced && isAgainst(u.Thing, u.Who) {
			return fmt.Errorf("%s, who is %s, has put on %s", u.Who, SideOf(u.Who), u.Thing)
		}
		return nil
	})
	combat.Harming.Before(game, func(_ *world.Tx, h *combat.Hit) error {
		if side := SideOf(h.By); side == Evil && WardsEvil.Of(h.Victim) || side == Good && WardsGood.Of(h.Victim) {
			h.Amount -= h.Amount / 4
		}
		return nil
	})
	combat.Dying.Before(game, func(tx *world.Tx, d *combat.Demise) error { // since afterwards the victim is gone
		if d.Killer != nil && d.Killer.Kind() == world.Player && d.Killer != d.Victim && (Value.Has(d.Killer) || Value.Read(d.Victim) != 0) {
			*shifted.In(tx) = shift{d.Victim, Shift.In(tx)(Value.Read(d.Killer), kit.Clamp(Value.Read(d.Victim), -most, most))}
		}
		return nil
	})
	combat.Dying.After(game, func(tx *world.Tx, d *combat.Demise) error {
		if s := *shifted.In(tx); s.victim == d.Victim && d.Killer.Exists() {
			was := SideOf(d.Killer)
			if Value.Set(d.Killer, kit.Clamp(s.to, -most, most)); SideOf(d.Killer) != was {
				tx.Tell(d.Killer, "Your deeds have changed you. {0}", Describe(tx, d.Killer, d.Killer))
			}
		}
		return nil
	})
	vitals.AddScoreLine(game, func(tx *world.Tx, player *world.Object) styled.Text {
		if !Value.Has(player) {
			return nil
		}
		return tx.Format("{0} Alignment {1}.", Describe(tx, player, player), Value.Read(player))
	})
}

// shift is where the death that is under way will leave its killer.
type shift struct {
	victim *world.Object
	to     int
}

var shifted world.Local[shift]

func isAgainst(o, who *world.Object) bool {
	return Against.Has(o) && slices.Contains(kit.Words(Against, o), string(SideOf(who)))
}
