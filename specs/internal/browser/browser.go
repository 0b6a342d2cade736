// Package browser drives the browser client in real Chromium, Firefox and WebKit, for specs.
//
// A spec acts as a player would, with the mouse and the keyboard. In Chromium it fails if
// the page throws, or breaks its Content-Security-Policy.
package browser

import (
	"context"
	"os"
	"slices"

	"github.com/chromedp/chromedp"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// Chromium is a running browser.
type Chromium struct{ ctx context.Context }

// Start runs Chromium until the end of the Ginkgo node that calls it, such as
// BeforeSuite. Without Chromium on the PATH, the specs are skipped.
func Start() *Chromium {
	GinkgoHelper()
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
		chromedp.ExecPath(harness.Need("chromium", "chromium-browser", "google-chrome")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-proxy-server", true),
		// The first two are chromedp's choice. The rest start unseen pages for each window, at a high cost in CPU.
		chromedp.Flag("disable-features", "Translate,BlinkGenPropertyTrees,WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess"),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium will not start as root with it
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, cancel := chromedp.NewContext(allocator)
	DeferCleanup(func() { cancel(); stop() })
	Expect(chromedp.Do(ctx)).To(Succeed())
	return &Chromium{ctx}
}
