package frontend

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/netip"
	"runtime/debug"
	"sync"
	"time"
)

const (
	// Linger is how long a peer has to take its last output and hang up. Closing
	// at once, with its input unread, would reset the connection and could lose that output.
	Linger = time.Second
	// acceptPause is the rest after a failed Accept, such as for lack of file descriptors.
	acceptPause = 50 * time.Millisecond
	// maxRefusals is how many peers at once are told why they are turned away.
	maxRefusals = 64
)

// Protocol is what a frontend does with the sockets that [Site.Serve] accepts.
type Protocol interface {
	// Talk lasts as long as the connection, which is then closed.
	Talk(socket net.Conn, address netip.Addr)
	// Refusal returns the bytes that tell a peer why it is turned away.
	Refusal(why error) []byte
}

// tracker holds the listeners and sockets that Close has to end.
type tracker struct {
	mu        sync.Mutex
	closed    bool
	listeners []net.Listener
	sockets   map[io.Closer]struct{}
	refusing  int
	hosting   sync.WaitGroup // counts sockets
	sessions  sync.WaitGroup // counts those who may have last words to write
}

// whileOpen calls do under the lock, unless the site has closed.
func (c *tracker) whileOpen(do func()) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.closed {
		do()
	}
	return !c.closed
}

// Serve accepts connections until the listener closes. It returns nil after Close.
func (s *Site) Serve(listener net.Listener, p Protocol) error { return s.serve(listener, port{p, nil}) }

// ServeTLS is Serve with the site's certificate. A PROXY header comes before TLS.
func (s *Site) ServeTLS(listener net.Listener, p Protocol) error {
	return s.serve(listener, port{p, s.TLS})
}

type port struct {
	Protocol
	tls *tls.Config // or nil
}

func (s *Site) serve(listener net.Listener, p port) error {
	defer listener.Close()
	if !s.tracker.whileOpen(func() { s.tracker.listeners = append(s.tracker.listeners, listener) }) {
		return nil
	}
	for failing := false; ; {
		socket, err := listener.Accept()
		switch {
		case err == nil:
			s.accept(socket, p)
		case !s.tracker.whileOpen(func() {}):
			return nil
		case errors.Is(err, net.ErrClosed):
			return fmt.Errorf("accept connections at %s: %w", listener.Addr(), err)
		default:
			if !failing {
				s.Log.Warn("cannot accept connections for now", "at", listener.Addr(), "error", err)
			}
			time.Sleep(acceptPause)
		}
		failing = err != nil
	}
}

func (s *Site) accept(socket net.Conn, p port) {
	peer := AddressOf(socket.RemoteAddr())
	if _, secure := socket.(*tls.Conn); secure || !s.IsProxy(peer) { // a header would have come before TLS
		s.greet(socket, peer, p)
		return
	}
	go s.acceptProxied(socket, peer, p)
}

func (s *Site) greet(socket net.Conn, address netip.Addr, p port) {
	unsure, _ := socket.(*tentative)
	if p.tls != nil {
		socket = tls.Server(socket, p.tls)
	}
	s.Host(socket, address, func(refusal error) {
		if refusal != nil {
			if unsure != nil && unsure.SetReadDeadline(time.Now().Add(headerTime)) == nil {
				_ = unsure.settle() // after a header, the refusal goes nowhere
			}
			s.refuse(socket, p.Refusal(refusal))
		} else if secure, ok := socket.(*tls.Conn); !ok || s.handshake(secure, address) {
			p.Talk(socket, address)
		}
	})
}

func (s *Site) handshake(socket *tls.Conn, address netip.Addr) bool {
	ctx, cancel := context.WithTimeout(context.Background(), HandshakeTime.In(s.Limits))
	defer cancel()
	err := socket.HandshakeContext(ctx)
	if err != nil {
		s.Log.Debug("TLS handshake failed", "address", address, "error", err)
	}
	return err == nil
}

func (s *Site) refuse(socket net.Conn, words []byte) {
	c, waiting := &s.tracker, 0
	if !c.whileOpen(func() { c.refusing++; waiting = c.refusing }) {
		return
	}
	defer c.whileOpen(func() { c.refusing-- })
	if waiting > maxRefusals || socket.SetDeadline(time.Now().Add(Linger)) != nil {
		return
	}
	if _, err := socket.Write(words); err == nil {
		_, _ = io.CopyN(io.Discard, socket, 64<<10)
	}
}

// Host counts a connection against the limits, and runs serve on a new goroutine,
// where a panic ends that connection alone. If there is no room, serve is given the
// reason, to pass on. The socket is cut when serve returns or the site closes. Host
// reports false, and only cuts the socket, if the site has closed already.
func (s *Site) Host(socket io.Closer, address netip.Addr, serve func(refusal error)) bool {
	c := &s.tracker
	if !c.whileOpen(func() {
		if c.sockets == nil {
			c.sockets = map[io.Closer]struct{}{}
		}
		c.sockets[socket] = struct{}{}
		c.hosting.Add(1)
	}) {
		Cut(socket)
		return false
	}
	refusal := s.Admit(address)
	go func() {
		defer c.forget(socket)
		if refusal == nil {
			defer s.Release(address)
		}
		defer s.Survive(socket, address)
		serve(refusal)
	}()
	return true
}

func (c *tracker) forget(socket io.Closer) {
	Cut(socket)
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.sockets, socket)
	c.hosting.Done()
}

// Survive is deferred to make a panic cost one connection and not the process.
func (s *Site) Survive(socket io.Closer, address netip.Addr) {
	if cause := recover(); cause != nil {
		s.Panicked(socket, address, cause)
	}
}

// Panicked logs what a connection's goroutine has recovered from, and cuts its socket.
func (s *Site) Panicked(socket io.Closer, address netip.Addr, cause any) {
	s.Log.Error("panic in a connection", "address", address, "cause", cause, "stack", string(debug.Stack()))
	Cut(socket)
}

// BeginSession has Close wait a moment for EndSession, so that the player gets
// their last output. It reports false, and counts nothing, if the site has closed.
func (s *Site) BeginSession() bool { return s.tracker.whileOpen(func() { s.tracker.sessions.Add(1) }) }

// EndSession ends what BeginSession began.
func (s *Site) EndSession() { s.tracker.sessions.Done() }

// Close stops listening, gives sessions a moment to write what is queued, and then
// cuts every connection and waits for it to end. It comes after the engine has said
// goodbye to its sessions.
func (s *Site) Close() {
	c := &s.tracker
	c.mu.Lock()
	c.closed = true
	for _, listener := range c.listeners {
		listener.Close()
	}
	c.mu.Unlock()

	deadline := time.AfterFunc(Linger, c.cutAll)
	c.sessions.Wait()
	deadline.Stop()
	c.cutAll()
	c.hosting.Wait()
}

func (c *tracker) cutAll() {
	c.mu.Lock()
	defer c.mu.Unlock()
	for socket := range c.sockets {
		Cut(socket)
	}
}

// AddressOf returns the IP address of a peer, or the zero address if it has none.
func AddressOf(peer net.Addr) netip.Addr {
	if tcp, ok := peer.(*net.TCPAddr); ok {
		return tcp.AddrPort().Addr().Unmap().WithZone("")
	}
	return netip.Addr{}
}
