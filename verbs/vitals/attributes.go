package vitals

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/internal/rule"
	"github.com/verbena-mud/verbena/world"
)

// Attribute is a number that gear and effects modify. Its base is the property
// of its name, and the property "bonus.NAME" of worn gear adds to it. A game may
// declare more.
type Attribute struct {
	Name string
	// Usual is the base of whoever has no such property.
	Usual int
}

// The stock attributes.
var (
	Strength     = Attribute{"strength", 10}
	Dexterity    = Attribute{"dexterity", 10}
	Constitution = Attribute{"constitution", 10}
	Intelligence = Attribute{"intelligence", 10}
	Wisdom       = Attribute{"wisdom", 10}
	Charisma     = Attribute{"charisma", 10}
	// Mending is how fast wounds mend, in percent.
	Mending = Attribute{"mending", 100}
)

// Of returns someone's attribute, with every bonus.
func (a Attribute) Of(tx *world.Tx, who *world.Object) int {
	return rule.IntOr(world.Prop[int](a.Name), who, a.Usual) + BonusOf(tx, who, a.Name)
}

// Edge returns half of how far someone's attribute is above the usual, from -5 to 10.
func (a Attribute) Edge(tx *world.Tx, who *world.Object) int {
	return rule.Clamp((a.Of(tx, who)-a.Usual)/2, -5, 10)
}

var modifiers = dispatch.NewSetting[[]func(*world.Tx, *world.Object, string) int](nil)

// AddModifier adds a source of bonuses to a game. The function returns what it adds to
// someone's attribute of that name, and must change nothing.
func AddModifier(game *dispatch.Game, modifier func(tx *world.Tx, who *world.Object, name string) int) {
	rule.Append(game, modifiers, modifier)
}

// BonusOf returns the sum of all that modifies someone's attribute of that name.
func BonusOf(tx *world.Tx, who *world.Object, name string) (sum int) {
	const most = 100_000
	for _, modifier := range modifiers.In(tx) {
		sum += rule.Clamp(modifier(tx, who, name), -most, most)
	}
	return sum
}
