// Package stage sets up a small world for the specs of the sets, and arranges it behind the players' backs.
package stage

import (
	"cmp"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

// Set adds verbs or rules to a game.
type Set = func(*dispatch.Game)

// NewGame returns a game on a world file, with the basic verbs, building, and the sets.
func NewGame(name string, file []byte, sets ...Set) *dispatch.Game {
	game := dispatch.NewGame(name)
	game.BoundWork()
	basics.Install(game)
	building.Install(game)
	for _, install := range sets {
		install(game)
	}
	game.On(world.Startup, worldfile.Seed(name+".yaml", file))
	return game
}

// SureFights takes the luck out of blows and of fleeing.
func SureFights(game *dispatch.Game) {
	always := func(*world.Tx, *world.Object, *world.Object) int { return 100 }
	combat.HitChance.Set(game, always)
	combat.FleeChance.Set(game, always)
}

// Stage is a game in play. Its methods take an object by the name that Find knows it by.
type Stage struct {
	*gametest.Game
	Find func(tx *world.Tx, name string) *world.Object
}

// Find returns the player of that name, or the object with that key.
func Find(tx *world.Tx, name string) *world.Object { return cmp.Or(tx.Player(name), tx.ByKey(name)) }

// Start plays a game, and fails the spec if that logs a warning or an error.
func Start(game *dispatch.Game, limits ...string) Stage {
	s := StartLoud(game, limits...)
	DeferCleanup(func() { Expect(s.Log()).NotTo(MatchRegexp("level=(WARN|ERROR)")) })
	return s
}

// StartLoud is [Start] for a spec that expects something in the log.
func StartLoud(game *dispatch.Game, limits ...string) Stage {
	return Stage{gametest.Start(GinkgoT(), game, limits...), Find}
}

// Spawn puts copies of prototypes in a room, or in someone's hands.
func (s Stage) Spawn(place string, keys ...string) {
	s.Do(func(tx *world.Tx) error {
		for _, key := range keys {
			tx.Spawn(tx.ByKey(key), s.Find(tx, place))
		}
		return nil
	})
}

// Set gives an object a property.
func (s Stage) Set(name, property string, value any) {
	s.Do(func(tx *world.Tx) error {
		v, err := world.ValueOf(value)
		s.Find(tx, name).SetValue(property, v)
		return err
	})
}

// Number returns an object's property.
func (s Stage) Number(name string, p world.Prop[int]) int {
	return Ask(s, name, func(o *world.Object) int { return p.Get(o) })
}

// Ask returns what a function makes of an object, in a transaction.
func Ask[T any](s Stage, name string, of func(*world.Object) T) (answer T) {
	s.Do(func(tx *world.Tx) error {
		answer = of(s.Find(tx, name))
		return nil
	})
	return answer
}
