package gatewayend

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/verbena-mud/verbena/server/internal/relay/stream"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/limit"
)

var silenceTime = limit.New("game-silence", 3*time.Second, "Time that a game may be silent before its gateways hold their players' lines")

// uplink is a stream to one run of the game.
type uplink struct {
	run, subject string
	stream       *stream.Stream
	edition      stream.Edition
	ready        bool // the game has answered Hello
	lost         bool // the game has stopped, or is silent
	silent       time.Duration
}

func (g *Game) search() {
	go g.Tell(g.Searches(), stream.Search{Version: stream.Version, Gateway: g.id})
}

func (g *Game) onBeacon(m *nats.Msg) {
	var beacon stream.Beacon
	if json.Unmarshal(m.Data, &beacon) != nil || beacon.Run == "" {
		return
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	switch {
	case g.closed:
	case g.uplink != nil && g.uplink.run == beacon.Run:
		g.noteTrouble(beacon.Trouble)
		g.players.Store(int64(beacon.Players))
	case g.term.Follows(beacon.Term): // a game that has been replaced, and has yet to learn it
	case g.uplink != nil && !g.uplink.lost && !beacon.Term.Follows(g.term):
		g.uplink.stream.Beat() // if its game has gone, NATS will say so
	case beacon.Version != stream.Version:
		g.Fail(fmt.Errorf("the game speaks protocol version %d and this gateway version %d; build both with the same version of Verbena",
			beacon.Version, stream.Version))
	default:
		if g.term = beacon.Term; g.uplink != nil {
			g.lose()
		}
		g.dial(beacon.Run)
	}
}

func (g *Game) noteTrouble(trouble string) {
	if g.trouble == "" && trouble != "" {
		for _, s := range g.sessions {
			s.say(wire.Trouble)
		}
	}
	g.trouble = trouble
}

// dial starts an uplink. From now on, nothing counts that an earlier uplink may yet bring.
func (g *Game) dial(run string) {
	if g.uplink != nil {
		g.uplink.stream.Abandon()
	}
	g.uplinks++
	subject := g.Gateway(g.id, strconv.Itoa(g.uplinks))
	g.uplink, g.trouble = &uplink{run: run, subject: subject, stream: g.Bus.Open(g.Game(run), subject, nil)}, ""
	g.uplink.stream.Write(stream.Request{Hello: &stream.Hello{Gateway: g.id, Seen: g.seen, Edition: stream.Latest}})
}

// onPacket holds the lock from taking a packet to passing on its outputs, so that
// no new uplink can come between: the stream acknowledges what it has taken.
func (g *Game) onPacket(m *nats.Msg) {
	g.mu.Lock()
	defer g.mu.Unlock()
	c := g.uplink
	if c == nil || m.Subject != c.subject {
		return
	}
	p, ok := stream.ParsePacket(m.Data)
	switch {
	case !ok || p.Bye(): // an empty message is NATS saying that nobody has the game's subject
		g.lose()
		return
	case p.Unknown():
		g.lose()
		g.dial(c.run)
		return
	}
	c.silent, c.lost = 0, false
	messages, _ := c.stream.Receive(p)
	for _, message := range messages {
		var entry stream.Entry
		if err := json.Unmarshal(message, &entry); err != nil {
			g.Fail(fmt.Errorf("the game sent a malformed message: %w", err))
			return
		}
		g.apply(entry)
	}
	if c.ready && !g.present {
		g.regain()
	}
}

func (g *Game) apply(entry stream.Entry) {
	// An entry shows that the game has saved. If the next beacon has trouble too, that is news.
	g.seen, g.trouble = entry.Number, ""
	if entry.Ready != nil && (entry.Ready.About.Notices != nil || entry.Ready.Edition >= stream.Latest) { // an older game has none to give
		g.notices = entry.Ready.About.Notices
	}
	if entry.Stranger {
		for _, s := range g.sessions {
			if s.via != nil {
				if s.via = nil; len(s.held) > 0 {
					s.say(wire.Unsettled)
				}
				s.end(g.notices.Notice(wire.Forgotten), wire.GoingAway)
			}
		}
	}
	for _, send := range entry.Sends {
		if s := g.sessions[send[0]]; s != nil && send[1] < uint64(len(entry.Outputs)) {
			s.deliver(entry.Outputs[send[1]])
		}
	}
	if entry.Ready != nil && entry.Ready.Stream == g.uplink.subject {
		if g.uplink.edition = entry.Ready.Edition; g.uplink.edition < stream.Latest {
			g.log.Warn("the game is of an older release, so statuses, pastes and clients' messages will not work until it is upgraded")
		}
		g.resume()
		select {
		case <-g.met:
		default:
		}
		g.met <- entry.Ready.About
	}
}

// resume tells a new run of the game of the sessions that an earlier run has met.
func (g *Game) resume() {
	for _, s := range g.sessions {
		s.rewind()
	}
	for _, s := range g.all() {
		if s.met {
			s.introduce()
		}
	}
	g.uplink.stream.Write(stream.Request{Resumed: true})
	g.uplink.ready = true
}

func (g *Game) regain() {
	g.log.Info("the game is there", "connections", len(g.sessions))
	g.present = true
	close(g.back)
	for _, s := range g.all() {
		if s.told && g.absence != wire.NotStarted {
			s.say(wire.Returned)
		}
		if s.via != g.uplink {
			s.introduce()
		}
	}
	g.flush()
}

// flush sends what has waited for the game, in the order in which it was typed.
func (g *Game) flush() {
	g.stalled = false
	var waiting []*input
	for _, s := range g.sessions {
		s.told, waiting = false, append(waiting, s.held...)
	}
	slices.SortFunc(waiting, func(a, b *input) int { return cmp.Compare(a.sequence, b.sequence) })
	for _, in := range waiting {
		in.send()
	}
}

// lose notes that the game is not there. It may yet come back on the same uplink.
func (g *Game) lose() {
	if !g.uplink.lost {
		g.uplink.lost = true
		g.search()
	}
	if !g.present {
		return
	}
	g.log.Warn("the game is away; holding its players' lines", "connections", len(g.sessions))
	g.present, g.absence, g.back = false, wire.Restarting, make(chan struct{})
	for _, s := range g.sessions {
		s.notify(wire.Restarting)
	}
}

func (g *Game) tick() {
	g.mu.Lock()
	defer g.mu.Unlock()
	if c := g.uplink; c != nil {
		if c.silent += stream.Tick; c.silent > silenceTime.In(g.limits) {
			g.lose()
		}
	}
	if g.present && g.stalled && !g.outdated.Load() {
		g.flush()
	}
}
