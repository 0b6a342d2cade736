// Package socket opens TCP listeners whose connections are cheap to read and
// write in small pieces.
package socket

import "net"

// Listen listens on a TCP address.
func Listen(address string) (net.Listener, error) {
	l, err := net.Listen("tcp", address)
	if err != nil {
		return nil, err
	}
	return listener{l}, nil
}

type listener struct{ net.Listener }

func (l listener) Accept() (net.Conn, error) {
	c, err := l.Listener.Accept()
	if tcp, ok := c.(*net.TCPConn); ok {
		return lighten(tcp), nil
	}
	return c, err
}
