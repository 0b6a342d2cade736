package rule

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// Bonuses returns a thing's "bonus.NAME" properties, its own and inherited, by NAME.
func Bonuses(thing *world.Object) map[string]int {
	const family, most = "bonus.", 32
	found := map[string]int{}
	for at := thing; at != nil; at = at.Parent() {
		for name := range at.Props(family) {
			if n := Int(world.Prop[int](name), thing); n != 0 && len(found) < most {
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
