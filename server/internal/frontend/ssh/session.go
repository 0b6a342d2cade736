package ssh

import (
	"sync"
	"sync/atomic"
	"time"

	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/frontend/terminal"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

const (
	// maxUnanswered is how many inputs may wait in the engine. Beyond it the
	// session stops reading, and SSH's flow control holds the client back.
	maxUnanswered = 64
	// patience is how long an editor holds keys back while a line is unanswered.
	// The answer may ask for a password, which must not be echoed; waiting also
	// puts each reply to a paste under its own line.
	patience = time.Second
	// echoDelay is how long the echo of a line waits to share a write with its reply.
	echoDelay = 20 * time.Millisecond
	// draftDelay is the pause in typing after which the full-screen editor's text is sent to be kept.
	draftDelay = 1500 * time.Millisecond
	readSize   = 512
)

// session joins one channel to the engine. One goroutine reads; writing is done
// by whichever goroutine the queue picks.
type session struct {
	conn    *conn
	channel gossh.Channel
	queue   *frontend.Queue
	engine  *frontend.Caller
	editing bool
	canEdit bool // it can show the full-screen editor

	mu      sync.Mutex // never held while reading, writing or calling the engine
	console terminal.Console

	unanswered atomic.Int32
	failed     atomic.Bool   // the latest input was refused
	ending     atomic.Bool   // a Close is queued
	progress   chan struct{} // nudged when unanswered falls, and when ending is set
	gone       chan struct{} // closed with the channel

	// sending is held by whoever sends inputs, and guards what follows. That is the
	// reader, or the timer of a draft.
	sending sync.Mutex
	stopped bool
	draft   *time.Timer
	waiting bool // for the latest input's answer, before reading on
	echo    *time.Timer
}

func newSession(c *conn, channel gossh.Channel, device terminal.Device, once bool) *session {
	s := &session{
		conn: c, channel: channel, editing: device.PTY && !once, canEdit: device.FullScreen() && !once,
		progress: make(chan struct{}, 1), gone: make(chan struct{}),
	}
	s.queue = c.site.NewQueue(s)
	if lineLength := wire.LineLength.In(c.site.Limits); s.editing {
		s.console = terminal.NewEditor(device, lineLength)
	} else {
		s.console = terminal.NewPipe(device, lineLength)
	}
	return s
}

func (s *session) run(hello wire.Hello, command string) {
	defer s.conn.survive()
	hello.Editor = s.canEdit
	s.engine = s.conn.site.Open(hello, s, s.queue)
	defer s.engine.Close()
	if hello.Once {
		input := wire.Input{Kind: wire.Line, Text: command}
		if len(command) > wire.LineLength.In(s.conn.site.Limits) {
			input = wire.Input{Kind: wire.Overlong}
		}
		s.submit(input)
	} else {
		s.read()
		s.sendDraft(true)
	}
	s.await(0, nil)
	s.Send(&wire.Output{Kind: wire.Close, Failed: hello.Once && s.failed.Load()})
}

// read feeds the console until input ends or the session does.
func (s *session) read() {
	buffer := make([]byte, readSize)
	for {
		n, err := s.channel.Read(buffer)
		if !s.feed(buffer[:n]) {
			return
		}
		if err != nil {
			break
		}
	}
	// A last line needs no newline, but half a line from a dropped connection
	// must not run. Both read as EOF; only a client that is still there answers.
	if s.unfinished() {
		if _, err := s.channel.SendRequest("keepalive@openssh.com", true, nil); err == nil {
			s.feed([]byte{'\r'})
		}
	}
}

// feed acts on typed bytes, and reports whether the session goes on.
func (s *session) feed(typed []byte) bool {
	s.sending.Lock()
	defer s.sending.Unlock()
	defer s.draftSoon()
	action := terminal.None
	for len(typed) > 0 && action != terminal.Leave {
		if !s.makeRoom() {
			return false
		}
		var input wire.Input
		if typed, action, input = s.decode(typed); action == terminal.Send {
			s.submit(input)
		} else if s.editing {
			s.queue.Send(repaint)
		}
	}
	return action != terminal.Leave
}

func (s *session) submit(input wire.Input) {
	s.unanswered.Add(1)
	if s.waiting = s.editing; s.editing {
		s.echoSoon()
	}
	s.engine.Send(input)
}

// makeRoom waits until more input may be read, and reports whether any should be.
func (s *session) makeRoom() bool {
	if s.waiting && s.unanswered.Load() > 0 {
		s.await(0, time.After(patience))
	}
	s.waiting = false
	return s.await(maxUnanswered-1, nil) && !s.ending.Load()
}

// await reports true once at most so many inputs are unanswered, and false if
// the session ends or the time runs out first.
func (s *session) await(most int32, timeout <-chan time.Time) bool {
	for s.unanswered.Load() > most {
		if s.ending.Load() {
			return false
		}
		select {
		case <-s.progress:
		case <-s.gone:
			return false
		case <-timeout:
			return false
		}
	}
	return true
}

func (s *session) nudge() {
	select {
	case s.progress <- struct{}{}:
	default:
	}
}

// echoSoon draws a line that has been entered, unless its answer does so first.
func (s *session) echoSoon() {
	if s.echo != nil {
		s.echo.Reset(echoDelay)
		return
	}
	s.echo = time.AfterFunc(echoDelay, func() {
		if s.unanswered.Load() > 0 {
			s.queue.Send(repaint)
		}
	})
}

// draftSoon has unsaved writing sent once typing pauses.
func (s *session) draftSoon() {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch editor, ok := s.console.(*terminal.Editor); {
	case !ok || !editor.Unsaved():
	case s.draft != nil:
		s.draft.Reset(draftDelay)
	default:
		s.draft = time.AfterFunc(draftDelay, func() { defer s.conn.survive(); s.sendDraft(false) })
	}
}

// sendDraft sends any unsaved writing. Last says that nothing is to be sent afterwards.
func (s *session) sendDraft(last bool) {
	s.sending.Lock()
	defer s.sending.Unlock()
	if s.draft == nil || s.stopped {
		return
	}
	s.stopped = last
	s.mu.Lock()
	input, unsaved := s.console.(*terminal.Editor).Draft()
	s.mu.Unlock()
	if unsaved {
		s.unanswered.Add(1)
		s.engine.Send(input)
	}
}

func (s *session) decode(typed []byte) ([]byte, terminal.Action, wire.Input) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.console.Feed(typed)
}

func (s *session) unfinished() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.console.Unfinished()
}

func (s *session) resize(width, height int) {
	defer s.queue.Send(repaint)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.console.Resize(width, height)
}
