package hub

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/verbena-mud/verbena/server/internal/engine"
	"github.com/verbena-mud/verbena/server/internal/link"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
)

// gateway is one gateway process, as the game knows it.
type gateway struct {
	h  *Hub
	id string
	backlog
	draft draft // used only inside transactions

	// Only the handler of packets uses these.
	subject   string // of its stream
	sessions  map[uint64]engine.Remote
	unclaimed map[uint64]engine.Remote // sessions that it has yet to resume
	resumed   bool
	silent    time.Duration
}

func (h *Hub) addGateway(id string) *gateway {
	g := &gateway{h: h, id: id, sessions: map[uint64]engine.Remote{}, unclaimed: map[uint64]engine.Remote{}}
	h.mu.Lock()
	defer h.mu.Unlock()
	h.gateways[id] = g
	return g
}

func (h *Hub) onPacket(m *nats.Msg) {
	if m.Reply == "" {
		h.tick()
		return
	}
	p, ok := link.ParsePacket(m.Data)
	if !ok {
		return
	}
	g := h.callers[m.Reply]
	if g == nil {
		var first link.Request
		if json.Unmarshal(p.First(), &first) != nil || first.Hello == nil {
			h.Refuse(m.Reply)
			return
		}
		g = h.greet(m.Reply, *first.Hello)
	}
	if p.Bye() {
		g.drop("it has stopped")
		return
	}
	g.silent = 0
	messages, acked := g.stream.Receive(p)
	g.acknowledge(acked)
	for _, message := range messages {
		var r link.Request
		if err := json.Unmarshal(message, &r); err != nil {
			g.drop("it sent a malformed request: " + err.Error())
			return
		}
		g.serve(r)
	}
}

// greet answers a Hello with a new stream.
func (h *Hub) greet(subject string, hello link.Hello) *gateway {
	h.mu.Lock()
	g, latest := h.gateways[hello.Gateway], h.number
	h.mu.Unlock()
	// Either way, this run cannot vouch for what has become of the gateway's inputs.
	if g != nil && (g.resumed || hello.Seen > latest) {
		g.drop("it has been talking to another game")
		g = nil
	}
	stranger := g == nil
	if stranger {
		g = h.addGateway(hello.Gateway)
	}
	delete(h.callers, g.subject)
	g.subject, h.callers[subject] = subject, g
	maps.Copy(g.unclaimed, g.sessions)
	clear(g.sessions)
	g.connect(h.Open(subject, "", g.fill), hello.Seen)
	_ = h.engine.World.Run(func(tx *world.Tx) { // after a closed world, the next run answers
		if stranger {
			known.Put(tx, g.id, true)
		}
		g.commit(tx, link.Entry{Stranger: stranger, Ready: &link.Ready{Stream: subject, About: h.about}}, stranger)
	})
	h.log.Info("a gateway has joined", "gateway", g.id, "players", len(g.unclaimed))
	return g
}

func (g *gateway) serve(r link.Request) {
	session, open := g.sessions[r.Session]
	switch {
	case r.Resumed:
		g.resumed = true
		closeAll(g.unclaimed)
	case r.Open != nil && !open:
		g.open(r)
	case r.Input != nil && open:
		session.Send(wire.Input{Kind: r.Input.Kind, Text: string(r.Input.Text)})
	case r.Close && open:
		delete(g.sessions, r.Session)
		session.Close()
	}
}

func (g *gateway) open(r link.Request) {
	session, restored := g.unclaimed[r.Session]
	if !restored {
		session = g.h.engine.NewRemote(g.id+"/"+strconv.FormatUint(r.Session, 10), *r.Open, &client{g, r.Session})
	}
	delete(g.unclaimed, r.Session)
	g.sessions[r.Session] = session
	if r.Resume != nil {
		session.Resume(*r.Resume)
	} else {
		session.Start()
	}
}

func closeAll(sessions map[uint64]engine.Remote) {
	for _, id := range slices.Sorted(maps.Keys(sessions)) {
		sessions[id].Close()
	}
	clear(sessions)
}

// drop forgets the gateway, and takes its players offline. Should it come back, it is a stranger.
func (g *gateway) drop(why string) {
	h := g.h
	h.log.Info("a gateway has left", "gateway", g.id, "because", why, "connections", len(g.sessions)+len(g.unclaimed))
	delete(h.callers, g.subject)
	_ = h.engine.World.Run(g.forget) // after a closed world, the next run finds it silent
	h.mu.Lock()
	delete(h.gateways, g.id)
	h.mu.Unlock()
	closeAll(g.sessions)
	closeAll(g.unclaimed)
}

func (h *Hub) tick() {
	const sweepEvery = 4
	h.ticks++
	for _, g := range h.allGateways() {
		g.silent += link.Tick
		switch forgotten, spent := g.state(); {
		case g.silent > silenceTime.In(h.limits):
			g.drop("it is silent")
		case forgotten:
			g.drop("it is too far behind")
		case spent && h.ticks%sweepEvery == 0:
			_ = h.engine.World.Run(g.sweep) // after a closed world, the next run sweeps
		}
	}
}
