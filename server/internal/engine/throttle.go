package engine

import (
	"maps"
	"net/netip"
	"time"

	"github.com/verbena-mud/verbena/server/internal/wire"
)

// throttle lets each address do something so many times in a window.
type throttle struct {
	most   int
	window time.Duration
	uses   map[netip.Addr]usage
	swept  time.Time
}

type usage struct {
	count int
	since time.Time
}

func (t *throttle) current(address netip.Addr, now time.Time) usage {
	if u := t.uses[wire.Origin(address)]; u.count > 0 && now.Sub(u.since) < t.window {
		return u
	}
	return usage{since: now}
}

func (t *throttle) spent(address netip.Addr, now time.Time) bool {
	return t.current(address, now).count >= t.most
}

// take counts one use, and reports whether it was allowed.
func (t *throttle) take(address netip.Addr, now time.Time) bool {
	if t.spent(address, now) {
		return false
	}
	if t.uses == nil {
		t.uses = map[netip.Addr]usage{}
	}
	if now.Sub(t.swept) >= t.window {
		maps.DeleteFunc(t.uses, func(_ netip.Addr, u usage) bool { return now.Sub(u.since) >= t.window })
		t.swept = now
	}
	u := t.current(address, now)
	u.count++
	t.uses[wire.Origin(address)] = u
	return true
}

// giveBack uncounts a use.
func (t *throttle) giveBack(address netip.Addr) {
	if u := t.uses[wire.Origin(address)]; u.count > 0 {
		u.count--
		t.uses[wire.Origin(address)] = u
	}
}
