package gameend

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/verbena-mud/verbena/server/internal/engine"
	"github.com/verbena-mud/verbena/server/internal/relay/stream"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var graceTime = limit.New("gateway-grace", 10*time.Minute, "Further time in which a silent gateway can come back, with its players' logins and lines")

// gateway is one gateway process, as the game knows it.
type gateway struct {
	end *End
	id  string
	backlog
	draft draft // used only inside transactions

	// Only the handler of packets uses these.
	subject   string // of its stream
	sessions  map[uint64]engine.Relayed
	unclaimed map[uint64]engine.Relayed // sessions that it has yet to resume
	resumed   bool
	silent    time.Duration
}

func (end *End) addGateway(id string) *gateway {
	g := &gateway{end: end, id: id, sessions: map[uint64]engine.Relayed{}, unclaimed: map[uint64]engine.Relayed{}}
	end.mu.Lock()
	defer end.mu.Unlock()
	end.gateways[id] = g
	return g
}

func (end *End) onPacket(m *nats.Msg) {
	if m.Reply == "" {
		end.tick()
		return
	}
	p, ok := stream.ParsePacket(m.Data)
	if !ok {
		return
	}
	g := end.callers[m.Reply]
	if g == nil {
		var first stream.Request
		if json.Unmarshal(p.First(), &first) != nil || first.Hello == nil {
			end.Refuse(m.Reply)
			return
		}
		g = end.greet(m.Reply, *first.Hello)
	}
	if p.Bye() {
		g.drop("it has stopped")
		return
	}
	if g.absent() {
		end.log.Info("a gateway is back", "gateway", g.id)
		inOrder(g.sessions, engine.Relayed.Wake)
	}
	g.silent = 0
	messages, acked := g.stream.Receive(p)
	g.acknowledge(acked)
	for _, message := range messages {
		var r stream.Request
		if err := json.Unmarshal(message, &r); err != nil {
			g.drop("it sent a malformed request: " + err.Error())
			return
		}
		g.serve(r)
	}
}

// greet answers a Hello with a new stream.
func (end *End) greet(subject string, hello stream.Hello) *gateway {
	end.mu.Lock()
	g, latest := end.gateways[hello.Gateway], end.number
	end.mu.Unlock()
	// Either way, this run cannot vouch for what has become of the gateway's inputs.
	if g != nil && (g.resumed || hello.Seen > latest) {
		g.drop("it has been talking to another game")
		g = nil
	}
	stranger := g == nil
	if stranger {
		g = end.addGateway(hello.Gateway)
	}
	delete(end.callers, g.subject)
	g.subject, end.callers[subject] = subject, g
	maps.Copy(g.unclaimed, g.sessions)
	clear(g.sessions)
	g.connect(end.Open(subject, "", func(out *stream.Stream) { g.fill(out, hello.Edition) }), hello.Seen)
	_ = end.engine.World.Run(func(tx *world.Tx) { // after a closed world, the next run answers
		if stranger {
			known.Put(tx, g.id, true)
		}
		g.commit(tx, stream.Entry{Stranger: stranger, Ready: &stream.Ready{Stream: subject, About: end.about, Edition: stream.Latest}}, stranger)
	})
	end.log.Info("a gateway has joined", "gateway", g.id, "players", len(g.unclaimed))
	return g
}

func (g *gateway) serve(r stream.Request) {
	session, open := g.sessions[r.Session]
	switch {
	case r.Resumed:
		g.resumed = true
		closeAll(g.unclaimed)
	case r.Open != nil && !open:
		g.open(r)
	case r.Input != nil && open:
		session.Send(wire.Input{Kind: r.Input.Kind, Text: string(r.Input.Text), To: r.Input.To})
	case r.Close && open:
		delete(g.sessions, r.Session)
		session.Close()
	}
}

func (g *gateway) open(r stream.Request) {
	session, restored := g.unclaimed[r.Session]
	if !restored {
		session = g.end.engine.NewRelayed(g.id+"/"+strconv.FormatUint(r.Session, 10), *r.Open, &client{g, r.Session})
	}
	delete(g.unclaimed, r.Session)
	g.sessions[r.Session] = session
	if r.Resume != nil {
		session.Resume(*r.Resume)
	} else {
		session.Start()
	}
}

func inOrder(sessions map[uint64]engine.Relayed, do func(engine.Relayed)) {
	for _, id := range slices.Sorted(maps.Keys(sessions)) {
		do(sessions[id])
	}
}

func closeAll(sessions map[uint64]engine.Relayed) {
	inOrder(sessions, engine.Relayed.Close)
	clear(sessions)
}

// absent reports whether the gateway has been silent for so long that its players
// are offline. It may be dead, or only cut off and still holding their lines.
func (g *gateway) absent() bool { return g.silent > silenceTime.In(g.end.limits) }

// drop forgets the gateway, and takes its players offline. Should it come back, it is a stranger.
func (g *gateway) drop(why string) {
	end := g.end
	end.log.Info("a gateway has left", "gateway", g.id, "because", why, "connections", len(g.sessions)+len(g.unclaimed))
	delete(end.callers, g.subject)
	_ = end.engine.World.Run(g.forget) // after a closed world, the next run finds it silent
	end.mu.Lock()
	delete(end.gateways, g.id)
	end.mu.Unlock()
	closeAll(g.sessions)
	closeAll(g.unclaimed)
}

func (end *End) tick() {
	const sweepEvery = 4
	end.ticks++
	for _, g := range end.allGateways() {
		was := g.absent()
		if g.silent += stream.Tick; g.absent() {
			inOrder(g.sessions, engine.Relayed.Suspend)
			inOrder(g.unclaimed, engine.Relayed.Suspend)
			if !was {
				end.log.Warn("a gateway is silent, so its players are offline until it is back", "gateway", g.id)
			}
		}
		switch forgotten, spent := g.state(); {
		case g.silent > silenceTime.In(end.limits)+graceTime.In(end.limits):
			g.drop("it is silent")
		case forgotten:
			g.drop("it is too far behind")
		case spent && end.ticks%sweepEvery == 0:
			_ = end.engine.World.Run(g.sweep) // after a closed world, the next run sweeps
		}
	}
}
