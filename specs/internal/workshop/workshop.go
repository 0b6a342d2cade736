// Package workshop is a small game with builders in it, for the specs of
// scripts and building.
package workshop

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/world"
)

// Workshop is a game whose players all start on the Village Green, which has the
// key "green" and belongs to the game.
type Workshop struct {
	*gametest.Game
	// Meg is an admin, Ada and Cy are builders, and Bob is a player.
	Meg, Ada, Cy, Bob *gametest.Player
	t                 gametest.T
}

// Game returns the game without its players.
func Game() *dispatch.Game {
	game := dispatch.NewGame("workshop")
	basics.Install(game)
	habits.Install(game)
	building.Install(game)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if tx.Start() == nil {
			tx.SetStart(tx.Create(world.Room, "Village Green", nil))
			tx.Start().SetKey("green")
		}
		return nil
	})
	return game
}

// Open starts the game, after extend, if there is one, has added to it.
func Open(t gametest.T, extend func(*dispatch.Game), limits ...string) *Workshop {
	game := Game()
	if extend != nil {
		extend(game)
	}
	g := gametest.Start(t, game, limits...)
	return &Workshop{
		Game: g, t: t, Meg: g.JoinAs("Meg", world.RoleAdmin), Ada: g.JoinAs("Ada", world.RoleBuilder),
		Cy: g.JoinAs("Cy", world.RoleBuilder), Bob: g.JoinAs("Bob", world.RolePlayer),
	}
}

// Build types lines that must all be accepted, and then clears what anyone has unread.
func (w *Workshop) Build(who *gametest.Player, lines ...string) {
	w.t.Helper()
	for _, line := range lines {
		if reply := who.Send(line); who.Refused() {
			w.t.Fatalf("%q was refused: %s", line, reply)
		}
	}
	for _, p := range []*gametest.Player{w.Meg, w.Ada, w.Cy, w.Bob} {
		p.Read()
	}
}

// Den gives Ada a room with the key "den", north of the green, and puts her and Bob in it.
func (w *Workshop) Den() {
	w.t.Helper()
	w.Build(w.Meg, "@lock here.dig = 1")
	w.Build(w.Ada, "@dig north = Den", "north", "@key here = den")
	w.Build(w.Bob, "north")
}

// SetRole changes a player's role.
func (w *Workshop) SetRole(name string, role world.Role) {
	w.Do(func(tx *world.Tx) error { tx.Player(name).SetRole(role); return nil })
}
