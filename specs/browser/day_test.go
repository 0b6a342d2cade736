package browser_test

import (
	"github.com/chromedp/chromedp"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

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
