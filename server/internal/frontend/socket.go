package frontend

import "net"

// Lighten returns a connection that behaves as c does, and is cheaper to read and
// write in small pieces. Only plain TCP on Linux gains, and not under the race
// detector, which learns from package syscall that a write comes before its read.
func Lighten(c net.Conn) net.Conn {
	if tcp, ok := c.(*net.TCPConn); ok {
		return lighten(tcp)
	}
	return c
}
