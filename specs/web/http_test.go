package web_test

import (
	"net/http"
	"net/http/httptest"
	"net/netip"
	"regexp"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
)

func get(handler http.Handler, path string, header ...string) *httptest.ResponseRecorder {
	request, response := httptest.NewRequest(http.MethodGet, path, nil), httptest.NewRecorder()
	if len(header) > 0 {
		request.Header.Set(header[0], header[1])
	}
	handler.ServeHTTP(response, request)
	return response
}

var _ = Describe("The HTTP side", func() {
	It("serves the page under a strict policy, with all that it links to", func() {
		site := open().Handler()
		page := get(site, "/")
		Expect(page).To(HaveHTTPStatus(http.StatusOK))
		Expect(page).To(HaveHTTPHeaderWithValue("Content-Security-Policy",
			And(ContainSubstring("default-src 'none'"), Not(ContainSubstring("unsafe")))))
		links := regexp.MustCompile(`(?:src|href)="([^"]*)"`).FindAllStringSubmatch(page.Body.String(), -1)
		Expect(links).NotTo(BeEmpty())
		for _, link := range links {
			Expect(link[1]).NotTo(ContainSubstring("/"))
			Expect(get(site, "/"+link[1])).To(HaveHTTPStatus(http.StatusOK), link[1])
		}
	})

	It("does not send a file again to a browser that has it", func() {
		site := open().Handler()
		tag := get(site, "/main.js").Header().Get("ETag")
		Expect(get(site, "/main.js", "If-None-Match", tag)).To(HaveHTTPStatus(http.StatusNotModified))
		Expect(get(site, "/base.css", "If-None-Match", tag)).To(HaveHTTPStatus(http.StatusOK))
	})

	It("takes an author's title as text, and their styles", func() {
		site := harness.Open(inn.Game(), server.Config{Page: server.Page{Title: "Cat & <Fiddle>", CSS: "h1{color:red}"}}).Handler()
		Expect(get(site, "/")).To(HaveHTTPBody(ContainSubstring("<title>Cat &amp; &lt;Fiddle&gt;</title>")))
		Expect(get(site, "/theme.css")).To(HaveHTTPBody("h1{color:red}"))
	})

	It("adds the slash that a prefix needs", func() {
		site := http.StripPrefix("/games/inn", open().Handler())
		Expect(get(site, "/games/inn")).To(HaveHTTPHeaderWithValue("Location", "./inn/"))
		Expect(get(site, "/games/inn/")).To(HaveHTTPStatus(http.StatusOK))
	})

	It("is healthy until the game stops", func() {
		s := open()
		Expect(get(s.Handler(), "/healthz")).To(And(HaveHTTPStatus(http.StatusOK), HaveHTTPBody("ok\n")))
		Expect(s.Close()).To(Succeed())
		Expect(get(s.Handler(), "/healthz")).To(HaveHTTPStatus(http.StatusServiceUnavailable))
	})

	It("has metrics for an author to mount apart", func() {
		s := open()
		guest(s).Do("inventory", "carrying")
		Expect(get(s.MetricsHandler(), "/metrics")).To(HaveHTTPBody(ContainSubstring(`verbena_commands_total{outcome="done",verb="inventory"} 1`)))
		Expect(get(s.Handler(), "/metrics")).To(HaveHTTPStatus(http.StatusNotFound))
	})

	It("refuses what it does not serve", func() {
		s := open()
		Expect(get(s.Handler(), "/page/index.html")).To(HaveHTTPStatus(http.StatusNotFound))
		Expect(get(s.Handler(), "/ws")).To(And(HaveHTTPStatus(http.StatusBadRequest), HaveHTTPBody(ContainSubstring("WebSocket"))))
		response, err := http.Post("http://"+s.HTTP+"/", "text/plain", nil)
		Expect(err).NotTo(HaveOccurred())
		defer response.Body.Close()
		Expect(response).To(HaveHTTPStatus(http.StatusMethodNotAllowed))
	})

	DescribeTable("checks the origin of a page that opens /ws",
		func(allowed []string, origin string, want int) {
			s := harness.Open(inn.Game(), server.Config{Origins: allowed})
			if origin == "own" {
				origin = "http://" + s.HTTP
			}
			_, status, _ := handshake(s, websocket.Dialer{}, http.Header{"Origin": {origin}})
			Expect(status).To(Equal(want))
		},
		Entry("its own", nil, "own", http.StatusSwitchingProtocols),
		Entry("another site", nil, "https://example.com", http.StatusForbidden),
		Entry("a sandboxed page", nil, "null", http.StatusForbidden),
		Entry("an allowed site", []string{"https://Example.com/"}, "https://example.com", http.StatusSwitchingProtocols),
		Entry("an allowed host by another scheme", []string{"https://example.com"}, "http://example.com", http.StatusForbidden),
		Entry("a look-alike", []string{"https://example.com"}, "https://example.com.test", http.StatusForbidden),
		Entry("any site, if all are allowed", []string{"*"}, "https://example.com", http.StatusSwitchingProtocols),
	)

	DescribeTable("believes X-Forwarded-For only as far as trusted proxies wrote it",
		func(proxies, forwarded []string, want string) {
			var config server.Config
			for _, proxy := range proxies {
				config.Proxies = append(config.Proxies, netip.MustParsePrefix(proxy))
			}
			player := dial(harness.Open(inn.Game(), config), http.Header{"X-Forwarded-For": forwarded})
			Expect(player.send("connect guest\naddress").until("You come from")).To(
				ContainElement(ContainSubstring("You come from " + want + ".")))
		},
		Entry("no proxy, by default", nil, []string{"192.0.2.1"}, "127.0.0.1"),
		Entry("a peer that is not the proxy", []string{"198.51.100.0/24"}, []string{"192.0.2.1"}, "127.0.0.1"),
		Entry("one proxy", []string{"127.0.0.1/32"}, []string{"192.0.2.1"}, "192.0.2.1"),
		Entry("a client's own claim", []string{"127.0.0.1/32"}, []string{"192.0.2.9, 192.0.2.1"}, "192.0.2.1"),
		Entry("two proxies, two headers", []string{"127.0.0.1/32", "198.51.100.0/24"},
			[]string{"192.0.2.9, [2001:db8::1]:80", "198.51.100.7"}, "2001:db8::1"),
		Entry("nonsense", []string{"127.0.0.1/32"}, []string{"192.0.2.1, unknown"}, "127.0.0.1"),
	)
})
