// Package ssh is the SSH frontend. It lets anyone in to meet the engine, and
// vouches for a key only once the client has proven that it holds it.
//
// Nothing that a client sends, or fails to read, costs more than its own
// connection, and every connection ends within a stated time of going silent.
package ssh

import (
	"errors"
	"fmt"
	"net"
	"runtime/debug"
	"sync"
	"time"

	"github.com/gliderlabs/ssh"

	"github.com/verbena-mud/verbena/server/internal/frontend"
)

const (
	// flushTime is how long Close lets players take their last output.
	flushTime = time.Second
	// acceptPause is the rest after a failed Accept, such as for lack of file descriptors.
	acceptPause = 50 * time.Millisecond
	// maxRefusals is how many clients at once are told why they are turned away.
	maxRefusals = 64
)

// Server serves SSH connections for one site.
type Server struct {
	site     *frontend.Site
	ssh      *ssh.Server
	refusals chan struct{}

	mu        sync.Mutex
	closed    bool
	listeners []net.Listener
	conns     map[*conn]struct{}
	serving   sync.WaitGroup // counts connections
	playing   sync.WaitGroup // counts sessions
}

// New returns a server whose host key is in the named file, which it makes if
// there is none.
func New(site *frontend.Site, hostKeyFile string) (*Server, error) {
	key, err := hostKey(hostKeyFile, site.Log)
	if err != nil {
		return nil, err
	}
	s := &Server{site: site, conns: map[*conn]struct{}{}, refusals: make(chan struct{}, maxRefusals)}
	s.ssh = &ssh.Server{
		Version:              "Verbena",
		HostSigners:          []ssh.Signer{key},
		ServerConfigCallback: s.keyAuth,
		// With no handler of its own set, the library would skip authentication,
		// and no client would get to show its key.
		KeyboardInteractiveHandler: admitAnyone,
		ChannelHandlers:            map[string]ssh.ChannelHandler{"session": s.serveChannel},
		ConnCallback: func(ctx ssh.Context, c net.Conn) net.Conn {
			ctx.SetValue(connKey{}, c)
			return c
		},
	}
	return s, nil
}

// Serve accepts connections until the listener closes. It returns nil after Close.
func (s *Server) Serve(listener net.Listener) error {
	defer listener.Close()
	if !s.whileOpen(func() { s.listeners = append(s.listeners, listener) }) {
		return nil
	}
	for failing := false; ; {
		socket, err := listener.Accept()
		switch {
		case err == nil:
			s.accept(socket)
		case !s.whileOpen(func() {}):
			return nil
		case errors.Is(err, net.ErrClosed):
			return fmt.Errorf("accept SSH connections: %w", err)
		default:
			if !failing {
				s.site.Log.Warn("cannot accept SSH connections for now", "error", err)
			}
			time.Sleep(acceptPause)
		}
		failing = err != nil
	}
}

// Close stops listening, gives sessions a moment to write what is queued, and
// then cuts every connection and waits for it to end.
func (s *Server) Close() {
	s.mu.Lock()
	s.closed = true
	for _, listener := range s.listeners {
		listener.Close()
	}
	s.mu.Unlock()

	impatience := time.AfterFunc(flushTime, s.cutAll)
	s.playing.Wait()
	impatience.Stop()
	s.cutAll()
	s.serving.Wait()
}

func (s *Server) cutAll() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for c := range s.conns {
		c.Close()
	}
}

// whileOpen calls do under the lock, unless the server has closed.
func (s *Server) whileOpen(do func()) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.closed {
		do()
	}
	return !s.closed
}

func (s *Server) accept(socket net.Conn) {
	c := newConn(socket, s.site)
	if !s.whileOpen(func() { s.conns[c] = struct{}{}; s.serving.Add(1) }) {
		c.Close()
		return
	}
	refusal := s.site.Admit(c.address)
	go func() {
		defer s.forget(c)
		if refusal != nil {
			s.refuse(socket, refusal)
			return
		}
		defer s.site.Release(c.address)
		defer c.survive()
		s.ssh.HandleConn(c)
	}()
}

func (s *Server) forget(c *conn) {
	c.Close()
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.conns, c)
	s.serving.Done()
}

// survive, when deferred, makes a panic cost one connection and not the process.
func (c *conn) survive() {
	if cause := recover(); cause != nil {
		c.site.Log.Error("SSH connection panicked", "address", c.address, "panic", cause, "stack", string(debug.Stack()))
		c.Close()
	}
}
