//go:build linux && (amd64 || arm64)

package frontend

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
	in, out  transfer
	deadline struct {
		sync.Mutex
		set bool
	}
}

// transfer is the call under way in one direction.
type transfer struct {
	sync.Mutex
	op string
	// Both are bound once, so that a call allocates nothing. Retry is package
	// net's: it calls attempt each time that the socket is ready.
	retry   func(attempt func(fd uintptr) bool) error
	attempt func(fd uintptr) (finished bool)

	bytes []byte
	done  int
	errno syscall.Errno
}

func lighten(c *net.TCPConn) net.Conn {
	raw, err := c.SyscallConn()
	if err != nil {
		return c
	}
	d := &direct{TCPConn: c}
	d.in = transfer{op: "read", retry: raw.Read, attempt: d.in.receive}
	d.out = transfer{op: "write", retry: raw.Write, attempt: d.out.send}
	return d
}

func (d *direct) Read(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	n, err := d.move(&d.in, p)
	if n == 0 && err == nil {
		err = io.EOF
	}
	return n, err
}

func (d *direct) Write(p []byte) (int, error) { return d.move(&d.out, p) }

func (d *direct) move(t *transfer, p []byte) (int, error) {
	t.Lock()
	defer t.Unlock()
	t.bytes, t.done, t.errno = p, 0, 0
	err := t.retry(t.attempt)
	t.bytes = nil
	if err == nil && t.errno != 0 {
		err = &net.OpError{Op: t.op, Net: "tcp", Source: d.LocalAddr(), Addr: d.RemoteAddr(), Err: os.NewSyscallError(t.op, t.errno)}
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
