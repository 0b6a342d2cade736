package web

import (
	"bytes"
	"fmt"
	"io"
	"sync"
	"time"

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

// read hands messages to the engine for a short while, and reports whether the
// connection lives on. A busy one thus pays for a fresh stack seldom, and one
// that logs in and falls quiet, or sends a line now and then, waits on a small one.
func (c *conn) read() (lives bool) {
	const (
		while   = 100 * time.Millisecond
		opening = 4 // messages
	)
	for began := time.Now(); ; {
		_, message, err := c.socket.NextReader() // also skips what is left of the last one
		if err != nil || !c.leaving.Load() && c.receive(message) != nil {
			return false
		}
		if c.messages++; c.messages <= opening || time.Since(began) > while {
			return true
		}
	}
}

// receive reads one message and acts on it. The size is checked here, not by
// gorilla's read limit, which would hang up without a word of why.
func (c *conn) receive(message io.Reader) error {
	c.heard.Store(true)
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
		c.queue.Gather(func() { c.sendRequest(b.Bytes()) })
	default:
		for rest, more := b.Bytes(), true; more; more = len(rest) > 0 {
			c.queue.Gather(func() { rest = c.sendLines(rest) })
		}
	}
	return nil
}

// sendLines sends the first few lines of text, and returns the rest. Were a
// long paste gathered whole, its own replies could overflow the queue.
func (c *conn) sendLines(text []byte) []byte {
	const few = 16
	for range few {
		var line []byte
		line, text = cutLine(text)
		c.send(wire.Input{Kind: wire.Line, Text: string(line)})
		if len(text) == 0 || c.queue.Filling() {
			break
		}
	}
	return text
}

func (c *conn) sendRequest(message []byte) {
	if in, reply := parseRequest(message); reply != nil {
		c.queue.Send(reply)
	} else {
		c.send(in)
	}
}

func (c *conn) send(in wire.Input) {
	if len(in.Text) > c.h.lineLength {
		in = wire.Input{Kind: wire.Overlong}
	}
	c.busy.Store(true)
	c.session.Send(in)
	c.heard.Store(true) // a pong may be waiting unread
	c.busy.Store(false)
}
