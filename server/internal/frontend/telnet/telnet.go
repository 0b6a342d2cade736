// Package telnet is the frontend for MUD clients and plain telnet, with or without TLS.
//
// It never waits for a client to answer, and never answers an answer. Nobody's text
// becomes a command, a tag or an escape sequence. Whatever bytes arrive, however they
// are split, a connection holds a bounded amount of memory.
package telnet

import (
	"net"
	"net/netip"

	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/limit"
)

var nopAfter = limit.New("telnet-nop-after", 1, "Keepalive intervals of quiet before a telnet client is sent a NOP; a large number sends none")

// Serve takes connections until the site closes.
func Serve(site *frontend.Site, l net.Listener) error { return site.Serve(l, protocol{site}) }

// ServeTLS is Serve inside TLS, with the site's certificate.
func ServeTLS(site *frontend.Site, l net.Listener) error { return site.ServeTLS(l, protocol{site}) }

type protocol struct{ site *frontend.Site }

func (p protocol) Talk(socket net.Conn, address netip.Addr) {
	if !p.site.BeginSession() {
		return
	}
	defer p.site.EndSession()
	p.newConn(socket, address).run()
}

func (p protocol) newConn(socket net.Conn, address netip.Addr) *conn {
	// A telnet client owes no answer to anything, so only TCP can tell that it has gone.
	frontend.ProbeTCP(socket, frontend.Keepalive.In(p.site.Limits))
	c := &conn{site: p.site, socket: socket, address: address, console: newConsole(wire.LineLength.In(p.site.Limits), p)}
	c.progress.L, c.queue = &c.mu, p.site.NewQueue(c)
	return c
}

func (protocol) Refusal(why error) []byte { return []byte(why.Error() + "\r\n") }

func (p protocol) title() string   { return *p.site.Title.Load() }
func (p protocol) listing() []byte { return listing(p.site) }
