package ssh

import (
	"fmt"
	"maps"
	"strings"
	"sync"

	"github.com/gliderlabs/ssh"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/frontend/terminal"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

// ProveKeys has a program's own server note the key that a client signs with, where
// identity finds it. It lets nobody in whom that server would refuse.
func ProveKeys(host *ssh.Server) {
	configure := host.ServerConfigCallback
	host.ServerConfigCallback = func(ctx ssh.Context) *gossh.ServerConfig {
		var config gossh.ServerConfig
		if configure != nil {
			config = *configure(ctx)
		}
		verify := config.VerifiedPublicKeyCallback
		config.VerifiedPublicKeyCallback = func(client gossh.ConnMetadata, key gossh.PublicKey, granted *gossh.Permissions, algorithm string) (_ *gossh.Permissions, err error) {
			if verify != nil {
				if granted, err = verify(client, key, granted, algorithm); err != nil {
					return granted, err
				}
			}
			return withProvenKey(granted, key), nil
		}
		return &config
	}
}

// withProvenKey makes a copy, since the library gives every attempt of a connection,
// failed or not, the same permissions.
func withProvenKey(granted *gossh.Permissions, key gossh.PublicKey) *gossh.Permissions {
	var proven gossh.Permissions
	if granted != nil {
		proven = *granted
	}
	extensions := map[string]string{}
	maps.Copy(extensions, proven.Extensions)
	extensions[provenKey] = keyText(key)
	proven.Extensions = extensions
	return &proven
}

// Handle plays the game in a session of a program's own server, and returns when that is over.
func (s *Server) Handle(visit ssh.Session) {
	m := &mounted{Session: visit, over: make(chan struct{}), client: visit.Context().Value(ssh.ContextKeyConn).(*gossh.ServerConn)}
	hello := wire.Hello{Address: frontend.AddressOf(visit.RemoteAddr()), Once: strings.TrimSpace(visit.RawCommand()) != ""}
	hello.User, hello.Key = identity(m.client)
	played := make(chan struct{})
	if s.site.Host(&cutter{m}, hello.Address, func(refusal error) {
		defer close(played)
		if refusal != nil {
			fmt.Fprintln(visit.Stderr(), refusal)
		} else if s.site.BeginSession() {
			defer s.site.EndSession()
			m.play(s.site, hello)
		}
		m.end()
	}) {
		<-played
	}
	_ = visit.Exit(1) // unless the game has given a status already
}

// mounted is a session of a program's own server, as a channel.
type mounted struct {
	ssh.Session
	client *gossh.ServerConn
	once   sync.Once
	over   chan struct{}
}

func (m *mounted) play(site *frontend.Site, hello wire.Hello) {
	pty, windows, hasPTY := m.Pty()
	device := terminal.Device{PTY: hasPTY, Term: pty.Term, Width: pty.Window.Width, Height: pty.Window.Height}
	for _, variable := range m.Environ() {
		if value, ok := strings.CutPrefix(variable, "NO_COLOR="); ok {
			device.NoColor = value != ""
		}
	}
	c := newConn(site, &cutter{m}, hello.Address)
	defer c.Close()
	_ = c.openChannel(m.client) // there is always room for the first
	c.countSession(1)
	s := newSession(c, m, device, hello.Once)
	go func() {
		defer c.survive()
		m.follow(s, pty.Window, windows)
		for open := hasPTY; open; { // or the library would wait for ever with the next one
			_, open = <-windows
		}
	}()
	s.run(hello, m.RawCommand())
	<-s.gone
}

// follow passes on the window's sizes, and then the end of the session.
func (m *mounted) follow(s *session, size ssh.Window, windows <-chan ssh.Window) {
	defer close(s.gone)
	defer m.end()
	for {
		select {
		case window, open := <-windows:
			if !open {
				return
			}
			if window != size {
				size = window
				s.resize(size.Width, size.Height)
			}
		case <-m.over:
			return
		case <-m.Context().Done():
			return
		}
	}
}

func (m *mounted) end() { m.once.Do(func() { close(m.over) }) }

// SendRequest gives an exit status through the library, which would else add its own.
func (m *mounted) SendRequest(name string, wantReply bool, payload []byte) (bool, error) {
	var exit struct{ Status uint32 }
	if name != "exit-status" || gossh.Unmarshal(payload, &exit) != nil {
		return m.Session.SendRequest(name, wantReply, payload)
	}
	defer m.end()
	return false, m.Exit(int(exit.Status))
}

func (m *mounted) Close() error {
	defer m.end()
	return m.Session.Close()
}

// cutter closes the whole connection, as nothing less frees a blocked write, but
// leaves it to its own server once the game's session is over.
type cutter struct{ session *mounted }

func (c *cutter) Close() error {
	select {
	case <-c.session.over:
		return nil
	default:
		return c.session.client.Close()
	}
}
