package frontend

import (
	"math"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// boundRetries fails a socket whose output has gone unacknowledged for so long. Keepalive
// probes stop while there is such output, and Linux would go on trying for a quarter of an hour.
func boundRetries(socket syscall.Conn, patience time.Duration) {
	if raw, err := socket.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { // failing leaves the system's own bound
			_ = unix.SetsockoptInt(int(fd), unix.IPPROTO_TCP, unix.TCP_USER_TIMEOUT, int(min(patience.Milliseconds(), math.MaxInt32)))
		})
	}
}
