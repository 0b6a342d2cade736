package wire

import (
	"errors"
	"log/slog"
	"net/netip"
	"sync"
	"sync/atomic"

	"github.com/verbena-mud/verbena/world/limit"
)

var (
	maxConnections = limit.NewTraffic("connections", 10000, "Connections in all")
	maxPerAddress  = limit.NewTraffic("connections-per-address", 64, "Connections from one address (for IPv6, one /64)")
)

// Site is what the frontends of one process share.
type Site struct {
	Engine Engine
	Limits limit.Settings
	Log    *slog.Logger
	// Stalled, Silent and Refused count the connections dropped for a full
	// queue, dropped for missing keepalives, and turned away by Admit.
	Stalled, Silent, Refused atomic.Int64

	rounds rounds

	mu   sync.Mutex
	open int
	from map[netip.Addr]int
}

// Admit counts a new connection, or says why there is no room for it. Each
// admitted connection ends with one call of Release.
func (s *Site) Admit(address netip.Addr) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	origin := Origin(address)
	switch {
	case s.open >= maxConnections.In(s.Limits):
		s.Refused.Add(1)
		return errors.New("The server is full. Try again in a few minutes.")
	case s.from[origin] >= maxPerAddress.In(s.Limits):
		s.Refused.Add(1)
		return errors.New("There are too many connections from your address. Close one and try again.")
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
	origin := Origin(address)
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

// Origin returns the address that per-address limits count under. One IPv6
// subscriber has a whole /64.
func Origin(address netip.Addr) netip.Addr {
	if address = address.Unmap(); address.Is6() {
		return netip.PrefixFrom(address, 64).Masked().Addr()
	}
	return address
}
