package acme

import (
	"context"
	"crypto/tls"
	"io"
	"net"
	"time"

	"github.com/verbena-mud/verbena/server/internal/frontend"
)

// mixedListener tells TLS from plain HTTP by a connection's first byte.
type mixedListener struct {
	net.Listener
	tls      *tls.Config
	patience time.Duration

	accepted chan accepted
	open     context.Context
	close    context.CancelFunc
}

type accepted struct {
	conn net.Conn
	err  error
}

func (d *domain) Listener(socket net.Listener) net.Listener {
	l := &mixedListener{Listener: socket, tls: d.TLS(), patience: frontend.HandshakeTime.In(d.limits), accepted: make(chan accepted)}
	l.open, l.close = context.WithCancel(context.Background())
	go func() {
		for l.open.Err() == nil {
			if conn, err := socket.Accept(); err == nil {
				go l.sort(conn)
			} else {
				l.pass(accepted{err: err})
			}
		}
	}()
	return l
}

func (l *mixedListener) sort(conn net.Conn) {
	const handshakeRecord = 22
	first := make([]byte, 1)
	_ = conn.SetReadDeadline(time.Now().Add(l.patience)) // the HTTP server sets its own next
	_, err := io.ReadFull(conn, first)
	var whole net.Conn = &peeked{conn, first}
	if first[0] == handshakeRecord {
		whole = tls.Server(whole, l.tls)
	}
	if err != nil || !l.pass(accepted{conn: whole}) {
		_ = conn.Close()
	}
}

func (l *mixedListener) pass(a accepted) bool {
	select {
	case l.accepted <- a:
		return true
	case <-l.open.Done():
		return false
	}
}

func (l *mixedListener) Accept() (net.Conn, error) {
	select {
	case a := <-l.accepted:
		return a.conn, a.err
	case <-l.open.Done():
		return nil, net.ErrClosed
	}
}

func (l *mixedListener) Close() error {
	l.close()
	return l.Listener.Close()
}

// peeked is a connection whose first bytes have been read already.
type peeked struct {
	net.Conn
	first []byte
}

func (p *peeked) Read(b []byte) (int, error) {
	if len(p.first) == 0 {
		return p.Conn.Read(b)
	}
	n := copy(b, p.first)
	p.first = p.first[n:]
	return n, nil
}
