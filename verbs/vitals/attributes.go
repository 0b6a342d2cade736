package vitals

import (
	"fmt"
	"maps"
	"slices"
	"strings"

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
	return rule.IntOr(world.Prop[int](a.Name), who, a.Usual) + Bonus(tx, who, a.Name)
}

// Edge returns half of how far someone's attribute is above the usual, from -5 to 10.
func (a Attribute) Edge(tx *world.Tx, who *world.Object) int {
	return rule.Clamp((a.Of(tx, who)-a.Usual)/2, -5, 10)
}

// Modifier returns what it adds to someone's attribute of that name. It must change nothing.
type Modifier func(tx *world.Tx, who *world.Object, name string) int

var modifiers = dispatch.NewSetting[[]Modifier](nil)

// Modify adds a source of bonuses to a game.
func Modify(game *dispatch.Game, m Modifier) { rule.Append(game, modifiers, m) }

// Bonus returns the sum of all that modifies someone's attribute of that name.
func Bonus(tx *world.Tx, who *world.Object, name string) (sum int) {
	const most = 100_000
	for _, modifier := range modifiers.In(tx) {
		sum += rule.Clamp(modifier(tx, who, name), -most, most)
	}
	return sum
}

// Bonuses returns a thing's "bonus.NAME" properties, its own and inherited, by NAME.
func Bonuses(thing *world.Object) map[string]int {
	const family, most = "bonus.", 32
	found := map[string]int{}
	for at := thing; at != nil; at = at.Parent() {
		for name := range at.Props(family) {
			if n := rule.Int(world.Prop[int](name), thing); n != 0 && len(found) < most {
				found[strings.TrimPrefix(name, family)] = n
			}
		}
	}
	return found
}

// ListBonuses words bonuses as "armor +3, strength -1".
func ListBonuses(bonuses map[string]int) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(bonuses)) {
		parts = append(parts, fmt.Sprintf("%s %+d", name, bonuses[name]))
	}
	return strings.Join(parts, ", ")
}
