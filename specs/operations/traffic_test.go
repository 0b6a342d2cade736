package operations_test

import (
	"fmt"
	"io"
	"log/slog"
	"runtime"
	"strings"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gleak"
	"golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

func oneRoom() *dispatch.Game {
	game := dispatch.NewGame("room")
	basics.Install(game)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		tx.SetStart(tx.Create(world.Room, "Hall", nil))
		return nil
	})
	return game
}

func numbered(count int) (lines, replies string) {
	for i := range count {
		lines += fmt.Sprintf("say %d\n", i)
		replies += fmt.Sprintf("You say, \"%d\"\n", i)
	}
	return lines, replies
}

var _ = Describe("traffic", func() {
	open := func(limits ...string) *harness.Server {
		return harness.Open(oneRoom(), server.Config{Limits: harness.Limits(limits...)})
	}

	It("runs lines sent ahead of a slow login in their turn", func() {
		lines, replies := numbered(4)
		open().Dial().Send("create Ada " + harness.Password + "\n" + lines).Sees("Welcome, Ada").Sees(replies)
	})

	It("queues a paste that is over the rate", func() {
		lines, replies := numbered(60)
		open("command-burst=2", "command-rate=500").Create("Ada").Send(lines).Sees(replies)
	})

	It("refuses a flood, says so, and keeps the player and everyone else going", func() {
		s := open("command-burst=3", "command-rate=20", "command-queue=3")
		ada, bob := s.Create("Ada"), s.Create("Bob")
		lines, _ := numbered(300)
		ada.Send(lines).Sees("too fast")
		bob.Do("inventory", "carrying")
		Eventually(func() string { return string(ada.Send("inventory").Screen.Contents()) }, harness.Patience, "100ms").Should(ContainSubstring("carrying"))
		Expect(strings.Count(string(ada.Screen.Contents()), "You say")).To(BeNumerically("<", 100))
	})

	It("closes a connection that never logs in", func() {
		visitor := open("login-time=20ms").Dial().Sees("too long to log in")
		Eventually(visitor.Screen.Closed, harness.Patience).Should(BeTrue())
	})

	It("does not log in someone who was at the password prompt when the server stopped", func() {
		p := harness.Serve()
		p.Create("Ada")
		p.Dial().Do("connect Ada", "Password:")
		p.Crash()
		p.Start()
		p.Dial().Do(harness.Password, "Log in first").Do("connect guest", "Welcome").Do("who", "1 connected")
	})

	It("lets no player's text reach a screen or the log as anything but text", func() {
		s := open()
		ada, bob := s.Create("Ada"), s.Create("Bob")
		ada.Send("say a\x1b[2Jb\x07\u202ec 👩\u200d🌾 שלום")
		bob.Sees("Ada says, \"abc 👩\u200d🌾 שלום\"\n")
		s.Dial().Do("create Eve\u2028level=ERROR "+harness.Password, "Welcome, Eve")
		Expect(string(s.Log.Contents())).NotTo(ContainSubstring("level=ERROR"))
	})

	It("leaves no goroutine, memory or guest behind after many come and go", func() {
		s := harness.Open(oneRoom(), server.Config{Limits: harness.Limits().Lift(), Log: slog.New(slog.DiscardHandler)})
		remains := func() (objects int) {
			Expect(s.Do(func(tx *world.Tx) error { objects = len(tx.Objects()); return nil })).To(Succeed())
			return objects
		}
		churn := func(count int) uint64 {
			for i := range count {
				if i%10 == 0 {
					visitBySSH(s.SSH)
				} else {
					visitByWebSocket(s.HTTP, i%2 == 0)
				}
			}
			Eventually(remains, harness.Patience).Should(Equal(1))
			var memory runtime.MemStats
			runtime.GC()
			runtime.GC()
			runtime.ReadMemStats(&memory)
			return memory.HeapAlloc
		}
		before, running := churn(20), gleak.Goroutines()
		visits := rounds(300, 10000)
		growth := int64(churn(visits)) - int64(before)
		Eventually(gleak.Goroutines, harness.Patience).ShouldNot(gleak.HaveLeaked(running))
		Expect(growth).To(BeNumerically("<", 200<<10))
		AddReportEntry("heap growth in bytes", growth)
	})
})

func visitByWebSocket(address string, polite bool) {
	GinkgoHelper()
	socket, response, err := websocket.DefaultDialer.Dial("ws://"+address+"/ws", nil)
	Expect(err).NotTo(HaveOccurred())
	Expect(response.Body.Close()).To(Succeed())
	defer socket.Close()
	guest := &trader{name: "a guest", socket: socket}
	guest.send("connect guest")
	guest.until("Welcome, Guest")
	if polite {
		guest.send("quit")
		guest.until("Goodbye")
	}
}

func visitBySSH(address string) {
	GinkgoHelper()
	client, err := ssh.Dial("tcp", address, &ssh.ClientConfig{
		User: "visitor", HostKeyCallback: ssh.InsecureIgnoreHostKey(),
		Auth: []ssh.AuthMethod{ssh.KeyboardInteractive(func(_, _ string, _ []string, _ []bool) ([]string, error) { return nil, nil })},
	})
	Expect(err).NotTo(HaveOccurred())
	defer client.Close()
	session, err := client.NewSession()
	Expect(err).NotTo(HaveOccurred())
	session.Stdout = io.Discard
	Expect(session.Run("who")).To(Succeed())
}
