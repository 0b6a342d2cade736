// Package gear lets players and creatures wear, wield and hold things, and bounds
// what they and containers can carry.
//
// It needs no other set. With package vitals, the "bonus.NAME" properties of
// what is worn add to the wearer's attributes.
package gear

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// The properties of things.
const (
	// Fits names the slots that a thing can go in, such as "body" or "wield hold".
	Fits world.Prop[[]string] = "slot"
	// Weight is in pounds, without what the thing holds.
	Weight world.Prop[int] = "weight"
	// Capacity is the weight that a container holds. Without it there is no bound.
	Capacity world.Prop[int] = "capacity"
)

// The events that are fired on a thing, after the deed; a hook's refusal undoes it.
const (
	// Wear is fired when someone has worn, wielded or taken hold of it.
	Wear world.Event = "wear"
	// Remove is fired when they have stopped.
	Remove world.Event = "remove"
)

// The slots that are in the hands. Things in the others are worn.
const (
	WieldSlot = "wield"
	HoldSlot  = "hold"
	LightSlot = "light"
)

// Slot is a place on the body.
type Slot struct {
	// Name is what the property [Fits] calls it.
	Name string
	// Size is how many things it takes at once.
	Size int
	// Label is the format that names it in the list of equipment.
	Label styled.Markup
}

// The numbers and formulas that a game may replace.
var (
	// Slots are the places on the body, in the order that they are listed.
	Slots = dispatch.NewSetting([]Slot{
		{WieldSlot, 1, "wielded"}, {"shield", 1, "as a shield"}, {HoldSlot, 1, "held"}, {LightSlot, 1, "as a light"},
		{"head", 1, "on the head"}, {"neck", 2, "around the neck"}, {"body", 1, "on the body"}, {"about", 1, "over the shoulders"},
		{"arms", 1, "on the arms"}, {"wrist", 2, "on a wrist"}, {"hands", 1, "on the hands"}, {"finger", 2, "on a finger"},
		{"waist", 1, "around the waist"}, {"legs", 1, "on the legs"}, {"feet", 1, "on the feet"}, {"float", 1, "floating near"},
	})
	// MaxWeight is the weight that a player or a creature can carry.
	MaxWeight = dispatch.NewSetting(func(tx *world.Tx, who *world.Object) int {
		return 100 + 15*max(0, vitals.Strength.Of(tx, who))
	})
	// MaxThings is how many things one can carry, with those in bags.
	MaxThings = dispatch.NewSetting(150)
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	Fits.Declare(game, world.About[[]string]{For: kit.ForThings, Help: "The slots where a thing can go, such as wield, hold, head or body.",
		Check: kit.EachWord(func(tx *world.Tx, name string) bool {
			return slices.ContainsFunc(Slots.In(tx), func(s Slot) bool { return s.Name == name })
		}, "is not a slot")})
	Weight.Declare(game, world.About[int]{Check: kit.Between(0, world.MaxNumber), For: kit.ForThings, Help: "Its weight in pounds, without what it holds."})
	Capacity.Declare(game, world.About[int]{For: []world.Kind{world.Container}, Help: "The weight that a container holds. Without it there is no bound."})
	installVerbs(game)
	declareInvariants(game)
	world.Moving.Before(game, checkLoad)
	game.On(world.Moved, slipOff)
	for _, deed := range []*world.Deed[Use]{Wearing, Removing} {
		deed.Before(game, func(tx *world.Tx, u *Use) error { return vitals.CheckAwake(tx, u.Who, u.Forced) })
	}
	vitals.AddModifier(game, func(_ *world.Tx, who *world.Object, name string) (sum int) {
		bonus := vitals.Bonus(name)
		for thing := range Worn(who) {
			sum = kit.Clamp(sum+bonus.Read(thing), -world.MaxNumber, world.MaxNumber)
		}
		return sum
	})
	vitals.AddScoreLine(game, func(tx *world.Tx, player *world.Object) styled.Text {
		weight, _ := LoadOf(player)
		return tx.Format("You carry {0} of the {1} pounds that you can.", weight, MaxWeight.In(tx)(tx, player))
	})
	game.On(basics.Look, describe)
	basics.AddNote(game, func(thing *world.Object) styled.Markup {
		switch SlotOf(thing) {
		case "":
			return ""
		case WieldSlot:
			return "wielded"
		case HoldSlot, LightSlot:
			return "held"
		}
		return "worn"
	})
	kept := basics.Kept.Of(game)
	basics.Kept.Set(game, func(thing *world.Object) bool { return SlotOf(thing) != "" || kept != nil && kept(thing) })
}

func describe(tx *world.Tx, t world.Trigger) error {
	if o := t.Object; kit.IsBeing(o) {
		if list := listWorn(tx, o); list != nil {
			tx.Tell(tx.Actor(), "{0} {are} using:\n{1}", o, list)
		}
	} else if bonuses := vitals.BonusesOf(o); len(bonuses) > 0 && Fits.Has(o) {
		tx.Tell(tx.Actor(), "In use, it gives {0}.", vitals.ListBonuses(tx, bonuses))
	}
	return nil
}
