package web

import (
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// originCheck admits programs, which send no Origin, the server's own page,
// and pages from the allowed origins.
func originCheck(allowed []string) func(*http.Request) bool {
	return func(r *http.Request) bool {
		origin := r.Header.Get("Origin")
		if origin == "" {
			return true
		}
		if u, err := url.Parse(origin); err == nil && strings.EqualFold(u.Host, r.Host) {
			return true
		}
		return slices.ContainsFunc(allowed, func(a string) bool {
			return a == "*" || strings.EqualFold(strings.TrimSuffix(a, "/"), origin)
		})
	}
}

// peerAddress returns the address that a request counts under. Each proxy
// appends its own peer to X-Forwarded-For, so the header is believed from the
// right, and only as far as trusted proxies wrote it.
func peerAddress(r *http.Request, isProxy func(netip.Addr) bool) netip.Addr {
	address := parseAddress(r.RemoteAddr)
	hops := strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")
	for _, hop := range slices.Backward(hops) {
		before := parseAddress(strings.TrimSpace(hop))
		if !isProxy(address) || !before.IsValid() {
			break
		}
		address = before
	}
	return address
}

// parseAddress reads an IP address with or without a port. Anything else
// gives the zero address.
func parseAddress(s string) netip.Addr {
	address, err := netip.ParseAddr(s)
	if err != nil {
		withPort, _ := netip.ParseAddrPort(s)
		address = withPort.Addr()
	}
	return address.Unmap().WithZone("")
}
