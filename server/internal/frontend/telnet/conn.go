package telnet

import (
	"errors"
	"io"
	"net"
	"net/netip"
	"sync"
	"syscall"
	"time"

	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/frontend/terminal"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

const (
	// maxUnanswered is how many inputs may wait in the engine. Beyond it the connection
	// stops reading, so that a long paste is held back by TCP and not dropped.
	maxUnanswered = 64
	readSize      = 256
)

// conn joins one socket to the engine. One goroutine reads; writing is done by whichever
// goroutine the queue picks.
type conn struct {
	site    *frontend.Site
	socket  net.Conn
	address netip.Addr
	queue   *frontend.Queue

	mu         sync.Mutex // never held while reading, writing or calling the engine
	progress   sync.Cond  // signalled at each answer, and at the end
	console    *console
	flushing   bool        // a flush is queued
	compressed bool        // as of the last write
	quiet      int         // ticks of the clock since the last write
	ending     bool        // a Close is queued, or the socket is cut: no more input counts
	gone       bool        // the last has been written
	clock      *time.Timer // for keepalives, and then for the goodbye; nil once the reader has gone

	// Only the writer uses these.
	deflater *deflater
	hungUp   bool
}

// run lasts as long as the connection.
func (c *conn) run() {
	c.mu.Lock()
	c.clock = time.AfterFunc(frontend.Keepalive.In(c.site.Limits), c.tick)
	c.mu.Unlock()
	defer c.stopClock()
	engine := c.site.Open(wire.Hello{Address: c.address}, c, c.queue)
	defer engine.Close()
	buffer := make([]byte, readSize)
	for {
		n, err := c.socket.Read(buffer)
		for in := buffer[:n]; len(in) > 0; {
			var action terminal.Action
			var input wire.Input
			switch in, action, input = c.feed(in); action {
			case terminal.Send:
				engine.Send(input)
			case terminal.Leave:
				return
			}
		}
		if err != nil {
			c.finish(err)
			return
		}
	}
}

// feed waits for room, and then reads up to the next input.
func (c *conn) feed(in []byte) (rest []byte, action terminal.Action, input wire.Input) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.await(maxUnanswered - 1) {
		return nil, terminal.None, input
	}
	rest, action, input = c.console.feed(in)
	switch {
	case len(c.console.replies) > frontend.QueueSize.In(c.site.Limits):
		c.noteStall()
		action = terminal.Leave
	case !c.flushing && (c.console.owesReply() || c.console.options.has(optMCCP2) != c.compressed):
		c.flushing = true
		c.queue.Send(flush)
	}
	return rest, action, input
}

// await waits, with the lock, until at most so many inputs are unanswered. It reports
// false if the connection is ending.
func (c *conn) await(most int) bool {
	for len(c.console.purposes) > most && !c.ending {
		c.progress.Wait()
	}
	return !c.ending
}

// finish follows the last read. A client that has closed only its own side, as nc does
// at the end of a script, still gets the answers to its lines.
func (c *conn) finish(err error) {
	if errors.Is(err, syscall.ETIMEDOUT) {
		c.site.Silent.Add(1)
		c.site.Log.Info("dropped a silent telnet peer", "address", c.address)
	}
	if !errors.Is(err, io.EOF) {
		return
	}
	c.mu.Lock()
	c.await(0)
	c.mu.Unlock()
	c.Send(&wire.Output{Kind: wire.Close})
	c.mu.Lock()
	defer c.mu.Unlock()
	for !c.gone {
		c.progress.Wait()
	}
}

// Send takes an output from the engine.
func (c *conn) Send(out *wire.Output) {
	if out.Kind == wire.Close {
		c.mu.Lock()
		if !c.ending && c.clock != nil {
			c.clock.Reset(frontend.HandshakeTime.In(c.site.Limits))
		}
		c.ending = true
		c.progress.Signal()
		c.mu.Unlock()
	}
	c.queue.Send(out)
}

// tick sends a quiet connection something, so that TCP finds out if its peer is dead and
// proxies do not take it for idle. It cuts off a client that does not take its goodbye.
func (c *conn) tick() {
	c.mu.Lock()
	ending := c.ending
	if !ending && c.clock != nil {
		if c.quiet >= nopAfter.In(c.site.Limits) {
			c.queue.Send(keepalive)
		}
		c.quiet++
		c.clock.Reset(frontend.Keepalive.In(c.site.Limits))
	}
	c.mu.Unlock()
	if ending {
		c.Cut(false)
	}
}

func (c *conn) stopClock() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.clock.Stop()
	c.clock = nil
}

// Write implements [frontend.Writer].
func (c *conn) Write(batch []*wire.Output) error {
	defer c.site.Survive(c, c.address)
	if c.hungUp {
		return nil
	}
	buffer := frontend.BorrowBuffer()
	defer buffer.Release()
	data, compressed, farewell := c.render(buffer.Bytes, batch)
	buffer.Bytes = data
	if compressed || c.deflater != nil {
		packed := frontend.BorrowBuffer()
		defer packed.Release()
		packed.Bytes = c.compress(packed.Bytes, data, compressed, farewell)
		data = packed.Bytes
	}
	if len(data) > 0 {
		if _, err := c.socket.Write(data); err != nil {
			return err
		}
	}
	if farewell {
		return c.hangUp()
	}
	return nil
}

func (c *conn) render(dst []byte, batch []*wire.Output) (_ []byte, compressed, farewell bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	dst, farewell = c.console.render(dst, batch)
	if c.flushing = false; len(dst) > 0 && batch[0] != keepalive {
		c.quiet = 0
	}
	c.progress.Signal()
	c.compressed = c.console.options.has(optMCCP2)
	return dst, c.compressed, farewell
}

// compress starts and ends the stream as the client wishes. The first write of a stream is
// still plain, as it may hold the reply that agrees to it.
func (c *conn) compress(dst, plain []byte, wanted, last bool) []byte {
	switch {
	case c.deflater == nil && last:
		return append(dst, plain...)
	case c.deflater == nil:
		dst, c.deflater = startDeflating(append(dst, plain...))
		return dst
	}
	if dst = c.deflater.compress(dst, plain); !wanted || last {
		dst, c.deflater = c.deflater.finish(dst), nil
	}
	return dst
}

// hangUp closes the server's side. The reader ends at the client's closing, or at the deadline.
func (c *conn) hangUp() error {
	c.hungUp = true
	defer c.leave()
	return errors.Join(frontend.CloseWrite(c.socket), c.socket.SetReadDeadline(time.Now().Add(frontend.Linger)))
}

// leave lets the reader go, if it is waiting for anything but the socket.
func (c *conn) leave() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.ending, c.gone = true, true
	c.progress.Signal()
}

// Cut implements [frontend.Writer].
func (c *conn) Cut(stalled bool) {
	if stalled {
		c.noteStall()
	}
	frontend.Cut(c.socket)
	c.leave()
}

// Close is Cut, for a panic.
func (c *conn) Close() error {
	c.Cut(false)
	return nil
}

func (c *conn) noteStall() {
	c.site.Stalled.Add(1)
	c.site.Log.Info("dropped a telnet client that had stopped reading", "address", c.address)
}
