package gateway_test

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("a game that restarts", func() {
	var c *cluster
	var speaker, hearer *harness.Client
	var speakerName, hearerName string
	BeforeEach(func() {
		c = newCluster(newBroker(nil), gatewayGame(), "--no-limits")
		speaker, speakerName = guest(c.east.Addresses)
		hearer, hearerName = guest(c.west.Addresses)
	})

	DescribeTable("keeps everyone in, guests too, and runs what they typed meanwhile", func(stop func()) {
		terminal := newShell(c.west.Addresses, "Cyd", harness.NewKey()).do("yes", "Welcome, Cyd")
		speaker.Sees("Cyd has connected.")
		stop()
		speaker.Sees("The game is restarting.").Send(numbered("say line %d.", 1, 20))
		terminal.Sees("The game is restarting.")
		Expect(c.east.health()).To(Equal(http.StatusServiceUnavailable))
		newcomer := c.west.Dial().Sees("The game is restarting.")
		before := len(screen(speaker))

		c.game.start()
		speaker.Sees("The game is back.")
		hasEachOnce(hearer, "line %d.", 20)
		terminal.Sees("line 20.")
		terminal.do("say still me", "You say")
		speaker.Sees(`Cyd says, "still me"`)
		Expect(screen(speaker)[before:]).NotTo(MatchRegexp("Welcome|connect|Jetty"))
		Expect(whoIs(speaker)).To(And(ContainSubstring(speakerName), ContainSubstring(hearerName)))
		newcomer.Sees("connect guest")
	},
		Entry("after kill -9", func() { c.game.crash() }),
		Entry("after a clean stop", func() { Eventually(c.game.Terminate()).Should(gexec.Exit(0)) }),
	)

	DescribeTable("runs a line once, and everyone gets its output", func(point, line, text string) {
		c.dieAt(point, speaker, numbered(line, 1, 3))
		Expect(screen(hearer)).NotTo(ContainSubstring(numbered(text, 1, 1)))
		c.game.start()
		speaker.Send(numbered(line, 4, 4))
		hasEachOnce(speaker, text, 4)
		hasEachOnce(hearer, text, 4)
	},
		Entry("a change, killed before the commit", "before-commit", "toll", "Toll %d."),
		Entry("a change, killed between the commit and the reply", "after-commit", "toll", "Toll %d."),
		Entry("speech, killed before the commit", "before-commit", "say line %d.", "line %d."),
		Entry("speech, killed between the commit and the reply", "after-commit", "say line %d.", "line %d."),
	)

	It("loses and repeats nothing when it is killed again and again under load", func() {
		const rounds, each = 5, 150
		for round := range rounds {
			first := round*each + 1
			speaker.Send(numbered("say east %d.\ntoll", first, first+each-1))
			hearer.Send(numbered("say west %d.\ninventory", first, first+each-1))
			hearer.Sees(numbered("east %d.", first+round*20, first+round*20))
			c.restart()
		}
		for _, player := range []*harness.Client{speaker, hearer} {
			for _, text := range []string{"east %d.", "west %d.", "Toll %d."} {
				hasEachOnce(player, text, rounds*each)
			}
		}
		hearer.Do("say done", `"done"`)
		Expect(strings.Count(screen(hearer), "carrying")).To(Equal(rounds*each + 1))
	})

	It("refuses the lines beyond its limit, and runs the others", func() {
		eager, _ := guest(c.gateway("--limit", "held-lines=20").listening().Addresses)
		c.game.crash()
		eager.Sees("restarting").Do(numbered("toll", 1, 21), "some were dropped")
		c.game.start()
		eager.Sees("Toll 20.").Do("say done", `"done"`)
		Expect(screen(eager)).NotTo(ContainSubstring("Toll 21."))
	})

	It("gives up on a line that crashes it every time", func() {
		speaker, _ = guest(c.gateway("--limit", "line-tries=3").listening().Addresses)
		c.dieAt("before-commit", speaker, "say poison\ntoll")
		for range 2 {
			c.doom("before-commit")
			Eventually(c.game.start().Session).Should(gexec.Exit())
		}
		c.game.start()
		speaker.Sees("dropped without running").Sees("Toll 1.")
		Expect(screen(hearer.Sees("Toll 1."))).NotTo(ContainSubstring("poison"))
	})

	It("does not begin slow work twice, and says that it did not finish", func() {
		speaker.Do("ponder\ntoll", "Toll 1.")
		c.restart()
		speaker.Sees("did not finish").Sees("Toll 2.").Do("toll", "Toll 3.")
	})

	It("lets a quit stand whose goodbye never left", func() {
		c.dieAt("after-commit", speaker, "quit\nsay from beyond")
		c.game.start()
		speaker.Sees("Goodbye")
		Eventually(speaker.Screen.Closed).Should(BeTrue())
		Expect(whoIs(hearer)).NotTo(ContainSubstring(speakerName))
		Expect(screen(hearer)).NotTo(ContainSubstring("from beyond"))
	})

	It("lets a kick stand that never reached its gateway", func() {
		admin := newShell(c.east.Addresses, "Cyd", harness.NewKey()).do("yes", "Welcome").do("@claim "+harness.ClaimCode, "admin")
		c.doom("after-commit")
		admin.do("@kick "+hearerName, "restarting")
		hearer.Send("say let me stay")
		c.restart()
		Eventually(hearer.Screen.Closed).Should(BeTrue())
		Expect(whoIs(speaker)).NotTo(ContainSubstring(hearerName))
		Expect(screen(speaker)).NotTo(ContainSubstring("let me stay"))
	})

	It("asks the new game's gates about everyone", func() {
		c.game.env = []string{"GAME_BARRED=" + hearerName}
		c.restart()
		hearer.Sees("You are barred.")
		Eventually(hearer.Screen.Closed).Should(BeTrue())
		Expect(whoIs(speaker)).NotTo(ContainSubstring(hearerName))
	})

	It("takes offline those who left while it was away, once their lines have run", func() {
		idler, idlerName := guest(c.west.Addresses)
		c.game.crash()
		hearer.Sees("restarting").Send("say last words")
		Expect(hearer.Socket.Close()).To(Succeed())
		Expect(idler.Socket.Close()).To(Succeed())
		c.game.start()
		speaker.Sees("last words").Sees(hearerName + " has disconnected.")
		Eventually(whoIs).WithArguments(speaker).ShouldNot(ContainSubstring(idlerName))
	})

	It("logs in nobody who was half-way, and finishes a login that was typed whole", func() {
		c.east.Create("Ada").Do("quit", "Goodbye")
		halfway := c.east.Dial().Do("connect Ada", "Password:")
		waiting := c.east.Dial().Sees("connect guest")
		c.game.crash()
		halfway.Sees("restarting").Send(harness.Password + "\nsay I am Ada")
		c.game.start()
		halfway.Sees("your answer was not used").Sees("Log in first")
		Expect(whoIs(speaker)).NotTo(ContainSubstring("Ada"))

		waiting.Send("connect Ada " + harness.Password + "\nsay whole")
		c.restart()
		waiting.Sees("Welcome, Ada").Sees(`You say, "whole"`)
		Expect(strings.Count(screen(waiting), "connect guest")).To(Equal(1))
	})

	It("keeps a browser's token working, and out of the database", func() {
		page := newBrowser(c.east.Addresses).ask("line", "create Ada "+harness.Password)
		token := page.token()
		c.game.crash()
		files, err := filepath.Glob(filepath.Join(c.game.dir, "data", "ferry", "world.db*"))
		Expect(files, err).NotTo(BeEmpty())
		for _, file := range files {
			content, err := os.ReadFile(file)
			Expect(strings.Contains(string(content), token), err).To(BeFalse(), file)
		}
		c.game.start()
		page.Sees("The game is back.")
		page.ask("line", "quit").Sees(`"type":"close"`)
		newBrowser(c.west.Addresses).ask("resume", token).Sees("That login has ended.")
	})

	It("logs nobody in to a different world", func() {
		c.game.crash()
		speaker.Sees("restarting").Send("connect guest\ntoll")
		c.serve()
		speaker.Sees("Connect again.")
		Eventually(speaker.Screen.Closed).Should(BeTrue())
		newcomer, _ := guest(c.east.Addresses)
		newcomer.Do("toll", "Toll 1.")
	})
})

