package gateway_test

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"golang.org/x/sync/errgroup"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// probe is a guest who reads only when asked to, so that nothing polls.
type probe struct{ *websocket.Conn }

func newProbe(at *process) probe {
	socket, response, err := websocket.DefaultDialer.Dial("ws://"+at.HTTP+"/ws", nil)
	Expect(err).NotTo(HaveOccurred())
	Expect(response.Body.Close()).To(Succeed())
	harness.T().Cleanup(func() { _ = socket.Close() })
	p := probe{socket}
	p.time("connect guest", "Jetty")
	return p
}

// ask sends a line, and waits for its reply.
func (p probe) ask(line, reply string) error {
	err := p.WriteMessage(websocket.TextMessage, []byte(line))
	for frame := []byte(nil); err == nil && !bytes.Contains(frame, []byte(reply)); {
		_, frame, err = p.ReadMessage()
	}
	return err
}

func (p probe) time(line, reply string) time.Duration {
	began := time.Now()
	Expect(p.ask(line, reply)).To(Succeed())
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

// growth returns a function that says by how much a metric has grown since.
func (p *process) growth(name string) func() float64 {
	before := p.metric(name)
	return func() float64 { return p.metric(name) - before }
}

const (
	cpu    = "process_cpu_seconds_total"
	memory = "process_resident_memory_bytes"
)

// medianMS returns the median in milliseconds.
func medianMS(times []time.Duration) float64 {
	return slices.Sorted(slices.Values(times))[len(times)/2].Seconds() * 1e3
}

var benchmarkFlags = []string{"--no-limits", "--log-level", "error", "--metrics", "127.0.0.1:0"}

func benchmarkCluster(b *testing.B) *cluster {
	harness.Benchmark(b)
	return newCluster(newBroker(nil), gatewayGame(), benchmarkFlags...)
}

func serveAlone() *process {
	return launch(gatewayGame(), slices.Concat([]string{"serve"}, freePorts, benchmarkFlags)...).listening()
}

func addListeners(at *process, n int) {
	for range n {
		newProbe(at).ignoreOutput()
	}
}

// BenchmarkReply times a command in one process and through a gateway, in turns.
func BenchmarkReply(b *testing.B) {
	for _, command := range [][2]string{{"inventory", "carrying"}, {"toll", "Toll"}, {"say hello", "hello"}} {
		b.Run(command[0], func(b *testing.B) {
			c, alone := benchmarkCluster(b), serveAlone()
			near, far := newProbe(alone), newProbe(c.east)
			addListeners(alone, 1)
			addListeners(c.west, 1)
			var direct, relayed []time.Duration
			for b.Loop() {
				direct = append(direct, near.time(command[0], command[1]))
				relayed = append(relayed, far.time(command[0], command[1]))
			}
			b.ReportMetric(medianMS(direct), "alone-ms")
			b.ReportMetric(medianMS(relayed), "gateway-ms")
			b.ReportMetric(medianMS(relayed)/medianMS(direct), "ratio")
		})
	}
}

// BenchmarkThroughput has 100 players repeat a command.
func BenchmarkThroughput(b *testing.B) {
	const players, each = 100, 1000
	run := func(b *testing.B, at *process, measured map[string]*process) {
		var probes []probe
		for range players {
			probes = append(probes, newProbe(at))
		}
		spent := map[string]func() float64{}
		for name, p := range measured {
			spent[name] = p.growth(cpu)
		}
		for b.Loop() {
			var all errgroup.Group
			for _, p := range probes {
				all.Go(func() (err error) {
					for i := 0; i < each && err == nil; i++ {
						err = p.ask("inventory", "carrying")
					}
					return err
				})
			}
			Expect(all.Wait()).To(Succeed())
		}
		commands := float64(b.N * players * each)
		b.ReportMetric(commands/b.Elapsed().Seconds(), "commands/s")
		for name, seconds := range spent {
			b.ReportMetric(1e6*seconds()/commands, name+"-µs/command")
		}
	}
	b.Run("alone", func(b *testing.B) {
		harness.Benchmark(b)
		alone := serveAlone()
		run(b, alone, map[string]*process{"game": alone})
	})
	b.Run("gateway", func(b *testing.B) {
		c := benchmarkCluster(b)
		run(b, c.east, map[string]*process{"game": c.game, "gateway": c.east})
	})
}

const crowd = 2000

// BenchmarkCrowd measures the memory for a WebSocket player, and the CPU for each hearer of a burst of lines.
func BenchmarkCrowd(b *testing.B) {
	const lines = 300
	c := benchmarkCluster(b)
	gameMemory, gatewayMemory := c.game.growth(memory), c.east.growth(memory)
	addListeners(c.east, crowd)
	inGame, inGateway := gameMemory(), gatewayMemory()
	speaker := newProbe(c.east)
	gameCPU, gatewayCPU := c.game.growth(cpu), c.east.growth(cpu)
	for b.Loop() {
		for range lines {
			speaker.time("say hello", "hello")
		}
	}
	heard := float64(b.N * lines * crowd)
	b.ReportMetric(1e6*gameCPU()/heard, "game-µs/hearer")
	b.ReportMetric(1e6*gatewayCPU()/heard, "gateway-µs/hearer")
	b.ReportMetric(inGame/1e3/crowd, "game-kB/player")
	b.ReportMetric(inGateway/1e3/crowd, "gateway-kB/player")
}

// BenchmarkRestart times a game from kill -9 to its next reply.
func BenchmarkRestart(b *testing.B) {
	for _, players := range []int{1, crowd} {
		b.Run(fmt.Sprint(players, "-players"), func(b *testing.B) {
			c := benchmarkCluster(b)
			addListeners(c.east, players-1)
			player := newProbe(c.east)
			var times []time.Duration
			for b.Loop() {
				began := time.Now()
				c.restart()
				player.time("inventory", "carrying")
				times = append(times, time.Since(began))
				c.east.healthy()
			}
			b.ReportMetric(medianMS(times), "median-ms")
		})
	}
}

// BenchmarkSSH measures a gateway's memory for a session without a terminal.
func BenchmarkSSH(b *testing.B) {
	const sessions = 500
	c, key := benchmarkCluster(b), harness.NewKey()
	grown := c.east.growth(memory)
	for b.Loop() {
		for range sessions {
			newShell(c.east.Addresses, "Ada", key).Sees("connect guest")
		}
	}
	b.ReportMetric(grown()/1e3/float64(b.N*sessions), "gateway-kB/session")
}

// BenchmarkDev times a handler from its saving to its new reply over SSH.
func BenchmarkDev(b *testing.B) {
	harness.Benchmark(b)
	w := newWorkshop()
	Eventually(w.start().Out, "5m").Should(gbytes.Say("built in"))
	player := newShell(w.listening().Addresses, "Ada", harness.NewKey()).do("yes", "Welcome")
	var times []time.Duration
	for b.Loop() {
		began := time.Now()
		answer := "Answer " + strconv.FormatInt(began.UnixNano(), 36) // so that no build comes from the cache
		w.save("main.go", strings.Replace(hut, "Nobody answers.", answer, 1))
		Eventually(w.Out).Should(gbytes.Say("rebuilding"))
		player.do("knock", answer)
		times = append(times, time.Since(began))
	}
	b.ReportMetric(medianMS(times), "median-ms")
}
