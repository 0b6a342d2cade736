package gatewayend

import (
	"time"

	"github.com/verbena-mud/verbena/server/internal/relay/stream"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	maxHeldLines = limit.NewTraffic("held-lines", 500, "Lines of one connection that a gateway holds for the game; more are refused")
	maxHeldBytes = limit.New("held-bytes", 256<<20, "Bytes of lines that a gateway holds for the game, in all; more are refused")
	maxTries     = limit.New("line-tries", 10, "Runs of the game that may stop without answering one line, which is then dropped")
)

var (
	refusedLine    = &wire.Output{Kind: wire.Done, Failed: true, Secret: true}
	refusedRequest = &wire.Output{Kind: wire.Completion}
)

// session is one connection. It implements [wire.Session]. The game's lock guards it.
type session struct {
	g      *Game
	id     uint64
	hello  wire.Hello
	client wire.Client

	held    []*input // without an answer, oldest first
	state   wire.Resumption
	active  time.Time
	via     *uplink // the latest uplink on which it was introduced
	met     bool    // some output has come for it
	told    bool    // that the game is away
	flooded bool    // it has been told so, and lines are still waiting
	ended   bool    // Close has gone to the client
	closed  bool    // the connection has gone
}

// input is one that is held, or stands for a run of its kind that were refused.
type input struct {
	wire.Input
	s        *session
	sequence uint64 // orders the inputs of all sessions
	refused  int
	sent     bool
	tries    int // the runs that stopped while it was the next to be answered
}

func (in *input) size() int {
	const overhead = 256 // which also pays for a session that lives on only for its lines
	return overhead + len(in.Text)
}

func (in *input) send() {
	switch g := in.s.g; {
	case !g.present || in.sent || in.refused > 0:
	case !g.uplink.edition.Takes(in.Kind):
		in.s.decline(in)
	case g.stalled || g.outdated.Load():
		if g.stalled = true; !in.s.told {
			in.s.notify(wire.Rebuilding)
		}
	default:
		in.sent = true
		g.uplink.stream.Write(stream.Request{Session: in.s.id, Input: &stream.Input{Kind: in.Kind, Text: []byte(in.Text), To: in.To}})
	}
}

// Send implements [wire.Session].
func (s *session) Send(typed wire.Input) {
	g := s.g
	g.mu.Lock()
	defer g.mu.Unlock()
	switch {
	case s.ended || s.closed:
	case len(s.held) >= maxHeldLines.In(g.limits) || g.heldBytes >= maxHeldBytes.In(g.limits):
		s.refuse(typed.Kind)
	default:
		if isTyped(typed.Kind) {
			s.active = time.Now()
		}
		s.hold(&input{Input: typed}).send()
	}
}

// isTyped reports whether an input is the player's doing, and could be the answer to a question.
func isTyped(kind wire.InputKind) bool {
	return kind != wire.Complete && kind != wire.Message && kind != wire.Events
}

// decline refuses an input that the game would take for a line.
func (s *session) decline(in *input) {
	switch in.refused = 1; in.Kind {
	case wire.Paste:
		s.say(wire.NoPastes)
	case wire.Events:
		s.state.Events = true // for a newer game
	}
	s.settle()
}

func (s *session) hold(in *input) *input {
	s.g.lastSequence++
	in.s, in.sequence = s, s.g.lastSequence
	s.held, s.g.heldBytes = append(s.held, in), s.g.heldBytes+in.size()
	return in
}

// refuse answers an input here, in its turn.
func (s *session) refuse(kind wire.InputKind) {
	if !s.flooded {
		s.flooded = true
		s.say(wire.Overflow)
	}
	switch n := len(s.held); {
	case n > 0 && s.held[n-1].refused > 0 && s.held[n-1].Kind == kind:
		s.held[n-1].refused++
	case n/2 > maxHeldLines.In(s.g.limits) || s.g.heldBytes/2 > maxHeldBytes.In(s.g.limits):
		s.end(s.g.notices.Notice(wire.FarTooFast), wire.ThrownOut)
	default:
		s.hold(&input{Input: wire.Input{Kind: kind}, refused: 1})
		s.settle()
	}
}

