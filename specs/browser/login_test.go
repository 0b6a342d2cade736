package browser_test

import (
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/browser"
	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("Logging in", func() {
	const autocomplete = `[...document.querySelectorAll("#login [autocomplete]")].map(e => e.autocomplete)`

	It("has a form that password managers understand, and that says why it is refused", func() {
		s, page := visit()
		s.Create("Ada")
		page.Sees("#log", "Welcome to the inn.")
		page.Watch(autocomplete).Should(HaveExactElements("username", "current-password"))
		page.Click("#login label", "New account")
		page.Watch(autocomplete).Should(HaveExactElements("username", "new-password"))

		page.Click("#login label", "Log in")
		page.Submit("Ada", "correct horse")
		page.Sees("#refusal", "wrong password")
		page.Send(" battery")
		page.Sees("#log", "Welcome, Ada")
		Expect(page.Text("#login")).To(BeEmpty())
		page.Watch(focused).Should(Equal("command"))
	})

	It("keeps a typed password out of the scrollback, the history and storage", func() {
		_, page := visit()
		page.Watch(focused).Should(Equal("name"))
		page.Click("#command", "")
		page.Type("register Ada sh0rt")
		Expect(browser.Eval[string](page, stored)).NotTo(ContainSubstring("sh0rt"))
		page.Press(kb.Enter)
		page.Send("create Ada")
		page.Sees("#prompt", "Choose a password:")
		page.Watch("document.activeElement.type").Should(Equal("password"))
		page.Send(harness.Password)
		page.Sees("#log", "Welcome, Ada")

		page.Press(kb.ArrowUp)
		Expect(browser.Eval[string](page, typed)).To(BeEmpty())
		Expect(browser.Eval[string](page, "document.body.textContent + "+stored)).NotTo(
			Or(ContainSubstring("sh0rt"), ContainSubstring(harness.Password)))
	})

	It("forgets the player at quit, and lets the next one in", func() {
		_, page := visit()
		page.Create("Ada", harness.Password)
		run(page, "say my diary is under the bed")
		page.Send("quit")
		page.Sees("#log", "Goodbye, Ada.")
		page.Sees("#status", "Disconnected")
		Expect(page.Text("#side")).To(BeEmpty())
		Expect(browser.Eval[string](page, stored)).NotTo(ContainSubstring("diary"))

		page.Guest()
		page.Sees("#log", "Welcome, Guest")
		Expect(page.Text("#log")).NotTo(ContainSubstring("diary"))
	})

	It("goes back to the form when the stored token is no good", func() {
		_, page := play()
		browser.Eval[bool](page, `(sessionStorage["verbena:/:token"] = '"stale"', true)`)
		page.Do(chromedp.Reload())
		page.Sees("#refusal", "Log in again")
		page.Sees("#log", "Welcome to the inn.")
	})
})
