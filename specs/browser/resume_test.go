package browser_test

import (
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/browser"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
)

// flakyServer serves a handler over a network that a spec can take away.
type flakyServer struct {
	*httptest.Server
	mu      sync.Mutex
	pulled  bool
	sockets []net.Conn
}

func newFlakyServer(handler http.Handler) *flakyServer {
	c := new(flakyServer)
	c.Server = httptest.NewUnstartedServer(handler)
	c.Config.ConnState = func(conn net.Conn, state http.ConnState) {
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.pulled {
			_ = conn.Close()
		} else if state == http.StateHijacked {
			c.sockets = append(c.sockets, conn)
		}
	}
	c.Start()
	DeferCleanup(c.Close)
	return c
}

func (c *flakyServer) connections() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return len(c.sockets)
}

func (c *flakyServer) pull(out bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pulled = out
	for _, socket := range c.sockets {
		_ = socket.Close()
	}
}

var _ = Describe("Coming back", func() {
	It("keeps the login, the history, the map and the half-typed line over a refresh", func() {
		_, page := visit()
		name := page.Guest()
		run(page, "north")
		page.Type("say half a thou")
		page.Do(chromedp.Reload())

		page.Sees("#log", "Welcome, "+name)
		Expect(page.Text("#log")).NotTo(ContainSubstring("Welcome to the inn."))
		page.Sees("#chart .visited", "Taproom")
		page.Press(kb.ArrowUp)
		page.Watch(typed).Should(Equal("north"))
		page.Press(kb.ArrowDown)
		page.Send("ght")
		page.Sees("#log", `"half a thought"`)
	})

	It("shows a dropped network, keeps what is typed meanwhile, and resumes by itself", func() {
		network := newFlakyServer(harness.Open(inn.Game(), server.Config{}).Handler())
		page := chromium.Open(network.URL)
		page.Guest()
		run(page, "take lantern")

		network.pull(true)
		page.Sees("#status", "Reconnecting")
		page.Send("inventory")
		Expect(browser.Eval[string](page, typed)).To(Equal("inventory"))

		network.pull(false)
		page.Sees("#status", "Connected")
		page.Press(kb.Enter)
		page.Sees("#log", "You are carrying a lantern.")
		Expect(page.Text(".echo")).To(ContainSubstring("take lantern"))

		By("noticing a socket that has died without closing, on a clock that runs fast")
		browser.Eval[bool](page, `{
			const {setTimeout} = window, {send} = WebSocket.prototype;
			let dead;
			window.setTimeout = (action, ms) => setTimeout(action, ms / 20);
			WebSocket.prototype.send = function (frame) {
				if (this !== (dead ??= this)) send.call(this, frame);
			};
			dispatchEvent(new Event("offline"));
		}`)
		Eventually(network.connections).Should(BeNumerically(">=", 3))
		Expect(strings.Count(page.Text("#log"), "Welcome, ")).To(Equal(1))
	})

	It("loses nothing and announces nothing over a refresh or a short drop, and keeps a question open", func() {
		s := harness.Open(inn.Game(), server.Config{})
		network := newFlakyServer(s.Handler())
		page := chromium.Open(network.URL)
		page.Guest()
		bo := s.Create("Bo").Do("say before", "You say")
		run(page, "take red")
		page.Do(chromedp.Reload())
		bo.Do("say after", "You say")
		page.Sees("#log", `"after"`)

		network.pull(true)
		page.Sees("#status", "Reconnecting")
		bo.Do("say meanwhile", "You say")
		network.pull(false)
		page.Sees("#log", `"meanwhile"`)
		for _, once := range []string{"Welcome, ", `"before"`, `"after"`, `"meanwhile"`, "take red"} {
			Expect(strings.Count(page.Text("#log"), once)).To(Equal(1), once)
		}
		page.Send("block")
		bo.Sees("takes the red block")
		page.Sees(`[data-panel="inventory"]`, "red block")
		Expect(string(bo.Screen.Contents())).NotTo(MatchRegexp(`Guest\d+ (has|wakes|falls|leaves|arrives)`))
	})

	It("shares a login among tabs only when asked to, and until a quit", func() {
		s, page := visit()
		page.Create("Ada", harness.Password)
		second := chromium.Open("http://" + s.HTTP)
		second.Click("#login label", "Stay logged in")
		second.Submit("Ada", harness.Password)
		second.Sees("#player", "Ada")
		third := chromium.Open("http://" + s.HTTP)
		third.Sees("#player", "Ada")
		third.Send("quit")
		third.Sees("#log", "Goodbye")
		third.Do(chromedp.Reload())
		third.Sees("#login", "Enter as a guest")
		Expect(third.Text("#refusal")).To(BeEmpty())
	})

	It("names the cause, as the log does, behind a proxy that does not pass Host", func() {
		s := harness.Open(inn.Game(), server.Config{})
		proxy := newFlakyServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			r.Host = "backend:4080"
			s.Handler().ServeHTTP(w, r)
		}))
		chromium.Open(proxy.URL).Sees("#obstacle", "pass the Host header")
		Expect(string(s.Log.Contents())).To(MatchRegexp(`WARN.*pass the Host header.*host=backend:4080`))
	})

	It("gives back a line that got no answer", func() {
		s := harness.Open(inn.Game(), server.Config{Limits: harness.Limits("frame-size=100")})
		page := chromium.Open("http://" + s.HTTP)
		page.Guest()
		line := "say " + strings.Repeat("a", 100)
		page.Send(line)
		page.Sees(".notice", "back in the box")
		Expect(browser.Eval[string](page, typed)).To(Equal(line))
		page.Click("#reconnect", "")
		page.Sees("#status", "Connected")
	})
})
