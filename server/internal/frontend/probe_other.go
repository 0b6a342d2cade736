//go:build !linux

package frontend

import (
	"syscall"
	"time"
)

func boundRetries(syscall.Conn, time.Duration) {}
