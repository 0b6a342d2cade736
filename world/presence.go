package world

import (
	"iter"
	"net/netip"
	"slices"
	"time"
)

// Peer is what is known of the far end of a connection.
type Peer struct {
	Address netip.Addr
	// Key is the SSH key that the peer proved, as "TYPE BASE64", or "".
	Key string
	// Rich says that the client shows events, as the browser page does.
	Rich bool
	// Once says that it came to run one command, and so is not announced.
	Once bool
}

// Conn is one connection. A player may have several.
type Conn struct {
	peer          Peer
	sink          Sink
	player        *Object
	since, active time.Time
}

// NewConn returns a connection, not yet anyone's, whose messages go to sink.
func NewConn(peer Peer, sink Sink) *Conn { return &Conn{peer: peer, sink: sink} }

// Peer describes the far end.
func (c *Conn) Peer() Peer { return c.peer }

// Player returns who is playing on the connection, or nil.
func (c *Conn) Player() *Object { return c.player }

// Since returns when the player logged in on this connection.
func (c *Conn) Since() time.Time { return c.since }

// Active returns when the connection last sent a command.
func (c *Conn) Active() time.Time { return c.active }

// Touch records that the connection sent a command at the given time.
func (c *Conn) Touch(now time.Time) { c.active = now }

// Online reports whether the object is a player with a connection.
func (o *Object) Online() bool { return o.conns != nil }

// Conns yields a player's connections, oldest first.
func (o *Object) Conns() iter.Seq[*Conn] { return slices.Values(o.connList()) }

func (o *Object) connList() []*Conn {
	if o == nil || o.conns == nil {
		return nil
	}
	return *o.conns
}

// Online yields the players who are connected, in the order that they came.
func (tx *Tx) Online() iter.Seq[*Object] { return slices.Values(tx.w.online) }

// Attach makes the connection the player's, and fires [Connect] if it is their first.
func (tx *Tx) Attach(c *Conn, player *Object) {
	tx.Detach(c)
	was := player.present()
	tx.Reattach(c, player, tx.Now())
	if !was && player.present() {
		tx.notify(player, Connect)
	}
}

// Reattach gives a player back a connection that has outlasted a restart, and
// on which they logged in at the given time. It fires no event.
func (tx *Tx) Reattach(c *Conn, player *Object, since time.Time) {
	c.since, c.active = since, since
	tx.setConns(c, player, player, append(slices.Clip(player.connList()), c))
}

// Detach makes the connection nobody's, and fires [Disconnect] if it was the player's last.
func (tx *Tx) Detach(c *Conn) {
	player := c.player
	if player == nil {
		return
	}
	was := player.present()
	tx.setConns(c, nil, player, without(player.connList(), c))
	if was && !player.present() {
		tx.notify(player, Disconnect)
	}
}

func (o *Object) present() bool {
	return slices.ContainsFunc(o.connList(), func(c *Conn) bool { return !c.peer.Once })
}

// notify fires an event that no hook can refuse.
func (tx *Tx) notify(player *Object, event Event) {
	err := tx.Try(func() error {
		return tx.As(player, func() error { return tx.Fire(player, event) })
	})
	if err != nil {
		tx.w.log.Warn("a hook failed", "event", event, "player", player.name, "error", err)
	}
}

func (tx *Tx) setConns(c *Conn, holder, player *Object, conns []*Conn) {
	tx.mustBeActive()
	wasHolder, wasConns := c.player, player.connList()
	apply := func(holder *Object, conns []*Conn) {
		c.player = holder
		player.setConns(conns)
	}
	apply(holder, conns)
	tx.undo = append(tx.undo, step{object: player, revert: func() { apply(wasHolder, wasConns) }})
}

func (o *Object) setConns(conns []*Conn) {
	switch w := o.w; {
	case len(conns) == 0:
		o.leavePlace()
		o.conns, w.online = nil, without(w.online, o)
	case o.Online():
		o.conns = &conns
	default:
		o.conns, w.online = &conns, append(w.online, o)
		o.joinPlace()
	}
}

// Hangup detaches a connection, and closes it after the messages sent to it so far.
func (tx *Tx) Hangup(c *Conn) {
	byOwner := tx.actor == c.player
	tx.Detach(c)
	tx.Post(c, &Message{Hangup: true, Forced: !byOwner})
}
