//go:build !linux || !(amd64 || arm64)

package frontend

import "net"

func lighten(c *net.TCPConn) net.Conn { return c }
