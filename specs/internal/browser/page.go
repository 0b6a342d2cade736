package browser

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

const interval = 15 * time.Millisecond

// Page is one tab, with session storage of its own.
type Page struct {
	tab
	ctx context.Context // nil unless the browser is Chromium
}

// tab is what a page needs of its browser.
type tab interface {
	// eval returns the value of an expression as JSON, once it has settled.
	eval(expression string) []byte
	clickAt(x, y float64, times int)
	// Type puts text where the focus is, as a paste or an input method would.
	Type(text string)
	// Press presses keys: letters, or the names in chromedp's kb package.
	Press(keys string)
	// Go shows another URL.
	Go(url string)
	// Reload refreshes the page, and waits until it has loaded.
	Reload()
	// Screenshot returns the tab as a PNG image.
	Screenshot() []byte
}

// Eval returns the value of a JavaScript expression.
func Eval[T any](p *Page, expression string) T {
	GinkgoHelper()
	var value T
	Expect(json.Unmarshal(p.eval(expression), &value)).To(Succeed(), expression)
	return value
}

// Watch polls a JavaScript expression until it matches.
func (p *Page) Watch(expression string) AsyncAssertion {
	GinkgoHelper()
	return Eventually(func() any { return Eval[any](p, expression) }, harness.Patience, interval)
}

// describe is for the message of a failure.
func (p *Page) describe() string {
	return "The page shows:\n" + p.Text("body") + "\nIts box holds: " + Eval[string](p, `document.getElementById("command")?.value ?? ""`)
}

// Text returns what is visible of the elements that match a selector, one a line.
func (p *Page) Text(selector string) string {
	GinkgoHelper()
	return Eval[string](p, visibleText(selector))
}

// Sees waits until the elements that match a selector show the text.
func (p *Page) Sees(selector, text string) {
	GinkgoHelper()
	Eventually(p.Text, harness.Patience, interval).WithArguments(selector).Should(ContainSubstring(text), p.describe)
}

// Click clicks the last visible element that matches a selector and holds the text.
func (p *Page) Click(selector, text string) {
	GinkgoHelper()
	p.click(selector, text, 1)
}

// DoubleClick is [Page.Click] with a second click at the same place, whatever is there by then.
func (p *Page) DoubleClick(selector, text string) {
	GinkgoHelper()
	p.click(selector, text, 2)
}

func (p *Page) click(selector, text string, times int) {
	GinkgoHelper()
	// The element must be on top at its own middle, which also waits for a drawer to slide in.
	// Should it move before the press, the page is kept from seeing that click, and it is made again.
	aim := fmt.Sprintf(`(() => {
		const target = %s.findLast(e => e.textContent.includes(%s));
		if (!target || document.getAnimations().length) return [];
		target.scrollIntoView({block: "nearest"});
		const box = target.getBoundingClientRect(), at = [box.x + box.width / 2, box.y + box.height / 2];
		if (!target.contains(document.elementFromPoint(...at))) return [];
		const guard = (window.clickGuard = new AbortController());
		for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click"]) addEventListener(type, event => {
			if (type === "pointerdown" && target.contains(event.target)) return guard.abort();
			event.preventDefault();
			event.stopImmediatePropagation();
		}, {capture: true, signal: guard.signal});
		return at;
	})()`, visible(selector), quote(text))
	Eventually(func() (hit bool) {
		if at := Eval[[]float64](p, aim); len(at) > 0 {
			p.clickAt(at[0], at[1], times)
			hit = Eval[bool](p, `(hit => (clickGuard.abort(), hit))(clickGuard.signal.aborted)`)
		}
		return hit
	}, harness.Patience, interval).Should(BeTrue(), "nothing to click at %s with the text %q", selector, text)
}

// Send types a line where the focus is, and presses Enter.
func (p *Page) Send(line string) {
	GinkgoHelper()
	p.Type(line)
	p.Press(kb.Enter)
}

// Submit fills in the login form and sends it.
func (p *Page) Submit(name, password string) {
	GinkgoHelper()
	p.Click("#name", "")
	p.Type(name)
	p.Press(kb.Tab)
	p.Send(password)
}

// Create makes an account with the login form, and waits until it is playing.
func (p *Page) Create(name, password string) {
	GinkgoHelper()
	p.Click("#login label", "New account")
	p.Submit(name, password)
	p.Watch(`document.getElementById("player").textContent`).Should(Equal(name))
}

// Guest enters as a guest, and returns the guest's name.
func (p *Page) Guest() string {
	GinkgoHelper()
	const name = `document.getElementById("player").textContent`
	p.Click("#guest", "")
	p.Watch(name).ShouldNot(BeEmpty())
	return Eval[string](p, name)
}

func visible(selector string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(%s)].filter(e => e.checkVisibility({visibilityProperty: true}))`, quote(selector))
}

func visibleText(selector string) string {
	return visible(selector) + `.map(e => e.innerText ?? e.textContent).join("\n")`
}

func quote(s string) []byte {
	quoted, _ := json.Marshal(s) // a string always encodes
	return quoted
}
