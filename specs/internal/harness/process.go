package harness

import (
	"bytes"
	"context"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"
)

// Patience is how long a spec waits for something that should come at once.
const Patience = 30 * time.Second

// Result is how a command ended.
type Result struct {
	Out, Err string
	Code     int
}

// Run runs verbena to its end, with the given standard input.
func Run(input string, args ...string) Result {
	ginkgo.GinkgoHelper()
	program := Verbena()
	ctx, cancel := context.WithTimeout(context.Background(), Patience)
	defer cancel()
	var out, errs bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.Dir = strings.NewReader(input), &out, &errs, ginkgo.GinkgoT().TempDir()
	_ = cmd.Run() // the exit code tells
	gomega.Expect(ctx.Err()).NotTo(gomega.HaveOccurred(), "verbena %v did not end", args)
	return Result{out.String(), errs.String(), cmd.ProcessState.ExitCode()}
}

// Addresses are where a server listens, each as host:port.
type Addresses struct{ SSH, HTTP string }

// Process is a server in a process of its own.
type Process struct {
	*gexec.Session
	Addresses
	Data string

	program string
	args    []string
}

// ClaimCode is the claim code of every server that this package starts.
const ClaimCode = "open-sesame"

// Serve starts "verbena serve" on free ports and, unless the flags name one, a
// new data folder.
func Serve(flags ...string) *Process {
	ginkgo.GinkgoHelper()
	return ServeProgram(Verbena(), flags...)
}

// ServeProgram is Serve for another game's program.
func ServeProgram(program string, flags ...string) *Process {
	ginkgo.GinkgoHelper()
	p := &Process{program: program, Addresses: Addresses{"127.0.0.1:0", "127.0.0.1:0"}}
	if i := slices.Index(flags, "--data"); i >= 0 {
		p.Data = flags[i+1]
	} else {
		p.Data = ginkgo.GinkgoT().TempDir()
		flags = append(flags, "--data", p.Data)
	}
	p.args = append([]string{"serve", "--claim-code", ClaimCode}, flags...)
	p.Start()
	return p
}

var announced = regexp.MustCompile(`(?s)ssh -p (\d+) (\S+)\n.*https?://([^/]+)/\n`)

// Start starts a stopped server again, on the same ports and data.
func (p *Process) Start() {
	ginkgo.GinkgoHelper()
	cmd := exec.Command(p.program, slices.Concat(p.args, []string{"--ssh", p.SSH, "--http", p.HTTP})...)
	session, err := gexec.Start(cmd, ginkgo.GinkgoWriter, ginkgo.GinkgoWriter)
	gomega.Expect(err).NotTo(gomega.HaveOccurred())
	ginkgo.DeferCleanup(func() { session.Kill().Wait(Patience) })
	p.Session = session
	gomega.Eventually(func() bool {
		return announced.Match(session.Out.Contents()) || session.ExitCode() >= 0
	}, Patience).Should(gomega.BeTrue())
	found := announced.FindStringSubmatch(string(session.Out.Contents()))
	gomega.Expect(found).NotTo(gomega.BeNil(), "the server did not start: %s", session.Err.Contents())
	p.SSH, p.HTTP = found[2]+":"+found[1], found[3]
}

// Crash ends the server with SIGKILL, and waits for it to be gone.
func (p *Process) Crash() { p.Kill().Wait(Patience) }
