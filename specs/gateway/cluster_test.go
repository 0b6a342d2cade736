package gateway_test

import (
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"sync"

	nats "github.com/nats-io/nats-server/v2/server"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// broker is a plain NATS server, without JetStream.
type broker struct {
	*nats.Server
	options nats.Options
}

func newBroker(options *nats.Options) *broker {
	GinkgoHelper()
	b := &broker{}
	if options != nil {
		b.options = *options.Clone()
	}
	b.options.Host, b.options.Port, b.options.NoLog, b.options.NoSigs = "127.0.0.1", nats.RANDOM_PORT, true, true
	b.start()
	b.options.Port = b.Addr().(*net.TCPAddr).Port
	return b
}

func (b *broker) start() {
	GinkgoHelper()
	started, err := nats.NewServer(b.options.Clone())
	Expect(err).NotTo(HaveOccurred())
	started.Start()
	harness.T().Cleanup(started.Shutdown)
	Expect(started.ReadyForConnections(harness.Patience)).To(BeTrue())
	b.Server = started
}

func (b *broker) stop() {
	b.Shutdown()
	b.WaitForShutdown()
}

// process is a program that runs in a folder of its own.
type process struct {
	*gexec.Session
	harness.Addresses
	program, dir string
	args, env    []string
}

func launch(program string, args ...string) *process {
	GinkgoHelper()
	return (&process{program: program, dir: harness.T().TempDir(), args: args}).start()
}

func (p *process) start() *process {
	GinkgoHelper()
	cmd := exec.Command(p.program, p.args...)
	cmd.Dir, cmd.Env = p.dir, append(os.Environ(), p.env...)
	session, err := gexec.Start(cmd, harness.Output(), harness.Output())
	Expect(err).NotTo(HaveOccurred())
	harness.T().Cleanup(func() { Expect(string(session.Kill().Wait().Err.Contents())).NotTo(ContainSubstring("DATA RACE")) })
	p.Session = session
	return p
}

func (p *process) crash() { p.Kill().Wait() }

var freePorts = []string{"--ssh", "127.0.0.1:0", "--http", "127.0.0.1:0"}

// listening waits for the start-up lines that give the addresses.
func (p *process) listening() *process {
	GinkgoHelper()
	announced := regexp.MustCompile(`(?s)ssh -p (\d+) (\S+)\n.*http://([^/]+)/\n`)
	Eventually(p.Out.Contents).Should(MatchRegexp(announced.String()))
	found := announced.FindStringSubmatch(string(p.Out.Contents()))
	p.Addresses = harness.Addresses{SSH: found[2] + ":" + found[1], HTTP: found[3]}
	return p
}

func (p *process) get(path string) (status int, body string) {
	GinkgoHelper()
	response, err := http.Get("http://" + p.HTTP + path)
	Expect(err).NotTo(HaveOccurred())
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	Expect(err).NotTo(HaveOccurred())
	return response.StatusCode, string(content)
}

func (p *process) health() int {
	status, _ := p.get("/healthz")
	return status
}

func (p *process) healthy() *process {
	GinkgoHelper()
	Eventually(p.health).Should(Equal(http.StatusOK))
	return p
}

// fails waits for the process to give up, with the reason.
func (p *process) fails(why string) {
	GinkgoHelper()
	Eventually(p.Session).Should(gexec.Exit(1))
	Expect(p.Err).To(gbytes.Say("%s", regexp.QuoteMeta(why)))
}

// cluster is one game and two gateways.
type cluster struct {
	nats             *broker
	program          string
	flags            []string
	game, east, west *process
}

// raceDetector says that the specs are built with -race. The game then is too,
// since both ends of the relay run in it.
var raceDetector bool

var raceBuild = sync.OnceValues(func() (string, error) {
	path := filepath.Join(harness.Root(), ".ci", "bin", "gatewaygame-race")
	build := exec.Command("go", "build", "-race", "-o", path, "../internal/gatewaygame")
	build.Stderr = os.Stderr
	return path, build.Run()
})

func gatewayGame() string {
	if raceDetector {
		return must(raceBuild())
	}
	return harness.Build("specs/internal/gatewaygame")
}

// newCluster starts the program three times over, each with the flags.
func newCluster(b *broker, program string, flags ...string) *cluster {
	GinkgoHelper()
	c := &cluster{nats: b, program: program, flags: append([]string{"--nats", b.ClientURL()}, flags...)}
	c.east, c.west, c.game = c.gateway(), c.gateway(), c.serve()
	c.east.listening().healthy()
	c.west.listening().healthy()
	return c
}

func (c *cluster) gateway(flags ...string) *process {
	return launch(c.program, slices.Concat([]string{"gateway"}, freePorts, c.flags, flags)...)
}

func (c *cluster) serve(flags ...string) *process {
	return launch(c.program, slices.Concat([]string{"serve", "--claim-code", harness.ClaimCode}, c.flags, flags)...)
}

// restart kills the game and starts it again.
func (c *cluster) restart() {
	c.game.crash()
	c.game.start()
}

// doom has the next command kill the game, "before-commit" or "after-commit".
func (c *cluster) doom(point string) {
	GinkgoHelper()
	Expect(os.WriteFile(filepath.Join(c.game.dir, "die-"+point), nil, 0o600)).To(Succeed())
}

func (c *cluster) dieAt(point string, player *harness.Client, line string) {
	GinkgoHelper()
	c.doom(point)
	player.Send(line)
	Eventually(c.game.Session).Should(gexec.Exit())
}
