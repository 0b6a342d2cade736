package ssh

import (
	"errors"
	"io"
	"net"
	"net/netip"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxChannels = limit.New("ssh-sessions", 10, "Sessions that share one SSH connection")

// connKey finds the conn in the library's context.
type connKey struct{}

// conn is a connection that closes itself when the peer goes silent, or goes too
// long without a session.
type conn struct {
	socket  io.Closer
	site    *frontend.Site
	address netip.Addr
	began   time.Time
	heard   atomic.Int64 // when the peer last sent anything, as a time since began
	pinging atomic.Bool

	mu       sync.Mutex
	closed   bool
	client   gossh.Conn
	channels int
	sessions int       // channels that have started a shell or a command
	vacant   time.Time // since when there has been no session
	watchdog *time.Timer
}

func newConn(site *frontend.Site, socket io.Closer, address netip.Addr) *conn {
	now := time.Now()
	c := &conn{socket: socket, site: site, address: address, began: now, vacant: now}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.watchdog = time.AfterFunc(frontend.HandshakeTime.In(site.Limits), c.check)
	return c
}

func (c *conn) hear() { c.heard.Store(int64(time.Since(c.began))) }

func (c *conn) Close() error {
	c.mu.Lock()
	c.closed = true
	c.watchdog.Stop()
	c.mu.Unlock()
	return c.socket.Close()
}

// survive, when deferred, makes a panic cost one connection and not the process.
func (c *conn) survive() {
	if cause := recover(); cause != nil {
		c.site.Panicked(c, c.address, cause)
	}
}

// watched is a socket as the library is given it.
type watched struct {
	net.Conn
	conn *conn
}

func (w watched) Read(p []byte) (int, error) {
	n, err := w.Conn.Read(p)
	w.conn.hear()
	return n, err
}

// SetDeadline does nothing: the library clears the deadline at every read and
// write, so the watchdog keeps the time instead.
func (watched) SetDeadline(time.Time) error { return nil }

// check is the watchdog: it closes the connection, or sets the next check.
func (c *conn) check() {
	c.mu.Lock()
	if c.closed {
		c.mu.Unlock()
		return
	}
	interval, client := frontend.Keepalive.In(c.site.Limits), c.client
	silence := time.Since(c.began) - time.Duration(c.heard.Load())
	left, vacant := 2*interval-silence, c.sessions == 0
	if vacant {
		left = frontend.HandshakeTime.In(c.site.Limits) - time.Since(c.vacant)
	} else if silence < interval {
		left -= interval
	}
	if left > 0 {
		c.watchdog.Reset(left)
	}
	c.mu.Unlock()

	switch {
	case left <= 0 && vacant:
		c.Close()
	case left <= 0:
		c.site.Silent.Add(1)
		c.site.Log.Info("dropped a silent SSH peer", "address", c.address)
		c.Close()
	case !vacant && silence >= interval && c.pinging.CompareAndSwap(false, true):
		// Any answer will do. Closing ends the wait.
		_, _, _ = client.SendRequest("keepalive@openssh.com", true, nil)
		c.hear()
		c.pinging.Store(false)
	}
}

// openChannel counts a channel, or says why there is no room for it. Each one
// after the first counts as a connection, or multiplexing would evade the limits.
func (c *conn) openChannel(client gossh.Conn) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if most := maxChannels.In(c.site.Limits); c.channels >= most {
		return errors.New(strings.ReplaceAll(c.site.Wording().Word(wire.TooManySessions), "{0}", strconv.Itoa(most)))
	}
	if c.channels > 0 {
		if err := c.site.Admit(c.address); err != nil {
			return err
		}
	}
	c.client = client
	c.channels++
	return nil
}

func (c *conn) closeChannel() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.channels--; c.channels > 0 {
		c.site.Release(c.address)
	}
}

// countSession notes that a session has begun (1) or ended (-1).
func (c *conn) countSession(change int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.sessions += change
	c.vacant = time.Now()
	if !c.closed {
		c.watchdog.Reset(0)
	}
}
