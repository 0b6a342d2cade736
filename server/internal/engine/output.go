package engine

import (
	"slices"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	goodbye   = &wire.Output{Kind: wire.Close}
	thrownOut = &wire.Output{Kind: wire.Close, Failed: true}
	goingAway = &wire.Output{Kind: wire.Close, Failed: true, Retry: true}

	answers = func() (all [4]*world.Message) {
		for i := range all {
			all[i] = &world.Message{Edge: &wire.Output{Kind: wire.Done, Failed: i&1 != 0, Secret: i&2 != 0}}
		}
		return all
	}()
)

// done returns the message that answers an input.
func done(failed, secret bool) *world.Message {
	i := 0
	if failed {
		i |= 1
	}
	if secret {
		i |= 2
	}
	return answers[i]
}

// post puts an output in the outbox, so that it keeps its place among the world's messages.
func (s *session) post(tx *world.Tx, out *wire.Output) { tx.Post(s.conn, &world.Message{Edge: out}) }

func (s *session) say(tx *world.Tx, text styled.Text) { tx.Post(s.conn, &world.Message{Text: text}) }

// Deliver implements [world.Sink].
func (s *session) Deliver(m *world.Message) {
	out, converted := m.Edge.(*wire.Output)
	if !converted {
		out = convert(m)
		m.Edge = out
	}
	switch {
	case out.Kind == wire.Close:
		if !s.ended.Swap(true) {
			s.client.Send(out)
			go s.Close() // without waiting on the frontend, whose peer may be stalled
		}
	case !s.ended.Load():
		s.client.Send(out)
	}
}

// turnAway ends the connection at once, past the outbox.
func (s *session) turnAway(why, how *wire.Output) {
	if !s.ended.Swap(true) {
		s.client.Send(why)
		s.client.Send(how)
	}
}

func convert(m *world.Message) *wire.Output {
	switch {
	case m.Hangup && m.Forced:
		return thrownOut
	case m.Hangup:
		return goodbye
	case m.Event != "":
		return &wire.Output{Kind: wire.Event, Name: m.Event, Data: m.Data}
	}
	return &wire.Output{Kind: wire.Text, Text: clean(m.Text)}
}

// clean is the last guard against control characters, wherever the text came from.
func clean(text styled.Text) styled.Text {
	copied := false
	for i, span := range text {
		safe := styled.Span{Text: styled.Clean(span.Text), Style: span.Style, Command: styled.CleanLine(span.Command)}
		if safe == span {
			continue
		}
		if !copied {
			text, copied = slices.Clone(text), true
		}
		text[i] = safe
	}
	return text
}
