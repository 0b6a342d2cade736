package classes

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// keyed has the NAME of each thing that has been seen with the key "class.NAME".
var keyed world.Memo[[]string]

func installListing(game *dispatch.Game) {
	note := func(tx *world.Tx, o *world.Object) {
		if name, ok := strings.CutPrefix(o.Key(), keyPrefix); ok && o.Authority().Trusted() && !slices.Contains(*keyed.In(tx), name) {
			*keyed.In(tx) = append(*keyed.In(tx), name)
		}
	}
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		for _, o := range tx.Objects() {
			note(tx, o)
		}
		return nil
	})
	game.On(world.Changed, func(tx *world.Tx, _ world.Trigger) error {
		for o := range tx.Touched() {
			note(tx, o)
		}
		return nil
	})
}

// ownClasses returns the classes of Go and of the world that are not stock ones, in order of name.
func ownClasses(tx *world.Tx) (all []Class) {
	names := slices.Concat(declaredNames(tx), *keyed.In(tx))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if class, ok := Named(tx, name); ok && class.Name == name && !isStock(name) {
			all = append(all, class)
		}
	}
	return all
}
