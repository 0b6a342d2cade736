// Package hub is the game's end of the link to its gateways.
//
// It promises that whatever a committed transaction sends reaches each gateway
// once and in order, whenever this process dies; and that no gateway, however
// slow or silent, holds up the world.
package hub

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

	"github.com/verbena-mud/verbena/server/internal/addon"
	"github.com/verbena-mud/verbena/server/internal/engine"
	"github.com/verbena-mud/verbena/server/internal/link"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	silenceTime = limit.New("gateway-silence", 10*time.Second, "Time that a gateway may be silent, while NATS is up, before its players are offline")
	maxBacklog  = limit.New("gateway-backlog", 64<<20, "Bytes of output waiting for one gateway, which is dropped beyond them")
)

// Hub implements [addon.Hub].
type Hub struct {
	*link.Bus
	engine *engine.Engine
	about  addon.About
	limits limit.Settings
	log    *slog.Logger
	run    string

	// Once Run has begun, only the handler of packets uses these.
	callers map[string]*gateway // by the subject of their stream
	ticks   int

	drafted []*gateway // used only inside transactions

	// mu is never held while calling the engine, which calls the hub with the world locked.
	mu       sync.Mutex
	gateways map[string]*gateway
	number   uint64 // of the latest entry
}

// Dial connects to NATS, and makes sure that no other game is serving there.
func Dial(ctx context.Context, c addon.Config, about addon.About) (addon.Hub, error) {
	bus, err := link.Dial(ctx, c, "game "+about.Name)
	if err != nil {
		return nil, err
	}
	h := &Hub{
		Bus: bus, about: about, limits: c.Limits, log: c.Log, run: link.NewID(),
		callers: map[string]*gateway{}, gateways: map[string]*gateway{},
	}
	// A game that has only just died may still be subscribed, and leave one search unanswered.
	for range 4 {
		if err = bus.Ask(bus.Searches(), link.Search{Version: link.Version}, new(link.Beacon), link.Tick); !errors.Is(err, nats.ErrTimeout) {
			break
		}
	}
	if err == nil {
		defer bus.Close()
		return nil, h.rivalry()
	}
	return h, nil
}

func (h *Hub) rivalry() error {
	return fmt.Errorf("another game is already running on NATS at %s; stop that one, or choose another prefix with --nats-subject", h.Bus)
}

// Run implements [addon.Link].
func (h *Hub) Run(ctx context.Context) error {
	started := time.Now()
	beacon := func() link.Beacon {
		b := link.Beacon{Version: link.Version, Run: h.run, Started: started}
		if err := h.engine.World.Health(); err != nil {
			b.Trouble = err.Error()
		}
		return b
	}
	err := h.Listen(map[string]nats.MsgHandler{
		h.Game(h.run): h.onPacket,
		h.Keys(h.run): h.onKeyQuery,
		h.Searches():  func(m *nats.Msg) { h.onSearch(m, beacon()) },
		h.Beacons():   func(m *nats.Msg) { h.onBeacon(m, started) },
	})
	if err != nil {
		return err
	}
	return h.Bus.Run(ctx, func() {
		h.Tell(h.Beacons(), beacon())
		// Silence is counted in ticks that have come the same way as packets do. So
		// no gateway is blamed for a time when NATS was down or this process was busy.
		h.Tell(h.Game(h.run), nil)
	})
}

func (h *Hub) onSearch(m *nats.Msg, beacon link.Beacon) {
	var search link.Search
	if json.Unmarshal(m.Data, &search) == nil && search.Gateway != "" && search.Version != link.Version {
		h.log.Error("refused a gateway of another protocol version", "gateway", search.Gateway, "theirs", search.Version, "ours", link.Version)
	}
	h.Tell(cmp.Or(m.Reply, h.Beacons()), beacon)
}

// onBeacon settles it when two games did not see each other as they started: the later one stops.
func (h *Hub) onBeacon(m *nats.Msg, started time.Time) {
	var other link.Beacon
	if json.Unmarshal(m.Data, &other) != nil || other.Run == h.run || other.Run == "" {
		return
	}
	if cmp.Or(other.Started.Compare(started), cmp.Compare(other.Run, h.run)) > 0 {
		return
	}
	// The beacon may be the last of the game that this one replaces.
	if h.Ask(h.Keys(other.Run), link.KeyQuery{}, new(bool), time.Second) == nil {
		h.Fail(h.rivalry())
	}
}

func (h *Hub) onKeyQuery(m *nats.Msg) {
	var q link.KeyQuery
	if json.Unmarshal(m.Data, &q) != nil || m.Reply == "" {
		return
	}
	if wanted := h.engine.WantsKey(q.User, q.Key); !errors.Is(h.engine.Health(), world.ErrClosed) {
		h.Tell(m.Reply, wanted)
	}
}

func (h *Hub) allGateways() []*gateway {
	h.mu.Lock()
	defer h.mu.Unlock()
	return slices.Collect(maps.Values(h.gateways))
}

// Close implements [addon.Link]. It comes after the engine has closed, so that
// the last entries go out before the goodbye.
func (h *Hub) Close() {
	for _, g := range h.allGateways() {
		h.mu.Lock()
		stream := g.stream
		h.mu.Unlock()
		if stream != nil {
			stream.Close()
		}
	}
	h.Bus.Close()
}
