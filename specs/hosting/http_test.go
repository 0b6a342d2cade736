package hosting_test

import (
	"io"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
)

var _ = Describe("an HTTP request", func() {
	const hasty = "handshake-time=300ms"

	It("is closed if its body never ends, on a program's own server too, while a WebSocket lives on", func() {
		p := harness.Serve("--limit", hasty, "--metrics", "127.0.0.1:0")
		var player *harness.Client
		Eventually(func() error { return InterceptGomegaFailure(func() { player = p.Dial() }) }).Should(Succeed())
		own := harness.Open(inn.Game(), server.Config{Limits: harness.Limits(hasty)})
		var requests []*harness.Telnet
		for _, address := range []string{p.HTTP, own.HTTP, harness.Announced(p.Session, `http://(\S+)/metrics`)[1]} {
			for _, start := range []string{
				"POST / HTTP/1.1\r\nHost: x\r\nContent-Length: 1000\r\n\r\na",
				"GET /healthz HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n",
			} {
				requests = append(requests, harness.NewTelnet(harness.Socket(address)).Send(start))
			}
		}
		for _, request := range requests {
			request.Ends()
		}
		player.Do("connect guest", "Welcome, Guest")
	})

	It("is closed if its answer is never read", func() {
		socket := harness.Socket(harness.Serve("--limit", hasty).HTTP)
		Expect(socket.SetDeadline(time.Now().Add(harness.Patience))).To(Succeed())
		var err error
		for requests := strings.Repeat("GET / HTTP/1.1\r\nHost: x\r\n\r\n", 1000); err == nil; {
			_, err = io.WriteString(socket, requests)
		}
		Expect(err).NotTo(MatchError(ContainSubstring("timeout")))
	})
})
