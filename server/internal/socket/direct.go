//go:build linux && (amd64 || arm64) && !race

package socket

import (
	"errors"
	"io"
	"net"
	"os"
	"sync"
	"syscall"
	"time"
	"unsafe"
)

// direct reads and writes without telling Go's scheduler that the call might
// block, which on a non-blocking socket it cannot. Told so, the scheduler keeps
// its monitor thread awake and passes processors between threads, at a tenth of
// a busy server's time. Waiting, deadlines and closing are still package net's.
type direct struct {
	*net.TCPConn
	raw      syscall.RawConn
	in, out  transfer
	deadline struct {
		sync.Mutex
		set bool
	}
}

// transfer is the call under way in one direction.
type transfer struct {
	sync.Mutex
	attempt func(fd uintptr) (finished bool) // bound once, so that a call allocates nothing
	bytes   []byte
	done    int
	errno   syscall.Errno
}

func lighten(c *net.TCPConn) net.Conn {
	raw, err := c.SyscallConn()
	if err != nil {
		return c
	}
	d := &direct{TCPConn: c, raw: raw}
	d.in.attempt, d.out.attempt = d.in.receive, d.out.send
	return d
}

func (d *direct) Read(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	t := &d.in
	t.Lock()
	defer t.Unlock()
	t.bytes, t.done, t.errno = p, 0, 0
	err := d.raw.Read(t.attempt)
	if t.bytes = nil; err == nil && t.errno != 0 {
		err = d.failure("read", t.errno)
	} else if err == nil && t.done == 0 {
		err = io.EOF
	}
	return t.done, err
}

func (d *direct) Write(p []byte) (int, error) {
	t := &d.out
	t.Lock()
	defer t.Unlock()
	t.bytes, t.done, t.errno = p, 0, 0
	err := d.raw.Write(t.attempt)
	if t.bytes = nil; err == nil && t.errno != 0 {
		err = d.failure("write", t.errno)
	}
	return t.done, err
}

func (d *direct) SetDeadline(t time.Time) error {
	return errors.Join(d.SetReadDeadline(t), d.SetWriteDeadline(t))
}

// SetWriteDeadline does not clear a deadline that is not there, which the
// WebSocket library asks for before each write.
func (d *direct) SetWriteDeadline(t time.Time) error {
	d.deadline.Lock()
	defer d.deadline.Unlock()
	if t.IsZero() && !d.deadline.set {
		return nil
	}
	d.deadline.set = !t.IsZero()
	return d.TCPConn.SetWriteDeadline(t)
}

func (d *direct) failure(op string, errno syscall.Errno) error {
	return &net.OpError{Op: op, Net: "tcp", Source: d.LocalAddr(), Addr: d.RemoteAddr(), Err: os.NewSyscallError(op, errno)}
}

func (t *transfer) receive(fd uintptr) bool { return t.call(syscall.SYS_RECVFROM, fd, 0) }

func (t *transfer) send(fd uintptr) bool {
	for t.done < len(t.bytes) && t.errno == 0 {
		if !t.call(syscall.SYS_SENDTO, fd, syscall.MSG_NOSIGNAL) {
			return false
		}
	}
	return true
}

// call moves some of the bytes that are left, or fails. It returns false if the socket is not ready.
func (t *transfer) call(trap, fd, flags uintptr) bool {
	rest := t.bytes[t.done:]
	for {
		n, _, errno := syscall.RawSyscall6(trap, fd, uintptr(unsafe.Pointer(&rest[0])), uintptr(len(rest)), flags|syscall.MSG_DONTWAIT, 0, 0)
		switch errno {
		case syscall.EINTR:
			continue
		case syscall.EAGAIN:
			return false
		case 0:
			t.done += int(n)
		}
		t.errno = errno
		return true
	}
}
