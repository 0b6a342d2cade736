// Package heap suits Go's garbage collector to a server with many connections.
// That affects the whole process, so only the command line uses it.
package heap

import (
	"context"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"time"
)

const (
	// Headroom is the garbage allowed for each connection. A collection scans every
	// connection's stack and slows commands meanwhile, so a crowd needs them rare.
	headroom                  = 24 << 10
	usualPercent, mostPercent = 100, 500
	// A crowd that keeps making garbage faster is allowed what it makes in restSeconds, up to
	// busyHeadroom for each connection and mostBusy in all.
	restSeconds, busyHeadroom, mostBusy = 15, 256 << 10, 256 << 20
	// A large world is not allowed as much garbage again, but only what it makes in
	// restSeconds, within these bounds, or leastPercent of it if that is more.
	leastHeadroom, largeHeadroom, leastPercent = 16 << 20, 128 << 20, 25

	quiet = 512 << 10 // bytes allocated in a second
	worth = 4 << 20   // bytes allocated since memory was last given back
	small = 96 << 20  // collecting a larger heap would cost much and gain little
)

// Tend runs until the context ends. It gives a crowd room between collections, and a
// large world less, unless GOGC is set. And when a small server falls quiet it gives memory back
// to the system: what a wave of logins takes, above all to hash passwords,
// dwarfs the game's own, and the runtime would keep it for minutes.
func Tend(ctx context.Context, connections func() int) {
	ticker := time.NewTicker(time.Second)
	defer ticker.Stop()
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/heap/allocs:bytes"}}
	var before, tidied uint64
	var rates [4]uint64 // of the last seconds: a wave of logins is over sooner
	for percent := usualPercent; ; {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		metrics.Read(samples)
		live, allocated := samples[0].Value.Uint64(), samples[1].Value.Uint64()
		copy(rates[1:], rates[:])
		rates[0] = allocated - before
		if wanted := percentFor(uint64(connections()), live, slices.Min(rates[:])); wanted != percent && os.Getenv("GOGC") == "" {
			percent = wanted
			debug.SetGCPercent(percent)
		}
		if allocated-before < quiet && allocated-tidied > worth && live < small {
			debug.FreeOSMemory()
			tidied = allocated
		}
		before = allocated
	}
}

// percentFor returns a GOGC in coarse steps, since each change pauses the process.
func percentFor(connections, live, perSecond uint64) int {
	room := max(connections*headroom, min(connections*busyHeadroom, perSecond*restSeconds, mostBusy))
	if times := room / (live + 1); times > 0 {
		return int(min(100*times, mostPercent))
	}
	quarters := 4 * (room + min(max(perSecond*restSeconds, leastHeadroom), largeHeadroom)) / (live + 1)
	return int(min(max(25*quarters, leastPercent), usualPercent))
}
