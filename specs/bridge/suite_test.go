package bridge_test

import (
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/bridge"
	"github.com/verbena-mud/verbena/verbs/bridge/discord"
	"github.com/verbena-mud/verbena/verbs/bridge/irc"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
)

func TestBridge(t *testing.T) {
	RegisterFailHandler(Fail)
	SetDefaultEventuallyTimeout(harness.Patience)
	SetDefaultEventuallyPollingInterval(2 * time.Millisecond)
	// Loopback is never proxied, so whatever comes here was bound for the real Discord, and gets no further.
	var strays atomic.Int32
	trap := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		strays.Add(1)
		w.WriteHeader(http.StatusForbidden)
	}))
	defer trap.Close()
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "VERBENA_") || strings.EqualFold(name, "NO_PROXY") {
			t.Setenv(name, "")
		}
	}
	t.Setenv("HTTPS_PROXY", trap.URL)
	RunSpecs(t, "bridges")
	if strays.Load() > 0 {
		t.Error("a request was bound for another machine")
	}
}

// hall is a chat game in this process, with its bridges running. Root is an admin.
type hall struct {
	*harness.Server
	root, ada *harness.Client
	stop      func()
}

// setup is how a hall differs from the usual one.
type setup struct {
	limits []string
	data   string
	rules  func(*dispatch.Game)
	extra  []bridge.Network
}

func open(bridges ...string) *hall {
	GinkgoHelper()
	return setup{}.open(bridges...)
}

func (s setup) open(bridges ...string) *hall {
	GinkgoHelper()
	game := dispatch.NewGame("chat")
	game.BoundWork()
	game.Greet(func(c *dispatch.Call) error { c.Reply("Welcome, {name actor}."); return nil })
	basics.InstallEssentials(game)
	accounts.Install(game)
	admin.Install(game)
	chat.InstallLobby(game, "lobby")
	if s.rules != nil {
		s.rules(game)
	}
	set := bridge.New(append(s.extra, irc.Network(), discord.Network())...)
	set.Install(game)
	Expect(set.Configure(bridge.Flags{Bridge: bridges})).To(Succeed())
	limits := harness.Limits(append([]string{"bridge-retry=50ms"}, s.limits...)...).Lift()
	h := &hall{Server: harness.Open(game, server.Config{Data: s.data, Limits: limits})}
	ctx, cancel := context.WithCancel(context.Background())
	stopped := make(chan struct{})
	go func() {
		defer GinkgoRecover()
		defer close(stopped)
		Expect(set.Run(ctx, h.Do)).To(Succeed())
	}()
	h.stop = func() {
		cancel()
		Eventually(stopped).Should(BeClosed())
		Expect(h.Close()).To(Succeed())
	}
	DeferCleanup(func() {
		h.stop()
		GinkgoWriter.Print(string(h.Log.Contents()))
	})
	h.root, h.ada = guest(h.Addresses, "Root"), guest(h.Addresses, "Ada")
	Expect(h.Do(func(tx *world.Tx) error { tx.Player("Root").SetRole(world.RoleAdmin); return nil })).To(Succeed())
	return h
}

// guest logs in without the cost of hashing a password.
func guest(at harness.Addresses, name string) *harness.Client {
	GinkgoHelper()
	return at.Dial().Do("connect guest", "Welcome").Do("/nick "+name, name)
}

func (h *hall) logs(text string) *hall {
	GinkgoHelper()
	says(h.Log, text)
	return h
}

func says(buffer *gbytes.Buffer, text string) {
	GinkgoHelper()
	Eventually(buffer).Should(gbytes.Say("%s", regexp.QuoteMeta(text)))
}

// say speaks as a player, and waits until that is stored.
func say(c *harness.Client, lines ...string) {
	GinkgoHelper()
	for _, line := range lines {
		c.Do(line, ": "+line)
	}
}

// paste has Pat say a message of several lines.
func (h *hall) paste(text string) {
	GinkgoHelper()
	socket, response, err := (&websocket.Dialer{Subprotocols: []string{"verbena.v1"}}).Dial("ws://"+h.HTTP+"/ws", nil)
	Expect(err).NotTo(HaveOccurred())
	Expect(response.Body.Close()).To(Succeed())
	DeferCleanup(socket.Close)
	for _, line := range []string{"connect guest", "/nick Pat"} {
		Expect(socket.WriteJSON(map[string]string{"type": "line", "text": line})).To(Succeed())
	}
	Expect(socket.WriteJSON(map[string]any{"type": "message", "name": "verbena.chat.show", "data": map[string]string{"view": "#lobby"}})).To(Succeed())
	Expect(socket.WriteJSON(map[string]string{"type": "paste", "text": text})).To(Succeed())
	h.root.Sees("Pat: ")
}

func screen(c *harness.Client) string { return string(c.Screen.Contents()) }

// history returns what a player is shown of the lobby's stored messages.
func history(c *harness.Client) string {
	GinkgoHelper()
	c.Do("/topic", "no topic")
	before := len(screen(c))
	c.Send("/history 500").Do("/topic", "no topic")
	return screen(c)[before:]
}
