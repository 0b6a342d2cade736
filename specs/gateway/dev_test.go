package gateway_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

const hut = `package main

import (
	_ "embed"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gateway"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

//go:embed world.yaml
var rooms []byte

func main() {
	game := dispatch.NewGame("hut")
	basics.Install(game)
	game.On(world.Startup, worldfile.Seed("world.yaml", rooms))
	game.Add(dispatch.Verb0("knock", func(c *dispatch.Call) error {
		c.Reply("Nobody answers.")
		return nil
	}).Help("Knock."))
	server.Main(game, gateway.Option())
}
`

// workshop is an author's folder, with a module of its own.
type workshop struct{ *process }

func newWorkshop() workshop {
	GinkgoHelper()
	const module = "github.com/verbena-mud/verbena"
	w := workshop{&process{program: harness.Verbena(), dir: harness.T().TempDir(), args: append([]string{"dev"}, freePorts...)}}
	w.env = []string{"TMPDIR=" + harness.T().TempDir()}
	requirements, err := os.ReadFile(filepath.Join(harness.Root(), "go.mod"))
	Expect(err).NotTo(HaveOccurred())
	sums, err := os.ReadFile(filepath.Join(harness.Root(), "go.sum"))
	Expect(err).NotTo(HaveOccurred())
	w.save("go.mod", strings.Replace(string(requirements), module, "hut", 1)+"\nrequire "+module+" v0.0.0\nreplace "+module+" => "+strconv.Quote(harness.Root())+"\n")
	w.save("go.sum", string(sums))
	w.save("world.yaml", "start: porch\nrooms:\n  porch: {name: Porch, desc: It is dry.}\n")
	w.save("main.go", hut)
	return w
}

func (w workshop) save(name, content string) {
	GinkgoHelper()
	Expect(os.WriteFile(filepath.Join(w.dir, name), []byte(content), 0o600)).To(Succeed())
}

var _ = Describe("dev", func() {
	It("swaps in each change that works, with the player logged in throughout", func() {
		w := newWorkshop()
		w.start()
		Eventually(w.Out, "5m").Should(gbytes.Say("built in"))
		player := newShell(w.listening().Addresses, "Ada", harness.NewKey()).do("yes", "It is dry.").do("knock", "Nobody answers.")
		Expect(filepath.Join(w.dir, "data", "hut", "ssh_host_key")).To(BeARegularFile())

		By("a handler, which the very next command uses")
		w.save("main.go", strings.Replace(hut, "Nobody answers.", "A dog barks.", 1))
		Eventually(w.Out).Should(gbytes.Say("rebuilding"))
		player.do("knock", "A dog barks.")

		By("the world file")
		w.save("world.yaml", "start: porch\nrooms:\n  porch: {name: Porch, desc: It is wet.}\n")
		Eventually(w.Out).Should(gbytes.Say("rebuilding"))
		player.do("look", "It is wet.")

		By("a compile error")
		w.save("main.go", strings.Replace(hut, "c.Reply", "c.Retort", 1))
		Eventually(w.Out).Should(gbytes.Say("rebuilding"))
		player.do("knock", "A dog barks.")
		Eventually(w.Err).Should(gbytes.Say(`main.go:\d+.*Retort`))

		By("a game that does not start")
		w.save("main.go", strings.Replace(hut, `"knock"`, `"quit"`, 1))
		Eventually(w.Out).Should(gbytes.Say("that does not start; the last good build is still running"))
		Expect(w.Err).To(gbytes.Say("clashes"))
		player.do("knock", "A dog barks.")
		Expect(strings.Count(screen(player.Client), "Welcome, Ada")).To(Equal(1))

		By("leaving nothing running")
		Eventually(w.Terminate()).Should(gexec.Exit(0))
		harness.Serve("--data", filepath.Join(w.dir, "data", "hut"))
	})

	It("says so if there is no game here", func() {
		launch(harness.Verbena(), append([]string{"dev"}, freePorts...)...).fails("game's")
	})
})
