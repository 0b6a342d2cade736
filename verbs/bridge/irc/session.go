package irc

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"time"

	"github.com/ergochat/irc-go/ircmsg"
	"github.com/ergochat/irc-go/ircreader"

	"github.com/verbena-mud/verbena/verbs/bridge"
)

// session is one connection. One goroutine does all but the reading of lines, and
// whenever it waits for anything, it does so in wait, which deals with those.
type session struct {
	*link
	game  *bridge.Channel
	conn  net.Conn
	lines chan ircmsg.Message // closed after readError is set
	// readError and writeError end the session.
	readError, writeError error
	quiet                 *time.Timer // since the last line
	probing               bool        // a PING has gone out because of the quiet

	me, source             string // the nick, and the "nick!user@host" that others see
	nicksTried             int
	offered                string // the server's capabilities
	authenticated, welcome bool

	joined       bool
	joinFailures int
	entered      time.Time
	rejoin       <-chan time.Time
	others       members
	deserted     time.Time // when the others were lost to a restart or a netsplit

	pings    int
	ponged   time.Time // zero while the latest PING has no answer
	refusal  error     // of the latest line
	newModes bool      // the channel's have changed since it was sent
	refusals int       // in a row
}

const (
	// quietTime is how long a server may be silent before it is asked whether it is there.
	quietTime = time.Minute
	// partingTime is how long a server has to take the last line and the QUIT.
	partingTime = 2 * time.Second
)

// Serve implements [bridge.Link].
func (l *link) Serve(ctx context.Context, game *bridge.Channel) error {
	conn, err := l.dial(ctx, game.Timeout())
	if err != nil {
		return err
	}
	s := &session{link: l, game: game, conn: conn, lines: make(chan ircmsg.Message), quiet: time.NewTimer(quietTime), me: l.nick}
	go s.read()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(partingTime, func() { _ = conn.Close() }) })()
	defer s.close(ctx)
	s.register()
	if err := s.expect(ctx, func() bool { return s.welcome }); err != nil {
		return err
	}
	for {
		if err := s.sendNext(ctx); err != nil {
			return err
		}
	}
}

func (l *link) dial(ctx context.Context, timeout time.Duration) (net.Conn, error) {
	dialer := &net.Dialer{Timeout: timeout}
	if l.tls != nil {
		return (&tls.Dialer{NetDialer: dialer, Config: l.tls}).DialContext(ctx, "tcp", l.address)
	}
	return dialer.DialContext(ctx, "tcp", l.address)
}

func (s *session) read() {
	defer close(s.lines)
	for reader := ircreader.NewIRCReader(s.conn); ; {
		line, err := reader.ReadLine()
		if err != nil {
			s.readError = fmt.Errorf("the connection has ended: %w", err)
			return
		}
		if m, err := ircmsg.ParseLine(string(line)); err == nil {
			s.lines <- m
		}
	}
}

func (s *session) close(ctx context.Context) {
	s.siblings.CompareAndDelete(s.source, s)
	if ctx.Err() != nil && s.welcome {
		s.write("QUIT", "The game is stopping") // and the server hangs up, or else partingTime passes
	} else {
		_ = s.conn.Close()
	}
	for range s.lines { //nolint:revive // until the reader ends
	}
	_ = s.conn.Close()
}

// write sends a command. The library refuses one with a line break in it. After a failure, wait ends the session.
func (s *session) write(command string, params ...string) {
	m := ircmsg.MakeMessage(nil, "", command, params...)
	line, err := m.LineBytes()
	if err == nil && s.writeError == nil {
		_ = s.conn.SetWriteDeadline(time.Now().Add(s.game.Timeout())) // the write fails too
		_, err = s.conn.Write(line)
	}
	if s.writeError == nil {
		s.writeError = err
	}
}

var errSilent = errors.New("the server does not answer")

// wait deals with the server's lines until done reports true, or a signal comes on either channel. Any may be nil.
func (s *session) wait(ctx context.Context, done func() bool, timeUp <-chan time.Time, ready <-chan struct{}) (err error) {
	for err == nil && s.writeError == nil && (done == nil || !done()) {
		select {
		case m, open := <-s.lines:
			if !open {
				return s.readError
			}
			s.quiet.Reset(quietTime)
			s.probing, err = false, s.handle(m)
		case <-s.quiet.C:
			if s.probing {
				return errSilent
			}
			s.quiet.Reset(s.game.Timeout())
			s.probing = true
			s.write("PING", user)
		case <-s.rejoin:
			s.join()
		case <-timeUp:
			return nil
		case <-ready:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	if err == nil {
		err = s.writeError
	}
	return err
}

// expect waits for what the server owes.
func (s *session) expect(ctx context.Context, done func() bool) error {
	err := s.wait(ctx, done, time.After(s.game.Timeout()), nil)
	if err == nil && !done() {
		return errSilent
	}
	return err
}

func (s *session) handle(m ircmsg.Message) error {
	switch m.Command {
	case "PING":
		s.write("PONG", param(m, 0))
	case "PONG":
		if last(m) == s.pingToken() {
			s.ponged = time.Now()
		}
	case "ERROR":
		return fmt.Errorf("the server has closed the connection: %s", last(m))
	case "PRIVMSG", "NOTICE":
		return s.hear(m)
	default:
		if !s.welcome {
			return s.handleRegistration(m)
		}
		s.handleChannel(m)
	}
	return nil
}

func param(m ircmsg.Message, i int) string {
	if i < 0 || i >= len(m.Params) {
		return ""
	}
	return m.Params[i]
}

func last(m ircmsg.Message) string { return param(m, len(m.Params)-1) }
