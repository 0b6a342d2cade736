package engine

import (
	"strings"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
)

// refresh is the message that asks a game for all its events again.
const refresh = "verbena.refresh"

// takeMessage deals with what a client says for itself. Whatever becomes of that,
// the player's prompt stays, and it is no sign that they are at the keyboard.
func (s *session) takeMessage(tx *world.Tx, in wire.Input) outcome {
	name, body, _ := strings.Cut(in.Text, " ")
	if in.Kind == wire.Events {
		s.showEvents(tx)
		name = refresh
	}
	o := outcome{Failed: true}
	if s.loginScreen == nil && len(in.Text) <= wire.MessageSize.In(s.e.limits) {
		o = s.game.Message(tx, name, body)
	} else if s.loginScreen == nil {
		tx.Show(s.conn(), tx.Format("Your client sent more than {0} bytes at once, so that was dropped.", wire.MessageSize.In(s.e.limits)))
	}
	if o.SecretPrompt == "" {
		o.SecretPrompt = s.prompt
	}
	o.Failed, o.Secret = o.Failed && in.Kind != wire.Events, true
	return o
}

func (s *session) showEvents(tx *world.Tx) {
	s.link.ShowEvents()
	if saved, ok := savedLogins.Get(tx, s.key); ok {
		saved.Events = true
		savedLogins.Put(tx, s.key, saved)
	}
}
