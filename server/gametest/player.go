package gametest

import (
	"encoding/json"
	"net/netip"
	"strings"
	"sync"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

// Player is one connection to a game under test.
type Player struct {
	g        *Game
	joinedAs string
	session  wire.Session
	screen   *screen
}

// Event is structured data that was sent to a player.
type Event struct {
	Name string
	Data json.RawMessage
}

// screen is the frontend's end of the connection.
type screen struct {
	mu      sync.Mutex
	unread  []styled.Text
	events  []Event
	status  world.Status
	last    *wire.Output
	answers chan *wire.Output
	closed  chan struct{}
	close   func()
}

func (s *screen) Send(out *wire.Output) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch out.Kind {
	case wire.Text:
		s.unread = append(s.unread, out.Text)
	case wire.Prompt:
		if out.Name != "" {
			s.unread = append(s.unread, styled.Plain(out.Name))
		}
	case wire.Event:
		s.events = append(s.events, Event{out.Name, out.Data})
	case wire.Status:
		s.status = *out.Status
	case wire.Done, wire.Completion:
		s.answers <- out
	case wire.Close:
		s.close()
	}
}

func (p *Player) open(hello wire.Hello) {
	p.g.t.Helper()
	if !hello.Address.IsValid() {
		hello.Address = netip.AddrFrom4([4]byte{127, 0, 0, 1})
	}
	s := &screen{answers: make(chan *wire.Output, 1), closed: make(chan struct{}), last: &wire.Output{}}
	s.close = sync.OnceFunc(func() { close(s.closed) })
	p.screen, p.session = s, p.g.engine.Open(hello, s)
	p.g.settle()
}

func (p *Player) logIn() {
	p.g.t.Helper()
	var token string
	p.g.Do(func(tx *world.Tx) (err error) {
		player := tx.Player(p.joinedAs)
		if player == nil {
			if player, err = tx.CreatePlayer(p.joinedAs, world.RolePlayer); err != nil {
				return err
			}
		}
		token = account.NewToken(tx, player)
		return nil
	})
	p.open(wire.Hello{Rich: true})
	p.Read()
	if p.ask(wire.Input{Kind: wire.Resume, Text: token}).Failed {
		p.g.t.Fatalf("gametest: %s cannot join: %s", p.joinedAs, p.Read())
	}
}

func (p *Player) ask(in wire.Input) *wire.Output {
	p.g.t.Helper()
	if !p.Connected() {
		p.g.t.Fatalf("gametest: cannot send %q: the connection is closed", in.Text)
	}
	p.session.Send(in)
	answer := &wire.Output{}
	select {
	case answer = <-p.screen.answers:
	case <-p.screen.closed:
	}
	p.g.settle()
	return answer
}

// Send types a line, and returns what the player is shown from then until the
// command is done. Text that was unread before is dropped.
func (p *Player) Send(line string) string {
	p.g.t.Helper()
	return p.exchange(wire.Input{Text: line})
}

// Type types a line and waits for the command, but leaves its output unread.
func (p *Player) Type(line string) {
	p.g.t.Helper()
	p.screen.last = p.ask(wire.Input{Text: line})
}

// Paste sends several lines as one message, as a paste into a chat game does, and returns the reply.
func (p *Player) Paste(lines string) string {
	p.g.t.Helper()
	return p.exchange(wire.Input{Kind: wire.Paste, Text: lines})
}

// Message sends a client's own message, with data that encoding/json can write, and returns the reply.
func (p *Player) Message(name string, data any) string {
	p.g.t.Helper()
	body, err := json.Marshal(data)
	p.g.must(err)
	return p.exchange(wire.Input{Kind: wire.Message, Text: name + " " + string(body)})
}

func (p *Player) exchange(in wire.Input) string {
	p.g.t.Helper()
	p.Read()
	p.screen.last = p.ask(in)
	return p.Read()
}

// Status returns the prompt and the gauges that the player's client is showing.
func (p *Player) Status() world.Status {
	p.screen.mu.Lock()
	defer p.screen.mu.Unlock()
	return p.screen.status
}

// Refused reports whether the last line failed.
func (p *Player) Refused() bool { return p.screen.last.Failed }

// Secret reports whether the last line would be kept out of a history.
func (p *Player) Secret() bool { return p.screen.last.Secret }

// Read returns, as plain lines, what the player has been shown and not yet read. It leaves
// out the mark "[server]", which a screen has before the server's own lines.
func (p *Player) Read() string {
	var lines []string
	for _, text := range p.takeUnread() {
		lines = append(lines, strings.TrimPrefix(text.String(), wire.SystemMark+" "))
	}
	return strings.TrimSuffix(strings.Join(lines, "\n"), "\n")
}

// ReadStyled is [Player.Read] with the styles, the links and that mark kept.
func (p *Player) ReadStyled() styled.Text { return styled.Join(p.takeUnread(), "\n") }

func (p *Player) takeUnread() []styled.Text {
	s := p.screen
	s.mu.Lock()
	defer s.mu.Unlock()
	unread := s.unread
	s.unread = nil
	return unread
}

// Events returns the events that have been sent since the last call.
func (p *Player) Events() []Event {
	s := p.screen
	s.mu.Lock()
	defer s.mu.Unlock()
	events := s.events
	s.events = nil
	return events
}

// Complete returns the whole lines that Tab would offer for a half-typed one.
func (p *Player) Complete(line string) []string {
	p.g.t.Helper()
	answer := p.ask(wire.Input{Kind: wire.Complete, Text: line})
	var lines []string
	for _, option := range answer.Options {
		lines = append(lines, line[:answer.From]+option)
	}
	return lines
}

// Connected reports whether the connection is still open.
func (p *Player) Connected() bool {
	select {
	case <-p.screen.closed:
		return false
	default:
		return true
	}
}

// Disconnect drops the connection without a goodbye.
func (p *Player) Disconnect() {
	p.g.t.Helper()
	p.session.Close()
	p.screen.close()
	p.g.settle()
}

// Reconnect logs a player who came by [Game.Join] in again, dropping their
// connection first if it is open, and returns what greets them.
func (p *Player) Reconnect() string {
	p.g.t.Helper()
	if p.joinedAs == "" {
		p.g.t.Fatalf("gametest: only a player who came by Join can Reconnect")
	}
	if p.Connected() {
		p.Disconnect()
	}
	p.logIn()
	return p.Read()
}
