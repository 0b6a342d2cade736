// Package ssh is the SSH frontend. It lets anyone in to meet the engine, and
// vouches for a key only once the client has proven that it holds it.
//
// Nothing that a client sends, or fails to read, costs more than its own
// connection, and every connection ends within a stated time of going silent.
package ssh

import (
	"net"
	"net/netip"

	"github.com/gliderlabs/ssh"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/server/internal/frontend"
)

const version = "Verbena"

// Server serves SSH connections for one site. It is a [frontend.Protocol].
type Server struct {
	site *frontend.Site
	ssh  *ssh.Server
}

// New returns a server with the given host key.
func New(site *frontend.Site, key gossh.Signer) (*Server, error) {
	key, err := signingSafely(key)
	if err != nil {
		return nil, err
	}
	s := &Server{site: site}
	s.ssh = &ssh.Server{
		Version:              version,
		HostSigners:          []ssh.Signer{key},
		ServerConfigCallback: func(ctx ssh.Context) *gossh.ServerConfig { return withSafeAlgorithms(s.keyAuth(ctx)) },
		// With no handler of its own set, the library would skip authentication,
		// and no client would get to show its key.
		KeyboardInteractiveHandler: admitAnyone,
		// Any password leads to the login screen, for a client that knows no other way in.
		PasswordHandler: func(ssh.Context, string) bool { return true },
		ChannelHandlers: map[string]ssh.ChannelHandler{"session": serveChannel},
		ConnCallback: func(ctx ssh.Context, socket net.Conn) net.Conn {
			ctx.SetValue(connKey{}, socket.(watched).conn)
			return socket
		},
	}
	return s, nil
}

// Serve accepts connections until the listener closes. It returns nil once the site has closed.
func (s *Server) Serve(listener net.Listener) error { return s.site.Serve(listener, s) }

// Talk implements [frontend.Protocol].
func (s *Server) Talk(socket net.Conn, address netip.Addr) {
	c := newConn(s.site, socket, address)
	defer c.Close()
	s.ssh.HandleConn(watched{socket, c})
}
