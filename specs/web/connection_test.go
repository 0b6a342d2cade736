package web_test

import (
	"runtime"
	"strings"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gleak"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
)

func openUnlimited(limits ...string) *harness.Server {
	GinkgoHelper()
	return harness.Open(inn.Game(), server.Config{Limits: harness.Limits(limits...).Lift()})
}

// liveHeap returns the bytes in use, without those that pools are holding.
func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

var _ = Describe("A WebSocket connection", func() {
	It("is dropped when its peer falls silent, while one that answers pings stays", func() {
		s := open("keepalive=400ms")
		idle := guest(s)
		dial(s, nil).send("connect guest") // never reads, so never answers a ping
		idle.Sees("has connected").Sees("has disconnected").Do("who", "1 connected")
		Expect(s.Log.Contents()).To(ContainSubstring("dropped a silent WebSocket peer"))
	})

	It("leaves the game at once when its socket closes with no goodbye", func() {
		s := open()
		watcher := guest(s)
		Expect(guest(s).Socket.Close()).To(Succeed())
		watcher.Sees("has disconnected").Do("who", "1 connected")
	})

	It("is told why a message is too big, and nothing in the message runs", func() {
		text, code := dial(open("frame-size=1000"), nil).send(strings.Repeat("connect guest\n", 10_000)).lastWords()
		Expect(text).To(And(ContainSubstring("over 1000 bytes"), Not(ContainSubstring("Exits:"))))
		Expect(code).To(Equal(websocket.CloseMessageTooBig))
	})

	It("is refused a message that never ends, while others play on", func() {
		s := open("frame-size=50000")
		endless := dial(s, nil)
		fragments, err := endless.NextWriter(websocket.TextMessage)
		Expect(err).NotTo(HaveOccurred())
		Expect(fragments.Write(make([]byte, 40_000))).Error().NotTo(HaveOccurred())
		guest(s).Do("inventory", "carrying")
		Expect(fragments.Write(make([]byte, 40_000))).Error().NotTo(HaveOccurred())
		endless.until("over 50000 bytes")
	})

	It("ends alone when it breaks the framing", func() {
		s := open()
		bystander, broken := guest(s), dial(s, nil)
		Expect(broken.NetConn().Write([]byte{0xff, 0x00})).Error().NotTo(HaveOccurred())
		_, code := broken.lastWords()
		Expect(code).To(Equal(websocket.CloseProtocolError))
		bystander.Do("inventory", "carrying")
	})

	It("is never compressed", func() {
		_, _, header := handshake(open(), websocket.Dialer{EnableCompression: true}, nil)
		Expect(header.Get("Sec-WebSocket-Accept")).NotTo(BeEmpty())
		Expect(header.Get("Sec-WebSocket-Extensions")).To(BeEmpty())
	})

	It("is dropped when its reader stalls, and holds nobody else up", func() {
		s := openUnlimited("output-queue=200000")
		dial(s, nil).send("connect guest").until("Exits:")
		speaker := guest(s)
		Eventually(func() []byte {
			speaker.Do("recite 1000", "Verse 1000:")
			return s.Log.Contents()
		}).WithPolling(0).Should(ContainSubstring("dropped a stalled WebSocket reader"))
		Eventually(speaker.Screen.Contents).Should(ContainSubstring("has disconnected"))
	})

	It("gets a long reply whole after a brief stall", func() {
		s := open()
		slow := dial(s, nil).send("connect guest")
		slow.until("Exits:")
		guest(s).Do("recite 8000", "Verse 8000:")
		Expect(strings.Count(strings.Join(slow.until("Verse 8000:"), ""), "Verse")).To(Equal(8000))
	})

	It("is not taken for stalled when a paste's replies add up to more than the queue", func() {
		guest(openUnlimited("output-queue=50000")).Send(strings.Repeat("look\n", 2000) + "inventory").Sees("carrying")
	})

	It("gets a reply whole that is more than its socket holds", func() {
		slow := dial(openUnlimited("output-queue=50000000"), nil).send("connect guest")
		slow.until("Exits:")
		slow.send("recite 100000")
		Expect(strings.Count(strings.Join(slow.until("Verse 100000:"), ""), "Verse")).To(Equal(100000))
	})

	It("is told when there is no room, and finds some once another has gone", func() {
		s := open("connections-per-address=1")
		first := guest(s)
		text, code := dial(s, nil).lastWords()
		Expect(text).To(ContainSubstring("too many connections from your address"))
		Expect(code).To(Equal(websocket.CloseTryAgainLater))
		Expect(first.Socket.Close()).To(Succeed())
		Eventually(func() string { return dial(s, nil).frame() }).Should(ContainSubstring("Welcome"))
	})

	It("cannot keep the server from stopping", func() {
		s := open()
		deaf := dial(s, nil).send("connect guest")
		deaf.until("Exits:")
		Expect(s.Close()).To(Succeed())
		Expect(deaf.frame()).NotTo(BeEmpty())
	})

	It("costs one goroutine and no large buffer when idle, and leaves nothing behind", func() {
		const count = 200
		s := openUnlimited()
		watcher := guest(s)
		before, heap := gleak.Goroutines(), liveHeap()
		dialer := websocket.Dialer{ReadBufferSize: 128, WriteBufferSize: 128}
		var all []socket
		for range count {
			conn, _, _ := handshake(s, dialer, nil)
			conn.frame()
			all = append(all, conn)
		}
		Eventually(runtime.NumGoroutine).Should(BeNumerically("<=", len(before)+count+1))
		Expect((liveHeap()-heap)/count).To(BeNumerically("<", 8<<10), "bytes a connection, both ends counted")

		for _, conn := range all {
			conn.send("connect guest").until("Exits:")
			Expect(conn.Close()).To(Succeed())
		}
		Eventually(gleak.Goroutines).ShouldNot(gleak.HaveLeaked(before))
		watcher.Do("who", "1 connected")
	})
})
