package browser_test

import (
	"github.com/chromedp/chromedp"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("The classic game", func() {
	It("plays two characters of one account in Chromium and OpenSSH, through kill -9", func() {
		const carried = `[data-panel="inventory"]`
		ssh := harness.Need("ssh")
		classic := harness.Serve("--game", "classic")
		page := chromium.Open("http://" + classic.HTTP + "/")
		page.Create("Ada", harness.Password)
		for _, line := range []string{"1", "2", "remove hatchet"} {
			run(page, line)
		}
		page.Click(`[data-panel="exits"] button`, "")
		page.Sees(carried, "hatchet")
		run(page, "character create Zed")
		keep(page, "characters-first")

		By("changing character, which changes the name, the panels and the map")
		page.Click("#log button", "play Zed")
		page.Sees("header", "Zed")
		Expect(page.Text("#panels")).To(BeEmpty())
		page.Watch(`document.getElementById("map").hidden`).Should(BeTrue())
		keep(page, "characters-questions")
		for _, line := range []string{"2", "3", "remove knife", "characters"} {
			run(page, line)
		}
		page.Sees(carried, "knife")
		Expect(page.Text(carried)).NotTo(ContainSubstring("hatchet"))

		By("crashing, and starting again")
		classic.Crash()
		page.Sees("#status", "Reconnecting")
		classic.Start()
		page.Sees("#status", "Connected")
		page.Sees("header", "Zed")
		page.Sees(carried, "knife")
		keep(page, "characters-restarted")

		By("changing back from a terminal")
		terminal := openSSH(ssh, classic.SSH)
		terminal("connect Ada "+harness.Password, "Welcome, Zed")
		terminal("play Ada", "Welcome, Ada")
		page.Sees("header", "Ada")
		page.Sees(carried, "hatchet")
		page.Do(chromedp.Reload())
		page.Sees("header", "Ada")
		page.Sees(carried, "hatchet")
		keep(page, "characters-back")
	})
})
