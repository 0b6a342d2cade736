// Package client talks to a text server over WebSocket, SSH or plain TCP.
// It adds no allocation to a line, and searches every transport's bytes with the
// same code, so that it costs each server the same share of the machine.
package client

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net"
	"net/url"
	"slices"
	"sync"
	"sync/atomic"
)

// transport is a stream of text in, and whole lines out.
type transport interface {
	io.Reader
	send(line string) error
}

// Conn is one connection. One goroutine may wait on it while others send.
type Conn struct {
	transport
	buffer   []byte
	from, to int // the part of buffer that has not been searched
	reads    atomic.Int64
	sending  sync.Mutex
}

// Parse reads a server's address: ws://HOST:PORT/PATH, ssh://HOST:PORT or tcp://HOST:PORT.
func Parse(address string) (*url.URL, error) {
	u, err := url.Parse(address)
	if err != nil || u.Hostname() == "" || u.Port() == "" || !slices.Contains([]string{"ws", "ssh", "tcp"}, u.Scheme) {
		return nil, fmt.Errorf("%q is not an address; write ws://HOST:PORT/ws, ssh://HOST:PORT or tcp://HOST:PORT", address)
	}
	return u, nil
}

// Dial connects to an address from [Parse]. The end of ctx closes the
// connection, and so ends any call that is blocked on it.
func Dial(ctx context.Context, address *url.URL) (*Conn, error) {
	socket, err := new(net.Dialer).DialContext(ctx, "tcp", address.Host)
	if err != nil {
		return nil, err
	}
	context.AfterFunc(ctx, func() { _ = socket.Close() })
	c := &Conn{buffer: make([]byte, 16<<10)}
	switch address.Scheme {
	case "ws":
		if c.transport, err = openWebSocket(socket, address); address.Fragment == V1 {
			c.transport = requests{c.transport}
		}
	case "ssh":
		c.transport, err = openSSH(socket, address)
	default:
		c.transport = &stream{Reader: socket, to: socket, newline: "\r\n"}
	}
	return c, err
}

// Send sends one line.
func (c *Conn) Send(line string) error {
	c.sending.Lock()
	defer c.sending.Unlock()
	return c.send(line)
}

// Await skips past the next occurrence of text, and returns the extra bytes
// that follow it. They are valid until the next call.
func (c *Conn) Await(text []byte, extra int) ([]byte, error) { return c.await(text, extra, nil) }

// await also appends what it skips to passed, unless that is nil.
func (c *Conn) await(text []byte, extra int, passed *[]byte) ([]byte, error) {
	for {
		keep := max(c.from, c.to-len(text)+1)
		i := bytes.Index(c.buffer[c.from:c.to], text)
		if i >= 0 {
			keep = c.from + i
		}
		if passed != nil {
			*passed = append(*passed, c.buffer[c.from:keep]...)
		}
		if end := keep + len(text) + extra; i >= 0 && end <= c.to {
			c.from = end
			return c.buffer[end-extra : end], nil
		}
		c.from, c.to = 0, copy(c.buffer, c.buffer[keep:c.to])
		n, err := c.Read(c.buffer[c.to:])
		if n == 0 && err != nil {
			return nil, err
		}
		c.to += n
		c.reads.Add(1)
	}
}

// LongestText is the most bytes that Await can look for.
const LongestText = 1000

// Reads counts the times that something has arrived.
func (c *Conn) Reads() int64 { return c.reads.Load() }

// stream is a transport without frames.
type stream struct {
	io.Reader
	to      io.Writer
	newline string
	out     []byte
}

func (s *stream) send(line string) error {
	s.out = append(append(s.out[:0], line...), s.newline...)
	_, err := s.to.Write(s.out)
	return err
}
