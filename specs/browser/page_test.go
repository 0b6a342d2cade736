package browser_test

import (
	"fmt"
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/browser"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
)

var _ = Describe("The page", func() {
	It("bounds its scrollback, holds still while one reads, and counts what is unread", func() {
		s, page := play()
		poet := s.Create("Bo").Do("recite 1200", "Verse 1200:")
		page.Sees(".message:last-child", "Verse 1200:")
		page.Watch(`document.getElementById("log").childElementCount`).Should(BeEquivalentTo(1000))
		page.Watch(fromEnd).Should(BeNumerically("<", 2))

		const top = `Math.round(window.reading.getBoundingClientRect().top)`
		was := browser.Eval[int](page, `(window.reading = document.getElementById("log").children[900]).scrollIntoView(), `+top)
		poet.Send("recite 2100") // enough to push older messages out
		page.Watch("document.title").Should(Equal("(2100) The Inn"))
		Expect(browser.Eval[int](page, top)).To(BeNumerically("~", was, 2))
		page.Watch(`document.getElementById("log").childElementCount`).Should(BeEquivalentTo(3000))

		page.Click("#latest", "2100 new messages")
		page.Watch("document.title").Should(Equal("The Inn"))
		page.Watch(fromEnd).Should(BeNumerically("<", 2))

		By("counting in a tab that is out of sight")
		const hide = `Object.defineProperty(document, "hidden", {configurable: true, value: %t}).dispatchEvent(new Event("visibilitychange"))`
		browser.Eval[bool](page, fmt.Sprintf(hide, true))
		poet.Send("recite 2")
		page.Watch("document.title").Should(Equal("(2) The Inn"))
		browser.Eval[bool](page, fmt.Sprintf(hide, false))
		page.Watch("document.title").Should(Equal("The Inn"))
	})

	It("keeps columns that are lined up with spaces", func() {
		s, page := play()
		s.Create("Wilhelmina")
		run(page, "who")
		lefts := browser.Eval[[]float64](page, `[...document.querySelectorAll(".message:last-child .dim")].map(e => e.getBoundingClientRect().left)`)
		Expect(lefts).To(HaveLen(2))
		Expect(lefts[0]).To(BeNumerically("~", lefts[1], 1))
	})

	It("fits a phone with its keyboard up, with the side panel in a drawer", func() {
		_, page := play()
		page.Phone(780)
		run(page, "say "+strings.Repeat("unbroken", 40))
		page.Phone(340)
		page.Watch(`document.getElementById("composer").getBoundingClientRect().bottom`).Should(BeNumerically("~", 340, 1))
		page.Watch(fromEnd).Should(BeNumerically("<", 2))
		Expect(browser.Eval[bool](page, `[document.documentElement, ...document.querySelectorAll("#scroller, .message")]
			.every(e => e.scrollWidth <= 390)`)).To(BeTrue(), "nothing is wider than the screen")

		Expect(page.Text("#side")).To(BeEmpty())
		page.Click("#drawer", "")
		page.Click("#side button", "north")
		page.Sees("#log", "Yard")
		Expect(page.Text("#side")).To(BeEmpty())
	})

	It("stays at the newest message when the window narrows and the text wraps anew", func() {
		_, page := play()
		for range 12 {
			run(page, "say "+strings.Repeat("some words ", 30))
		}
		page.Phone(700)
		page.Watch("innerWidth").Should(BeEquivalentTo(390))
		page.Watch(fromEnd).Should(BeNumerically("<", 2))
	})

	It("stays at the newest message when one arrives just as the text wraps anew", func() {
		_, page := play()
		for range 12 {
			run(page, "say "+strings.Repeat("some words ", 30))
		}
		browser.Eval[bool](page, `!!import(new URL("scrollback.js", document.querySelector("script[type=module]").src)).then((scrollback) => {
			document.getElementById("scroller").style.width = "300px";
			scrollback.update(() => scrollback.append({ notice: "Just now" }));
		})`)
		page.Sees("#log", "Just now")
		page.Watch(fromEnd).Should(BeNumerically("<", 2))
	})

	It("works under an author's prefix, in their colours for light and dark", func() {
		look := server.Page{Title: "Cat & Fiddle", CSS: ":root { --page: light-dark(#ffffee, #000011) }"}
		mux := http.NewServeMux()
		mux.Handle("/play/", http.StripPrefix("/play", harness.Open(inn.Game(), server.Config{Page: look}).Handler()))
		page := chromium.Open(newFlakyServer(mux).URL + "/play")
		page.Guest()
		page.Sees("h1", "Cat & Fiddle")

		const background = `getComputedStyle(document.documentElement).backgroundColor`
		page.Prefer("dark")
		page.Watch(background).Should(Equal("rgb(0, 0, 17)"))
		page.Click("#theme", "")
		page.Watch(background).Should(Equal("rgb(255, 255, 238)"))
	})
})
