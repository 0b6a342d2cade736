package frontend

import (
	"bufio"
	"bytes"
	"errors"
	"net"
	"net/netip"
	"slices"
	"time"

	"github.com/pires/go-proxyproto"
)

// headerTime is how long a proxy has to send its PROXY header. It may send none, and
// its client may be waiting for the server to speak first, so the time is short.
const headerTime = 500 * time.Millisecond

var (
	signatures    = [][]byte{[]byte("PROXY "), proxyproto.SIGV2}
	errLateHeader = errors.New("the PROXY header came too late")
)

// IsProxy reports whether a peer is believed about whom it speaks for.
func (s *Site) IsProxy(peer netip.Addr) bool {
	return slices.ContainsFunc(s.Proxies, func(p netip.Prefix) bool { return p.Contains(peer) })
}

// readProxyHeader returns what follows the header, if there is one, and the address
// that the connection counts under.
func readProxyHeader(socket net.Conn, proxy netip.Addr) (net.Conn, netip.Addr, error) {
	if err := socket.SetReadDeadline(time.Now().Add(headerTime)); err != nil {
		return nil, proxy, err
	}
	in, address := bufio.NewReader(socket), proxy
	found, unsure := awaitSignature(in)
	if found {
		header, err := proxyproto.Read(in)
		if err != nil {
			return nil, proxy, err
		}
		if source := AddressOf(header.SourceAddr); header.Command.IsProxy() && source.IsValid() {
			address = source
		}
	}
	early, _ := in.Peek(in.Buffered()) // cannot fail
	return &proxied{socket, bytes.Clone(early), unsure}, address, socket.SetReadDeadline(time.Time{})
}

// awaitSignature reads until it knows whether a header has begun, or can read no more.
func awaitSignature(in *bufio.Reader) (found, unsure bool) {
	for size := 1; ; size++ {
		start, err := in.Peek(size)
		switch {
		case err != nil:
			return false, true
		case isHeader(start):
			return true, false
		case !slices.ContainsFunc(signatures, func(s []byte) bool { return bytes.HasPrefix(s, start) }):
			return false, false
		}
	}
}

func isHeader(start []byte) bool {
	return slices.ContainsFunc(signatures, func(s []byte) bool { return bytes.HasPrefix(start, s) })
}

// proxied is a connection from a proxy, less its header.
type proxied struct {
	net.Conn
	early []byte // read along with the header
	// unsure says that a header may yet come. Its client must then not play on under
	// the proxy's address, out of the reach of bans.
	unsure bool
}

func (p *proxied) Read(into []byte) (int, error) {
	if len(p.early) > 0 {
		n := copy(into, p.early)
		p.early = p.early[n:]
		return n, nil
	}
	n, err := p.Conn.Read(into)
	if p.unsure && isHeader(into[:n]) {
		return 0, errLateHeader
	}
	p.unsure = p.unsure && n == 0
	return n, err
}
