// Package frontend is what the ways of connecting share: accepting, counting and
// closing connections, the batches in which inputs reach the engine, and the queues of
// output. Each way is a package beneath it, and knows the engine only through wire.
package frontend

import (
	"cmp"
	"crypto/tls"
	"errors"
	"log/slog"
	"net/netip"
	"sync"
	"sync/atomic"
	"time"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	maxConnections = limit.NewTraffic("connections", 10000, "Connections in all")
	maxPerAddress  = limit.NewTraffic("connections-per-address", 64, "Connections from one address (for IPv6, one /64)")
)

// Site is what the frontends of one process share.
type Site struct {
	Engine wire.Engine
	Limits limit.Settings
	Log    *slog.Logger
	// Proxies lists the peers whose X-Forwarded-For or PROXY header is believed.
	Proxies []netip.Prefix
	// TLS has the operator's certificate, or is nil.
	TLS *tls.Config
	// Ports holds the port of each frontend that a command serves, by its flag.
	Ports map[string]string
	// Title is the game's, and Began is when the process began to serve.
	Title atomic.Pointer[string]
	Began time.Time
	// Notices, if set, has the game's words for what a frontend says itself.
	Notices atomic.Pointer[wire.Notices]
	// Stalled, Silent and Refused count the connections dropped for a full
	// queue, dropped for missing keepalives, and turned away by Admit.
	Stalled, Silent, Refused atomic.Int64

	batcher batcher
	tracker tracker

	mu   sync.Mutex
	open int
	from map[netip.Addr]int
}

// Wording returns the [Site.Notices], which may be nil.
func (s *Site) Wording() wire.Notices { return *cmp.Or(s.Notices.Load(), new(wire.Notices)) }

// Admit counts a new connection, or says why there is no room for it. Each
// admitted connection ends with one call of Release.
func (s *Site) Admit(address netip.Addr) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	origin := wire.Origin(address)
	switch {
	case s.open >= maxConnections.In(s.Limits):
		s.Refused.Add(1)
		return errors.New(s.Wording().Word(wire.Full))
	case s.from[origin] >= maxPerAddress.In(s.Limits):
		s.Refused.Add(1)
		return errors.New(s.Wording().Word(wire.AddressFull))
	}
	if s.from == nil {
		s.from = map[netip.Addr]int{}
	}
	s.open++
	s.from[origin]++
	return nil
}

// Release uncounts a connection.
func (s *Site) Release(address netip.Addr) {
	s.mu.Lock()
	defer s.mu.Unlock()
	origin := wire.Origin(address)
	s.open--
	if s.from[origin]--; s.from[origin] <= 0 {
		delete(s.from, origin)
	}
}

// Connections returns how many connections are open.
func (s *Site) Connections() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.open
}
