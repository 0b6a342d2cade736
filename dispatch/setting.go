package dispatch

import "github.com/verbena-mud/verbena/world"

// Setting is a number, a formula or a display that a set of verbs lets each game
// replace. Declare it at package level:
//
//	var Price = dispatch.NewSetting(func(o *world.Object) int { return 10 })
type Setting[T any] struct{ standard T }

// NewSetting returns a setting that is standard until a game sets it.
func NewSetting[T any](standard T) *Setting[T] { return &Setting[T]{standard} }

// Set chooses the value for one game.
func (s *Setting[T]) Set(g *Game, value T) { g.world.Settings[s] = value }

// Of returns a game's value so far, so that a new one can build on it.
func (s *Setting[T]) Of(g *Game) T { return s.or(g.world.Settings[s]) }

// In returns the value in the running game.
func (s *Setting[T]) In(tx *world.Tx) T { return s.or(tx.Setting(s)) }

func (s *Setting[T]) or(chosen any) T {
	if value, ok := chosen.(T); ok {
		return value
	}
	return s.standard
}
