package classes

import (
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// keyed has the things that have been seen with a key "class.NAME".
var keyed world.Memo[map[world.ID]bool]

func installListing(game *dispatch.Game) {
	note := func(tx *world.Tx, o *world.Object) {
		if !strings.HasPrefix(o.Key(), keyPrefix) || !o.Authority().Trusted() {
			return
		}
		seen := keyed.In(tx)
		if *seen == nil {
			*seen = map[world.ID]bool{}
		}
		(*seen)[o.ID()] = true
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

// ownClasses returns the classes that are not stock ones: Go's, and then the world's, oldest
// first. So a new one changes no number in a list that someone is about to choose from.
func ownClasses(tx *world.Tx) (all []Class) {
	names := declaredNames(tx)
	for _, id := range slices.Sorted(maps.Keys(*keyed.In(tx))) {
		if o := tx.Object(id); o != nil && strings.HasPrefix(o.Key(), keyPrefix) {
			names = append(names, strings.TrimPrefix(o.Key(), keyPrefix))
		}
	}
	for _, name := range names {
		class, ok := Named(tx, name)
		if ok && !isStock(class.Name) && !slices.ContainsFunc(all, func(other Class) bool { return other.Name == class.Name }) {
			all = append(all, class)
		}
	}
	return all
}
