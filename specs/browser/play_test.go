package browser_test

import (
	"slices"
	"strings"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/browser"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
	"github.com/verbena-mud/verbena/verbs/mail"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var _ = Describe("Playing", func() {
	It("keeps an empty line of a letter", func() {
		game := inn.Game()
		mail.Install(game)
		page := chromium.Open("http://" + harness.Open(game, server.Config{}).HTTP)
		page.Create("Tam", "seven herons")
		page.Sees("#log", "Taproom")
		run(page, "mail tam Hi")
		run(page, "line one")
		page.Press(kb.Enter)
		run(page, "line three")
		run(page, ".")
		run(page, "mail 1")
		page.Watch(`document.getElementById("log").innerText`).Should(MatchRegexp(`UTC\s+line one\n\s*\n\s*line three`))
	})

	It("follows clicks on objects, choices, exits, the panel and the map", func() {
		_, page := play()
		page.Click("#log button", "lantern")
		page.Sees(".echo", "look at lantern")

		run(page, "take red")
		page.Click("#log button", "red block")
		page.Sees(`[data-panel="inventory"]`, "red block")
		Expect(page.Text(`[data-panel="things"]`)).NotTo(ContainSubstring("red block"))

		page.Click("#log button", "north")
		page.Sees("#chart .here", "Yard")
		page.Click(`[data-panel="exits"] button`, "south")
		page.Sees("#chart .here", "Taproom")
		Expect(page.Text("#chart")).NotTo(ContainSubstring("Cellar"))
		page.Click("#chart .unvisited", "down")
		page.Sees("#chart .here", "Cellar")
		Expect(page.Text("#chart .visited")).To(And(ContainSubstring("Taproom"), ContainSubstring("Yard")))
	})

	It("draws each room where its exit points, and fits those without a bearing around them", func() {
		_, page := play()
		run(page, `emit room {"id":94,"name":"Shed"}`)
		run(page, `emit room {"id":93,"name":"Lane","exits":[{"name":"south","to":94}]}`)
		run(page, `emit room {"id":90,"name":"Hub","exits":[{"name":"portal","to":91},{"name":"SW","to":92},{"name":"east","to":93}]}`)
		Expect(browser.Eval[map[string][2]int](page, `Object.fromEntries([...document.querySelectorAll("#chart g")].map(g => {
			const {e, f} = g.transform.baseVal[0].matrix;
			return [g.querySelector("title").textContent, [Math.sign(e) + 0, Math.sign(f) + 0]];
		}))`)).To(Equal(map[string][2]int{"Hub": {0, 0}, "SW": {-1, 1}, "Lane (east)": {1, 0}, "Shed": {1, 1}, "portal": {0, 1}}))
	})

	It("completes with Tab, lists and goes through several options, and lets the focus leave", func() {
		_, page := play()
		page.Type("take lan")
		page.Press(kb.Tab)
		page.Watch(typed).Should(Equal("take lantern "))
		page.Press(kb.Enter)

		page.Type("take r")
		page.Press(kb.Tab)
		page.Watch(typed).Should(Equal("take red b"))
		options := strings.Split(page.Text("#options button"), "\n")
		Expect(options).To(ConsistOf("red box", "red block"))
		page.Press(kb.Tab + kb.Tab)
		page.Watch(typed).Should(Equal("take " + options[1]))

		page.Press(kb.Escape + kb.Tab)
		page.Watch(focused).Should(Equal("send"))
	})

	It("runs four pasted lines in order, and recalls them", func() {
		_, page := play()
		page.Send("say one\nsay two\nsay three\nsay four\n")
		page.Sees(".echo", "say one\nsay two\nsay three\nsay four")
		page.Press(kb.ArrowUp + kb.ArrowUp + kb.ArrowUp + kb.ArrowDown)
		page.Watch(typed).Should(Equal("say three"))
	})

	It("reaches the links in the scrollback by keyboard", func() {
		_, page := play()
		page.Do(chromedp.KeyEvent(kb.Tab, chromedp.KeyModifiers(kb.ModifierShift)))
		page.Press(kb.ArrowLeft + kb.ArrowLeft + kb.Enter)
		page.Sees("#place", "YARD")
		page.Press("i" + kb.Enter)
		page.Sees("#log", "carrying")
	})

	It("shows an author's panels in the order they came, and survives any shape of data", func() {
		_, page := play()
		const own = `#panels section:is([data-panel="a"], [data-panel="b"]) li`
		run(page, `emit panel {"id":"a","title":"Quests","items":[{"text":"Old"}]}`)
		run(page, `emit panel {"id":"b","title":"Health","items":[{"text":10,"active":true}]}`)
		run(page, `emit panel {"id":"a","items":null}`)
		Expect(page.Text(own)).To(Equal("10"))
		for _, odd := range []string{"panel null", "panel [1]", `panel {"items":7}`, `room {"id":1,"exits":[null,3]}`, "other 1"} {
			run(page, "emit "+odd)
		}
		run(page, `emit panel {"id":"a","title":"Quests","items":[{"text":"New","command":"inventory"}]}`)
		Expect(page.Text(own)).To(Equal("New\n10"))
	})

	It("keeps HTML in speech, names and descriptions as text", func() {
		const html = `<img src=x onerror=window.ran=1><script>window.ran=1</script>`
		s, page := play()
		s.Create("Bo").Do("say "+html, "You say").Do("carve "+html, "Carved.")
		run(page, "look")
		Expect(strings.Count(page.Text("#log"), html)).To(Equal(4), "speech, description, thing and exit")
		Expect(strings.Count(page.Text("#panels"), html)).To(Equal(2), "thing and exit")
		page.Click(`[data-panel="exits"] button`, html)
		page.Sees("#chart .here", html)
		Expect(browser.Eval[bool](page, `!window.ran && !document.querySelector(":is(main, aside) :is(img, script)")`)).To(BeTrue())
	})

	It("honours the player's screen-reader and colour settings, in a live region", func() {
		_, page := play()
		const colors = `new Set([...document.querySelectorAll(".message:not(.echo) *")].map(e => getComputedStyle(e).color)).size`
		Expect(browser.Eval[int](page, colors)).To(BeNumerically(">", 1))
		run(page, "screenreader on")
		Expect(browser.Eval[int](page, colors)).To(Equal(1))
		Expect(page.Text(`[role="log"][aria-live="polite"]`)).To(ContainSubstring("Screen-reader mode is on."))
	})

	It("keeps a room that has no bearing on one side of its neighbour", func() {
		_, page := play()
		const side = `(at => Math.sign(at("Cellar") - at("Inn")))(name => [...document.querySelectorAll("#chart g")]
			.find(g => g.querySelector("title").textContent.startsWith(name))?.transform.baseVal[0].matrix.e ?? NaN) || 0`
		rooms := map[string]string{
			"inn":    `{"id":91,"name":"Inn","exits":[{"name":"south","to":92},{"name":"down","to":93}]}`,
			"green":  `{"id":92,"name":"Green","exits":[{"name":"north","to":91},{"name":"west","to":94}]}`,
			"cellar": `{"id":93,"name":"Cellar","exits":[{"name":"up","to":91}]}`,
			"forge":  `{"id":94,"name":"Forge","exits":[{"name":"east","to":92}]}`,
		}
		sides := map[int]bool{}
		for name := range strings.FieldsSeq("green inn cellar inn green forge green inn cellar") {
			run(page, "emit room "+rooms[name])
			sides[browser.Eval[int](page, side)] = true
		}
		delete(sides, 0) // out of sight
		Expect(sides).To(HaveLen(1))
	})

	It("draws the prompt, gauges, tables and columns, within a phone's width", func() {
		game, hp := inn.Game(), world.Prop[int]("hp")
		game.Status(func(_ *world.Tx, p *world.Object) world.Status {
			return world.Status{Prompt: styled.Plain("[rested]"), Gauges: []world.Gauge{{Name: "hp", Label: "Health", Value: 20 - hp.Get(p), Max: 20}}}
		})
		game.Add(dispatch.Verb0("menu", func(c *dispatch.Call) error {
			hp.Set(c.Actor(), 15)
			plain, wordy := styled.Plain, strings.Repeat("very ", 20)+"good"
			c.Reply("Today\n{0}\n{1}",
				styled.Table([]styled.Text{plain("Dish"), plain("Price")}, []styled.Text{styled.Link("pie", "say pie"), plain("3")}, []styled.Text{plain(wordy), plain("12")}),
				styled.Columns(slices.Repeat([]styled.Text{plain("cider")}, 30)))
			return nil
		}).Help("See the menu."))
		page := chromium.Open("http://" + harness.Open(game, server.Config{}).HTTP)
		page.Guest()
		page.Sees("#vitals", "[rested]")
		page.Phone(700)
		run(page, "recite 9")
		run(page, "menu")
		page.OnLoad(`window.firstFromEnd = ` + fromEnd)
		page.Do(chromedp.Reload())
		Expect(browser.Eval[float64](page, "firstFromEnd")).To(BeNumerically("<", 1), "or the first frame moves what is about to be clicked")
		page.Watch(`document.querySelector('[role="meter"][aria-label="Health"]')?.ariaValueText ?? ""`).Should(Equal("5 of 20"))
		Expect(page.Text(`th[scope="col"], td.number`)).To(Equal("Dish\nPrice\n3\n12"))
		Expect(strings.Count(page.Text("ul.items li"), "cider")).To(Equal(30))
		Expect(browser.Eval[bool](page, `[...document.querySelectorAll(".table, .items")].every(e => e.scrollWidth <= e.clientWidth)`)).To(BeTrue())
		keep(page, "status-phone")
		page.Click("td button", "pie")
		page.Sees("#log", `"pie"`)

		By("starting no line of help with a comma")
		page.Click("#command", "")
		run(page, "help")
		Expect(browser.Eval[int](page, `[...document.querySelectorAll(".message:last-child button")].filter(button => {
			const range = document.createRange(), next = button.nextSibling?.firstChild ?? button.nextSibling;
			if (!next?.textContent.startsWith(",")) return false;
			range.setStart(next, 0), range.setEnd(next, 1);
			return range.getBoundingClientRect().left < button.getBoundingClientRect().left;
		}).length`)).To(BeZero())
		keep(page, "help-phone")
	})
})
