package web

import (
	"errors"
	"time"

	"github.com/gorilla/websocket"

	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

// Write implements [frontend.Writer]: a batch is one frame, or none if it has
// nothing for this kind of client.
func (c *conn) Write(batch []*wire.Output) error {
	b := borrow()
	defer b.release()
	var farewell *wire.Output
	for _, out := range batch {
		if c.rich {
			appendMessage(&b.Buffer, out, c.notes)
		} else {
			c.appendLines(&b.Buffer, out)
		}
		if out.Kind == wire.Close {
			farewell = out
			break
		}
	}
	if c.rich {
		b.WriteByte(']')
	}
	if b.Len() > 0 {
		if err := c.socket.WriteMessage(websocket.TextMessage, validText(b.Bytes())); err != nil {
			return unlessLeaving(err)
		}
	}
	if farewell != nil {
		return unlessLeaving(c.hangUp(farewell))
	}
	return nil
}

// unlessLeaving forgives output that comes after the goodbye, so that the
// queue does not cut the lingering short.
func unlessLeaving(err error) error {
	if errors.Is(err, websocket.ErrCloseSent) {
		return nil
	}
	return err
}

// hangUp starts the closing handshake. The reader ends it, at the peer's
// answer or at the deadline.
func (c *conn) hangUp(farewell *wire.Output) error {
	c.leaving.Store(true)
	if err := c.socket.WriteMessage(websocket.CloseMessage, websocket.FormatCloseMessage(closeCode(farewell), "")); err != nil {
		return err
	}
	return c.socket.NetConn().SetReadDeadline(time.Now().Add(frontend.Linger))
}

func closeCode(farewell *wire.Output) int {
	switch {
	case farewell == noRoom:
		return websocket.CloseTryAgainLater
	case farewell == tooBig:
		return websocket.CloseMessageTooBig
	case farewell.Retry:
		return websocket.CloseServiceRestart
	case farewell.Failed:
		return websocket.ClosePolicyViolation
	}
	return websocket.CloseNormalClosure
}
