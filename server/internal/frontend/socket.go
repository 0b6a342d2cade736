package frontend

import (
	"crypto/tls"
	"io"
	"net"
	"syscall"
	"time"
)

// Cut closes a socket at once, whatever its peer does.
func Cut(socket io.Closer) {
	if secure, ok := socket.(*tls.Conn); ok {
		socket = secure.NetConn() // its own Close would first wait to write an alert
	}
	_ = socket.Close()
}

// CloseWrite ends a socket's output, if that can be done while its input goes on.
func CloseWrite(socket net.Conn) error {
	if p, ok := socket.(*proxied); ok {
		socket = p.Conn
	}
	if half, ok := socket.(interface{ CloseWrite() error }); ok {
		return half.CloseWrite()
	}
	return nil
}

// ProbeTCP has the system fail a socket whose peer has acknowledged nothing for two intervals.
func ProbeTCP(socket net.Conn, interval time.Duration) {
	if secure, ok := socket.(*tls.Conn); ok {
		socket = secure.NetConn()
	}
	if p, ok := socket.(interface{ unwrap() net.Conn }); ok {
		socket = p.unwrap()
	}
	if tcp, ok := socket.(interface {
		syscall.Conn
		SetKeepAliveConfig(net.KeepAliveConfig) error
	}); ok {
		const probes = 3
		// Not every system takes every setting, and then its own holds.
		_ = tcp.SetKeepAliveConfig(net.KeepAliveConfig{Enable: true, Idle: interval, Interval: interval / probes, Count: probes})
		boundRetries(tcp, 2*interval)
	}
}
