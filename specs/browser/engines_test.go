package browser_test

import (
	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/browser"
	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = DescribeTable("The main jobs of chat, play and building are done", func(name string, open func(url string) *browser.Page) {
	By("chatting")
	s := chatServer()
	bo := s.Create("Bo")
	page := open("http://" + s.HTTP)
	page.Create("Ada", harness.Password)
	page.Sees("#prompt", "#lobby")
	page.Press("hi" + kb.Enter)
	bo.Sees("Ada: hi").Send("/tell ada psst")
	const height = `document.getElementById("command").offsetHeight`
	oneRow := browser.Eval[float64](page, height)
	page.Type("```\n\tone\ntwo\n```")
	page.Watch(height).Should(BeNumerically(">", oneRow+40))
	enter(page, "Bo")
	page.Type("日本")
	// Safari's Enter that confirms a composed word.
	browser.Eval[bool](page, `document.activeElement.dispatchEvent(Object.defineProperty(new KeyboardEvent("keydown", {key: "Enter", bubbles: true}), "keyCode", {value: 229}))`)
	page.Reload()
	page.Watch(focused).Should(Equal("command"))
	page.Send("語")
	bo.Sees(`Ada tells you, "日本語"`)
	enter(page, "#lobby")
	page.Press(kb.Enter)
	page.Sees(".code", "\tone")
	page.Send("/poll Lunch?")
	page.Sees("#prompt", "How many options")
	page.Watch(`document.getElementById("command").offsetWidth`).Should(BeNumerically(">", 500))
	keep(page, name+"-chat")

	By("playing")
	site := buildingSite(nil)
	page.Go("http://" + site.HTTP)
	page.Create("Cy", harness.Password)
	for _, line := range []string{"@dig Hall", "@teleport Hall", "@dig north = Study", "@dig east = Porch", "@create lamp", "look"} {
		run(page, line)
	}
	page.Watch(`getComputedStyle(document.querySelector("#log button")).textDecorationLine`).Should(Equal("underline"))
	page.DoubleClick(`[data-panel="exits"] button`, "north")
	page.Sees("#chart .here", "Study")
	page.Press("inv" + kb.Tab)
	page.Watch(typed).Should(Equal("inventory "))
	page.Press(kb.Enter)
	page.Sees("#log", "lamp")
	Expect(page.Text("#chart .here")).To(ContainSubstring("Study"))
	keep(page, name+"-play")

	By("building")
	b := bench{page}
	b.Click("#ws-toggle", "")
	b.Sees("#ws-count", "4 rooms")
	b.fill(`[name="desc"]`, "Books.\n\nMore books.")
	b.Reload()
	b.Click("#ws-sheet button", "Save")
	b.Sees("#log", "You describe Study")
	keep(page, name+"-workshop")
	b.command("@edit here.on.enter")
	b.Sees("#editor h3", "Study")
	b.Type("(announce Dust rises.]")
	b.Click("#editor button", "Save")
	b.Sees("#editor .ws-refusal", "cannot close")
	keep(page, name+"-editor")
	site.Create("Meg").Do("@teleport Study", "Books.\n\nMore books.")
},
	Entry("in Chromium", "chromium", func(url string) *browser.Page { return chromium.Open(url) }),
	Entry("in Firefox", "firefox", browser.Firefox),
	Entry("in WebKit", "webkit", browser.WebKit),
)
