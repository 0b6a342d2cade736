package frontend

import (
	"time"

	"github.com/verbena-mud/verbena/world/limit"
)

// The limits that frontends enforce.
var (
	FrameSize     = limit.New("frame-size", 1<<20, "Bytes in one WebSocket message")
	QueueSize     = limit.New("output-queue", 1<<20, "Bytes waiting for one reader, who is dropped beyond them")
	HandshakeTime = limit.New("handshake-time", 30*time.Second, "Time to finish an SSH or TLS handshake, or an HTTP request")
	Keepalive     = limit.New("keepalive", 30*time.Second, "Time between pings; a peer silent for twice as long is dropped")
	WriteRate     = limit.New("write-rate", 40000, "Lines a second to all players, beyond which what a crowd overhears may wait to share a write")
)
