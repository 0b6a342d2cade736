package gateway_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"

	client "github.com/nats-io/nats.go"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

func (b browser) message(name, data string) browser {
	GinkgoHelper()
	b.Send(fmt.Sprintf(`{"type":"message","name":%q,"data":%s}`, name, data))
	return b
}

var _ = Describe("what is neither a line nor text", func() {
	It("keeps a status true across restarts", func() {
		GinkgoT().Setenv("GAME_GAUGE", "Bells")
		c := newCluster(newBroker(nil), gatewayGame())
		page := newBrowser(c.east.Addresses).ask("line", "connect guest")
		page.Sees("Bells")
		c.game.env = []string{"GAME_GAUGE=Chimes"}
		c.restart()
		page.Sees("Chimes")
		c.game.env = []string{"GAME_GAUGE="}
		c.restart()
		page.Sees(`{"type":"status"`)
		Expect(screen(page.Client)[strings.LastIndex(screen(page.Client), `{"type":"status"`):]).NotTo(ContainSubstring("Chimes"))
	})

	It("remembers that a client at the login screen has asked for events", func() {
		c := &cluster{program: gatewayGame(), flags: []string{"--nats", newBroker(nil).ClientURL()}}
		gateway := c.gateway("--telnet", "127.0.0.1:0")
		c.game = c.serve()
		gateway.listening().healthy()
		player := harness.NewTelnet(harness.Socket(harness.TelnetAddress(gateway.Session))).Send("«DO 201»").Do("dance", "Log in first")
		c.restart()
		player.Do("connect guest", `Room.Info {"num"`)
	})

	It("carries what a line was typed for, and gives the gateway's notices the game's language", func() {
		c := &cluster{program: harness.Verbena(), flags: []string{"--nats", newBroker(nil).ClientURL()}}
		gateway := c.gateway()
		c.game = c.serve("--game", "chat", "--lang", "es")
		page := newBrowser(gateway.listening().healthy().Addresses).ask("line", "create Ada "+harness.Password).ask("line", "/poll Lunch?")
		page.Do(`{"type":"line","text":"beside the question","to":"command"}`, "beside the question")
		page.Do(`{"type":"line","text":"for a letter","to":"mode letter"}`, "No se ha enviado")
		page.Do(`{"type":"line","text":"2","to":"question poll"}`, "1 de 2")
		c.game.crash()
		page.Sees("[servidor] El juego se está reiniciando.")
		c.game.start()
		page.Sees("[servidor] El juego ha vuelto.")
		Expect(screen(page.Client)).NotTo(ContainSubstring("for a letter"))
	})

	It("speaks the language that it is given before it has met a game", func() {
		c := &cluster{program: harness.Verbena(), flags: []string{"--nats", newBroker(nil).ClientURL()}}
		gateway := c.gateway("--lang", "es", "--limit", "connections=1").listening()
		gateway.Dial().Sees("[servidor] El juego aún no ha arrancado.")
		gateway.Dial().Sees("El servidor está lleno.")
	})

	It("runs a client's message once, whenever the game dies, and never stores it", func() {
		c := newCluster(newBroker(nil), gatewayGame())
		page := newBrowser(c.east.Addresses).ask("line", "connect guest").message("ferry.whisper", `"hunter2"`)
		page.Sees("Toll 1.")
		page.message("ferry.ponder", "{}").Sees("Toll 2.")
		page.message("ferry.whisper", `"hunter2"`).ask("line", "toll")
		c.restart()
		page.Sees("in the middle of what your client asked")
		hasEachOnce(page.Client, "Toll %d.", 4)
		c.game.crash()
		files := must(filepath.Glob(filepath.Join(c.game.dir, "data", "ferry", "world.db*")))
		Expect(files).NotTo(BeEmpty())
		for _, file := range files {
			Expect(bytes.Contains(must(os.ReadFile(file)), []byte("hunter2"))).To(BeFalse(), file)
		}
	})
})

