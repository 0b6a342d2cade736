package load_test

import (
	"bufio"
	"encoding/json"
	"net"
	"os/exec"
	"sync"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

func TestLoad(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "the load tool")
}

type report struct {
	Clients, Dropped, Sent, Received, Lost int
	Seconds, Rate                          float64
	P50                                    float64 `json:"p50_ms"`
	P99                                    float64 `json:"p99_ms"`
	Server                                 *struct {
		Resident float64 `json:"resident_mib"`
	}
}

func tool(args ...string) *exec.Cmd { return exec.Command(harness.Build("cmd/verbena-load"), args...) }

func start(cmd *exec.Cmd) *gexec.Session {
	GinkgoHelper()
	session, err := gexec.Start(cmd, GinkgoWriter, GinkgoWriter)
	Expect(err).NotTo(HaveOccurred())
	DeferCleanup(func() { session.Terminate().Wait(harness.Patience) })
	return session
}

func finish(args ...string) *gexec.Session {
	GinkgoHelper()
	return start(tool(args...)).Wait(harness.Patience)
}

// measure runs the tool briefly, and expects it to end with the given code.
func measure(code int, args ...string) (r report) {
	GinkgoHelper()
	session := finish(append(args, "--json", "--duration=100ms")...)
	Expect(session).To(gexec.Exit(code))
	Expect(json.Unmarshal(session.Out.Contents(), &r)).To(Succeed())
	return r
}

// mock is a TCP game that welcomes each client's first line, and hands its other
// lines, one at a time, to a function.
type mock struct {
	address string
	mu      sync.Mutex
	conns   []net.Conn
	logins  []string
	lines   int
}

func newMock(answer func(m *mock, from net.Conn, line string)) *mock {
	l, err := net.Listen("tcp", "127.0.0.1:0")
	Expect(err).NotTo(HaveOccurred())
	DeferCleanup(l.Close)
	m := &mock{address: "tcp://" + l.Addr().String()}
	go func() {
		for conn, err := l.Accept(); err == nil; conn, err = l.Accept() {
			go m.serve(conn, answer)
		}
	}()
	return m
}

func (m *mock) serve(conn net.Conn, answer func(*mock, net.Conn, string)) {
	defer conn.Close()
	for lines, first := bufio.NewScanner(conn), true; lines.Scan(); first = false {
		m.mu.Lock()
		if first {
			m.conns, m.logins = append(m.conns, conn), append(m.logins, lines.Text())
			tell(conn, "Welcome, you.\n")
		} else {
			m.lines++
			answer(m, conn, lines.Text())
		}
		m.mu.Unlock()
	}
}

func (m *mock) seen() (logins []string, lines int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.logins, m.lines
}

func tell(conn net.Conn, text string) { _, _ = conn.Write([]byte(text)) }
