package dispatch

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// Receive declares a message that a client may send, by GMCP or from the browser's
// page, with JSON that encoding/json reads into a T. Case does not count in its name.
// The handler runs as a verb's would, for a player who is logged in, but no guard or
// middleware sees it. Any player can send anything, so it checks what it is given.
func Receive[T any](g *Game, name string, handler func(c *Call, data T) error) {
	key := strings.ToLower(name)
	if g.messages[key] != nil || name == "" || strings.Contains(name, " ") {
		g.problems = append(g.problems, fmt.Errorf("message %q needs a name of its own, in one word", name))
	}
	g.messages[key] = func(c *Call, body string) error {
		var data T
		if json.Unmarshal([]byte(cmp.Or(body, "null")), &data) != nil {
			return c.Refuse("Your client sent a {0} message that the game cannot read.", name)
		}
		c.source = "message " + name
		c.Label(c.source)
		return handler(c, data)
	}
}

// Message takes a client's message. One that the game has not declared fails without a word.
func (s *Session) Message(tx *world.Tx, name, body string) Result {
	handler, queue := s.d.game.messages[strings.ToLower(name)], s.queue
	s.queue.commands = nil // they wait for the answer to a question, not for this
	r := s.step(tx, func(p *parser) error {
		switch {
		case handler != nil:
			return handler(&p.Call, body)
		case name == secretsMessage:
			p.EmitTo(s.conn, name, s.d.secrets.starts)
		default:
			p.result.Failed = name != harmlessMessage || !p.isHarmless(body)
		}
		return nil
	})
	if r.Work == nil {
		s.queue = queue
	}
	return r
}
