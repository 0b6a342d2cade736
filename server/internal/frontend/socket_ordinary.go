//go:build !linux || !(amd64 || arm64) || race

package frontend

import "net"

func lighten(c *net.TCPConn) net.Conn { return c }
