package browser_test

import (
	"strings"

	"github.com/chromedp/chromedp"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/browser"
	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// These make the pictures for the manual, so they run only with -screenshots.
var _ = Describe("A day of chat", func() {
	if *screenshots == "" {
		return
	}
	It("looks right at a desk and on a phone, with a third account in OpenSSH", func() {
		s := harness.Serve("--game", "chat")
		cy := openSSH(harness.Need("ssh"), s.SSH)
		cy("create Cy "+harness.Password, "Welcome, Cy")
		cy("/channel create dev", "You join")
		cy("/topic Release 2.1 goes out on Friday", "set the topic")
		cy("Still to do for 2.1: the area importer, the new help pages, and a faster start.", "Still to do")
		cy("The help pages are drafted at https://wiki.example.com/help", "wiki")
		ada := chromium.Open("http://" + s.HTTP)
		ada.Do(chromedp.EmulateViewport(1200, 600, chromedp.EmulateScale(1.5)))
		ada.Create("Ada", harness.Password)
		ada.Sees("#prompt", "#lobby")
		ada.Send("/join dev")
		ada.Sees("#prompt", "#dev")
		ada.Send("Morning! The importer is merged. I am off to the dentist.")
		cy("Good luck. I will read it meanwhile.", "Cy: Good luck")
		ada.Sees("#log", "Good luck")
		ada.Send("/quit")
		cy("", "Ada has disconnected")

		bo := chromium.Open("http://" + s.HTTP)
		bo.Phone(760)
		bo.Create("Bo", harness.Password)
		bo.Click("#command", "")
		bo.Send("Does anyone want lunch at one?")
		bo.Send("/join dev")
		bo.Sees("#prompt", "#dev")
		cy("The nightly build is red: https://ci.example.com/builds/4182", "4182")
		bo.Send("Found it. `parseRoom` never checks the last exit:\n```go\nfor i := 0; i < len(exits)-1; i++ {\n\tcheck(exits[i])\n}\n```")
		cy("", "check(exits[i])")
		cy("Well spotted. Ada, could you review the fix when you are back?", "Cy: Well")
		cy("/me puts the kettle on", "kettle")
		cy("#lobby Lunch at one suits me.", "suits me")
		cy("/tell ada How did it go?", "offline")

		ada.Submit("Ada", harness.Password)
		ada.Watch(`document.querySelector(".new")?.parentElement.innerText ?? ""`).Should(ContainSubstring("nightly"))
		ada.Send("Back, and looking now.")
		bo.Sees("#log", "looking now")
		Expect(ada.Text(".badge")).To(Equal("2\n1"))
		keep(ada, "chat")
		keep(bo, "chat-phone")
		bo.Click("#drawer", "")
		bo.Watch(`document.getAnimations().length`).Should(BeZero())
		keep(bo, "chat-phone-drawer")
		ada.Prefer("dark")
		ada.Click("#views [data-view^='@']", "Cy")
		ada.Sees("#log", "How did it go?")
		ada.Send("No fillings!")
		cy("", `Ada tells you, "No fillings!"`)
		run(ada, "/search the")
		keep(ada, "chat-conversation")
	})
})

var _ = Describe("An evening in the village", func() {
	if *screenshots == "" {
		return
	}
	It("shows the parser, another player, the links and the panels", func() {
		s := harness.Serve()
		bram := openSSH(harness.Need("ssh"), s.SSH)
		bram("create Bram "+harness.Password, "Welcome, Bram")
		bram("north", "Patient Heron")
		ada := chromium.Open("http://" + s.HTTP)
		ada.Do(chromedp.EmulateViewport(1200, 684, chromedp.EmulateScale(1.5)))
		ada.Create("Ada", harness.Password)
		for _, line := range []string{"take all", "east", "w;s;w;nw", "shake the pear tree", "take pear", "put it in the trug", "e;e", "go to the inn"} {
			run(ada, line)
		}
		bram("say Is that a pear? I could murder one.", "You say")
		ada.Sees("#log", "murder one")
		run(ada, "get the pear out of my trug and give it to bram")
		bram("", "gives the ripe pear to you")
		bram("hug ada", "You hug")
		ada.Sees("#log", "hugs you")
		run(ada, "pick up tank, then ask the barmaid about cider")
		ada.Sees("#log", "Down the hatch")
		ada.Type("open hatch. d. sip cider")
		keep(ada, "screenshot")
	})
})

var _ = Describe("The stock games, with every click a double one", func() {
	if *screenshots == "" {
		return
	}
	sizes := []TableEntry{Entry("at a desk", "desk"), Entry("on a phone", "phone")}
	open := func(size string, flags ...string) (*harness.Process, *browser.Page) {
		s := harness.Serve(flags...)
		page := chromium.Open("http://" + s.HTTP)
		if size == "phone" {
			page.Phone(760)
		}
		page.Create("Ada", harness.Password)
		page.Click("#command", "")
		return s, page
	}
	// say types a line, wherever a click has left the focus.
	say := func(page *browser.Page, line, reply string) {
		GinkgoHelper()
		page.Click("#command", "")
		page.Send(line)
		page.Sees("#log", reply)
	}

	DescribeTable("have a day's chat", func(size string) {
		s, ada := open(size, "--game", "chat")
		bo := s.Create("Bo").Do("/channel create dev\n/invite ada\n#lobby Morning, Ada\n/tell ada Have you a minute?", "You tell")
		ada.DoubleClick("#log button", "/join dev")
		say(ada, "Create issue #42", "Ada: Create issue #42")
		say(ada, "create pull request", "/anyway")
		keep(ada, size+"-held")
		ada.DoubleClick("#log button", "/anyway")
		bo.Sees("create pull request")
		say(ada, "/poll Lunch?", "How many")
		say(ada, "2", "1 of 2")
		ada.Type("Soup")
		keep(ada, size+"-form")
		enter(ada, "Bo")
		say(ada, "Yes, go on.", "Ada: Yes")
		enter(ada, "#dev")
		say(ada, "", "2 of 2")
		say(ada, "Salad", "To vote")
		ada.DoubleClick("#log button", "Salad")
		ada.Click("#command", "")
		run(ada, "/results")
		Expect(strings.Count(ada.Text(".echo"), "/vote")).To(Equal(1))
		keep(ada, size+"-vote")
	}, sizes)

	DescribeTable("have an evening's play", func(size string) {
		s, ada := open(size, "--game", "classic")
		s.Dial().Do("create Bo "+harness.Password, "What were you")
		ada.DoubleClick("#log button", "poacher")
		ada.DoubleClick("#log button", "she")
		ada.Sees("#vitals", "Health")
		for _, line := range []string{"south", "west", "talk"} {
			ada.Click("#command", "")
			run(ada, line)
		}
		keep(ada, size+"-talk")
		ada.DoubleClick("#log .message:last-child button", "")
		for _, line := range []string{"east", "east", "list"} {
			ada.Click("#command", "")
			run(ada, line)
		}
		ada.DoubleClick("#log button", "spear")
		ada.Sees("#log", "You buy")
		say(ada, "mail bo News", "Write your text")
		Expect(strings.Count(ada.Text("#log"), "You buy")).To(Equal(1))
		ada.DoubleClick("#log button", "west")
		ada.Sees("#log", "still open")
		keep(ada, size+"-letter")
	}, sizes)

	DescribeTable("have a builder's area", func(size string) {
		_, page := open(size)
		b := bench{page}
		say(page, "@claim "+harness.ClaimCode, "admin")
		say(page, "@dig Mill\n@teleport Mill\n@area The Mill\n@dig up = Loft\n@create iron key = thing in Loft\n@dig Shed", "Shed")
		b.DoubleClick("#ws-toggle", "")
		b.Sees("#ws-sheet h3", "Mill")
		b.fill(`[name="desc"]`, "Flour hangs in the air.\n\nThe wheel turns.")
		b.Reload()
		b.DoubleClick("#ws-sheet button", "Save")
		b.DoubleClick(`[aria-label="Door up"]`, "")
		b.fill(`[name="door"]`, "trapdoor")
		b.fill(`[name="opener"]`, "iron key")
		b.DoubleClick("#ws-sheet button", "Hang")
		b.Sees("#ws-sheet .ws-tag", "trapdoor, locked")
		b.fill(`[name="way"]`, "e")
		b.fill(`[name="target"]`, "Shed")
		b.DoubleClick("#ws-sheet .ws-button:not([aria-label])", "Link")
		b.Sees("#ws-sheet li", "east to Shed")
		b.fill(`[name="way"]`, "up")
		b.fill(`[name="target"]`, "Attic")
		b.DoubleClick("#ws-sheet button", "Dig")
		b.Sees("#ws-sheet .ws-refusal", "already has an exit")
		keep(page, size+"-area")
	}, sizes)
})
