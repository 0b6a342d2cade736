package frontend

import (
	"bufio"
	"bytes"
	"net"
	"net/netip"
	"slices"
	"sync"
	"time"

	"github.com/pires/go-proxyproto"
)

const (
	// greetingDelay is how long a connection from a proxy waits to be greeted. Its client
	// may be waiting for the server to speak first, and the proxy for the client.
	greetingDelay = 500 * time.Millisecond
	// headerTime is how long a PROXY header may take once it has begun, and how long
	// one is waited for before a connection is refused under the proxy's address.
	headerTime = 5 * time.Second
)

var signatures = [][]byte{[]byte("PROXY "), proxyproto.SIGV2}

// IsProxy reports whether a peer is believed about whom it speaks for.
func (s *Site) IsProxy(peer netip.Addr) bool {
	return slices.ContainsFunc(s.Proxies, func(p netip.Prefix) bool { return p.Contains(peer) })
}

// acceptProxied greets a connection from a proxy, under the address in its header. If
// it is silent, it is greeted under the proxy's, and starts again when a header comes.
func (s *Site) acceptProxied(socket net.Conn, proxy netip.Addr, p port) {
	in := bufio.NewReader(socket)
	start := func(said []byte) {
		_ = socket.SetDeadline(time.Now().Add(headerTime)) // a socket that cannot take this cannot be read
		header, err := proxyproto.Read(in)
		if err != nil {
			s.Log.Warn("bad PROXY header", "proxy", proxy, "error", err)
			socket.Close()
			return
		}
		address := proxy
		if source := AddressOf(header.SourceAddr); header.Command.IsProxy() && source.IsValid() {
			address = source
		}
		_ = socket.SetDeadline(time.Time{})
		s.greet(&proxied{Conn: socket, early: buffered(in), said: said}, address, p)
	}
	_ = socket.SetReadDeadline(time.Now().Add(greetingDelay))
	if found, _ := awaitSignature(in); found { // any failure but the deadline comes again at the next read
		start(nil)
		return
	}
	_ = socket.SetReadDeadline(time.Time{})
	s.greet(&tentative{proxied: proxied{Conn: socket}, in: in, restart: start}, proxy, p)
}

// awaitSignature reads until it knows whether a header has begun.
func awaitSignature(in *bufio.Reader) (found bool, err error) {
	for size := 1; ; size++ {
		start, err := in.Peek(size)
		if err != nil {
			return false, err
		}
		i := slices.IndexFunc(signatures, func(s []byte) bool { return bytes.HasPrefix(s, start) })
		if i < 0 || len(signatures[i]) == size {
			return i >= 0, nil
		}
	}
}

// buffered copies what a reader holds, so that a connection need not keep its buffer.
func buffered(in *bufio.Reader) []byte {
	early, _ := in.Peek(in.Buffered()) // cannot fail
	return bytes.Clone(early)
}

// proxied is a connection from a proxy, less its header.
type proxied struct {
	net.Conn
	early []byte // read along with the header
	said  []byte // before the header came; as much of the greeting as matches it is not sent twice
}

func (p *proxied) unwrap() net.Conn { return p.Conn }

func (p *proxied) Read(into []byte) (int, error) {
	if len(p.early) == 0 {
		return p.Conn.Read(into)
	}
	n := copy(into, p.early)
	p.early = p.early[n:]
	return n, nil
}

func (p *proxied) Write(data []byte) (int, error) {
	same := 0
	for same < min(len(data), len(p.said)) && data[same] == p.said[same] {
		same++
	}
	if same == len(data) || same == len(p.said) {
		p.said = p.said[same:]
	} else { // an answer has taken the prompt's place; only whole lines are safe to leave out
		p.said, same = nil, bytes.LastIndexByte(data[:same], '\n')+1
	}
	n, err := p.Conn.Write(data[same:])
	return same + n, err
}

// tentative is a connection from a proxy that has sent no header so far. If its first bytes
// are one, it hands the socket to restart, and from then on behaves as if it were closed.
type tentative struct {
	proxied
	restart func(said []byte)

	mu      sync.Mutex
	in      *bufio.Reader // nil once the first bytes have come
	written []byte        // until then
	gone    bool
}

func (t *tentative) Read(into []byte) (int, error) {
	if err := t.settle(); err != nil {
		return 0, err
	}
	return t.proxied.Read(into)
}

// settle waits for the first bytes. Only the connection's reader calls it.
func (t *tentative) settle() error {
	if t.in != nil {
		found, err := awaitSignature(t.in)
		if err != nil {
			return err
		}
		t.mu.Lock()
		defer t.mu.Unlock()
		if t.gone = found; found {
			go t.restart(t.written)
		} else {
			t.early = buffered(t.in)
		}
		t.in, t.written, t.restart = nil, nil, nil
	}
	if t.gone {
		return net.ErrClosed
	}
	return nil
}

// unlessGone keeps the socket from being handed on while it is used.
func (t *tentative) unlessGone(use func() error) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.gone {
		return net.ErrClosed
	}
	return use()
}

// Write may block, so it holds no lock once the first bytes have come. Before that, only a greeting is written.
func (t *tentative) Write(data []byte) (n int, err error) {
	var settled bool
	err = t.unlessGone(func() (err error) {
		if settled = t.in == nil; !settled {
			n, err = t.Conn.Write(data)
			t.written = append(t.written, data[:n]...)
		}
		return err
	})
	if settled {
		return t.Conn.Write(data)
	}
	return n, err
}

func (t *tentative) Close() error { return t.unlessGone(t.Conn.Close) }

func (t *tentative) CloseWrite() error {
	return t.unlessGone(func() error { return CloseWrite(t.Conn) })
}

func (t *tentative) SetDeadline(at time.Time) error {
	return t.unlessGone(func() error { return t.Conn.SetDeadline(at) })
}

func (t *tentative) SetReadDeadline(at time.Time) error {
	return t.unlessGone(func() error { return t.Conn.SetReadDeadline(at) })
}

func (t *tentative) SetWriteDeadline(at time.Time) error {
	return t.unlessGone(func() error { return t.Conn.SetWriteDeadline(at) })
}
