package dispatch

import (
	"errors"
	"strings"

	"github.com/verbena-mud/verbena/dispatch/internal/lookup"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// maxDepth bounds the lines that are performed inside one another.
const maxDepth = 12

// running is the key under which a world keeps its dispatcher.
type running struct{}

// Perform runs one command as a creature or a player would type it, past guards,
// locks and middleware, and with no more than their own role. It is part of the
// present transaction and shares the budget of the line that led to it, if one did.
//
// A refusal takes back all that the command did, and is returned rather than shown.
// Nobody is asked anything: a name that fits several things means the first, and a
// verb that asks a question or awaits slow work is refused. Aliases and modes do
// not apply. A creature cannot use reserved or protected verbs.
func Perform(tx *world.Tx, who *world.Object, line string) error {
	return act(tx, who, func(c *Call) error {
		line, err := c.understand(command{line: styled.CleanLine(line), expanded: true, alone: true}, nil)
		for err == nil && line != "" {
			err = c.Try(func() error { return c.execute(&Result{}, line) })
			doubt, asks := errors.AsType[*ambiguity](err)
			if !asks || !c.spend(100) {
				break
			}
			c.choices, err = append(c.choices, lookup.Choice{Phrase: doubt.phrase, Arg: doubt.arg, Meant: doubt.among[0]}), nil
		}
		if err == nil && (c.question != nil || c.slow != nil || c.next != nil) {
			return c.Refuse(`"{0}" does not finish at once, so it has to be typed.`, shorten(strings.TrimSpace(line)))
		}
		if errors.Is(err, errExhausted) || errors.Is(err, ErrUsage) {
			return &world.Refusal{Text: c.wording(err)}
		}
		return err
	})
}

// act runs a handler for someone who has typed nothing.
func act(tx *world.Tx, who *world.Object, handler Handler) error {
	d, _ := tx.Setting(running{}).(*Dispatcher)
	switch {
	case d == nil:
		return errors.New("dispatch: this world was not opened with a dispatcher's rules")
	case !who.Exists() || who.Kind() != world.Player && who.Kind() != world.Creature:
		return tx.Refuse("Only a player or a creature can act.")
	case d.depth >= maxDepth:
		return tx.Refuse("Commands set each other off more than {0} deep.", maxDepth)
	}
	s := &Session{d: d, conn: unconnected, performer: who}
	for conn := range who.Conns() {
		s.conn = conn
	}
	if d.depth > 0 && d.workspaces[d.depth-1].call.Actor() == who {
		if outer := d.workspaces[d.depth-1].call.session; outer.conn.Player() == who {
			s.conn, s.recent = outer.conn, outer.recent
		}
	}
	c := s.begin(tx)
	defer c.end()
	if !c.spend(200) {
		return c.exhausted()
	}
	return tx.Try(func() error {
		return tx.As(who, func() error { return handler(c) })
	})
}

// unconnected is the connection of whoever has none. Nothing reads it.
var unconnected = world.NewLink(world.Peer{}, nobody{}).Conn()

type nobody struct{}

func (nobody) Deliver(*world.Message) {}
