package rig

import (
	"net/netip"
	"sync"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

// Conn is the frontend's end of one connection.
type Conn struct {
	rig     *Rig
	session wire.Session
	answers chan *wire.Output
	closed  chan struct{}
	close   func()

	mu            sync.Mutex
	shown, events []*wire.Output
	status        world.Status
	name          string
}

// Connect opens a connection, which meets the login screen. Its address defaults to 127.0.0.1.
func (r *Rig) Connect(hello wire.Hello) (*Conn, error) {
	if !hello.Address.IsValid() {
		hello.Address = netip.AddrFrom4([4]byte{127, 0, 0, 1})
	}
	c := &Conn{rig: r, answers: make(chan *wire.Output, 1), closed: make(chan struct{})}
	c.close = sync.OnceFunc(func() { close(c.closed) })
	c.session = r.Engine.Open(hello, c)
	return c, r.Settle()
}

// LogIn opens a connection that gets events, as a browser's does, for the player that get
// finds or makes. It reports whether the game let them in. If not, the connection has been shown why.
func (r *Rig) LogIn(get func(*world.Tx) (*world.Object, error)) (c *Conn, admitted bool, err error) {
	var token string
	err = r.Engine.World.Do(func(tx *world.Tx) error {
		player, err := get(tx)
		if err == nil {
			token = account.NewToken(tx, player)
		}
		return err
	})
	if err != nil {
		return nil, false, err
	}
	if c, err = r.Connect(wire.Hello{Rich: true}); err != nil {
		return nil, false, err
	}
	c.Shown()
	answer, err := c.Ask(wire.Input{Kind: wire.Resume, Text: token})
	return c, !answer.Failed, err
}

// Send implements [wire.Client].
func (c *Conn) Send(out *wire.Output) {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch out.Kind {
	case wire.Text:
		c.shown = append(c.shown, out)
	case wire.Prompt:
		if out.Name != "" {
			c.shown = append(c.shown, out)
		}
	case wire.Event:
		c.events = append(c.events, out)
	case wire.Status:
		c.status = *out.Status
	case wire.Login:
		c.name = out.Profile.Name
	case wire.Done, wire.Completion:
		c.answers <- out
	case wire.Close:
		c.rig.locked(func() { c.rig.hungUp = append(c.rig.hungUp, c) })
		c.close()
	}
}

// Ask sends an input, and returns its answer. That is empty if the connection closed instead.
func (c *Conn) Ask(in wire.Input) (*wire.Output, error) {
	c.session.Send(in)
	answer := &wire.Output{}
	select {
	case answer = <-c.answers:
	case <-c.closed:
	}
	return answer, c.rig.Settle()
}

// Shown returns the texts, and the labels of prompts, that have come since the last call.
func (c *Conn) Shown() []*wire.Output { return c.take(&c.shown) }

// Events returns the events that have come since the last call.
func (c *Conn) Events() []*wire.Output { return c.take(&c.events) }

func (c *Conn) take(list *[]*wire.Output) (taken []*wire.Output) {
	c.mu.Lock()
	defer c.mu.Unlock()
	taken, *list = *list, nil
	return taken
}

// Status returns the prompt and the gauges that a client would be showing.
func (c *Conn) Status() world.Status {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.status
}

// Name returns who a client would say is playing.
func (c *Conn) Name() string {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.name
}

// Connected reports whether the connection is still open.
func (c *Conn) Connected() bool {
	select {
	case <-c.closed:
		return false
	default:
		return true
	}
}

// Disconnect drops the connection without a goodbye.
func (c *Conn) Disconnect() error {
	c.session.Close()
	c.close()
	return c.rig.Settle()
}
