package world

import (
	"sync/atomic"

	"github.com/verbena-mud/verbena/world/styled"
)

// A connection remembers so many messages, each of at most so many bytes.
const (
	recentMessages = 30
	recentBytes    = 16 << 10
)

// recent is a ring of the messages that a connection was last told. They are
// shared with all their other hearers, so a crowd pays one pointer each. It is
// written on delivery, which may be outside the world's lock.
type recent struct {
	ring [recentMessages]atomic.Pointer[Message]
	next atomic.Uint64
}

// told returns a message that its hearers will remember, unless it is huge.
func (tx *Tx) told(text styled.Text) *Message {
	size := 0
	for _, span := range text {
		size += len(span.Text)
	}
	return &Message{Text: text, Note: tx.note, memorable: size <= recentBytes, cause: tx.actor}
}

// Delivered records that the connection has been sent a message, for [Conn.Recent].
func (l *Link) Delivered(m *Message) {
	if r := &l.conn.recent; m.memorable {
		r.ring[(r.next.Add(1)-1)%recentMessages].Store(m)
	}
}

// Heard is a message that a connection was sent.
type Heard struct {
	Text styled.Text
	// Cause is the actor of the transaction, which may be nil or destroyed since.
	Cause *Object
}

// Recent returns the last few messages that the connection had from [Tx.Tell],
// [Tx.Act] and their kin, oldest first. Text from [Tx.Show] is not among them:
// that is how a command replies, and a reply may hold a secret.
func (c *Conn) Recent() []Heard {
	var all []Heard
	next := c.recent.next.Load()
	for i := range uint64(recentMessages) {
		if m := c.recent.ring[(next+i)%recentMessages].Load(); m != nil {
			all = append(all, Heard{m.Text, m.cause})
		}
	}
	return all
}
