package web_test

import (
	"errors"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
)

func TestWeb(t *testing.T) {
	RegisterFailHandler(Fail)
	SetDefaultEventuallyTimeout(harness.Patience)
	RunSpecs(t, "HTTP and WebSocket")
}

// open serves the inn, with limits of the form "name=value".
func open(limits ...string) *harness.Server {
	GinkgoHelper()
	return harness.Open(inn.Game(), server.Config{Limits: harness.Limits(limits...)})
}

func guest(s *harness.Server) *harness.Client {
	GinkgoHelper()
	return s.Dial().Do("connect guest", "Exits:")
}

// socket is a connection that reads only when asked to, and so answers pings only then.
type socket struct{ *websocket.Conn }

// handshake returns the server's answer to an upgrade, and the connection if it agreed.
func handshake(s *harness.Server, dialer websocket.Dialer, header http.Header) (socket, int, http.Header) {
	GinkgoHelper()
	conn, response, err := dialer.Dial("ws://"+s.HTTP+"/ws", header)
	Expect(response).NotTo(BeNil(), "%v", err)
	Expect(response.Body.Close()).To(Succeed())
	if conn != nil {
		DeferCleanup(func() { _ = conn.Close() })
		Expect(conn.SetReadDeadline(time.Now().Add(harness.Patience))).To(Succeed())
	}
	return socket{conn}, response.StatusCode, response.Header
}

func dial(s *harness.Server, header http.Header) socket {
	GinkgoHelper()
	conn, status, _ := handshake(s, websocket.Dialer{}, header)
	Expect(status).To(Equal(http.StatusSwitchingProtocols))
	return conn
}

func (s socket) send(frame string) socket {
	GinkgoHelper()
	Expect(s.WriteMessage(websocket.TextMessage, []byte(frame))).To(Succeed())
	return s
}

func (s socket) frame() string {
	GinkgoHelper()
	kind, frame, err := s.ReadMessage()
	Expect(err).NotTo(HaveOccurred())
	Expect(kind).To(Equal(websocket.TextMessage))
	return string(frame)
}

// until returns the frames up to the first that holds the text.
func (s socket) until(text string) (frames []string) {
	GinkgoHelper()
	for len(frames) == 0 || !strings.Contains(frames[len(frames)-1], text) {
		frames = append(frames, s.frame())
	}
	return frames
}

// lastWords reads to the end, and returns what came and the close code.
func (s socket) lastWords() (text string, code int) {
	GinkgoHelper()
	for {
		_, frame, err := s.ReadMessage()
		if closed, ok := errors.AsType[*websocket.CloseError](err); ok {
			return text, closed.Code
		}
		Expect(err).NotTo(HaveOccurred())
		text += string(frame)
	}
}
