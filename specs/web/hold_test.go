package web_test

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// held is a client that has asked for a hold.
type held struct {
	*client
	Key   string
	Kept  bool
	Taken int
	Stash string
}

func dialWith(s *harness.Server, offers ...string) *client {
	GinkgoHelper()
	conn, _, _ := handshake(s, websocket.Dialer{Subprotocols: append([]string{"verbena.v1"}, offers...)}, nil)
	return &client{socket: conn}
}

func hold(s *harness.Server, offers ...string) *held {
	GinkgoHelper()
	h := &held{client: dialWith(s, offers...)}
	Expect(json.Unmarshal(h.next("hold").Data, h)).To(Succeed())
	h.seen = 0
	return h
}

func (h *held) again(s *harness.Server) *held {
	GinkgoHelper()
	next := hold(s, fmt.Sprintf("verbena.hold.%s.%d", h.Key, h.seen))
	next.seen = h.seen
	return next
}

var _ = Describe("A hold", func() {
	It("replays exactly what a client has not had, even from a socket that seems alive, and spends its key", func() {
		s := open("connections-per-address=3")
		bo := guest(s)
		ada := hold(s, "verbena.hold")
		ada.logIn("connect guest")
		for round := range 5 {
			bo.Do(fmt.Sprint("say a", round, "\nsay b", round), fmt.Sprint("b", round))
			spent := ada
			ada = ada.again(s)
			Expect([]any{ada.Kept, ada.Taken}).To(HaveExactElements(true, 1))
			Expect(fmt.Sprint(ada.next("text").Spans)).To(ContainSubstring(fmt.Sprint("a", round)))
			Expect(fmt.Sprint(ada.next("text").Spans)).To(ContainSubstring(fmt.Sprint("b", round)))
			if round == 0 {
				Expect(spent.again(s).Kept).To(BeFalse())
			}
		}
	})

	It("gives a stash back, and takes it for no request", func() {
		s := open("message-size=100")
		ada := hold(s, "verbena.hold")
		ada.logIn("connect guest")
		for _, text := range []string{"first", "last", strings.Repeat("x", 100)} {
			Expect(ada.socket.WriteJSON(map[string]any{"type": "stash", "data": text})).To(Succeed())
		}
		ada.line("look").next("done")
		Expect(ada.again(s)).To(And(HaveField("Stash", "last"), HaveField("Taken", 2)))
	})

	It("keeps a key good for a client that asks, until it has shown that it has the next", func() {
		s := open()
		ada := hold(s, "verbena.hold")
		ada.logIn("connect guest")
		again := func() *held { return hold(s, "verbena.spare", fmt.Sprintf("verbena.hold.%s.%d", ada.Key, ada.seen)) }
		Expect(again().Kept).To(BeTrue())
		third := again()
		Expect(third.Kept).To(BeTrue())
		third.line("look").next("done")
		Expect(again().Kept).To(BeFalse())
	})

	It("ends after the grace, and cannot be had with a count that is wrong", func() {
		s := open("drop-grace=50ms")
		bo := guest(s)
		ada := hold(s, "verbena.hold")
		ada.logIn("connect guest")
		for _, count := range []int{-1, 1000} {
			Expect(hold(s, fmt.Sprintf("verbena.hold.%s.%d", ada.Key, count)).Kept).To(BeFalse())
		}
		Expect(ada.Close()).To(Succeed())
		bo.Sees("Guest2 has disconnected")
		Expect(ada.again(s).Kept).To(BeFalse())
	})

	It("is not had with holes in it, after more output than it keeps", func() {
		s := open("output-queue=20000")
		bo := guest(s)
		ada := hold(s, "verbena.hold")
		ada.logIn("connect guest")
		early := *ada.client
		for range 10 {
			bo.Do("recite 50", "Verse 50")
			ada.until("Verse 50")
		}
		Expect(hold(s, fmt.Sprintf("verbena.hold.%s.%d", ada.Key, early.seen)).Kept).To(BeFalse())
	})
})

var _ = Describe("What verbena.v1 has gained", func() {
	var s *harness.Server
	BeforeEach(func() {
		game := inn.Game()
		game.Status(func(*world.Tx, *world.Object) world.Status {
			return world.Status{Prompt: styled.Plain("ready>"), Gauges: []world.Gauge{{Name: "hp", Value: 0, Max: 9}}}
		})
		dispatch.Receive(game, "knock", func(c *dispatch.Call, data struct{ Times int }) error {
			c.Noting(world.Note{Speaker: "door"}, func() { c.Reply("{0} at https://example.com/", data.Times) })
			return nil
		})
		s = harness.Open(game, server.Config{})
	})
	const knock = `{"type":"message","name":"knock","data":{"times":3}}`

	It("takes messages, and sends the status", func() {
		c := dialV1(s)
		Expect(c.line("connect guest").until(`"done"`)).To(ContainElement(ContainSubstring(
			`{"type":"status","spans":[{"text":"ready\u003e"}],"gauges":[{"name":"hp","label":"hp","value":0,"max":9}]}`)))
		Expect(c.send(knock).until(`"done"`)).To(ContainElement(ContainSubstring(`{"type":"text","spans":[{"text":"3 at https://example.com/"}]}`)))
		Expect(c.send(`{"type":"message","name":"other"}`).until(`"done"`)).To(HaveExactElements(HavePrefix(`[{"type":"done","failed":true`)))
		Expect(c.send(`{"type":"message"}`).frame()).To(HavePrefix(`[{"type":"error"`))
	})

	It("adds notes and links for a client that asks", func() {
		c := dialWith(s, "verbena.notes")
		c.logIn("connect guest")
		Expect(c.send(knock).until(`"done"`)).To(ContainElement(ContainSubstring(`{"text":"https://example.com/","link":true}],"note":{"speaker":"door"}`)))
	})

	It("leaves plain lines without a prompt", func() {
		Expect(string(guest(s).Do("say hi", "You say").Screen.Contents())).NotTo(ContainSubstring("ready"))
	})
})
