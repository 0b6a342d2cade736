package hosting_test

import (
	"fmt"
	"strings"
	"time"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
)

var _ = Describe("a server that sends more lines than its write-rate", func() {
	It("answers a speaker many times for each write to a listener, and loses and reorders nothing", func() {
		s := harness.Open(inn.Game(), server.Config{Limits: harness.Limits("write-rate=5").Lift()})
		speaker := s.Dial().Do("connect guest", "Taproom")
		listener, response, err := websocket.DefaultDialer.Dial("ws://"+s.HTTP+"/ws", nil)
		Expect(err).NotTo(HaveOccurred())
		Expect(response.Body.Close()).To(Succeed())
		DeferCleanup(listener.Close)
		Expect(listener.WriteMessage(websocket.TextMessage, []byte("connect guest"))).To(Succeed())
		speaker.Sees("Guest2")
		frames := make(chan string, 1<<16)
		go func() {
			for _, frame, err := listener.ReadMessage(); err == nil; _, frame, err = listener.ReadMessage() {
				frames <- string(frame)
			}
		}()

		var heard strings.Builder
		said, shared := 0, 0
		listen := func() string {
			for len(frames) > 0 {
				frame := <-frames
				if heard.WriteString(frame); strings.Count(frame, "verse") >= 5 {
					shared++
				}
			}
			return heard.String()
		}
		for deadline := time.Now().Add(harness.Patience); shared < 2 && time.Now().Before(deadline); listen() {
			said++
			speaker.Do(fmt.Sprintf("say verse %d.", said), fmt.Sprintf("verse %d.", said))
		}
		Expect(shared).To(BeNumerically(">=", 2))
		Eventually(listen).Should(ContainSubstring(fmt.Sprintf("verse %d.", said)))
		for i, rest := range strings.Split(heard.String(), "verse ")[1:] {
			Expect(rest).To(HavePrefix(fmt.Sprint(i+1, ".")))
		}
	})
})
