package web_test

import (
	"encoding/json"
	"strings"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
	"github.com/verbena-mud/verbena/verbs/accounts"
)

// message is a verbena.v1 message, as docs/protocol.md gives it.
type message struct {
	Type, Name, Label, Text, Token string
	Failed, Secret, Retry, Guest   bool
	From                           int
	Options                        []string
	Data                           json.RawMessage
	Spans                          []span
}

type span struct {
	Text, Command string
	Style         []string
}

type client struct {
	socket
	unread []message
	seen   int // messages that next has taken
}

func dialV1(s *harness.Server) *client {
	GinkgoHelper()
	conn, _, _ := handshake(s, websocket.Dialer{Subprotocols: []string{"verbena.v9", "verbena.v1"}}, nil)
	Expect(conn.Subprotocol()).To(Equal("verbena.v1"))
	return &client{socket: conn}
}

// next passes over other messages to the next of a type.
func (c *client) next(kind string) message {
	GinkgoHelper()
	for {
		if len(c.unread) == 0 {
			c.unread = nil
			Expect(json.Unmarshal([]byte(c.frame()), &c.unread)).To(Succeed())
		}
		m := c.unread[0]
		c.seen++
		if c.unread = c.unread[1:]; m.Type == kind {
			return m
		}
	}
}

func (c *client) request(kind, field, value string) *client {
	GinkgoHelper()
	Expect(c.WriteJSON(map[string]string{"type": kind, field: value})).To(Succeed())
	return c
}

func (c *client) line(text string) *client { return c.request("line", "text", text) }

func (c *client) logIn(line string) message {
	GinkgoHelper()
	login := c.line(line).next("login")
	Expect(c.next("done")).To(Equal(message{Type: "done", Secret: true}))
	return login
}

var _ = Describe("verbena.v1", func() {
	var s *harness.Server
	var c *client
	BeforeEach(func() {
		s = open()
		c = dialV1(s)
	})

	It("opens with the login screen, and then says who is playing", func() {
		Expect(c.next("text").Spans[0].Text).To(HavePrefix("Welcome to the inn."))
		login := c.logIn("connect guest")
		Expect(login.Name).To(HavePrefix("Guest"))
		Expect(login.Guest).To(BeTrue())
		Expect(login.Token).NotTo(BeEmpty())
	})

	It("sends spans with their styles and commands", func() {
		c.logIn("connect guest")
		Expect(c.line("look").next("text").Spans).To(ContainElement(span{"north", "go north", []string{"cyan"}}))
	})

	It("answers each request once, in order", func() {
		c.logIn("connect guest")
		c.line("take lantern").line("take moon").line(strings.Repeat("a", 20_000)).line("look")
		for _, failed := range []bool{false, true, true, false} {
			Expect(c.next("done").Failed).To(Equal(failed))
		}
	})

	It("completes from an offset in bytes", func() {
		c.logIn("connect guest")
		c.line("carve café").line("take café").request("complete", "text", "put café in lan")
		Expect(c.next("completion")).To(Equal(message{Type: "completion", From: 13, Options: []string{"lantern"}}))
	})

	It("marks a password's prompt and its line as secret", func() {
		Expect(c.line("create Ada").next("prompt")).To(Equal(message{Type: "prompt", Label: "Choose a password:", Secret: true}))
		c.next("done")
		Expect(c.line(harness.Password).next("prompt")).To(Equal(message{Type: "prompt"}))
		Expect(c.next("done").Secret).To(BeTrue())
	})

	It("carries an author's own events", func() {
		c.logIn("connect guest")
		c.line("look").next("done")
		event := c.line(`emit weather {"rain":true}`).next("event")
		Expect(event.Name).To(Equal("weather"))
		Expect(event.Data).To(MatchJSON(`{"rain":true}`))
	})

	It("stays logged in when the old socket closes after the new one has resumed", func() {
		token := c.logIn("create Ada " + harness.Password).Token
		again := dialV1(s).request("resume", "token", token)
		Expect(again.next("login").Name).To(Equal("Ada"))
		again.next("done")
		Expect(c.Close()).To(Succeed())
		Eventually(s.Log.Contents).Should(ContainSubstring("logout"))
		Expect(again.line("take lantern").next("done").Failed).To(BeFalse())
		guest(s).Do("who", "Ada")
	})

	It("refuses the token of a login that has quit", func() {
		token := c.logIn("create Ada " + harness.Password).Token
		Expect(c.line("quit").next("close")).To(Equal(message{Type: "close"}))
		Expect(dialV1(s).request("resume", "token", token).next("done").Failed).To(BeTrue())
	})

	It("gives a new token to the connection that changes the password, and revokes the old", func() {
		game := inn.Game()
		accounts.Install(game)
		s := harness.Open(game, server.Config{})
		c := dialV1(s)
		old := c.logIn("create Ada first-one").Token
		renewed := c.line("password first-one second-one").next("login").Token
		Expect(dialV1(s).request("resume", "token", old).next("done").Failed).To(BeTrue())
		Expect(dialV1(s).request("resume", "token", renewed).next("login").Name).To(Equal("Ada"))
	})

	It("answers a ping", func() {
		Expect(c.request("ping", "unknown", "field").next("pong")).To(Equal(message{Type: "pong"}))
	})

	It("explains a frame that is not a request, and goes on", func() {
		for _, frame := range []string{"look", "", "null", `[]`, `{"type":"dance"}`, `{"type":"line","text":7}`} {
			c.send(frame)
			Expect(c.next("error").Text).To(ContainSubstring(`{"type":"line"`), frame)
		}
		c.logIn("connect guest")
	})

	It("asks the client to come back when the server stops", func() {
		c.logIn("connect guest")
		stopped := make(chan error)
		go func() { stopped <- s.Close() }()
		Expect(c.next("close").Retry).To(BeTrue())
		_, code := c.lastWords()
		Expect(code).To(Equal(websocket.CloseServiceRestart))
		Eventually(stopped).Should(Receive(Succeed()))
	})
})
