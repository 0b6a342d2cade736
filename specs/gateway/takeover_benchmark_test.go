//go:build unix

package gateway_test

import (
	"flag"
	"fmt"
	"slices"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/database"
	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var worldPath = flag.String("world", "", "a world for BenchmarkTakeover to import")

// BenchmarkTakeover times a standby, from kill -9 of the game to a player's next reply.
func BenchmarkTakeover(b *testing.B) {
	harness.Benchmark(b)
	store := database.New()
	b.Cleanup(store.Remove)
	where := []string{"--store", store.World()}
	if *worldPath != "" {
		where = append(where, "--game", "classic")
		imported := launch(harness.Verbena(), slices.Concat([]string{"import", *worldPath}, where)...)
		Expect(imported.Wait(10 * harness.Patience).ExitCode()).To(BeZero())
	}
	c := &cluster{program: harness.Verbena(), flags: []string{"--nats", newBroker(nil).ClientURL(), "--log-level", "error"}}
	serve := func() *process { return c.serve(append(where, "--standby")...) }
	game := serve().says("is running")
	player := c.gateway().listening().healthy().Dial().Send("connect guest\n1\n1\n1") // and any choices that a newcomer has
	var times []time.Duration
	for b.Loop() {
		standby, words := serve().says("is standing by"), fmt.Sprint("after takeover ", len(times))
		player.Do("say ready", "ready")
		began := time.Now()
		game.crash()
		player.Do("say "+words, words)
		times, game = append(times, time.Since(began)), standby
	}
	b.ReportMetric(medianMS(times), "median-ms")
}
