package gametest

import (
	"encoding/json"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/rig"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Player is one connection to a game under test.
type Player struct {
	g               *Game
	joinedAs        string
	conn            *rig.Conn
	refused, secret bool // the last line
}

// Event is structured data that was sent to a player.
type Event struct {
	Name string
	Data json.RawMessage
}

func (p *Player) logIn() {
	p.g.t.Helper()
	conn, admitted, err := p.g.rig.LogIn(func(tx *world.Tx) (*world.Object, error) {
		if player := tx.Player(p.joinedAs); player != nil {
			return player, nil
		}
		return tx.CreatePlayer(p.joinedAs, world.RolePlayer)
	})
	p.g.must(err)
	if p.conn, p.refused, p.secret = conn, false, false; !admitted {
		p.g.t.Fatalf("gametest: %s cannot join: %s", p.joinedAs, p.Read())
	}
}

func (p *Player) ask(in wire.Input) *wire.Output {
	p.g.t.Helper()
	if !p.Connected() {
		p.g.t.Fatalf("gametest: cannot send %q: the connection is closed", in.Text)
	}
	answer, err := p.conn.Ask(in)
	if p.g.must(err); in.Kind != wire.Complete {
		p.refused, p.secret = answer.Failed, answer.Secret
	}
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
	p.ask(wire.Input{Text: line})
}

// Paste sends several lines as one message, as a paste into a chat game does, and returns the reply.
// [dispatch.Game.StrictPastes] needs a player from [Game.Connect], as a terminal or with views.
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
	p.ask(in)
	return p.Read()
}

// Status returns the prompt and the gauges that the player's client is showing.
func (p *Player) Status() world.Status { return p.conn.Status() }

// Refused reports whether the last line failed.
func (p *Player) Refused() bool { return p.refused }

// Secret reports whether the last line would be kept out of a history.
func (p *Player) Secret() bool { return p.secret }

// Read returns, as plain lines, what the player has been shown and not yet read. It leaves
// out the mark "[server]", which a screen has before the server's own lines.
func (p *Player) Read() string {
	var lines []string
	for _, text := range p.takeUnread() {
		lines = append(lines, strings.TrimPrefix(text.String(), p.g.rig.Engine.Mark()))
	}
	return strings.TrimSuffix(strings.Join(lines, "\n"), "\n")
}

// ReadStyled is [Player.Read] with the styles, the links and that mark kept.
func (p *Player) ReadStyled() styled.Text { return styled.Join(p.takeUnread(), "\n") }

func (p *Player) takeUnread() (unread []styled.Text) {
	for _, out := range p.conn.Shown() {
		if out.Kind == wire.Prompt {
			unread = append(unread, styled.Plain(out.Name))
		} else {
			unread = append(unread, out.Text)
		}
	}
	return unread
}

// Events returns the events that have been sent since the last call.
func (p *Player) Events() []Event {
	var events []Event
	for _, out := range p.conn.Events() {
		events = append(events, Event{out.Name, out.Data})
	}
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
func (p *Player) Connected() bool { return p.conn.Connected() }

// Disconnect drops the connection without a goodbye.
func (p *Player) Disconnect() {
	p.g.t.Helper()
	p.g.must(p.conn.Disconnect())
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
