package web

import (
	"net/netip"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gorilla/websocket"

	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/styled"
)

// conn is one WebSocket connection. One goroutine reads, and whichever goroutine
// the queue appoints writes.
type conn struct {
	h       *Handler
	socket  *websocket.Conn
	address netip.Addr
	rich    bool
	extras
	hold    *hold // nil unless the client has asked for one
	queue   *frontend.Queue
	session *frontend.Caller // nil if the peer was turned away

	screenReader bool        // the writer's alone
	leaving      atomic.Bool // no more input counts
	heard        atomic.Bool // since the last ping

	mu     sync.Mutex
	pinger *time.Timer // nil unless the connection is being kept alive
}

// start gives the connection to the session that is held for it, or else to a new one.
func (c *conn) start() {
	site := c.h.site
	if k, ok := c.h.holds.Load(c.key); ok && k.(*hold).offer(c) {
		site.Log.Debug("a page came back", "address", c.address)
		return
	}
	if !c.held {
		c.queue = site.NewQueue(c)
		site.Host(c.socket.NetConn(), c.address, c.run)
		return
	}
	c.hold = newHold(c.h, c)
	c.queue = c.hold.queue
	c.hold.greet(false)
	site.Host(c.hold, c.address, c.run)
}

// run lasts as long as the session.
func (c *conn) run(refusal error) {
	site := c.h.site
	if !site.BeginSession() {
		return
	}
	defer site.EndSession()
	if refusal != nil { // it comes after the upgrade, since a page cannot read an HTTP one
		c.dismiss(refusal.Error(), noRoom)
		c.read()
		return
	}
	c.session = site.Open(wire.Hello{Address: c.address, Rich: c.rich, Editor: c.editor, Views: c.views}, c.queue, c.queue)
	defer c.session.Close()
	if c.hold != nil {
		c.hold.serve(c)
	} else {
		c.serve()
	}
}

// serve lasts as long as the connection.
func (c *conn) serve() {
	c.startKeepalive()
	defer c.stopKeepalive()
	c.read()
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
	frontend.Cut(c.socket.NetConn())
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
		if c.hold != nil {
			c.hold.alive(c)
		}
		// If this fails there will be no pong, and the next turn sees to that.
		_ = c.socket.WriteControl(websocket.PingMessage, nil, time.Now().Add(c.h.keepalive))
	case open:
		c.h.site.Silent.Add(1)
		c.h.site.Log.Info("dropped a silent WebSocket peer", "address", c.address)
		c.Cut(false)
	}
}
