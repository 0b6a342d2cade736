package browser_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = It("shows a group's panel, with a member in OpenSSH, through kill -9", func() {
	const panel = `[data-panel="group"]`
	ssh := harness.Need("ssh")
	classic := harness.Serve("--game", "classic")
	page := chromium.Open("http://" + classic.HTTP + "/")
	page.Create("Ada", harness.Password)
	run(page, "1")
	run(page, "1")
	terminal := openSSH(ssh, classic.SSH)
	terminal("create Bo "+harness.Password, "1")
	terminal("1", "1")
	terminal("1", "Chapel")
	terminal("follow ada", "You start to follow")
	run(page, "group bo")
	page.Sees(panel, "Bo")
	terminal("south", "Market")
	page.Sees(panel, "elsewhere")
	keep(page, "group")

	classic.Crash()
	page.Sees("#status", "Reconnecting")
	classic.Start()
	page.Sees(panel, "offline")
	run(page, "ungroup")
	page.Sees("#log", "You leave the group.")
	page.Watch(`document.querySelector('` + panel + `')?.checkVisibility() ?? false`).Should(BeFalse())
})
