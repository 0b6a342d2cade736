package ssh

import (
	"io"
	"time"

	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

// repaint is an output that shows nothing. Queueing it gets the console drawn
// by the queue's one writer, in turn with the engine's messages.
var repaint = &wire.Output{Kind: wire.Event}

// Send takes an output from the engine.
func (s *session) Send(out *wire.Output) {
	if out.Kind != wire.Close {
		s.queue.Send(out)
	} else if !s.ending.Swap(true) {
		s.queue.Send(out)
		s.nudge()
		go s.linger()
	}
}

// linger cuts off a client that neither takes its last output nor hangs up.
func (s *session) linger() {
	select {
	case <-s.gone:
	case <-time.After(frontend.HandshakeTime.In(s.conn.site.Limits)):
		s.conn.Close()
	}
}

// Write draws a batch in one write, and hangs up at a Close.
func (s *session) Write(batch []*wire.Output) error {
	defer s.conn.survive()
	var last *wire.Output
	answers := int32(0)
	for i := 0; i < len(batch) && last == nil; i++ {
		switch out := batch[i]; out.Kind {
		case wire.Done, wire.Completion:
			answers++
			s.failed.Store(out.Failed)
		case wire.Close:
			batch, last = batch[:i+1], out
		}
	}
	buffer := frontend.BorrowBuffer()
	defer buffer.Release()
	buffer.Bytes = s.render(buffer.Bytes, batch)
	if answers > 0 {
		s.unanswered.Add(-answers)
		s.nudge()
	}
	_, err := s.channel.Write(buffer.Bytes)
	if err == nil && last != nil {
		s.exit(last.Failed)
		return io.EOF // retires the queue
	}
	return err
}

func (s *session) render(dst []byte, batch []*wire.Output) []byte {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.console.Render(dst, batch)
}

func (s *session) exit(failed bool) {
	var exit struct{ Status uint32 }
	if failed {
		exit.Status = 1
	}
	// Should these fail, the client has gone, and there is nobody to tell.
	_, _ = s.channel.SendRequest("exit-status", false, gossh.Marshal(exit))
	_ = s.channel.CloseWrite()
}

// Cut ends the session. For a stalled reader it closes the whole connection,
// since nothing less frees a write that waits on a full window.
func (s *session) Cut(stalled bool) {
	if !stalled {
		s.channel.Close()
		return
	}
	s.conn.site.Stalled.Add(1)
	s.conn.site.Log.Info("dropped an SSH client that had stopped reading", "address", s.conn.address)
	s.conn.Close()
}
