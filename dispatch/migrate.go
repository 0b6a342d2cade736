package dispatch

import (
	"fmt"

	"github.com/verbena-mud/verbena/world"
)

// Migrate declares how to bring the game's own stored data up to version n, which
// counts from 1. When a world is opened, the migrations that it has not had run in
// order, before any hook of [world.Startup], as one transaction. If one fails, nothing
// is changed and the game does not start. A new world needs none, and runs none.
func (g *Game) Migrate(n int, migration func(*world.Tx) error) {
	switch {
	case n < 1 || migration == nil:
		g.problems = append(g.problems, fmt.Errorf("migration %d: it needs a number from 1 up, and a function", n))
	case g.world.Migrations[n] != nil:
		g.problems = append(g.problems, fmt.Errorf("migration %d is declared twice", n))
	case g.world.Migrations == nil:
		g.world.Migrations = map[int]func(*world.Tx) error{n: migration}
	default:
		g.world.Migrations[n] = migration
	}
}
