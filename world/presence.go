package world

import (
	"iter"
	"net/netip"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/world/styled"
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
	// Editor says that the client can show an editor for several lines.
	Editor bool `json:",omitempty"`
	// Views says that the client sorts text into views by its [Note], and reports what was read.
	Views bool `json:",omitempty"`
}

// Conn is one connection. A player may have several.
type Conn struct {
	peer          Peer
	sink          Sink
	player        *Object
	since, active time.Time
	recent        recent
	status        *Status // the latest that was sent
}

// Peer describes the far end.
func (c *Conn) Peer() Peer { return c.peer }

// Player returns who is playing on the connection, or nil.
func (c *Conn) Player() *Object { return c.player }

// Since returns when the player logged in on this connection.
func (c *Conn) Since() time.Time { return c.since }

// Active returns when the connection last sent a command.
func (c *Conn) Active() time.Time { return c.active }

// Online reports whether the object is a player with a connection.
func (o *Object) Online() bool { return o.conns != nil }

// Conns yields a player's connections, oldest first. A puppet has its puppeteer's.
func (o *Object) Conns() iter.Seq[*Conn] { return slices.Values(o.connList()) }

func (o *Object) connList() []*Conn {
	if o != nil && o.kind == Creature {
		o = o.Puppeteer()
	}
	if o == nil || o.conns == nil {
		return nil
	}
	return *o.conns
}

// Online yields the players who are connected, in the order that they came.
func (tx *Tx) Online() iter.Seq[*Object] {
	tx.walk(len(tx.w.online))
	return slices.Values(tx.w.online)
}

func (tx *Tx) detach(c *Conn, why ...string) {
	player := c.player
	if player == nil {
		return
	}
	was := player.present()
	tx.setConns(c, nil, player, without(player.connList(), c))
	if was && !player.present() {
		player.SetPuppet(nil)
		tx.notify(player, Disconnect, why...)
	}
}

func (o *Object) present() bool {
	return slices.ContainsFunc(o.connList(), func(c *Conn) bool { return !c.peer.Once })
}

// notify is [Tx.Notify] with the player as actor.
func (tx *Tx) notify(player *Object, event Event, args ...string) {
	_ = tx.As(player, func() error { tx.Notify(player, event, args...); return nil })
}

func (tx *Tx) setConns(c *Conn, holder, player *Object, conns []*Conn) {
	tx.mustBeActive()
	wasHolder, wasConns := c.player, player.connList()
	apply := func(holder *Object, conns []*Conn) {
		c.player = holder
		player.setConns(conns)
	}
	wasEmpty := len(tx.w.online) == 0
	apply(holder, conns)
	tx.undo = append(tx.undo, step{object: player, revert: func() { apply(wasHolder, wasConns) }})
	if wasEmpty {
		tx.w.unpark()
	}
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
	o.w.crowd.Store(int64(len(o.w.online)))
}

// OnlineCount returns how many players are online. It never waits for a transaction.
func (w *World) OnlineCount() int { return int(w.crowd.Load()) }

// Hangup closes a connection at its player's wish, after the messages sent to it so far.
func (tx *Tx) Hangup(c *Conn) {
	tx.detach(c)
	tx.post(c, &Message{Hangup: true})
}

// Kick tells a connection why it must go, and closes it. Its client does not come back by itself.
func (tx *Tx) Kick(c *Conn, why styled.Text) {
	tx.Show(c, why)
	tx.detach(c)
	tx.post(c, &Message{Hangup: true, Kicked: true})
}
