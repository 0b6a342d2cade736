package frontend

import (
	"bytes"
	"crypto/rand"
	"errors"
	"io"
	"net"
	"os"
	"testing"
	"time"
)

func socketPair(t *testing.T) (near net.Conn, far *net.TCPConn) {
	l, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	if near, err = net.Dial("tcp", l.Addr().String()); err == nil {
		far, err = l.AcceptTCP()
	}
	if err != nil {
		t.Fatal(err)
	}
	near = Lighten(near)
	t.Cleanup(func() { near.Close(); far.Close() })
	return near, far
}

func TestSocketCarriesMoreThanItsBuffersBothWays(t *testing.T) {
	near, far := socketPair(t)
	sent := make([]byte, 16<<20)
	rand.Read(sent)
	go func() {
		_, _ = io.Copy(far, far) // a failure shows in what comes back
		far.Close()
	}()
	wrote := make(chan error, 1)
	go func() {
		_, err := near.Write(sent)
		wrote <- errors.Join(err, CloseWrite(near))
	}()
	got, err := io.ReadAll(near)
	if err := errors.Join(err, <-wrote); err != nil || !bytes.Equal(got, sent) {
		t.Fatalf("%d of %d bytes came back, or others: %v", len(got), len(sent), err)
	}
}

func TestSocketKeepsAndClearsDeadlines(t *testing.T) {
	near, _ := socketPair(t)
	_ = near.SetDeadline(time.Now())
	_, readErr := near.Read(make([]byte, 1))
	_, writeErr := near.Write([]byte("x"))
	if !errors.Is(readErr, os.ErrDeadlineExceeded) || !errors.Is(writeErr, os.ErrDeadlineExceeded) {
		t.Errorf("after the deadline, a read gave %v and a write %v", readErr, writeErr)
	}
	_ = near.SetWriteDeadline(time.Time{})
	if _, err := near.Write([]byte("x")); err != nil {
		t.Errorf("with the deadline cleared, a write gave %v", err)
	}
}

func TestCutEndsABlockedWrite(t *testing.T) {
	near, far := socketPair(t)
	go func() {
		_, _ = far.Read(make([]byte, 1)) // the write has begun
		Cut(near)
	}()
	if _, err := near.Write(make([]byte, 64<<20)); !errors.Is(err, net.ErrClosed) {
		t.Errorf("the write gave %v", err)
	}
}

func TestResetIsAnError(t *testing.T) {
	near, far := socketPair(t)
	_ = far.SetLinger(0)
	far.Close()
	_, err := near.Read(make([]byte, 1))
	if op, ok := errors.AsType[*net.OpError](err); !ok || op.Op != "read" {
		t.Errorf("the read gave %v", err)
	}
	if _, err := near.Write([]byte("x")); err == nil {
		t.Error("a write succeeded")
	}
}
