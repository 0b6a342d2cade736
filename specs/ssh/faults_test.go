package ssh_test

import (
	"bufio"
	"io"
	"math"
	"net"
	"strings"
	"sync/atomic"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gleak"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// unpluggableConn is a socket that can be unplugged: it stays open, but nothing sent arrives.
type unpluggableConn struct {
	net.Conn
	pulled atomic.Bool
	reads  atomic.Int32
}

func (c *unpluggableConn) Write(p []byte) (int, error) {
	if c.pulled.Load() {
		return len(p), nil
	}
	return c.Conn.Write(p)
}

func (c *unpluggableConn) Read(p []byte) (int, error) {
	defer c.reads.Add(1)
	return c.Conn.Read(p)
}

func plugIn(s *harness.Server) (*unpluggableConn, *shell) {
	GinkgoHelper()
	c := &unpluggableConn{Conn: socketTo(s)}
	client, err := handshake(c, "")
	Expect(err).NotTo(HaveOccurred())
	return c, guest(client)
}

// stalled is a guest who has asked for the scroll and reads nothing, so that
// the server's write waits on a full window.
func stalled(s *harness.Server, watcher *harness.Client) io.Reader {
	GinkgoHelper()
	channel, requests, err := dial(s, "").OpenChannel("session", nil)
	Expect(err).NotTo(HaveOccurred())
	go gossh.DiscardRequests(requests)
	Expect(channel.SendRequest("shell", true, nil)).To(BeTrue())
	Expect(io.WriteString(channel, "connect guest\nscroll\n")).Error().NotTo(HaveOccurred())
	watcher.Sees("a scroll")
	return channel
}

func closes(socket net.Conn) {
	GinkgoHelper()
	Expect(socket.SetReadDeadline(time.Now().Add(harness.Patience))).To(Succeed())
	Expect(io.Copy(io.Discard, socket)).Error().NotTo(HaveOccurred())
}

func ended(client *gossh.Client) <-chan error {
	result := make(chan error, 1)
	go func() { result <- client.Wait() }()
	return result
}

var _ = Describe("A client that misbehaves", func() {
	DescribeTable("is refused a malformed request, and plays on",
		func(kind string, payload []byte) {
			session := newSession(dial(serve(), ""))
			Expect(session.SendRequest(kind, true, payload)).To(BeFalse())
			startShell(session).press("connect guest\n").sees("Great Hall")
		},
		Entry("an empty pty-req", "pty-req", nil),
		Entry("a pty-req whose name's length overflows", "pty-req", []byte("\xff\xff\xff\xfdxterm")),
		Entry("a pty-req with no size", "pty-req", []byte("\x00\x00\x00\x05xterm\x00")),
		Entry("a window-change with no terminal", "window-change", make([]byte, 16)),
		Entry("a short env", "env", []byte("\x00\x00\x00\x09NO")),
		Entry("a short exec", "exec", []byte("\x00\x00")),
		Entry("a subsystem", "subsystem", []byte("\x00\x00\x00\x04sftp")),
		Entry("agent forwarding", "auth-agent-req@openssh.com", nil),
	)

	It("gets one shell on a session, and no forwarding", func() {
		s := serve()
		client := dial(s, "")
		Expect(guest(client).SendRequest("shell", true, nil)).To(BeFalse())
		Expect(client.Dial("tcp", s.HTTP)).Error().To(MatchError(ContainSubstring("unsupported channel type")))
		Expect(client.Listen("tcp", "127.0.0.1:0")).Error().To(HaveOccurred())
	})

	DescribeTable("can play in a window of any size, resized any number of times",
		func(size int) {
			session := newSession(dial(serve(), ""))
			Expect(session.RequestPty("xterm", size, size, nil)).To(Succeed())
			sh := startShell(session).press("connect guest\r日本語\t\t")
			for i := range 300 {
				Expect(sh.WindowChange(size*(i%2), size)).To(Succeed())
			}
			sh.press(ctrl('C') + "\tshow x|<lt>!\r").sees("\r\n<!\r\n")
		},
		Entry("none", 0), Entry("one cell", 1), Entry("huge", math.MaxInt32), Entry("negative", -1),
	)

	It("is cut off if it never finishes the handshake, or never opens a shell", func() {
		s := serve("handshake-time=1s")
		playing := guest(dial(s, "")) // first, so that the limit has passed for them too
		mute, idle := socketTo(s), dial(s, "")
		newSession(idle)
		closes(mute)
		Eventually(ended(idle)).Should(Receive())
		playing.press("echo here\n").sees("[here]")
	})

	It("is cut off for speaking another protocol", func() {
		socket := socketTo(serve())
		Expect(io.WriteString(socket, "SSH-2.0-x\r\nGET / HTTP/1.1\r\n\r\n")).Error().NotTo(HaveOccurred())
		closes(socket)
	})

	It("leaves the game when its cable is pulled, however much it is being sent", func() {
		s := serve("keepalive=400ms")
		wire, _ := plugIn(s)
		quietWire, quiet := plugIn(s)
		wire.pulled.Store(true)
		Eventually(func() string {
			out, _ := run(dial(s, ""), "who") // each visit is announced to the room
			return out
		}, harness.Patience, "50ms").Should(And(ContainSubstring("Guest2 "), Not(ContainSubstring("Guest1 "))))
		Expect(s.Log).To(gbytes.Say("dropped a silent SSH peer"))

		By("keeping a quiet player who answers the pings")
		Eventually(quietWire.reads.Load).Should(BeNumerically(">=", quietWire.reads.Load()+3))
		quiet.press("echo here\n").sees("[here]")
	})
})

var _ = Describe("A reader who stalls", func() {
	It("gets a long reply whole once they read again", func() {
		s := serve()
		other := listener(s)
		out := stalled(s, other)
		other.Do("say meanwhile", "meanwhile")
		count := 0
		for lines := bufio.NewScanner(out); lines.Scan() && !strings.Contains(lines.Text(), "meanwhile"); {
			count += strings.Count(lines.Text()+"\n", scrollLine)
		}
		Expect(count).To(Equal(scrollLines))
	})

	It("is dropped at the queue's cap, while the others play on", func() {
		s := serve("output-queue=20000")
		other := listener(s)
		stalled(s, other)
		Eventually(func() string {
			other.Do("say "+strings.Repeat("x", 4000), "You say")
			return string(other.Screen.Contents())
		}).Should(ContainSubstring("Guest2 has disconnected"))
		Expect(s.Log).To(gbytes.Say("stopped reading"))
	})

	It("does not hold up a shutdown, nor the others' goodbye", func() {
		s := serve()
		stalled(s, listener(s))
		socketTo(s)
		w := play(s, 80, 24)
		w.press("half a line").sees("line")
		Expect(s.Close()).To(Succeed())
		Eventually(w.status).Should(Receive(Equal(1)))
		Expect(w.rows()).To(ConsistOf(MatchRegexp(`(?i)server|game`)))
	})
})

var _ = Describe("Limits on connections", func() {
	DescribeTable("tell the client why it is turned away, and free the place afterwards",
		func(limit, why string) {
			s := serve(limit)
			first := dial(s, "")
			Expect(handshake(socketTo(s), "")).Error().To(MatchError(ContainSubstring(why)))
			Expect(first.Close()).To(Succeed())
			Eventually(func() (*gossh.Client, error) { return handshake(socketTo(s), "") }).ShouldNot(BeNil())
		},
		Entry("in all", "connections=1", "The server is full."),
		Entry("from one address", "connections-per-address=1", "too many connections from your address"),
	)

	DescribeTable("count the sessions that share a connection",
		func(limit, why string) {
			client := dial(serve(limit), "")
			first, second := guest(client), guest(client)
			Expect(client.NewSession()).Error().To(MatchError(ContainSubstring(why)))
			first.press("quit\n")
			Eventually(client.NewSession).ShouldNot(BeNil())
			second.press("echo here\n").sees("[here]")
		},
		Entry("on the connection", "ssh-sessions=2", "may have 2 sessions"),
		Entry("from the address", "connections-per-address=2", "too many connections"),
	)
})

var _ = It("leaves no goroutine or guest behind, however connections end", func() {
	s := serve()
	watcher := listener(s)
	before := gleak.Goroutines()
	for i := range 60 {
		socket := socketTo(s)
		if i%6 > 0 {
			client, err := handshake(socket, "")
			Expect(err).NotTo(HaveOccurred())
			switch i % 6 {
			case 1:
				run(client, "who")
			case 2:
				guest(client).press("quit\n")
			case 3:
				openWindow(newSession(client), "xterm", 80, 24).press("connect guest\rhalf").sees("half")
			case 4:
				startShell(newSession(client)).press("connect Ada\n").sees("Password:")
			}
		}
		socket.Close()
	}
	Eventually(gleak.Goroutines).ShouldNot(gleak.HaveLeaked(before))
	watcher.Do("who", "1 connected")
})