var _ = Describe("a password that a restart leaves without its question", func() {
	DescribeTable("is not run, spoken or kept in a history", func(game, prefix string, held bool) {
		GinkgoT().Setenv("VERBENA_GAME", game)
		c := newCluster(newBroker(nil), gatewayGame())
		hearer := c.west.Dial().Do("connect guest", "Welcome")
		page := newBrowser(c.east.Addresses).ask("line", "create Ada "+harness.Password).ask("line", prefix+"password")
		page.Sees("Present password:").Sees(`"type":"done"`)
		c.game.crash()
		page.Sees("restarting")
		if held {
			page.ask("line", "say hunter2").ask("line", `"hunter2`)
			c.game.start()
			page.Sees("your answer was not used").Sees(`{"type":"done","failed":true,"secret":true}`)
			page.Sees("might have been a password")
		} else {
			c.game.start()
			page.Sees("forgotten what it asked")
			page.ask("line", "say hunter2").Sees("your answer was not used").Sees(`{"type":"prompt"}`)
		}
		page.Sees(`{"type":"done","failed":true,"secret":true}`)
		page.ask("line", prefix+"say all clear")
		hearer.Sees("all clear")
		Expect(screen(hearer) + screen(page.Client)).NotTo(ContainSubstring("hunter2"))
	},
		Entry("typed while the game was away", "ferry", "", true),
		Entry("typed while a chat game was away", "chatty", "/", true),
		Entry("typed once a chat game is back", "chatty", "/", false),
	)
})
