package browser

import (
	"context"
	"encoding/json"
	"sync"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// The methods of a Page that are in this file work only in Chromium.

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
	p := &Page{chromiumTab{ctx}, ctx}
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

// OnLoad has each later page run a script as soon as its own have run.
func (p *Page) OnLoad(script string) {
	GinkgoHelper()
	source := `addEventListener("DOMContentLoaded", () => {` + script + `})`
	_, err := chromedp.Call(p.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: source})
	Expect(err).NotTo(HaveOccurred())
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

// Context is the tab's, for calls of the DevTools protocol.
func (p *Page) Context() context.Context { return p.ctx }

// chromiumTab drives a tab by the DevTools protocol.
type chromiumTab struct{ ctx context.Context }

func (p chromiumTab) eval(expression string) []byte {
	GinkgoHelper()
	ctx, cancel := context.WithTimeout(p.ctx, harness.Patience)
	defer cancel()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[any](expression, chromedp.EvalAwaitPromise))
	Expect(err).NotTo(HaveOccurred(), expression)
	encoded, _ := json.Marshal(value) // it came as JSON
	return encoded
}

func (p chromiumTab) clickAt(x, y float64, times int) {
	GinkgoHelper()
	for count := range times {
		(&Page{p, p.ctx}).Do(chromedp.MouseClickXY(x, y, chromedp.ClickCount(count+1)))
	}
}

func (p chromiumTab) Go(url string) {
	GinkgoHelper()
	(&Page{p, p.ctx}).Do(chromedp.Navigate(url))
}

func (p chromiumTab) Reload() {
	GinkgoHelper()
	(&Page{p, p.ctx}).Do(chromedp.Reload())
}

func (p chromiumTab) Type(text string) {
	GinkgoHelper()
	_, err := chromedp.Call(p.ctx, input.InsertText, input.InsertTextParams{Text: text})
	Expect(err).NotTo(HaveOccurred())
}

// Press sends each key with its character, as a real keyboard does.
// Sent apart, that would reach whichever field had the focus by then.
func (p chromiumTab) Press(keys string) {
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

func (p chromiumTab) Screenshot() []byte {
	GinkgoHelper()
	image, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
	Expect(err).NotTo(HaveOccurred())
	return image
}
