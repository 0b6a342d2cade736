package dispatch

import (
	"cmp"
	"encoding/json"
	"errors"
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
	r := s.step(tx, func(c *Call, r *Result) error {
		if r.Failed = handler == nil; r.Failed {
			return nil
		}
		return handler(c, body)
	})
	if r.Work == nil {
		s.queue = queue
	}
	return r
}

// Paste takes several clean lines that were sent as one. In a chat game they are
// one message, and none of them runs as a command.
func (s *Session) Paste(tx *world.Tx, text string) Result {
	if s.question != nil && !s.question.optional || s.d.game.prefix == "" {
		return s.Run(tx, strings.ReplaceAll(text, "\n", " "))
	}
	s.question, s.queue = nil, queue{}
	return s.step(tx, func(c *Call, r *Result) error {
		lines := strings.Split(text, "\n")
		for _, line := range lines {
			if c.secret = c.looksSecret(line); c.secret {
				return c.heldBack()
			}
		}
		if c.mode() == nil {
			return c.execute(r, c.d.game.speech+" "+text)
		}
		for _, line := range lines {
			if mode := c.mode(); mode != nil {
				if err := mode.Line(c, line); err != nil && !errors.Is(err, ErrNotMine) {
					return err
				}
			}
		}
		return nil
	})
}
