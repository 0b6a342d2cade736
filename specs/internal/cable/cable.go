// Package cable is a piece of network on loopback that a spec can cut, freeze and mend.
package cable

import (
	"net"
	"sync"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"
)

// Cable passes the connections that come to Addr on to a server.
type Cable struct {
	Addr string

	mu          sync.Mutex
	thawed      *sync.Cond
	target      string
	cut, frozen bool
	conns       map[net.Conn]bool
	tap         func(toServer bool, data []byte) (pass bool)
}

// To lays a cable to the server at the address. It is taken up when the spec ends.
func To(target string) *Cable {
	ginkgo.GinkgoHelper()
	l, err := net.Listen("tcp", "127.0.0.1:0")
	gomega.Expect(err).NotTo(gomega.HaveOccurred())
	c := &Cable{Addr: l.Addr().String(), target: target, conns: map[net.Conn]bool{}}
	c.thawed = sync.NewCond(&c.mu)
	ginkgo.DeferCleanup(func() { _ = l.Close(); c.Cut() })
	go func() {
		for near, err := l.Accept(); err == nil; near, err = l.Accept() {
			go c.join(near)
		}
	}()
	return c
}

func (c *Cable) change(how func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	how()
	c.thawed.Broadcast()
}

// Plug sends new connections to another server.
func (c *Cable) Plug(target string) { c.change(func() { c.target = target }) }

// Cut closes every connection, and each new one as it comes.
func (c *Cable) Cut() {
	c.change(func() {
		c.cut, c.frozen = true, false
		for conn := range c.conns {
			_ = conn.Close()
		}
	})
}

// Freeze holds back all that is sent, a close included, as a network that drops packets does.
func (c *Cable) Freeze() { c.change(func() { c.frozen = true }) }

// Mend undoes Cut and Freeze. What was held back then arrives, however late.
func (c *Cable) Mend() { c.change(func() { c.cut, c.frozen = false, false }) }

// Tap shows a function all that passes, one piece at a time. A piece that it does
// not pass is lost, and its connection with it.
func (c *Cable) Tap(tap func(toServer bool, data []byte) (pass bool)) {
	c.change(func() { c.tap = tap })
}

func (c *Cable) join(near net.Conn) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.cut {
		if far, err := net.Dial("tcp", c.target); err == nil {
			c.conns[near], c.conns[far] = true, true
			go c.carry(near, far, true)
			go c.carry(far, near, false)
			return
		}
	}
	_ = near.Close()
}

func (c *Cable) carry(from, to net.Conn, toServer bool) {
	defer c.change(func() { _ = to.Close(); delete(c.conns, to) })
	for buffer := make([]byte, 64<<10); ; {
		n, err := from.Read(buffer)
		if !c.passes(toServer, buffer[:n]) || err != nil {
			return
		}
		if _, err := to.Write(buffer[:n]); err != nil {
			return
		}
	}
}

func (c *Cable) passes(toServer bool, data []byte) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	for c.frozen {
		c.thawed.Wait()
	}
	return c.tap == nil || c.tap(toServer, data)
}
