package web

import (
	"bytes"
	"fmt"
	"io"
	"sync"

	"github.com/verbena-mud/verbena/server/internal/wire"
)

// A buffer is borrowed for one message, in or out, so an idle connection holds none.
type buffer struct {
	bytes.Buffer
	limited io.LimitedReader // kept here so that reading allocates none
}

var buffers = sync.Pool{New: func() any { return new(buffer) }}

func borrow() *buffer { return buffers.Get().(*buffer) }

func (b *buffer) release() {
	const worthKeeping = 64 << 10
	if b.Cap() <= worthKeeping {
		b.Reset()
		b.limited.R = nil
		buffers.Put(b)
	}
}

// read hands messages to the engine until the connection ends.
func (c *conn) read() {
	for {
		_, message, err := c.socket.NextReader() // also skips what is left of the last one
		if err != nil || !c.leaving.Load() && c.receive(message) != nil {
			return
		}
	}
}

// receive reads one message and acts on it. The size is checked here, not by
// gorilla's read limit, which would hang up without a word of why.
func (c *conn) receive(message io.Reader) error {
	if c.heard.Store(true); c.spare && c.hold != nil {
		c.hold.spend(c)
	}
	b := borrow()
	defer b.release()
	b.limited = io.LimitedReader{R: message, N: int64(c.h.frameSize) + 1}
	if _, err := b.ReadFrom(&b.limited); err != nil {
		return err
	}
	switch {
	case b.Len() > c.h.frameSize:
		c.dismiss(fmt.Sprintf("That message is over %d bytes. Connect again and send less at once.", c.h.frameSize), tooBig)
	case c.rich:
		c.sendRequest(b.Bytes())
	default:
		for rest, more := b.Bytes(), true; more; more = len(rest) > 0 {
			var line []byte
			line, rest = cutLine(rest)
			c.send(wire.Input{Kind: wire.Line, Text: string(line)})
		}
	}
	return nil
}

func (c *conn) sendRequest(message []byte) {
	switch in, reply := parseRequest(message); {
	case reply == nil:
		c.send(in)
	case reply != stashed:
		c.queue.Send(reply)
	case c.hold != nil && len(in.Text) <= c.h.messageSize:
		c.hold.setStash([]byte(in.Text))
	}
}

func (c *conn) send(in wire.Input) {
	most := c.h.lineLength
	if in.Kind == wire.Message {
		most = c.h.messageSize
	}
	if max(len(in.Text), len(in.To)) > most {
		in = wire.Input{Kind: wire.Overlong}
	}
	if c.hold != nil {
		c.hold.count()
	}
	c.session.Send(in)
	c.heard.Store(true) // a pong may be waiting unread
}
