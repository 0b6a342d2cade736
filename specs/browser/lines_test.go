package browser_test

import (
	"fmt"
	"strings"

	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/browser"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/tcpproxy"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/poll"
)

func chatServer() *harness.Server {
	game := dispatch.NewGame("chat")
	game.Greet(func(c *dispatch.Call) error { c.Reply("Welcome, {name actor}."); return nil })
	basics.InstallEssentials(game)
	accounts.Install(game)
	admin.Install(game)
	chat.InstallLobby(game, "lobby")
	poll.Install(game)
	game.StrictPastes()
	game.Add(dispatch.Verb1("bóveda *", arg.Password, func(c *dispatch.Call, _ string) error { return c.Refuse("Wrong.") }).Help("Open the vault."))
	game.Rewrite("^ bv = bóveda")
	return harness.Open(game, server.Config{Limits: harness.Limits().Lift()})
}

const selected = `(box => box.value.slice(box.selectionStart, box.selectionEnd))(document.getElementById("command"))`

// enter opens a view by its name in the list, and leaves the focus in the box.
func enter(page *browser.Page, title string) {
	GinkgoHelper()
	if browser.Eval[bool](page, `document.getElementById("drawer").checkVisibility()`) {
		page.Click("#drawer", "")
	}
	page.Click("#views button", title)
	page.Sees("#view h2", title)
	browser.Eval[bool](page, `!document.getElementById("command").focus()`)
}

// erase empties the field that has the focus.
func erase(page *browser.Page) {
	browser.Eval[bool](page, `!document.activeElement.select()`)
	page.Press(kb.Backspace)
}

