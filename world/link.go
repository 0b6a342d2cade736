package world

import (
	"encoding/json"
	"errors"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/world/styled"
)

// Link is a connection as the world's host holds it. Game code is only ever
// given its [Conn].
type Link struct{ conn Conn }

// Sink takes a connection's messages, in order, once they are safe to show. It
// must not block or use the world.
type Sink interface{ Deliver(*Message) }

// Message is what a Sink is sent: text with its note, a status, an event with its data,
// or the order to hang up. All who hear the same words get the same Message.
type Message struct {
	Text   styled.Text
	Note   *Note
	Status *Status
	Event  string
	Data   json.RawMessage
	// Hangup comes from [Tx.Hangup], and with Kicked from [Tx.Kick].
	Hangup, Kicked bool
	// Host is the host's, to keep its own form of the message so that it is made
	// once. Deliveries never overlap.
	Host any

	memorable bool
	cause     *Object
}

// NewLink returns a connection, not yet anyone's, whose messages go to sink.
func NewLink(peer Peer, sink Sink) *Link { return &Link{Conn{peer: peer, sink: sink}} }

// Conn returns the connection as game code sees it.
func (l *Link) Conn() *Conn { return &l.conn }

// Attach makes the connection the player's, and fires [Connect] if it is their first.
func (l *Link) Attach(tx *Tx, player *Object) {
	l.Detach(tx)
	l.attach(tx, player, tx.Now())
}

// Switch moves the connection to another character. It is still the same login.
func (l *Link) Switch(tx *Tx, player *Object) {
	tx.detach(&l.conn, Switched)
	l.attach(tx, player, l.conn.since)
	l.Touch(tx.Now())
}

func (l *Link) attach(tx *Tx, player *Object, since time.Time) {
	was := player.present()
	l.Reattach(tx, player, since)
	if !was && player.present() {
		tx.notify(player, Connect)
	}
}

// Reattach gives a player back a connection that has outlasted a restart, and
// on which they logged in at the given time. It fires no event.
func (l *Link) Reattach(tx *Tx, player *Object, since time.Time) {
	if player.kind != Player {
		tx.mistake(errors.New("only a player can have a connection; a creature types lines through dispatch.Perform"))
		return
	}
	c := &l.conn
	c.since, c.active = since, since
	tx.setConns(c, player, player, append(slices.Clip(player.connList()), c))
}

// Detach makes the connection nobody's, and fires [Disconnect] if it was the player's last.
func (l *Link) Detach(tx *Tx) { tx.detach(&l.conn) }

// ShowEvents makes the connection one that is sent events, as if its peer were Rich.
func (l *Link) ShowEvents() { l.conn.peer.Rich = true }

// Touch records that the connection sent a command at the given time.
func (l *Link) Touch(now time.Time) { l.conn.active = now }

// Post sends a message of the host's own, in its place among the transaction's.
func (l *Link) Post(tx *Tx, m *Message) { tx.post(&l.conn, m) }
