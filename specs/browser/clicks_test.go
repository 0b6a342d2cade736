package browser_test

import (
	"strings"

	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/browser"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
	"github.com/verbena-mud/verbena/specs/internal/tcpproxy"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/verbs/mail"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

var _ = It("A player's clicks stay out of a letter and a password, the gauges say what they show, and the map is as the game has it", func() {
	game := inn.Game()
	for _, install := range []func(*dispatch.Game){accounts.Install, mail.Install, travel.Install, vitals.Install, light.Install, combat.Install} {
		install(game)
	}
	game.Add(dispatch.Verb0("dusk", func(c *dispatch.Call) error {
		world.Prop[bool]("dark").Set(c.Room(), true)
		c.Reply("Dusk falls.")
		return nil
	}).Help("Put the light out."), dispatch.Verb0("ogre", func(c *dispatch.Call) error {
		world.Prop[int]("maxhp").Set(c.Create(world.Creature, "ogre", c.Room()), 5000)
		c.Then("kill ogre")
		return nil
	}).Help("Pick a fight."))
	s := harness.Open(game, server.Config{})
	bo := s.Create("Bo")
	page := chromium.Open("http://" + s.HTTP)
	page.Create("Ada", harness.Password)
	const exits, here = `[data-panel="exits"] button`, "#chart .here"

	run(page, "mail bo Hello")
	page.Sees("#prompt", "Letter to Bo")
	page.Type("Dear Bo")
	page.Click(exits, "north")
	page.Sees("#log", "still open: Letter to Bo")
	page.Reload()
	page.Sees("#prompt", "Letter to Bo")
	page.Press(kb.Enter)
	page.Send(".")
	bo.Sees("A letter has come").Do("mail read\nscore", "UTC\n  Dear Bo\nBo")

	page.Send("password")
	page.Sees("#prompt", "Present password")
	page.DoubleClick(exits, "north")
	page.Sees(here, "Yard")
	page.Watch(focused).Should(Equal("secret"))
	page.Send("cancel")
	page.Sees("#log", "Cancelled.")
	Expect(page.Text(here)).To(ContainSubstring("Yard"))

	for _, line := range []string{"south", "down", "dusk", "up"} {
		run(page, line)
	}
	Expect(page.Text("#chart .visited")).To(And(ContainSubstring("Cellar"), Not(ContainSubstring("somewhere"))))
	later := chromium.Open("http://" + s.HTTP)
	later.Submit("Ada", harness.Password)
	later.Sees("#chart .visited", "Yard")

	later.Send("ogre")
	later.Sees(`[data-gauge="foe"]`, "%")
	later.Sees(`[data-gauge="xp"]:not(.low)`, "XP to go")
	run(later, "score")
	later.Sees("#log", "and "+strings.Fields(later.Text(`[data-gauge="xp"] span`))[0]+" more for level 2")
})

var _ = Describe("A builder's work", func() {
	const desc = `document.querySelector('[name="desc"]')?.value ?? ""`
	var (
		s       *harness.Server
		network *tcpproxy.Proxy
		b       bench
		meg     *harness.Client
	)
	BeforeEach(func() {
		s = buildingSite(nil)
		network, meg = tcpproxy.New(s.HTTP), s.Create("Meg")
		b = openBenchAt(network.Addr)
		b.command("@dig Hall\n@teleport Hall\n@dig north = Study\n@dig east = Porch\n@create lamp = thing in Hall")
		b.Sees("#ws-sheet .ws-chips", "lamp")
	})

	It("has one draft for each property, and overwrites nobody unasked", func() {
		b.fill(`[name="desc"]`, "One.\n\nTwo.")
		b.Reload()
		b.Watch(desc).Should(Equal("One.\n\nTwo."))
		b.command("@edit here.desc")
		b.Watch(`document.querySelector("#editor textarea").value`).Should(Equal("One.\n\nTwo."))
		b.fill("#editor textarea", "From the editor.")
		b.Click("#editor button", "Keep for later")
		b.Watch(desc).Should(Equal("From the editor."))

		meg.Do("@describe Hall as His words.", "You describe")
		for _, then := range []string{"Keep for later", "Discard"} {
			b.Click("#ws-sheet button", "Save")
			b.Sees("#editor .ws-theirs", "His words.")
			b.Click("#editor button", then)
		}
		b.Watch(desc).Should(Equal("His words."))

		b.fill(`[name="prop"]`, "fuel")
		b.fill(`[name="value"]`, "1")
		browser.Eval[bool](b.Page, `(kind => (kind.value = "creature", kind.dispatchEvent(new Event("change"))))(document.querySelector('[name="kind"]'))`)
		meg.Do("@set Hall.fuel = 2", "Set")
		b.Sees("#ws-sheet li", "fuel 2")
		b.Watch(`document.querySelector('[name="kind"]').value`).Should(Equal("creature"))
		b.Press(kb.Enter)
		b.Sees("#editor", "Someone has changed this")
		meg.Do("@get Hall.fuel", "2")
	})

	It("loses one thing to a double click, shows a refusal on a phone, and keeps the map's place", func() {
		const count = `document.getElementById("ws-count").textContent`
		b.command("@area Manor")
		b.Watch(count).Should(Equal("1 room"))
		b.DoubleClick(`[aria-label="Unlink north"]`, "")
		b.Click("#ws-sheet .ws-link", "lamp")
		b.Sees("#ws-sheet h3", "lamp")
		b.DoubleClick("#ws-sheet button", "Destroy")
		b.Sees("#ws-sheet h3", "Hall")
		browser.Eval[bool](b.Page, `document.querySelector('[name^="@destroy"]').dispatchEvent(new MouseEvent("click", {bubbles: true, detail: 2}))`) // a second click that comes late
		meg.Do("@teleport Hall", "Exits: east.")

		meg.Do("@create guard = creature\n@key guard = mob.1\n@spawn mob.1\n@eval ( + 40 2 )", "42")
		b.fill(`#workshop [type="search"]`, "guard")
		b.Press(kb.Enter)
		b.Sees(".ws-results", "prototype, key mob.1")
		b.Sees(".ws-results", "copy, in Hall")
		Expect(s.Do(func(tx *world.Tx) error { return tx.Place(tx.ByKey("mob.1"), nil) })).To(Succeed())
		b.Click(".ws-results button", "prototype")
		b.Sees("#ws-sheet .ws-heading", "creature")
		Expect(browser.Eval[string](b.Page, count)).To(Equal("1 room"))
		b.fill(`#workshop [type="search"]`, "manor")
		b.Press(kb.Enter)
		b.Click(".ws-results button", "Hall")
		b.Sees("#ws-sheet h3", "Hall") // whose coming turns the map to its area
		browser.Eval[bool](b.Page, `(areas => (areas.value = " ", areas.dispatchEvent(new Event("change"))))(document.querySelector('select[aria-label="Area"]'))`)
		b.Watch(count).Should(Equal("3 rooms"))
		b.Click("#workshop button", "Here")
		b.Watch(count).Should(Equal("1 room"))
		for range 3 {
			b.Click(`[aria-label="Zoom in"]`, "")
		}
		b.Watch(`(c => c.title)((canvas => (canvas.dispatchEvent(new PointerEvent("pointermove", (({x, y, width, height}) =>
			({clientX: x + width / 2, clientY: y + height / 2}))(canvas.getBoundingClientRect()))), canvas))(document.querySelector("#workshop canvas")))`).Should(HavePrefix("Hall"))

		By("a double click on a search's result, whose second half falls on a room of the map")
		b.fill(`#workshop [type="search"]`, "guard")
		b.Press(kb.Enter)
		b.Click(".ws-results button", "prototype")
		browser.Eval[bool](b.Page, `(canvas => (({x, y, width, height}) => canvas.dispatchEvent(new MouseEvent("click",
			{bubbles: true, detail: 2, clientX: x + width / 2, clientY: y + height / 2})))(canvas.getBoundingClientRect()))(document.querySelector("#workshop canvas"))`)
		b.command("@eval ( + 40 3 )")
		b.Sees("#log", "43")
		Expect(b.Text(".echo")).NotTo(ContainSubstring("@teleport #"))
		b.Click("#workshop button", "Here")
		b.Sees("#ws-sheet h3", "Hall")

		b.Phone(760)
		b.fill(`[name="parent"]`, "unicorn")
		b.Press(kb.Enter)
		b.Sees(`.ws-row:has([name="parent"]) + .ws-refusal`, "unicorn")
		keep(b.Page, "phone-refusal")
		network.Cut()
		b.Sees("#status", "Reconnecting")
		b.fill(`[name="desc"]`, "Offline.")
		b.Click("#ws-sheet button", "Save")
		b.Sees(".ws-description + .ws-refusal", "has not been saved")
		b.Watch(`document.querySelector('[name="parent"]').value`).Should(Equal("unicorn"))
	})
})
