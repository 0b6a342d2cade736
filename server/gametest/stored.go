package gametest

import (
	"path/filepath"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/sqlite"
)

// StartAt starts a game on a copy of the world in a data folder as it was at a
// moment, such as the one that the log gives for a panic. The clock stands at that
// moment, and nobody is logged in. The folder is only read, and a server may be
// running on it. The moment is written as for "restore --at".
//
//	g := gametest.StartAt(t, game, "testdata/crash", "2030-06-01T03:00:00.123456789Z")
//	reply := g.Join("Ada").Send("rub lamp")
func StartAt(t T, game *dispatch.Game, data, moment string, limits ...string) *Game {
	t.Helper()
	g := prepare(t, game, limits)
	at, err := history.ParseMoment(moment, time.Now())
	g.must(err)
	stored, err := sqlite.OpenReadOnly(filepath.Join(data, "world.db"))
	g.must(err)
	defer stored.Close()
	g.must(stored.RestoreTo(g.backend, at))
	g.rig.Config.Frozen = at.Add(time.Nanosecond) // the moment itself names the world as it was
	g.must(g.rig.Open())
	return g
}

// Upgrade is [Game.Restart] as the next version of the game, whose migrations then run.
func (g *Game) Upgrade(next *dispatch.Game) {
	g.t.Helper()
	g.rig.Game = next
	g.Restart()
}