// released stands for one end of the first release. It speaks that release's
// protocol, on a NATS that loses nothing.
type released struct {
	*client.Conn
	heard *gbytes.Buffer // the other end's stream

	mu       sync.Mutex
	to, from string
	sent     uint64
}

func newReleased(b *broker, subject string) *released {
	r := &released{Conn: must(client.Connect(b.ClientURL())), heard: gbytes.NewBuffer()}
	DeferCleanup(r.Close)
	must(r.Subscribe(subject, func(m *client.Msg) {
		const header = 17
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.to == "" {
			r.to = m.Reply
		}
		if len(m.Data) > header && binary.BigEndian.Uint64(m.Data[1:]) == uint64(len(r.heard.Contents())) {
			_, _ = r.heard.Write(m.Data[header:]) // fails only once closed
		}
	}))
	return r
}

func (r *released) write(messages ...string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	data := strings.Join(messages, "\n") + "\n"
	packet := append(binary.BigEndian.AppendUint64([]byte{0}, r.sent), make([]byte, 8)...)
	r.sent += uint64(len(data))
	Expect(r.PublishMsg(&client.Msg{Subject: r.to, Reply: r.from, Data: append(packet, data...)})).To(Succeed())
}

var _ = Describe("the first release", func() {
	It("as a gateway is sent no status, which it would take for a goodbye", func() {
		GinkgoT().Setenv("GAME_GAUGE", "Bells")
		b := newBroker(nil)
		(&cluster{program: gatewayGame(), flags: []string{"--nats", b.ClientURL()}}).serve()
		old := newReleased(b, "verbena.gateway.old.1")
		var beacon struct{ Run string }
		Expect(json.Unmarshal(must(must(old.SubscribeSync("verbena.beacon")).NextMsg(harness.Patience)).Data, &beacon)).To(Succeed())
		old.to, old.from = "verbena.game."+beacon.Run, "verbena.gateway.old.1"
		old.write(`{"Hello":{"Gateway":"old","Seen":0}}`, `{"Resumed":true}`, `{"Session":1,"Open":{"Once":false}}`,
			`{"Session":1,"Input":{"Text":"Y29ubmVjdCBndWVzdA=="}}`, `{"Session":1,"Input":{"Text":"dG9sbA=="}}`) // connect guest, toll
		Eventually(old.heard).Should(gbytes.Say(`Toll .*\n`))
		Expect(string(old.heard.Contents())).To(ContainSubstring("Bells"), "the game has a status to send")
		for line := range bytes.Lines(old.heard.Contents()) {
			var entry struct {
				Outputs []struct{ Kind int }
				Sends   [][2]int
			}
			Expect(json.Unmarshal(line, &entry)).To(Succeed())
			for _, send := range entry.Sends {
				Expect(entry.Outputs[send[1]].Kind).To(BeNumerically("<=", 7))
			}
		}
	})

	It("as a game is sent no client's message, which it would take for a line", func() {
		b := newBroker(nil)
		old := newReleased(b, "verbena.game.old")
		gateway := (&cluster{program: gatewayGame(), flags: []string{"--nats", b.ClientURL(), "--limit", "game-silence=1m"}}).gateway().listening()
		Eventually(func() *gbytes.Buffer {
			Expect(old.Publish("verbena.beacon", []byte(`{"Version":1,"Run":"old"}`))).To(Succeed())
			return old.heard
		}).Should(gbytes.Say("Hello"))
		old.write(fmt.Sprintf(`{"Number":1,"Ready":{"Stream":%q,"About":{"Name":"old"}}}`, old.to))
		page := newBrowser(gateway.healthy().Addresses).message("ferry.whisper", `"hunter2"`).ask("line", "toll")
		page.Sees(`"type":"done","failed":true`)
		Eventually(old.heard).Should(gbytes.Say(`"Input":{"Text":"dG9sbA=="}`))
		Expect(strings.Count(string(old.heard.Contents()), `"Input"`)).To(Equal(1))
		Expect(gateway.Err).To(gbytes.Say("the game is of an older release"))
	})
})