// Close implements [wire.Session].
func (s *session) Close() {
	s.g.mu.Lock()
	defer s.g.mu.Unlock()
	s.closed = true
	s.settle()
}

// rewind has the held inputs sent again, now that they are known not to have run.
// It gives up on one that seems to crash the game, or no restart would ever last.
func (s *session) rewind() {
	if len(s.held) > 0 && s.held[0].sent && s.state.Working == nil && !s.state.Asked {
		if s.held[0].tries++; s.held[0].tries >= maxTries.In(s.g.limits) {
			s.held[0].refused = 1
			s.say(wire.Poisoned)
		}
	}
	if len(s.held) > 0 && s.state.Working != nil && !isTyped(s.held[0].Kind) { // of a line, the game says this
		s.held[0].refused, s.state.Working = 1, nil
		s.say(wire.Unfinished)
	}
	for _, in := range s.held {
		in.sent = false
	}
	s.settle()
}

// introduce opens the session on the present uplink.
func (s *session) introduce() {
	r := stream.Request{Session: s.id, Open: &s.hello}
	if s.met {
		s.state.Idle, s.state.Held = time.Since(s.active), 0
		for _, in := range s.held {
			if in.refused == 0 && isTyped(in.Kind) {
				s.state.Held++
			}
		}
		r.Resume = &s.state
	}
	s.via = s.g.uplink
	s.via.stream.Write(r)
}

// deliver takes an output from the game.
func (s *session) deliver(out *wire.Output) {
	if s.met = true; out.Kind == wire.Working {
		s.state.Working = out
		return
	}
	s.show(out)
	switch out.Kind {
	case wire.Login:
		s.state.Profile = out.Profile
	case wire.Status:
		s.state.Status = out.Status != nil && len(out.Status.Prompt)+len(out.Status.Gauges) > 0
	case wire.Prompt:
		s.state.Prompt, s.state.Asked = out.Name, s.state.Asked || out.Secret
	case wire.Done:
		// A prompt ends as its answer starts to run, but the answer is a secret until it is done.
		s.state.Asked, s.state.Working = s.state.Prompt != "", nil
		s.state.Events = s.state.Events || len(s.held) > 0 && s.held[0].Kind == wire.Events
		fallthrough
	case wire.Completion:
		s.drop(min(len(s.held), 1))
		s.settle()
	case wire.Close:
		s.end()
	}
}

func (s *session) show(out *wire.Output) {
	if !s.ended && !s.closed {
		s.client.Send(out)
	}
}

func (s *session) say(notice styled.Markup) { s.show(s.g.notices.Notice(notice)) }

// notify says that the game is away. A script that runs one command just waits.
func (s *session) notify(absence styled.Markup) {
	if !s.hello.Once {
		s.told = true
		s.say(absence)
	}
}

// end sends the last outputs. No input that is still held will be sent again.
func (s *session) end(last ...*wire.Output) {
	for _, out := range last {
		s.show(out)
	}
	s.ended = true
	s.drop(len(s.held))
	s.settle()
}

func (s *session) drop(n int) {
	for _, in := range s.held[:n] {
		s.g.heldBytes -= in.size()
	}
	clear(s.held[:n])
	if s.held = s.held[n:]; len(s.held) == 0 {
		s.held, s.flooded = nil, false
	}
}

// settle answers the refused inputs whose turn has come, and lets go of a session
// that is over once nothing of it remains to run.
func (s *session) settle() {
	for len(s.held) > 0 && s.held[0].refused > 0 {
		answer := refusedLine
		if s.held[0].Kind == wire.Complete {
			answer = refusedRequest
		}
		for range s.held[0].refused {
			s.show(answer)
		}
		s.drop(1)
	}
	if g := s.g; (s.closed || s.ended) && len(s.held) == 0 && g.sessions[s.id] != nil {
		// A later uplink leaves the session out of its resumptions, which ends it too.
		delete(g.sessions, s.id)
		if s.via != nil && s.via == g.uplink {
			s.via.stream.Write(stream.Request{Session: s.id, Close: true})
		}
	}
}
