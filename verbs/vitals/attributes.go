package vitals

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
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
	return world.Prop[int](a.Name).ReadOr(who, a.Usual) + BonusOf(tx, who, a.Name)
}

// Declare declares the attribute's property.
func (a Attribute) Declare(game *dispatch.Game, help string) {
	world.Prop[int](a.Name).Declare(game, world.About[int]{For: kit.ForBeings, Default: a.Usual, Help: help})
}

// Edge returns half of how far someone's attribute is above the usual, from -5 to 10.
func (a Attribute) Edge(tx *world.Tx, who *world.Object) int {
	return kit.Clamp((a.Of(tx, who)-a.Usual)/2, -5, 10)
}

var modifiers = dispatch.NewSetting[[]func(*world.Tx, *world.Object, string) int](nil)

// AddModifier adds a source of bonuses to a game. The function returns what it adds to
// someone's attribute of that name, and must change nothing.
func AddModifier(game *dispatch.Game, modifier func(tx *world.Tx, who *world.Object, name string) int) {
	kit.Append(game, modifiers, modifier)
}

// BonusOf returns the sum of all that modifies someone's attribute of that name.
func BonusOf(tx *world.Tx, who *world.Object, name string) (sum int) {
	const most = 100_000
	for _, modifier := range modifiers.In(tx) {
		sum += kit.Clamp(modifier(tx, who, name), -most, most)
	}
	return sum
}

// bonuses begins the properties by which a thing adds to attributes.
const bonuses = "bonus."

// Bonus returns the property by which a thing adds to the attribute of that name.
func Bonus(name string) world.Prop[int] { return world.Prop[int](bonuses + name) }

// BonusesOf returns up to 32 of a thing's [Bonus] properties, its own and inherited, by attribute.
func BonusesOf(thing *world.Object) map[string]int {
	const most, mostRead = 32, 200
	found, read := map[string]int{}, 0
	for at := thing; at != nil; at = at.Parent() {
		for name := range at.Props(bonuses) {
			if read++; read > mostRead || len(found) == most {
				return found
			}
			if n := world.Prop[int](name).Read(thing); n != 0 {
				found[strings.TrimPrefix(name, bonuses)] = n
			}
		}
	}
	return found
}

// The names of the stock sets' bonuses, for the catalogue.
var _ = []styled.Markup{"strength", "dexterity", "constitution", "intelligence", "wisdom", "charisma", "mending",
	"maxhp", "maxmana", "maxstamina", "accuracy", "armor", "damage", "all"}

// ListBonuses words bonuses as "armor +3, strength -1", in the game's language.
func ListBonuses(tx *world.Tx, bonuses map[string]int) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(bonuses)) {
		worded := tx.Reworded(name)
		if kind, resists := strings.CutPrefix(name, "resist."); resists && worded == name {
			worded = tx.Format("resist.{0}", tx.Reworded(kind)).String()
		}
		parts = append(parts, fmt.Sprintf("%s %+d", worded, bonuses[name]))
	}
	return strings.Join(parts, ", ")
}
