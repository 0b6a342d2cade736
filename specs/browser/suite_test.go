package browser_test

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/browser"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
)

func TestBrowser(t *testing.T) {
	RegisterFailHandler(Fail)
	SetDefaultEventuallyTimeout(harness.Patience)
	RunSpecs(t, "The browser client")
}

var chromium *browser.Chromium

var _ = BeforeSuite(func() { chromium = browser.Start() })

// Expressions for the state of the page.
const (
	typed   = `document.getElementById("command").value`
	focused = `document.activeElement.id`
	stored  = `JSON.stringify([{...sessionStorage}, {...localStorage}])`
	fromEnd = `(({scrollHeight, scrollTop, clientHeight}) => scrollHeight - scrollTop - clientHeight)(document.getElementById("scroller"))`
)

// visit opens the inn at its login screen.
func visit() (*harness.Server, *browser.Page) {
	GinkgoHelper()
	s := harness.Open(inn.Game(), server.Config{})
	return s, chromium.Open("http://" + s.HTTP)
}

// play enters the inn as a guest.
func play() (*harness.Server, *browser.Page) {
	GinkgoHelper()
	s, page := visit()
	page.Guest()
	page.Sees("#log", "Taproom")
	return s, page
}

// run sends a line and waits for its echo, which comes with its answer.
func run(page *browser.Page, line string) {
	GinkgoHelper()
	page.Send(line)
	page.Watch(`[...document.querySelectorAll(".echo")].at(-1)?.textContent ?? ""`).Should(Equal(line))
}

var screenshots = flag.String("screenshots", "", "a folder to save screenshots in")

// keep saves a screenshot, if they are asked for.
func keep(page *browser.Page, name string) {
	GinkgoHelper()
	if *screenshots != "" {
		Expect(os.WriteFile(filepath.Join(*screenshots, name+".png"), page.Screenshot(), 0o600)).To(Succeed())
	}
}
