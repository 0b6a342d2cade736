// Package tcpproxy is a proxy on loopback whose connections a spec can cut, freeze and restore.
package tcpproxy

import (
	"net"
	"sync"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"
)

// Proxy passes the connections that come to Addr on to a server.
type Proxy struct {
	Addr string

	mu          sync.Mutex
	thawed      *sync.Cond
	target      string
	cut, frozen bool
	deaf        bool // only what the server sends is held back
	conns       map[net.Conn]bool
	tap         func(toServer bool, data []byte) (pass bool)
}

// New starts a proxy for the server at the address. It stops when the spec ends.
func New(target string) *Proxy {
	ginkgo.GinkgoHelper()
	l, err := net.Listen("tcp", "127.0.0.1:0")
	gomega.Expect(err).NotTo(gomega.HaveOccurred())
	p := &Proxy{Addr: l.Addr().String(), target: target, conns: map[net.Conn]bool{}}
	p.thawed = sync.NewCond(&p.mu)
	ginkgo.DeferCleanup(func() { _ = l.Close(); p.Cut() })
	go func() {
		for near, err := l.Accept(); err == nil; near, err = l.Accept() {
			go p.join(near)
		}
	}()
	return p
}

func (p *Proxy) change(how func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	how()
	p.thawed.Broadcast()
}

// SetTarget sends new connections to another server.
func (p *Proxy) SetTarget(target string) { p.change(func() { p.target = target }) }

// Cut closes every connection, and each new one as it comes.
func (p *Proxy) Cut() {
	p.change(func() {
		p.cut, p.frozen = true, false
		for conn := range p.conns {
			_ = conn.Close()
		}
	})
}

// Freeze holds back all that is sent, a close included, as a network that drops packets does.
func (p *Proxy) Freeze() { p.change(func() { p.frozen, p.deaf = true, false }) }

// Deafen is Freeze for only what the server sends.
func (p *Proxy) Deafen() { p.change(func() { p.frozen, p.deaf = true, true }) }

// Restore undoes Cut, Freeze and Deafen. What was held back then arrives, however late.
func (p *Proxy) Restore() { p.change(func() { p.cut, p.frozen = false, false }) }

// Tap shows a function all that passes, one piece at a time. A piece that it does
// not pass is lost, and its connection with it.
func (p *Proxy) Tap(tap func(toServer bool, data []byte) (pass bool)) {
	p.change(func() { p.tap = tap })
}

func (p *Proxy) join(near net.Conn) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.cut {
		if far, err := net.Dial("tcp", p.target); err == nil {
			p.conns[near], p.conns[far] = true, true
			go p.forward(near, far, true)
			go p.forward(far, near, false)
			return
		}
	}
	_ = near.Close()
}

func (p *Proxy) forward(from, to net.Conn, toServer bool) {
	defer p.change(func() { _ = to.Close(); delete(p.conns, to) })
	for buffer := make([]byte, 64<<10); ; {
		n, err := from.Read(buffer)
		if !p.passes(toServer, buffer[:n]) || err != nil {
			return
		}
		if _, err := to.Write(buffer[:n]); err != nil {
			return
		}
	}
}

func (p *Proxy) passes(toServer bool, data []byte) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	for p.frozen && (!p.deaf || !toServer) {
		p.thawed.Wait()
	}
	return p.tap == nil || p.tap(toServer, data)
}
