package telnet_test

import (
	"crypto/tls"
	"io"
	"net"
	"runtime"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("limits", func() {
	It("says why there is no room, and makes room when someone leaves", func() {
		h := open("connections-per-address=1")
		first := h.dial()
		harness.NewTelnet(harness.Socket(h.address)).Sees("too many connections from your address").Ends()
		first.Do("quit", "Goodbye.").Ends()
		Eventually(func() string {
			t := harness.NewTelnet(harness.Socket(h.address)).Sees("\r\n")
			return t.All()
		}).Should(ContainSubstring("Welcome"))
	})

	It("holds a long paste back rather than lose any of it", func() {
		t := open("command-rate=100000").guest("").Send(strings.Repeat("echo a\r\n", 2000)).Do("echo end", "[end]")
		Expect(strings.Count(t.All(), "[a]")).To(Equal(2000))
	})

	It("drops a client that has stopped reading, and nobody waits for it", func() {
		h := open("output-queue=200000")
		stalled := harness.Socket(h.address)
		Expect(stalled.(*net.TCPConn).SetReadBuffer(4096)).To(Succeed())
		Expect(io.WriteString(stalled, "connect guest\r\n")).Error().NotTo(HaveOccurred())
		talker := h.Dial().Do("connect guest", "Taproom")
		Eventually(func() *gbytes.Buffer {
			talker.Do("recite 900", "Verse 900")
			return h.Log
		}).Should(gbytes.Say("dropped a telnet client that had stopped reading"))
	})

	It("drops a client that asks and asks, and reads no answer", func() {
		h := open("output-queue=50000")
		socket, flood := harness.Socket(h.address), harness.TelnetBytes(strings.Repeat("«AYT»", 1000))
		Expect(socket.SetDeadline(time.Now().Add(harness.Patience))).To(Succeed())
		for err := error(nil); err == nil; {
			_, err = socket.Write(flood)
		}
		Eventually(h.Log).Should(gbytes.Say("stopped reading"))
	})

	It("sends a quiet client NOPs, and keeps it though it never answers", func() {
		t := open("keepalive=100ms").guest("")
		t.Sees("«NOP»").Sees("«NOP»").Sees("«NOP»").Do("echo here", "[here]")
	})

	It("sends none if they are turned off", func() {
		quiet, clock := open("keepalive=50ms", "telnet-nop-after=1000000").dial(), open("keepalive=50ms").dial()
		clock.Sees("«NOP»").Sees("«NOP»")
		Expect(quiet.All()).NotTo(ContainSubstring("«NOP»"))
	})

	It("ends a connection that stays at the login screen", func() {
		harness.NewTelnet(harness.Socket(open("login-time=50ms").address)).Sees("too long to log in").Ends()
	})

	It("compresses for a few kibibytes a connection, and to a fraction of the size", func() {
		const clients = 40
		h := open()
		live := func() int {
			runtime.GC()
			runtime.GC() // which empties the pools
			var stats runtime.MemStats
			runtime.ReadMemStats(&stats)
			return int(stats.HeapAlloc)
		}
		before, sizes := live(), [clients]int{}
		for i := range sizes {
			socket, piece := harness.Socket(h.address), make([]byte, 4096)
			for _, sent := range []string{"«DO 86»", "help\r\n", "help\r\n", "help\r\n"} {
				Expect(socket.Write(harness.TelnetBytes(sent))).Error().NotTo(HaveOccurred())
				n, err := socket.Read(piece)
				Expect(err).NotTo(HaveOccurred())
				sizes[i] = n
			}
		}
		Expect((live() - before) / clients).To(BeNumerically("<", 24<<10))
		Expect(sizes).To(ContainElement(BeNumerically("<", 60)), "some 250 bytes, said a second time")
	})
})

var _ = Describe("the command line", func() {
	It("opens no telnet port unless it is asked to", func() {
		p := harness.Serve()
		Expect(string(p.Out.Contents())).NotTo(ContainSubstring("telnet"))
	})

	It("wants a certificate for --telnet-tls", func() {
		result := harness.Run("", "serve", "--ssh", "off", "--http", "off", "--telnet-tls", "127.0.0.1:0")
		Expect(result.Code).To(Equal(1))
		Expect(result.Err).To(ContainSubstring("--telnet-tls needs a certificate"))
	})

	It("serves TLS after any PROXY header, names its port to MSSP, and holds a ban there", func() {
		flags, trusting := harness.Certificate()
		p := harness.Serve(append(flags, "--telnet", "127.0.0.1:0", "--telnet-tls", "127.0.0.1:0", "--proxy", "127.0.0.1/32")...)
		secure := harness.Announced(p.Session, `By TLS telnet: +(\S+:(\d+))\n`)
		from := func(address string) *harness.Telnet {
			socket := harness.Socket(secure[1])
			Expect(io.WriteString(socket, "PROXY TCP4 "+address+" 127.0.0.1 1 2\r\n")).Error().NotTo(HaveOccurred())
			return harness.NewTelnet(tls.Client(socket, trusting))
		}
		admin := harness.NewTelnet(harness.Socket(harness.TelnetAddress(p.Session))).Send("«DO 70»").Sees("\x01TLS\x02" + secure[2])
		admin.Do("create Ada "+harness.Password, "Welcome, Ada").Do("@claim "+harness.ClaimCode, "admin")
		pest := from("192.0.2.7").Do("connect guest", "Welcome, Guest1")
		admin.Send("@ban 192.0.2.7\r\n")
		pest.Ends()
		from("192.0.2.7").Do("connect guest", "banned")
		from("192.0.2.8").Do("connect guest", "Welcome, Guest")
	})

	It("closes a TLS connection that never shakes hands", func() {
		flags, _ := harness.Certificate()
		p := harness.Serve(append(flags, "--telnet-tls", "127.0.0.1:0", "--limit", "handshake-time=50ms")...)
		harness.NewTelnet(harness.Socket(harness.Announced(p.Session, `By TLS telnet: +(\S+)\n`)[1])).Ends()
	})
})
