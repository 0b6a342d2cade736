package frontend

import (
	"runtime/debug"

	"github.com/verbena-mud/verbena/server/internal/wire"
)

// Caller is a frontend's way to a session: it makes the calls in the site's
// batches, one at a time, and holds back a peer who sends faster than the game
// answers or than they read. Send and Close are for the connection's one reader.
type Caller struct {
	site   *Site
	client wire.Client
	queue  *Queue
	turn   chan struct{} // full while a call waits or runs

	// Whoever has filled turn may use these.
	hello   *wire.Hello // until the session is open
	input   wire.Input
	session wire.Session
	broken  bool
}

// Open starts a session for a client whose output goes to the queue.
func (s *Site) Open(hello wire.Hello, client wire.Client, queue *Queue) *Caller {
	c := &Caller{site: s, client: client, queue: queue, turn: make(chan struct{}, 1), hello: &hello}
	c.turn <- struct{}{}
	s.batcher.addInput(c)
	c.turn <- struct{}{} // so that nothing the frontend says comes before the welcome
	<-c.turn
	return c
}

// Send hands over an input. It first waits until the engine has the one before,
// and until the queue has room for a reply.
func (c *Caller) Send(in wire.Input) {
	c.turn <- struct{}{}
	c.input = in
	if c.queue.isBackedUp() {
		<-c.turn // this wait is the peer's doing
		c.queue.awaitRoom()
		c.turn <- struct{}{}
	}
	c.site.batcher.addInput(c)
}

// Busy reports whether the engine has yet to take an input, so that the reader
// may be unable to read. Any goroutine may call it.
func (c *Caller) Busy() bool { return len(c.turn) > 0 }

// Close says that the connection has gone. Inputs already sent still run.
func (c *Caller) Close() {
	c.turn <- struct{}{}
	if c.session != nil {
		c.session.Close()
	}
}

func (c *Caller) deliver() {
	if c.hello != nil {
		c.session = c.site.Engine.Open(*c.hello, c.client)
	} else if !c.broken {
		c.session.Send(c.input)
	}
	c.hello, c.input = nil, wire.Input{}
	<-c.turn
}

// abandon ends the connection after a turn that did not return.
func (c *Caller) abandon(cause any) {
	c.site.Log.Error("panic in a session", "cause", cause, "stack", string(debug.Stack()))
	c.client.Send(c.site.Wording().Notice(wire.CannotGoOn))
	c.client.Send(wire.GoingAway)
	c.hello, c.broken = nil, true
	<-c.turn
}
