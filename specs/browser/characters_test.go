package browser_test

import (
	"github.com/chromedp/chromedp"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/characters"
	"github.com/verbena-mud/verbena/verbs/chat"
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

var _ = Describe("A chat game with characters", func() {
	It("shows each character its own channels and conversations", func() {
		game := dispatch.NewGame("cafe")
		basics.InstallEssentials(game)
		game.Greet(func(c *dispatch.Call) error { c.Reply("Welcome, {name actor}."); return nil })
		chat.InstallLobby(game, "lobby")
		characters.Install(game)
		s := harness.Open(game, server.Config{})
		page, bob := chromium.Open("http://"+s.HTTP+"/"), s.Create("Bob")
		page.Create("Ada", harness.Password)
		bob.Sees("Ada has connected").Do("/tell Ada a secret", "a secret")
		page.Sees("nav", "Bob")
		run(page, "/character create Zed")
		page.Send("/play Zed")
		page.Sees("header", "Zed")
		page.Sees("nav", "lobby")
		page.Send("hello")
		bob.Sees("Zed").Sees("hello")
		page.Sees("#log", "hello")
		Expect(page.Text("nav, #log")).NotTo(Or(ContainSubstring("a secret"), MatchRegexp(`(?m)^@?Bob$`)))
		Expect(string(bob.Screen.Contents())).NotTo(ContainSubstring("disconnected"))
		keep(page, "characters-chat")
		page.Send("/play Ada")
		page.Click("nav button", "Bob")
		page.Sees("#log", "a secret")
	})
})
