package frontend

import (
	"testing"
	"time"
)

// inBusySite runs a test on a site that has just gone over its write-rate of 1,000 lines a second,
// with a listener who has just had a write.
func inBusySite(t *testing.T, connections int, test func(*testing.T, *Site, *peer)) {
	inSite(t, map[string]string{"write-rate": "1000"}, func(t *testing.T, site *Site) {
		site.open = connections
		other, listener := newPeer(site), newPeer(site)
		for range 500 {
			other.hear("noise")
		}
		time.Sleep(loadWindow + tick)
		listener.answer("ready")
		listener.expect(t, "ready")
		test(t, site, listener)
	})
}

func TestOverheardLinesWaitForTheCrowdsShare(t *testing.T) {
	for connections, delay := range map[int]time.Duration{50: 50 * time.Millisecond, 5000: maxDelay} {
		inBusySite(t, connections, func(t *testing.T, _ *Site, listener *peer) {
			listener.hear("one")
			time.Sleep(delay - tick)
			listener.hear("two")
			listener.expect(t)
			time.Sleep(2 * tick)
			listener.expect(t, "one two")
		})
	}
}

func TestAnswerTakesDelayedLinesAlong(t *testing.T) {
	inBusySite(t, 50, func(t *testing.T, _ *Site, listener *peer) {
		listener.hear("one")
		listener.expect(t)
		listener.answer("done")
		listener.expect(t, "one done")
		time.Sleep(maxDelay)
		listener.expect(t)
	})
}

func TestSmallCrowdIsNotDelayed(t *testing.T) {
	inBusySite(t, 20, func(t *testing.T, _ *Site, listener *peer) {
		listener.hear("one")
		listener.expect(t, "one")
	})
}

func TestQuietListenerIsNotDelayed(t *testing.T) {
	inBusySite(t, 50, func(t *testing.T, _ *Site, listener *peer) {
		time.Sleep(maxDelay)
		listener.hear("one")
		listener.expect(t, "one")
	})
}

func TestDelaysEndAfterTheCooldown(t *testing.T) {
	inBusySite(t, 50, func(t *testing.T, _ *Site, listener *peer) {
		time.Sleep(cooldown + tick)
		listener.answer("done")
		listener.expect(t, "done")
		listener.hear("one")
		listener.expect(t, "one")
	})
}
