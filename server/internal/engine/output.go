package engine

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	goodbye = &wire.Output{Kind: wire.Close}

	answers = func() (all [4]*world.Message) {
		for i := range all {
			all[i] = &world.Message{Host: &wire.Output{Kind: wire.Done, Failed: i&1 != 0, Secret: i&2 != 0}}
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
func (s *session) post(tx *world.Tx, out *wire.Output) { s.link.Post(tx, &world.Message{Host: out}) }

func (s *session) say(tx *world.Tx, text styled.Text) { tx.Show(s.conn(), text) }

// Deliver implements [world.Sink].
func (s *session) Deliver(m *world.Message) {
	out := s.e.outputOf(m)
	closing := out.Kind == wire.Close
	if s.ended.Load() || closing && s.ended.Swap(true) {
		return
	}
	s.link.Delivered(m)
	if !s.relayed() { // the relay has had it since the transaction was sealed
		s.client.Send(out)
	}
	if closing && !s.e.stepped {
		go s.Close() // without waiting on the frontend, whose peer may be stalled
	}
}

// outputOf converts a message once for all who hear it.
func (e *Engine) outputOf(m *world.Message) *wire.Output {
	out, converted := m.Host.(*wire.Output)
	if !converted {
		out = e.convert(m)
		m.Host = out
	}
	return out
}

// fail ends the connection after a transaction that could not run. If that is
// because the world has closed, a relayed session waits for the game's next run.
func (s *session) fail(err error, why *wire.Output) {
	if !s.relayed() || !errors.Is(err, world.ErrClosed) {
		s.turnAway(why, wire.GoingAway)
	}
}

// turnAway ends the connection at once, past the outbox.
func (s *session) turnAway(why, how *wire.Output) {
	if !s.ended.Swap(true) {
		s.client.Send(why)
		s.client.Send(how)
	}
}

func (e *Engine) convert(m *world.Message) *wire.Output {
	switch {
	case m.Kicked:
		return wire.ThrownOut
	case m.Hangup:
		return goodbye
	case m.Status != nil:
		return &wire.Output{Kind: wire.Status, Status: cleanStatus(*m.Status)}
	case m.Event != "":
		return &wire.Output{Kind: wire.Event, Name: m.Event, Data: m.Data}
	}
	return &wire.Output{Kind: wire.Text, Text: e.marks.mark(clean(m.Text, m.Note != nil && m.Note.Said != nil), m.Note), Note: m.Note}
}

// clean is the last guard against control characters, wherever the text came from.
// It leaves the tabs of code and of speech, which a terminal's frontend turns into spaces.
func clean(text styled.Text, spoken bool) styled.Text {
	copied := false
	for i, span := range text {
		safe := styled.Span{Text: styled.Clean(span.Text), Style: span.Style, Command: styled.CleanLine(span.Command)}
		if safe.Text != span.Text && (spoken || span.Style&styled.Pre != 0) {
			safe.Text = cleanAroundTabs(span.Text)
		}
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

func cleanAroundTabs(text string) string {
	parts := strings.Split(text, "\t")
	for i := range parts {
		parts[i] = styled.Clean(parts[i])
	}
	return strings.Join(parts, "\t")
}

func cleanStatus(status world.Status) *world.Status {
	status.Prompt, status.Gauges = slices.Clone(clean(status.Prompt, false)), slices.Clone(status.Gauges)
	for i := range status.Prompt {
		status.Prompt[i].Text = styled.CleanLine(status.Prompt[i].Text)
	}
	for i, g := range status.Gauges {
		status.Gauges[i].Name, status.Gauges[i].Label = styled.CleanLine(g.Name), styled.CleanLine(cmp.Or(g.Label, g.Name))
	}
	return &status
}
