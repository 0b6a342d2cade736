package deploy_test

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/database"
	"github.com/verbena-mud/verbena/specs/internal/harness"
)

func TestDeploy(t *testing.T) {
	RegisterFailHandler(Fail)
	SetDefaultEventuallyTimeout(harness.Patience)
	SetDefaultEventuallyPollingInterval(10 * time.Millisecond)
	RunSpecs(t, "certificates, an off-site copy and the files that deploy a game")
}

var (
	long     = flag.Bool("long", false, "also prove the off-site copy under load, and build the image")
	postgres = database.Shared()
)

func onlyIfLong() {
	if !*long {
		Skip("run with: go test ./specs/deploy -long -timeout 30m")
	}
}

// process is a program with its children.
type process struct{ *gexec.Session }

func start(env []string, program string, args ...string) process {
	GinkgoHelper()
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env, cmd.SysProcAttr = GinkgoT().TempDir(), append(os.Environ(), env...), &syscall.SysProcAttr{Setpgid: true}
	session, err := gexec.Start(cmd, GinkgoWriter, GinkgoWriter)
	Expect(err).NotTo(HaveOccurred())
	p := process{session}
	DeferCleanup(p.crash)
	return p
}

// crash ends them all at once, as the loss of the machine would.
func (p process) crash() {
	if p.ExitCode() < 0 {
		_ = syscall.Kill(-p.Command.Process.Pid, syscall.SIGKILL) // it may just have ended
	}
	p.Wait(harness.Patience)
}

func (p process) log() string { return string(p.Out.Contents()) + string(p.Err.Contents()) }

// run returns all that a program printed, and expects it to succeed.
func run(dir string, env []string, program string, args ...string) string {
	GinkgoHelper()
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), env...)
	output, err := cmd.CombinedOutput()
	Expect(err).NotTo(HaveOccurred(), "%s %v: %s", program, args, output)
	return string(output)
}

func read(path ...string) string {
	GinkgoHelper()
	content, err := os.ReadFile(filepath.Join(path...))
	Expect(err).NotTo(HaveOccurred())
	return string(content)
}

func write(path, content string) string {
	GinkgoHelper()
	Expect(os.MkdirAll(filepath.Dir(path), 0o700)).To(Succeed())
	Expect(os.WriteFile(path, []byte(content), 0o600)).To(Succeed())
	return path
}
