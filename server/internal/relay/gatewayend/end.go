// Package gatewayend is a gateway's end of the relay: a game in another process, as
// the frontends see it.
//
// It keeps each input until the game has answered it, and each session's state as
// the outputs have left it. So a session outlasts any number of runs of the game,
// and each of its inputs runs once, in order.
package gatewayend

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/verbena-mud/verbena/server/internal/relay"
	"github.com/verbena-mud/verbena/server/internal/relay/stream"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

// keyTime is how long an SSH handshake waits for the game's word on a key.
const keyTime = 3 * time.Second

// Game implements [relay.GatewayEnd].
type Game struct {
	*stream.Bus
	id       string
	limits   limit.Settings
	log      *slog.Logger
	met      chan relay.About
	outdated *atomic.Bool
	players  atomic.Int64

	mu      sync.Mutex
	uplink  *uplink // nil until a game has been heard of
	uplinks int
	term    relay.Term // of the game that it is connected to
	seen    uint64     // the number of the latest entry
	// present says that inputs can go to the game. While they cannot, absence is
	// what players are told, and back is closed when that ends.
	present bool
	absence styled.Markup
	back    chan struct{}
	stalled bool // inputs are waiting because the game was outdated
	trouble string
	notices wire.Notices // of the latest game, or until then of the gateway's own program
	closed  bool

	sessions     map[uint64]*session
	lastID       uint64
	lastSequence uint64
	heldBytes    int
}

// Dial connects to NATS. The game need not be running.
func Dial(ctx context.Context, c relay.Config) (relay.GatewayEnd, error) {
	id := stream.NewID()
	bus, err := stream.Dial(ctx, c, "gateway "+id, func(b *stream.Bus) []string { return []string{b.Beacons(), b.Gateway(id, "*")} })
	if err != nil {
		return nil, err
	}
	return &Game{
		Bus: bus, id: id, limits: c.Limits, log: c.Log, notices: c.Notices, met: make(chan relay.About, 1),
		outdated: cmp.Or(c.Outdated, new(atomic.Bool)), absence: wire.NotStarted, back: make(chan struct{}), sessions: map[uint64]*session{},
	}, nil
}

// Run implements [relay.End].
func (g *Game) Run(ctx context.Context) error {
	err := g.Listen(map[string]nats.MsgHandler{g.Beacons(): g.onBeacon, g.Gateway(g.id, "*"): g.onPacket})
	if err != nil {
		return err
	}
	g.search()
	return g.Bus.Run(ctx, g.tick)
}

// Met implements [relay.GatewayEnd].
func (g *Game) Met() <-chan relay.About { return g.met }

// Open implements [wire.Engine].
func (g *Game) Open(hello wire.Hello, client wire.Client) wire.Session {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.lastID++
	s := &session{g: g, id: g.lastID, hello: hello, client: client, active: time.Now()}
	g.sessions[s.id] = s
	switch {
	case g.closed:
		s.end(g.notices.Notice(wire.ShuttingDown), wire.GoingAway)
	case !g.present:
		s.notify(g.absence)
	default:
		if g.trouble != "" {
			s.say(wire.Trouble)
		}
		s.introduce()
	}
	return s
}

// WantsKey implements [wire.Engine]. With no game to ask it says yes, which gives
// nothing away: the game decides later what a proven key is good for.
func (g *Game) WantsKey(user, key string, proven bool) bool {
	giveUp := time.After(keyTime)
	for {
		g.mu.Lock()
		present, uplink, back := g.present, g.uplink, g.back
		g.mu.Unlock()
		var wanted bool
		if present && g.Ask(g.Keys(uplink.run), stream.KeyQuery{User: user, Key: key, Proven: proven}, &wanted, keyTime/3) == nil {
			return wanted
		}
		if present {
			back = nil // it is closed already
		}
		select {
		case <-back:
		case <-time.After(stream.Tick):
		case <-giveUp:
			return true
		}
	}
}

// Players implements [wire.Engine].
func (g *Game) Players() int { return int(g.players.Load()) }

// Health implements [wire.Engine].
func (g *Game) Health() error {
	connected := g.Connected()
	g.mu.Lock()
	defer g.mu.Unlock()
	switch {
	case !connected:
		return errors.New("the gateway has lost NATS")
	case !g.present:
		return errors.New("the gateway is waiting for the game")
	case g.trouble != "":
		return fmt.Errorf("the game is in trouble: %s", g.trouble)
	}
	return nil
}

// all returns the sessions, oldest first.
func (g *Game) all() []*session {
	return slices.SortedFunc(maps.Values(g.sessions), func(a, b *session) int { return cmp.Compare(a.id, b.id) })
}

// Close implements [relay.End]. It says goodbye to every session.
func (g *Game) Close() {
	g.mu.Lock()
	uplink := g.uplink
	g.closed, g.present, g.uplink = true, false, nil
	for _, s := range g.sessions {
		s.end(g.notices.Notice(wire.ShuttingDown), wire.GoingAway)
	}
	g.mu.Unlock()
	if uplink != nil {
		uplink.stream.Close()
	}
	g.Bus.Close()
}
