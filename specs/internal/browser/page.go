package browser

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

const interval = 15 * time.Millisecond

// Page is one tab, with session storage of its own.
type Page struct{ ctx context.Context }

// Open shows a URL in a new desktop-sized tab, which closes after the spec.
func (c *Chromium) Open(url string) *Page {
	GinkgoHelper()
	ctx, cancel := chromedp.NewContext(c.ctx, chromedp.WithNewWindow(true))
	Expect(chromedp.Do(ctx)).To(Succeed())
	var faults []string
	var watching sync.WaitGroup
	console := chromedp.Console(ctx)
	watching.Go(func() {
		for message, err := range console {
			if err != nil {
				return
			}
			if message.IsException() || message.Source == "security" {
				faults = append(faults, message.Text)
			}
		}
	})
	DeferCleanup(func() {
		cancel()
		watching.Wait()
		Expect(faults).To(BeEmpty(), "the page's console")
	})
	p := &Page{ctx}
	p.Do(chromedp.EmulateViewport(1200, 760), chromedp.Navigate(url))
	return p
}

// Do runs chromedp actions.
func (p *Page) Do(actions ...chromedp.Action[chromedp.Void]) {
	GinkgoHelper()
	ctx, cancel := context.WithTimeout(p.ctx, harness.Patience)
	defer cancel()
	Expect(chromedp.Do(ctx, actions...)).To(Succeed())
}

// Eval returns the value of a JavaScript expression.
func Eval[T any](p *Page, expression string) T {
	GinkgoHelper()
	ctx, cancel := context.WithTimeout(p.ctx, harness.Patience)
	defer cancel()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	Expect(err).NotTo(HaveOccurred(), expression)
	return value
}

// OnLoad has each later page run a script as soon as its own have run.
func (p *Page) OnLoad(script string) {
	GinkgoHelper()
	source := `addEventListener("DOMContentLoaded", () => {` + script + `})`
	_, err := chromedp.Call(p.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: source})
	Expect(err).NotTo(HaveOccurred())
}

// Watch polls a JavaScript expression until it matches.
func (p *Page) Watch(expression string) AsyncAssertion {
	GinkgoHelper()
	return Eventually(func() any { return Eval[any](p, expression) }, harness.Patience, interval)
}

// Text returns what is visible of the elements that match a selector, one a line.
func (p *Page) Text(selector string) string {
	GinkgoHelper()
	return Eval[string](p, visibleText(selector))
}

// Sees waits until the elements that match a selector show the text.
func (p *Page) Sees(selector, text string) {
	GinkgoHelper()
	Eventually(p.Text, harness.Patience, interval).WithArguments(selector).Should(ContainSubstring(text))
}

// Click clicks the last visible element that matches a selector and holds the text.
func (p *Page) Click(selector, text string) {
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
			p.Do(chromedp.MouseClickXY(at[0], at[1]))
			hit = Eval[bool](p, `(hit => (clickGuard.abort(), hit))(clickGuard.signal.aborted)`)
		}
		return hit
	}, harness.Patience, interval).Should(BeTrue(), "nothing to click at %s with the text %q", selector, text)
}

// Type puts text where the focus is, as a paste or an input method would.
func (p *Page) Type(text string) {
	GinkgoHelper()
	_, err := chromedp.Call(p.ctx, input.InsertText, input.InsertTextParams{Text: text})
	Expect(err).NotTo(HaveOccurred())
}

// Press presses keys: letters, or the names in chromedp's kb package. As on a real keyboard, a key
// carries its character. Sent apart, that would reach whichever field had the focus by then.
func (p *Page) Press(keys string) {
	GinkgoHelper()
	for _, key := range keys {
		events := kb.Encode(key)
		down, up := *events[0], *events[len(events)-1]
		if char := events[1]; char.Type == kb.KeyChar {
			down.Text, down.UnmodifiedText = char.Text, char.UnmodifiedText
		}
		for _, event := range []input.DispatchKeyEventParams{down, up} {
			_, err := chromedp.Call(p.ctx, input.DispatchKeyEvent, event)
			Expect(err).NotTo(HaveOccurred())
		}
	}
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

// Phone makes the tab a touch screen of the given height, which is less with a keyboard up.
func (p *Page) Phone(height int64) {
	GinkgoHelper()
	p.Do(chromedp.EmulateViewport(390, height, chromedp.EmulateMobile, chromedp.EmulateTouch, chromedp.EmulateScale(2)))
}

// Prefer sets the system's colour scheme: "light" or "dark".
func (p *Page) Prefer(scheme string) {
	GinkgoHelper()
	_, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	})
	Expect(err).NotTo(HaveOccurred())
}

// Screenshot returns the tab as a PNG image.
func (p *Page) Screenshot() []byte {
	GinkgoHelper()
	image, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
	Expect(err).NotTo(HaveOccurred())
	return image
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

// Context is the tab's, for calls of the DevTools protocol.
func (p *Page) Context() context.Context { return p.ctx }