var _ = Describe("A line in a chat game", func() {
	var (
		s       *harness.Server
		network *tcpproxy.Proxy
		page    *browser.Page
		bo      *harness.Client
	)
	BeforeEach(func() {
		s = chatServer()
		network = tcpproxy.New(s.HTTP)
		bo = s.Create("Bo").Do("/channel create dev", "You join")
		page = chromium.Open("http://" + network.Addr)
		page.Create("Ada", harness.Password)
		page.Send("/join dev")
		page.Sees("#prompt", "#dev")
		bo.Send("/tell ada psst")
		enter(page, "Bo")
	})

	It("comes back to its own box, and stays there over a refresh, unless it may hold a password", func() {
		By("sending a private line as the network dies, and turning to another view")
		network.Freeze()
		page.Send("for your eyes only")
		enter(page, "#lobby")
		page.Type("passport is ready")
		network.Cut()
		page.Sees("#status", "Reconnecting")
		network.Restore()
		page.Sees(".notice", "Bo: The connection dropped")
		page.Watch(typed).Should(Equal("passport is ready"))
		enter(page, "#dev")
		page.Type("Connect Four anyone?")
		page.Watch(stored).Should(ContainSubstring("Connect Four"))
		page.Reload()
		page.Watch(typed).Should(Equal("Connect Four anyone?"))
		enter(page, "#lobby")
		page.Watch(typed).Should(Equal("passport is ready"))
		enter(page, "Bo")
		page.Press(kb.Enter)
		bo.Sees(`Ada tells you, "for your eyes only"`)

		By("keeping what the game refuses")
		for _, text := range []string{strings.Repeat(strings.Repeat("x", 108)+"\n", 90) + "end", "/report Bo is rude\nand worse"} {
			page.Send(text)
			page.Watch(typed).Should(Equal(text))
			erase(page)
		}
		page.Sees("#log", "a command takes one line")

		By("holding what could be a password, which one click then sends")
		page.Send("create pull request")
		page.Sees("#log", "looked like a password")
		page.Watch(typed).Should(Equal("create pull request"))
		enter(page, "#dev")
		page.Send(" Or is it late?") // the end of the draft that is there
		bo.Sees("anyone? Or is it late?")
		enter(page, "Bo")
		page.Reload()
		page.Watch(typed).Should(Equal("create pull request"))
		page.DoubleClick("#log button", "/anyway")
		bo.Sees(`Ada tells you, "create pull request"`)
		page.Watch(typed).Should(BeEmpty())
		page.Send("connect Ada swordfish")
		page.Watch(typed).Should(HaveSuffix("swordfish"))
		page.Reload()
		page.Watch(selected).Should(Equal("connect Ada swordfish"))
		page.Send("  indented\n\tand tabbed")
		page.Sees("#log", "Ada:   indented\n\tand tabbed")
		Expect(browser.Eval[string](page, stored) + page.Text("body") + string(bo.Screen.Contents())).NotTo(ContainSubstring("swordfish"))
		Expect(string(bo.Screen.Contents())).NotTo(ContainSubstring("is rude"))
	})

	It("keeps a password out of storage and of speech, when its verb is mistyped or it comes back to the box", func() {
		enter(page, "#lobby")
		for _, line := range []string{"conncet Ada swordfish", "passowrd swordfish newsword", "regsiter Cy swordfish", "/@claim swordfish", "/bóveda swordfish", "boveda swordfish", "/bv swordfish"} {
			page.Type(line)
			page.Watch(typed).Should(Equal(line))
			Expect(browser.Eval[string](page, stored)).NotTo(ContainSubstring("swordfish"), line)
			erase(page)
		}

		By("losing a login on its way")
		network.Freeze()
		page.Send("create Cy swordfish")
		network.Cut()
		network.Restore()
		page.Watch(selected).Should(Equal("create Cy swordfish"))

		By("typing the next message over it, after a look at another view")
		page.Send("password swordfish newsword")
		page.Sees("#log", "looked like a password")
		enter(page, "Bo")
		enter(page, "#lobby")
		page.Send("hello to you all")
		bo.Sees("Ada: hello to you all")
		Expect(browser.Eval[string](page, stored) + string(bo.Screen.Contents())).NotTo(ContainSubstring("swordfish"))
	})

	It("is not given to the next person at the tab, if it was held", func() {
		enter(page, "#lobby")
		page.Send("connect Ada swordfish")
		page.Sees("#log", "looked like a password")
		enter(page, "#dev")
		page.Send("/quit")
		page.Create("Cy", harness.Password)
		page.Sees("#prompt", "#lobby")
		run(page, "/anyway")
		Expect(browser.Eval[string](page, typed)).To(BeEmpty())
	})

	It("goes where the box says while a form is open, and follows a command that it was typed behind", func() {
		enter(page, "#lobby")
		page.Send("/poll Lunch?")
		page.Send("2")
		page.Sees("#prompt", "/poll: Option (1 of 2):")
		page.Type("Sou")
		enter(page, "Bo")
		page.Sees("#prompt", "@Bo")
		page.Send("no option")
		bo.Sees(`Ada tells you, "no option"`)
		page.Reload()
		enter(page, "#lobby")
		page.Sees("#prompt", "Option")
		page.Send("p")
		network.Freeze()
		page.Send("Salad")
		page.Send("one too many")
		network.Restore()
		bo.Sees("1. Soup\n  2. Salad")
		page.Sees(".notice", "so it was not sent. The Up key brings it back: one too many")

		network.Freeze()
		page.Send("/dm bo")
		page.Send("at once")
		page.Type("and ha")
		network.Restore()
		page.Sees("#prompt", "@Bo")
		page.Send("lf")
		bo.Sees(`Ada tells you, "at once"`).Sees(`Ada tells you, "and half"`)
		Expect(string(bo.Screen.Contents())).NotTo(ContainSubstring("too many"))
	})

	It("is counted, named and filed rightly by the page that gets it", func() {
		By("keeping notices out of a conversation")
		cy := s.Create("Cy").Do("/join dev", "You join")
		page.Sees(`[data-panel="notices"] .unread`, "Notices")
		Expect(page.Text("#log")).NotTo(ContainSubstring("connected"))
		bo.Do("/nick Bob", "from now on")
		page.Sees("#prompt", "@Bob")

		By("counting what is left when messages are deleted")
		bo.Do("#lobby one\n#lobby two, Ada", "two, Ada")
		page.Sees(`[data-view="#lobby"] .badge.mention`, "2")
		bo.Do("/delete #lobby two", "deleted")
		page.Sees(`[data-view="#lobby"] .badge:not(.mention)`, "1")
		run(page, "/post #lobby mine")
		run(page, "/delete #lobby mine")
		Expect(page.Text(`[data-view="#lobby"] .badge`)).To(Equal("1"))

		By("declining an invitation")
		cy.Do("/channel create club\n/invite ada", "You invite")
		page.Click("#views .decline", "")
		page.Watch(`document.getElementById("views").innerText`).ShouldNot(ContainSubstring("club"))
		enter(page, "Notices")
		page.Sees("#log", "Cy has connected")
	})

	It("opens at the first of many unread messages, and shows a muted sender's tell once they are not", func() {
		root := s.Create("Root").Do("/claim "+harness.ClaimCode, "admin")
		page.Send("/quit")
		page.Sees("#login", "Log in")
		var lines []string
		for i := range 130 {
			lines = append(lines, fmt.Sprintf("line %d.", i+1))
		}
		root.Do("/join dev\n"+strings.Join(lines, "\n"), "line 130.")
		bo.Do("/tell ada held back", "offline")
		root.Do("/mute bo", "muted")
		page.Submit("Ada", harness.Password)
		page.Watch(`(line => line && line.getBoundingClientRect().top < 200 && line.getBoundingClientRect().top > 0 ? line.innerText : "")
			(document.querySelector(".new")?.parentElement)`).Should(HaveSuffix("Root: line 1."))
		enter(page, "Bo")
		run(page, "/who") // which sends what has been read
		enter(page, "#lobby")
		root.Do("/unmute bo", "unmuted")
		page.Sees(`[data-panel="conversations"] .badge`, "1")
		enter(page, "Bo")
		page.Sees("#log", "held back")
		page.Sees(".new", "New")
	})

	It("has room on a phone beside a long name, and is deleted only after a question", func() {
		const long = "Bartholomew-Featherstone"
		bo.Do("/nick "+long, "from now on")
		page.Phone(760)
		page.Sees("#prompt", "@"+long)
		page.Send("a slip")
		page.Sees("#log", "a slip")
		page.Watch(`document.getElementById("command").getBoundingClientRect().width`).Should(BeNumerically(">", 130))
		page.Watch(`document.getElementById("prompt").offsetHeight`).Should(BeNumerically("<", 50))
		page.Watch(`getComputedStyle(document.querySelector(".delete")).opacity`).Should(Equal("1"))
		page.DoubleClick(".delete", "")
		page.Sees(".delete", "Delete for good?")
		keep(page, "phone-long-name")
		page.Press(kb.Enter)
		page.Sees("#log", "Your message is deleted.")
		Expect(page.Text("#log")).NotTo(ContainSubstring("no such message"))
	})
})
