package ssh

import (
	"strings"

	"github.com/gliderlabs/ssh"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/server/internal/frontend/terminal"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

// channel answers the requests on one "session" channel. It stands in for the
// library's own handler, which panics on a malformed pty-req, keeps every
// variable that it is sent, and copies each write twice.
type channel struct {
	gossh.Channel
	conn    *conn
	hello   wire.Hello
	device  terminal.Device
	session *session
}

func serveChannel(_ *ssh.Server, client *gossh.ServerConn, offer gossh.NewChannel, ctx ssh.Context) {
	c := ctx.Value(connKey{}).(*conn)
	defer c.survive()
	if err := c.openChannel(client); err != nil {
		_ = offer.Reject(gossh.ResourceShortage, err.Error())
		return
	}
	defer c.closeChannel()
	accepted, requests, err := offer.Accept()
	if err != nil {
		return
	}
	ch := &channel{Channel: accepted, conn: c, hello: wire.Hello{Address: c.address}}
	ch.hello.User, ch.hello.Key = identity(client)
	defer ch.end()
	for request := range requests {
		ch.serve(request)
	}
}

func (ch *channel) serve(request *gossh.Request) {
	var command struct{ Line string }
	switch {
	case request.Type == "window-change":
		_ = request.Reply(ch.resize(request.Payload), nil)
	case ch.session != nil:
		_ = request.Reply(false, nil)
	case request.Type == "pty-req":
		_ = request.Reply(ch.setTerminal(request.Payload), nil)
	case request.Type == "env":
		_ = request.Reply(ch.setVariable(request.Payload), nil)
	case request.Type == "shell", request.Type == "exec" && gossh.Unmarshal(request.Payload, &command) == nil:
		ch.start(request, command.Line)
	default:
		_ = request.Reply(false, nil)
	}
}

func (ch *channel) setTerminal(payload []byte) bool {
	const longestName = 64
	var pty struct {
		Term                         string
		Columns, Rows, Width, Height uint32
		Modes                        []byte `ssh:"rest"`
	}
	if gossh.Unmarshal(payload, &pty) != nil {
		return false
	}
	ch.device.PTY, ch.device.Term = true, strings.Clone(pty.Term[:min(len(pty.Term), longestName)])
	ch.device.Width, ch.device.Height = int(pty.Columns), int(pty.Rows)
	return true
}

func (ch *channel) setVariable(payload []byte) bool {
	var variable struct{ Name, Value string }
	if gossh.Unmarshal(payload, &variable) != nil {
		return false
	}
	if variable.Name == "NO_COLOR" {
		ch.device.NoColor = variable.Value != ""
	}
	return true
}

func (ch *channel) resize(payload []byte) bool {
	var window struct{ Columns, Rows, Width, Height uint32 }
	if !ch.device.PTY || gossh.Unmarshal(payload, &window) != nil {
		return false
	}
	ch.device.Width, ch.device.Height = int(window.Columns), int(window.Rows)
	if ch.session != nil {
		ch.session.resize(ch.device.Width, ch.device.Height)
	}
	return true
}

// start begins a session: of one command, or else of as many as are typed.
func (ch *channel) start(request *gossh.Request, command string) {
	ch.hello.Once = strings.TrimSpace(command) != ""
	s := newSession(ch.conn, ch.Channel, ch.device, ch.hello.Once)
	if !ch.conn.site.BeginSession() {
		_ = request.Reply(false, nil)
		return
	}
	_ = request.Reply(true, nil)
	ch.session = s
	ch.conn.countSession(1)
	go func() {
		defer ch.conn.site.EndSession()
		s.run(ch.hello, command)
		<-s.gone // only when the client closes its end is it sure to have had everything
	}()
}

func (ch *channel) end() {
	if ch.session != nil {
		close(ch.session.gone)
		ch.conn.countSession(-1)
	}
}
