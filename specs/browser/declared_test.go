package browser_test

import (
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/browser"
)

var _ = It("The workshop offers the declared properties that suit an object, and marks their mistakes", func() {
	b := openBench(buildingSite(nil))
	b.command("@create wolf = creature")
	b.Click("#ws-sheet .ws-link", "wolf")
	b.Sees("#ws-sheet h3", "wolf")
	b.Click(".ws-more summary", "")
	b.Sees(".ws-more", "Its place in the pack.")
	b.Watch(`document.querySelector(".ws-more").textContent`).ShouldNot(ContainSubstring("gloomy"))

	b.Click(`[name="pick ferocious"]`, "")
	b.Sees("#log", "Set ferocious of the wolf to true")
	b.Watch(`document.activeElement.name + " " + document.activeElement.checked`).Should(Equal("pick ferocious true"))
	b.Press(" ")
	b.Sees("#log", "Set ferocious of the wolf to false")

	b.Watch(`document.activeElement.checked`).Should(BeFalse())
	browser.Eval[bool](b.Page, `!document.querySelector("[name='pick stance']").focus()`)
	b.Press(kb.ArrowDown)
	b.Sees("#log", "Set stance of the wolf to sitting")
	b.Watch(`document.activeElement.value`).Should(Equal("sitting"))

	b.fill(`[name="new rank"]`, "high")
	b.Press(kb.Enter)
	b.Sees(".ws-mistake", `"high" is not a number`)
	b.shoot("declared")

	b.Click(`[aria-label="Write litter"]`, "")
	b.Sees("#ws-title", "litter")
	b.Type(`[{"max": 2},]`)
	b.Click("#editor button", "Save")
	b.Sees("#editor .ws-refusal", "Saved, with a mistake. Line 1, column 12: nothing follows this comma; remove it.")
	b.Sees("#editor .ws-fault", ",")
	b.shoot("declared-editor")
	b.Press(kb.Delete)
	b.hold(chromedp.ModifierCtrl, kb.Enter)
	b.Sees("#log", `Set litter of the wolf to [{"max":2}]`)
	b.Watch(`document.querySelector("#editor").open`).Should(BeFalse())
})
