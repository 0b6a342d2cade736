// Package gameend is the game's end of the relay.
//
// It promises that whatever a committed transaction sends reaches each gateway
// once and in order, whenever this process dies; and that no gateway, however
// slow or silent, holds up the world.
package gameend

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/verbena-mud/verbena/server/internal/engine"
	"github.com/verbena-mud/verbena/server/internal/relay"
	"github.com/verbena-mud/verbena/server/internal/relay/stream"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	silenceTime = limit.New("gateway-silence", 10*time.Second, "Time that a gateway may be silent, while NATS is up, before its players are offline")
	maxBacklog  = limit.New("gateway-backlog", 64<<20, "Bytes of output waiting for one gateway, which is dropped beyond them")
)

// End implements [relay.GameEnd].
type End struct {
	*stream.Bus
	engine *engine.Engine
	about  relay.About
	limits limit.Settings
	log    *slog.Logger
	run    string
	term   relay.Term

	// Once Run has begun, only the handler of packets uses these.
	callers map[string]*gateway // by the subject of their stream
	ticks   int

	drafted []*gateway // used only inside transactions

	// mu is never held while calling the engine, which calls the game's end with the world locked.
	mu       sync.Mutex
	gateways map[string]*gateway
	number   uint64 // of the latest entry
}

// Dial connects to NATS, and makes sure that no other game is serving there,
// unless this one is to stand by for it.
func Dial(ctx context.Context, c relay.Config, about relay.About) (relay.GameEnd, error) {
	run := stream.NewID()
	bus, err := stream.Dial(ctx, c, "game "+about.Name, func(b *stream.Bus) []string {
		return []string{b.Game(run), b.Keys(run), b.Searches(), b.Beacons()}
	})
	if err != nil {
		return nil, err
	}
	end := &End{
		Bus: bus, about: about, limits: c.Limits, log: c.Log, run: run,
		callers: map[string]*gateway{}, gateways: map[string]*gateway{},
	}
	if c.Standby {
		return end, nil
	}
	// A game that has only just died may still be subscribed, and leave one search unanswered.
	for range 4 {
		if err = bus.Ask(bus.Searches(), stream.Search{Version: stream.Version}, new(stream.Beacon), stream.Tick); !errors.Is(err, nats.ErrTimeout) {
			break
		}
	}
	if err == nil {
		defer bus.Close()
		return nil, end.errAnotherGame()
	}
	return end, nil
}

func (end *End) errAnotherGame() error {
	return fmt.Errorf("another game is already running on NATS at %s; stop that one, or choose another prefix with --nats-subject", end.Bus)
}

// Begin implements [relay.GameEnd].
func (end *End) Begin(term relay.Term) { end.term = term }

// Run implements [relay.End].
func (end *End) Run(ctx context.Context) error {
	started := time.Now()
	beacon := func() stream.Beacon {
		b := stream.Beacon{Version: stream.Version, Run: end.run, Started: started, Term: end.term, Players: end.engine.Players()}
		if err := end.engine.World.Health(); err != nil {
			b.Trouble = err.Error()
		}
		return b
	}
	err := end.Listen(map[string]nats.MsgHandler{
		end.Game(end.run): end.onPacket,
		end.Keys(end.run): end.onKeyQuery,
		end.Searches():    func(m *nats.Msg) { end.onSearch(m, beacon()) },
		end.Beacons():     func(m *nats.Msg) { end.onBeacon(m, started) },
	})
	if err != nil {
		return err
	}
	return end.Bus.Run(ctx, func() {
		end.Tell(end.Beacons(), beacon())
		// Silence is counted in ticks that have come the same way as packets do. So
		// no gateway is blamed for a time when NATS was down or this process was busy.
		end.Tell(end.Game(end.run), nil)
	})
}

func (end *End) onSearch(m *nats.Msg, beacon stream.Beacon) {
	var search stream.Search
	if json.Unmarshal(m.Data, &search) == nil && search.Gateway != "" && search.Version != stream.Version {
		end.log.Error("refused a gateway of another protocol version", "gateway", search.Gateway, "theirs", search.Version, "ours", stream.Version)
	}
	end.Tell(cmp.Or(m.Reply, end.Beacons()), beacon)
}

// onBeacon settles it when two games did not see each other as they started: the
// later one stops, unless the store has given it the other's world.
func (end *End) onBeacon(m *nats.Msg, started time.Time) {
	var other stream.Beacon
	if json.Unmarshal(m.Data, &other) != nil || other.Run == end.run || other.Run == "" {
		return
	}
	if other.Term.Follows(end.term) {
		end.Fail(relay.ErrReplaced)
		return
	}
	if end.term.Follows(other.Term) || cmp.Or(other.Started.Compare(started), cmp.Compare(other.Run, end.run)) > 0 {
		return
	}
	// The beacon may be the last of the game that this one replaces.
	if end.Ask(end.Keys(other.Run), stream.KeyQuery{}, new(bool), time.Second) == nil {
		end.Fail(end.errAnotherGame())
	}
}

func (end *End) onKeyQuery(m *nats.Msg) {
	var q stream.KeyQuery
	if json.Unmarshal(m.Data, &q) != nil || m.Reply == "" {
		return
	}
	if wanted := end.engine.WantsKey(q.User, q.Key, q.Proven); !errors.Is(end.engine.Health(), world.ErrClosed) {
		end.Tell(m.Reply, wanted)
	}
}

func (end *End) allGateways() []*gateway {
	end.mu.Lock()
	defer end.mu.Unlock()
	return slices.Collect(maps.Values(end.gateways))
}

// Close implements [relay.End]. It comes after the engine has closed, so that
// the last entries go out before the goodbye.
func (end *End) Close() {
	for _, g := range end.allGateways() {
		end.mu.Lock()
		out := g.stream
		end.mu.Unlock()
		if out != nil {
			out.Close()
		}
	}
	end.Bus.Close()
}
