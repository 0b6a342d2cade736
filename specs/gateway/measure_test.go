package gateway_test

import (
	"bytes"
	"flag"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var measuring = flag.Bool("measure", false, "print the figures of docs/operators/scaling.md and docs/authors/dev.md")

// probe is a guest who reads only when asked to, so that nothing polls.
type probe struct{ *websocket.Conn }

func newProbe(at *process) probe {
	socket, response, err := websocket.DefaultDialer.Dial("ws://"+at.HTTP+"/ws", nil)
	Expect(err).NotTo(HaveOccurred())
	Expect(response.Body.Close()).To(Succeed())
	DeferCleanup(func() { _ = socket.Close() })
	p := probe{socket}
	p.time("connect guest", "Jetty")
	return p
}

func (p probe) time(line, reply string) time.Duration {
	began := time.Now()
	err := p.WriteMessage(websocket.TextMessage, []byte(line))
	for frame := []byte(nil); err == nil && !bytes.Contains(frame, []byte(reply)); {
		_, frame, err = p.ReadMessage()
	}
	Expect(err).NotTo(HaveOccurred())
	return time.Since(began)
}

func (p probe) ignoreOutput() {
	go func() {
		for err := error(nil); err == nil; {
			_, _, err = p.NextReader()
		}
	}()
}

// metric reads one of the process's own measurements.
func (p *process) metric(name string) float64 {
	address := regexp.MustCompile(`http://(\S+)/metrics`)
	Eventually(p.Out.Contents).Should(MatchRegexp(address.String()))
	private := &process{Addresses: harness.Addresses{HTTP: address.FindStringSubmatch(string(p.Out.Contents()))[1]}}
	_, all := private.get("/metrics")
	value, err := strconv.ParseFloat(regexp.MustCompile(`(?m)^` + name + ` (\S+)`).FindStringSubmatch(all)[1], 64)
	Expect(err).NotTo(HaveOccurred())
	return value
}

// spend returns by how much a metric of each process grows during the work, for each of its n units.
func spend(name string, n int, work func(), processes ...*process) []float64 {
	var each []float64
	for _, p := range processes {
		each = append(each, p.metric(name))
	}
	work()
	for i, p := range processes {
		each[i] = (p.metric(name) - each[i]) / float64(n)
	}
	return each
}

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}

const (
	cpu    = "process_cpu_seconds_total"
	memory = "process_resident_memory_bytes"
)

var _ = Describe("measuring", func() {
	var alone *process
	var c *cluster
	BeforeEach(func() {
		if !*measuring {
			Skip("this prints figures, and runs only with -measure")
		}
		flags := []string{"--no-limits", "--log-level", "error", "--metrics", "127.0.0.1:0"}
		alone = launch(gatewayGame(), slices.Concat([]string{"serve"}, freePorts, flags)...).listening()
		c = newCluster(newBroker(nil), gatewayGame(), flags...)
	})

	It("the hop", func() {
		near, far := newProbe(alone), newProbe(c.east)
		newProbe(alone).ignoreOutput()
		newProbe(c.west).ignoreOutput()
		for _, command := range [][2]string{{"inventory", "carrying"}, {"toll", "Toll"}, {"say hello", "hello"}} {
			var direct, hopped []time.Duration
			for range 2000 {
				direct, hopped = append(direct, near.time(command[0], command[1])), append(hopped, far.time(command[0], command[1]))
			}
			fmt.Printf("\nmedian reply to %q: %v in one process, %v through a gateway (%.1fx)",
				command[0], median(direct), median(hopped), float64(median(hopped))/float64(median(direct)))
		}
	})

	It("commands under load", func() {
		const players, each = 100, 1000
		crowd := func(at *process) func() {
			var probes []probe
			for range players {
				probes = append(probes, newProbe(at))
			}
			return func() {
				var all sync.WaitGroup
				began := time.Now()
				for _, p := range probes {
					all.Go(func() {
						defer GinkgoRecover()
						for range each {
							p.time("inventory", "carrying")
						}
					})
				}
				all.Wait()
				fmt.Printf("\n%.0f commands a second", players*each/time.Since(began).Seconds())
			}
		}
		fmt.Printf(" in one process, at %.1f µs of CPU each", 1e6*spend(cpu, players*each, crowd(alone), alone)[0])
		cost := spend(cpu, players*each, crowd(c.east), c.game, c.east)
		fmt.Printf(" through a gateway, at %.1f µs in the game and %.1f µs in the gateway", 1e6*cost[0], 1e6*cost[1])
	})

	It("a crowd, and a restart", func() {
		const crowd, lines = 2000, 300
		speaker := newProbe(c.west)
		pause := func() time.Duration {
			var times []time.Duration
			for range 7 {
				began := time.Now()
				c.restart()
				speaker.time("inventory", "carrying")
				times = append(times, time.Since(began))
				c.east.healthy()
			}
			return median(times)
		}
		fmt.Printf("\nfrom kill -9 to the next reply: %v with one player", pause())
		size := spend(memory, crowd, func() {
			for range crowd {
				newProbe(c.east).ignoreOutput()
			}
		}, c.game, c.east)
		fmt.Printf("\nmemory for a WebSocket player: %.1f kB in the game, %.1f kB in the gateway", size[0]/1e3, size[1]/1e3)
		last := newProbe(c.east)
		cost := spend(cpu, crowd*lines, func() {
			for range lines {
				last.time("say hello", "hello")
			}
		}, c.game, c.east)
		fmt.Printf("\nCPU for each hearer of a line: %.2f µs in the game, %.2f µs in the gateway", 1e6*cost[0], 1e6*cost[1])
		speaker = last
		fmt.Printf("\nfrom kill -9 to the next reply: %v with %d players", pause(), crowd)
	})

	It("SSH connections", func() {
		const crowd = 500
		key := harness.NewKey()
		size := spend(memory, crowd, func() {
			for range crowd {
				newShell(c.east.Addresses, "Ada", key).Sees("connect guest")
			}
		}, c.east)
		fmt.Printf("\nmemory for an SSH session: %.1f kB in the gateway", size[0]/1e3)
	})

	It("dev", func() {
		w := newWorkshop()
		Eventually(w.start().Out, "5m").Should(gbytes.Say("built in"))
		player := newShell(w.listening().Addresses, "Ada", harness.NewKey()).do("yes", "Welcome")
		var delays []time.Duration
		for range 7 {
			began := time.Now()
			answer := "Answer " + strconv.FormatInt(began.UnixNano(), 36) // so that no build comes from the cache
			w.save("main.go", strings.Replace(hut, "Nobody answers.", answer, 1))
			Eventually(w.Out).Should(gbytes.Say("rebuilding"))
			player.do("knock", answer)
			delays = append(delays, time.Since(began))
		}
		fmt.Printf("\nfrom saving a handler to its reply over SSH: %v, the median of %v", median(delays), delays)
	})
})
