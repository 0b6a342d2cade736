//go:build unix

package gateway_test

import (
	"flag"
	"fmt"
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var worldPath = flag.String("world", "", "with -measure, a world to import before a takeover is timed")

var _ = It("measuring a takeover", func() {
	if !*measuring {
		Skip("this prints figures, and runs only with -measure")
	}
	where := []string{"--store", postgreSQL().World()}
	if *worldPath != "" {
		where = append(where, "--game", "classic")
		imported := launch(harness.Verbena(), slices.Concat([]string{"import", *worldPath}, where)...)
		Expect(imported.Wait(10 * harness.Patience).ExitCode()).To(BeZero())
		fmt.Printf("\n%s", imported.Out.Contents())
	}
	c := &cluster{program: harness.Verbena(), flags: []string{"--nats", newBroker(nil).ClientURL(), "--log-level", "error"}}
	serve := func() *process { return c.serve(append(where, "--standby")...) }
	game := serve().says("is running")
	player := c.gateway().listening().healthy().Dial().Send("connect guest\n1\n1\n1") // and any choices that a newcomer has
	var times []time.Duration
	for n := range 5 {
		standby, words := serve().says("is standing by"), fmt.Sprint("after takeover ", n)
		player.Do("say ready", "ready")
		began := time.Now()
		game.crash()
		player.Do("say "+words, words)
		times, game = append(times, time.Since(began).Round(time.Millisecond)), standby
	}
	fmt.Printf("\nfrom kill -9 to the next reply: median %v of %v\n", median(times), times)
})
