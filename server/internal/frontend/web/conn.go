package web

import (
	"crypto/tls"
	"net/netip"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gorilla/websocket"

	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/styled"
)

// linger is how long a peer has to answer a goodbye. Closing at once, with its
// input unread, would reset the connection and could lose the last words.
const linger = time.Second

// conn is one WebSocket connection. One goroutine reads, and whichever goroutine
// the queue appoints writes.
type conn struct {
	h       *Handler
	socket  *websocket.Conn
	address netip.Addr
	rich    bool
	queue   *frontend.Queue
	session *frontend.Caller // nil if the peer was turned away

	screenReader bool        // the writer's alone
	leaving      atomic.Bool // no more input counts
	heard        atomic.Bool // since the last ping

	mu     sync.Mutex
	pinger *time.Timer // nil unless the connection is being kept alive
}

func newConn(h *Handler, socket *websocket.Conn, address netip.Addr) *conn {
	c := &conn{h: h, socket: socket, address: address, rich: socket.Subprotocol() == subprotocol}
	c.queue = h.site.NewQueue(c)
	return c
}

// run lasts as long as the connection.
func (c *conn) run() {
	site := c.h.site
	defer c.h.untrack(c)
	defer c.survivePanic()
	defer c.Cut(false)
	// The refusal comes after the upgrade, since a page cannot read an HTTP one.
	if err := site.Admit(c.address); err != nil {
		c.dismiss(err.Error(), noRoom)
	} else {
		defer site.Release(c.address)
		c.session = site.Open(wire.Hello{Address: c.address, Rich: c.rich}, c.queue, c.queue)
		defer c.session.Close()
		c.startKeepalive()
		defer c.stopKeepalive()
	}
	c.read()
}

func (c *conn) survivePanic() {
	if cause := recover(); cause != nil {
		c.h.site.Log.Error("panic in a WebSocket connection",
			"address", c.address, "cause", cause, "stack", string(debug.Stack()))
	}
}

// The farewells that the frontend says by itself, known by their address.
var (
	noRoom = &wire.Output{Kind: wire.Close, Failed: true}
	tooBig = &wire.Output{Kind: wire.Close, Failed: true}
)

// dismiss tells the peer why it must go, and hangs up.
func (c *conn) dismiss(why string, farewell *wire.Output) {
	c.leaving.Store(true)
	c.queue.Send(&wire.Output{Kind: wire.Text, Text: styled.Plain(why)})
	c.queue.Send(farewell)
}

// Cut implements [frontend.Writer].
func (c *conn) Cut(stalled bool) {
	if stalled {
		c.h.site.Stalled.Add(1)
		c.h.site.Log.Info("dropped a stalled WebSocket reader", "address", c.address)
	}
	raw := c.socket.NetConn()
	if secure, ok := raw.(*tls.Conn); ok {
		raw = secure.NetConn() // its own Close would first wait to write an alert
	}
	_ = raw.Close()
}

func (c *conn) startKeepalive() {
	c.heard.Store(true)
	c.socket.SetPongHandler(func(string) error {
		c.heard.Store(true)
		return nil
	})
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pinger = time.AfterFunc(c.h.keepalive, c.ping)
}

func (c *conn) stopKeepalive() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pinger.Stop()
	c.pinger = nil
}

// ping drops a peer that has not answered the last ping, and otherwise sends
// the next. Reading a message thus costs no clock and no deadline.
func (c *conn) ping() {
	alive := c.heard.Swap(false) || c.session.Busy()
	c.mu.Lock()
	open := c.pinger != nil
	if open && alive {
		c.pinger.Reset(c.h.keepalive)
	}
	c.mu.Unlock()
	switch {
	case open && alive:
		// If this fails there will be no pong, and the next turn sees to that.
		_ = c.socket.WriteControl(websocket.PingMessage, nil, time.Now().Add(c.h.keepalive))
	case open:
		c.h.site.Silent.Add(1)
		c.h.site.Log.Info("dropped a silent WebSocket peer", "address", c.address)
		c.Cut(false)
	}
}
