package browser_test

import (
	"fmt"
	"strings"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/browser"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/chat"
)

var _ = Describe("Chat", func() {
	var (
		s    *harness.Server
		page *browser.Page
		bo   *harness.Client
	)
	const open = `#views [aria-current="true"]`

	BeforeEach(func() {
		game := dispatch.NewGame("chat")
		game.Greet(func(c *dispatch.Call) error { c.Reply("Welcome, {name actor}."); return nil })
		basics.InstallEssentials(game)
		chat.InstallLobby(game, "lobby")
		game.StrictPastes()
		s = harness.Open(game, server.Config{})
		bo = s.Create("Bo").Do("/channel create dev", "You join")
		page = chromium.Open("http://" + s.HTTP)
		page.Create("Ada", harness.Password)
		page.Sees(open, "#lobby")
	})

	It("keeps channels and conversations apart, counts what is unread, and says where a line goes", func() {
		page.Sees("#log", "Welcome, Ada.")
		page.Send("/join dev")
		page.Sees("#prompt", "#dev")
		page.Send("in dev")
		bo.Sees("[#dev] Ada: in dev").Send("#lobby one\n#lobby two, Ada\n/tell ada psst")
		page.Sees(`[data-view="#lobby"] .badge.mention`, "2")
		page.Sees(`[data-panel="conversations"] .badge`, "1")
		page.Watch("document.title").Should(Equal("(3) chat"))
		Expect(page.Text("#log")).To(And(ContainSubstring("Ada: in dev"), Not(ContainSubstring("two"))))
		Expect(page.Text(".echo")).To(Equal("/join dev"))

		page.Click("#views button", "Bo")
		page.Sees("#prompt", "@Bo")
		page.Send("#dev is private")
		bo.Sees(`Ada tells you, "#dev is private"`)
		page.Type("half for Bo")
		page.Do(chromedp.Reload())
		page.Sees("#log", "Bo: psst\n")
		page.Sees(`[data-view="#lobby"] .badge`, "2")
		page.Send(", whole")
		bo.Sees(`Ada tells you, "half for Bo, whole"`)
		Expect(string(bo.Screen.Contents())).NotTo(ContainSubstring("disconnected"))

		By("keeping the counts with the account, and in step between tabs")
		other := chromium.Open("http://" + s.HTTP)
		other.Submit("Ada", harness.Password)
		other.Sees(`[data-view="#lobby"] .badge`, "2")
		other.Click("#views button", "#lobby")
		other.Watch(`document.querySelector(".new")?.parentElement.innerText ?? ""`).Should(HaveSuffix("Bo: one"))
		other.Sees(`[data-panel="members"]`, "Bo")
		other.Click("#views button", "#dev")
		page.Watch("document.title").Should(Equal("chat"))
	})

	It("loads older history on scrolling up, and drops what is deleted", func() {
		var lines []string
		for i := range 120 {
			lines = append(lines, fmt.Sprintf("line %d.", i+1))
		}
		bo.Do(strings.Join(lines, "\n"), "line 120.")
		page.Send("/join dev")
		page.Sees("#log", "line 120.")
		Expect(page.Text("#log")).NotTo(ContainSubstring("line 70."))
		Eventually(func() string {
			browser.Eval[int](page, `document.getElementById("scroller").scrollTop = 0`)
			return page.Text("#log")
		}).Should(ContainSubstring("line 1."))
		Expect(strings.Count(page.Text("#log"), "line ")).To(Equal(120))

		run(page, "/search 119")
		bo.Do("/delete 119", "deleted")
		Eventually(func() string { return page.Text("#log") }).ShouldNot(ContainSubstring("line 119."))
		page.Send("oops")
		page.Sees("#log", "oops")
		browser.Eval[bool](page, `!document.querySelector(".delete").focus()`)
		page.Click(".delete", "")
		page.Sees(".delete", "Delete for good?")
		page.Press(kb.Enter)
		page.Sees("#log", "Your message is deleted.")
		Expect(page.Text("#log")).NotTo(ContainSubstring("oops"))
	})

	It("sends several lines as one message, with its code, true links and local time", func() {
		_, err := chromedp.Call(page.Context(), emulation.SetTimezoneOverride, emulation.SetTimezoneOverrideParams{TimezoneID: "Asia/Kolkata"})
		Expect(err).NotTo(HaveOccurred())
		page.Do(chromedp.Reload())
		page.Sees("#status", "Connected")
		page.Type("look")
		page.Do(chromedp.KeyEvent(kb.Enter, chromedp.KeyModifiers(kb.ModifierShift)))
		page.Send("```go\n\tif a  <  b {\n/quit\n```\nsee `x  y`, https://example.com/Ada?q=1. Not https://bank.example@evil.example")
		bo.Sees("[#lobby] Ada: look\n  ```go\n  \tif a  <  b {\n  /quit\n  ```\n  see `x  y`")
		page.Sees(".code", "\tif a  <  b {\n/quit")
		page.Sees("#log", "see x  y, ")
		page.Watch(`[...document.querySelectorAll("#log a")].flatMap(a => [a.href, a.textContent])`).Should(
			HaveExactElements("https://example.com/Ada?q=1", "https://example.com/Ada?q=1"))

		const ahead = `(time => (Date.parse("1970-01-01T" + time.textContent + "Z") - Date.parse(time.dateTime) % 864e5 + 864e5) % 864e5)
			(document.querySelector(".spoken time")) / 6e4`
		page.Watch(ahead).Should(BeNumerically("~", 5*60+30, 1), "minutes ahead of UTC")
		run(page, "/timezone Asia/Tokyo")
		page.Watch(ahead).Should(BeNumerically("~", 9*60, 1))
	})

	It("notifies a player who is away of mentions and tells, as they have chosen", func() {
		browser.Eval[bool](page, `{
			window.notified = [];
			window.Notification = class { static permission = "granted"; constructor(_, {body}) { notified.push(body) } };
			document.hasFocus = () => false;
			true }`)
		bo.Do("#lobby hello all\n#lobby hello Ada\n/tell ada psst", "You tell")
		page.Sees("#log", "psst")
		run(page, "/bell private")
		bo.Do("#lobby again, Ada\n/tell ada more", "You tell")
		page.Watch("notified").Should(HaveExactElements("[#lobby] Bo: hello Ada", `Bo tells you, "psst"`, `Bo tells you, "more"`))
	})
})
