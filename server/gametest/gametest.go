// Package gametest plays a game in a test: in memory, with no sockets, and with
// a clock that moves only when told to.
//
//	g := gametest.Start(t, game)
//	ada, bob := g.Join("Ada"), g.Join("Bob")
//	reply := ada.Send("give lamp to bob")
//	heard := bob.Read()
//
// Lines go through the same engine as on a real server. Every call returns only
// when all that it set off has been delivered, so a test never needs to wait.
// Chance that is drawn from [world.Tx.Rand] falls the same way at every run.
package gametest

import (
	"bytes"
	"log/slog"
	"net/netip"
	"strings"
	"sync"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/rig"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/limit"
)

// T is the part of *testing.T, or of Ginkgo's GinkgoT(), that this package uses.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
	Cleanup(func())
}

// Game is a game under test.
type Game struct {
	t       T
	rig     *rig.Rig
	backend *history.Memory
	log     logBuffer
	players []*Player
	work    slowWork
}

// ClaimCode is the code that "@claim" takes in a game under test.
const ClaimCode = "open-sesame"

// Start starts a game with an empty store, and stops it when the test ends. The
// traffic limits are lifted; limits may be set as "name=value".
func Start(t T, game *dispatch.Game, limits ...string) *Game {
	t.Helper()
	g := prepare(t, game, limits)
	g.must(g.rig.Open())
	return g
}

func prepare(t T, game *dispatch.Game, limits []string) *Game {
	t.Helper()
	settings, err := limit.Parse(limitChoices(limits))
	g := &Game{t: t, backend: &history.Memory{}}
	g.must(err)
	store := history.New(g.backend)
	g.rig = rig.New(game, store, settings, slog.NewTextHandler(&g.log, nil))
	g.rig.Config.ClaimCode, g.rig.Config.Intercept = ClaimCode, g.work.intercept
	t.Cleanup(func() {
		defer store.Close()
		g.must(g.rig.Close())
	})
	return g
}

func limitChoices(limits []string) map[string]string {
	choices := map[string]string{}
	for _, choice := range limits {
		name, value, _ := strings.Cut(choice, "=")
		choices[name] = value
	}
	return choices
}

func (g *Game) must(err error) {
	g.t.Helper()
	if err != nil {
		g.t.Fatalf("gametest: %v", err)
	}
}

// Do runs fn as a transaction, to set the world up or to look at it. An error
// fails the test, and so does a panic.
func (g *Game) Do(fn func(*world.Tx) error) {
	g.t.Helper()
	// A test library's failed assertion may panic, and must reach the test.
	var escaped any
	err := g.rig.Engine.World.Do(func(tx *world.Tx) (err error) {
		defer func() {
			if escaped = recover(); escaped != nil {
				err = world.ErrPanic
			}
		}()
		return fn(tx)
	})
	if escaped != nil {
		panic(escaped)
	}
	g.must(err)
	g.must(g.rig.Settle())
}

// Advance moves the clock on, firing each timer at its time.
func (g *Game) Advance(d time.Duration) {
	g.t.Helper()
	g.must(g.rig.Advance(d))
}

// Restart stops the game and starts it again from its store. Players who came by
// [Game.Join] are logged in again, with nothing unread.
func (g *Game) Restart() {
	g.t.Helper()
	var back []*Player
	for _, p := range g.players {
		if p.Connected() && p.joinedAs != "" {
			back = append(back, p)
		}
	}
	g.must(g.rig.Close())
	g.must(g.rig.Open())
	for _, p := range back {
		p.logIn()
	}
	for _, p := range back {
		p.Read()
	}
}

// Verbs describes every verb of the game.
func (g *Game) Verbs() []dispatch.Info { return g.rig.Engine.Dispatcher.Verbs() }

// Log returns what the server has logged, such as the stack of a handler that panicked.
func (g *Game) Log() string {
	g.log.Lock()
	defer g.log.Unlock()
	return g.log.buffer.String()
}

type logBuffer struct {
	sync.Mutex
	buffer bytes.Buffer
}

func (l *logBuffer) Write(p []byte) (int, error) {
	l.Lock()
	defer l.Unlock()
	return l.buffer.Write(p)
}

// Join logs in as the named player, made first if need be, on a new connection
// that gets events as a browser does. What anyone had unread is cleared.
func (g *Game) Join(name string) *Player {
	g.t.Helper()
	p := &Player{g: g, joinedAs: name}
	g.players = append(g.players, p)
	p.logIn()
	for _, other := range g.players {
		other.Read()
	}
	return p
}

// JoinAs is [Game.Join] for a player who is given a role.
func (g *Game) JoinAs(name string, role world.Role) *Player {
	g.t.Helper()
	p := g.Join(name)
	g.Do(func(tx *world.Tx) error { tx.Player(name).SetRole(role); return nil })
	return p
}

// Visit describes a connection for [Game.Connect].
type Visit struct {
	// Address defaults to 127.0.0.1.
	Address netip.Addr
	// User and Key are an SSH user name and a proven key, as "TYPE BASE64".
	User, Key string
	// Editor and Views say what the client can do, as in [world.Peer].
	Editor, Views bool
	// Rich says that the client shows events.
	Rich bool
}

// Connect opens a plain connection, which meets the login screen.
func (g *Game) Connect(v Visit) *Player {
	g.t.Helper()
	conn, err := g.rig.Connect(wire.Hello{Address: v.Address, User: v.User, Key: v.Key, Editor: v.Editor, Views: v.Views, Rich: v.Rich})
	g.must(err)
	p := &Player{g: g, conn: conn}
	g.players = append(g.players, p)
	return p
}
