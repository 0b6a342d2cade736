package gameend

import (
	"slices"

	"github.com/verbena-mud/verbena/server/internal/relay/stream"
)

// backlog is the entries that a gateway has not acknowledged, oldest first. The
// lock of the game's end guards it.
type backlog struct {
	stream  *stream.Stream // nil until the gateway has said Hello to this run
	entries []*entry
	size    int
	written int // how many of the entries the stream has been given
	// acked and stored are the numbers of the latest entries that the gateway has
	// and that the world has. rows holds the last number in each stored row.
	acked, stored uint64
	rows          []uint64
	forgotten     bool
}

type entry struct {
	stream.Entry
	size     int
	released bool   // its transaction is on disk
	end      uint64 // its offset in the stream, or 0
}

// add numbers an entry and queues it.
func (g *gateway) add(message stream.Entry) *entry {
	g.end.number++
	message.Number = g.end.number
	return g.queue(message)
}

func (b *backlog) queue(message stream.Entry) *entry {
	const overhead = 128
	e := &entry{Entry: message, size: overhead + 16*len(message.Sends)}
	for _, out := range message.Outputs {
		e.size += out.Size()
	}
	if !b.forgotten {
		b.entries, b.size = append(b.entries, e), b.size+e.size
	}
	return e
}

func (b *backlog) release(e *entry) {
	if e.released = true; b.stream != nil {
		b.stream.Wake()
	}
}

// trim drops the oldest entries for as long as the gateway has them.
func (b *backlog) trim(has func(*entry) bool) {
	for len(b.entries) > 0 && has(b.entries[0]) {
		b.acked, b.size = b.entries[0].Number, b.size-b.entries[0].size
		b.entries[0] = nil
		b.entries, b.written = b.entries[1:], max(b.written-1, 0)
	}
}

// connect has a new stream carry the entries after the one that the gateway has seen.
func (g *gateway) connect(out *stream.Stream, seen uint64) {
	g.end.mu.Lock()
	defer g.end.mu.Unlock()
	if g.stream != nil {
		g.stream.Abandon()
	}
	g.trim(func(e *entry) bool { return e.Number <= seen })
	for _, e := range g.entries {
		e.end = 0
	}
	g.stream, g.written = out, 0
	out.Wake()
}

func (g *gateway) acknowledge(offset uint64) {
	g.end.mu.Lock()
	defer g.end.mu.Unlock()
	g.trim(func(e *entry) bool { return e.end != 0 && e.end <= offset })
}

// fill gives the stream the entries that may leave. It encodes them with no lock
// held, since the world waits for that lock.
func (g *gateway) fill(out *stream.Stream, edition stream.Edition) {
	g.end.mu.Lock()
	var ready []*entry
	if g.stream == out {
		ready = g.entries[g.written:]
		if held := slices.IndexFunc(ready, func(e *entry) bool { return !e.released }); held >= 0 {
			ready = ready[:held]
		}
		ready, g.written = slices.Clone(ready), g.written+len(ready)
	}
	g.end.mu.Unlock()
	for _, e := range ready {
		offset := out.Write(e.For(edition))
		g.end.mu.Lock()
		if g.stream == out {
			e.end = offset
		}
		g.end.mu.Unlock()
	}
}

// state reports whether the backlog has been given up, and whether any stored row is of no more use.
func (g *gateway) state() (forgotten, spent bool) {
	g.end.mu.Lock()
	defer g.end.mu.Unlock()
	return g.forgotten, len(g.rows) > 0 && g.rows[0] <= g.acked
}
