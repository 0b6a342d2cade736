package load_test

import (
	"net"
	"runtime"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

const reply = "You are carrying nothing.\n"

var _ = Describe("asking", func() {
	It("counts each reply once, however it is cut up and whatever surrounds it", func() {
		game := newMock(func(_ *mock, from net.Conn, _ string) {
			for _, piece := range strings.Split("A cart goes by.\n"+reply, "") {
				tell(from, piece)
			}
		})
		r := measure(0, "ask", game.address, "--clients=3", "--login=enter p{n}, r{room}", "--rooms=2")
		logins, lines := game.seen()
		Expect(logins).To(ConsistOf("enter p0, r0", "enter p1, r1", "enter p2, r0"))
		Expect(lines).To(BeNumerically(">=", 3))
		Expect([]int{r.Sent, r.Received, r.Lost}).To(Equal([]int{lines, lines, 0}))
		Expect(r.Rate * r.Seconds).To(BeNumerically("~", lines, 0.01))
	})

	It("keeps to a schedule while replies are held back, and charges them for the wait", func() {
		game := newMock(func(m *mock, from net.Conn, _ string) {
			if m.lines == 5 {
				tell(from, strings.Repeat(reply, 5))
			}
		})
		r := measure(0, "ask", game.address, "--clients=1", "--every=20ms")
		Expect([]int{r.Sent, r.Received}).To(Equal([]int{5, 5}))
		// No reply can come before the fifth command is due, at 80 ms.
		Expect(r.P50).To(BeNumerically(">=", 40))
		Expect(r.P99).To(BeNumerically(">=", max(80, r.P50+35)))
	})

	It("stops by itself when replies do not come, and reports them lost", func() {
		game := newMock(func(*mock, net.Conn, string) {})
		r := measure(1, "ask", game.address, "--clients=2", "--patience=1s")
		Expect([]int{r.Sent, r.Received, r.Lost, r.Dropped}).To(Equal([]int{2, 0, 2, 0}))
	})

	It("reports a connection that the server ends", func() {
		game := newMock(func(m *mock, from net.Conn, _ string) {
			if m.lines == 3 {
				_ = from.Close()
			} else if m.lines < 3 {
				tell(from, reply)
			}
		})
		r := measure(1, "ask", game.address, "--clients=1", "--every=25ms")
		Expect([]int{r.Sent, r.Lost + r.Received, r.Dropped}).To(Equal([]int{4, 4, 1}))
		Expect(r.Lost).To(BeNumerically(">=", 2))
	})
})

var _ = Describe("talking", func() {
	It("counts a line for everyone but its speaker, and misses the one that is withheld", func() {
		game := newMock(func(m *mock, _ net.Conn, line string) {
			for i, conn := range m.conns {
				if m.lines > 1 || m.logins[i] != "4" {
					tell(conn, line+"\n")
				}
			}
		})
		r := measure(1, "talk", game.address, "--clients=5", "--speakers=2", "--login={n}", "--patience=1s")
		_, lines := game.seen()
		Expect([]int{r.Sent, r.Received, r.Lost}).To(Equal([]int{lines, 4*lines - 1, 1}))
	})
})

var _ = Describe("a Verbena game", func() {
	It("is played over WebSocket and SSH, with its process measured", func() {
		game := harness.Serve("--no-limits")
		for _, address := range []string{"ws://" + game.HTTP + "/ws", "ssh://" + game.SSH} {
			asked := measure(0, "ask", address, "--clients=2", "--pid", strconv.Itoa(game.Command.Process.Pid),
				"--command=inventory", "--expect=carrying", "--command=say "+strings.Repeat("la ", 100), "--expect=say,")
			Expect(asked.Received).To(And(Equal(asked.Sent), BeNumerically(">=", 2)))
			if runtime.GOOS == "linux" {
				Expect(asked.Server.Resident).To(BeNumerically(">", 1))
			}
			talked := measure(0, "talk", address, "--clients=4", "--speakers=2")
			Expect(talked.Received).To(And(Equal(3*talked.Sent), BeNumerically(">=", 6)))
		}
	})
})

var _ = DescribeTable("a run that cannot be made says why", func(reason, command string, flags ...string) {
	game := newMock(func(*mock, net.Conn, string) {})
	session := finish(append([]string{command, game.address}, flags...)...)
	Expect(session).To(gexec.Exit(1))
	Expect(session.Err).To(gbytes.Say(reason))
},
	Entry(nil, `did not see "Hello"`, "idle", "--clients=1", "--ready=Hello", "--patience=300ms"),
	Entry(nil, "one expected text for each command", "ask", "--command=a", "--command=b"),
	Entry(nil, "each speaker needs a listener", "talk", "--clients=3", "--speakers=2"),
	Entry(nil, "at least one client", "idle", "--clients=0"),
	Entry(nil, "above zero", "ask", "--duration=0s"),
)
