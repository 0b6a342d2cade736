package gateway_test

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

const (
	lodge = `package main

import (
	"embed"
	"fmt"
	"io/fs"
	"net/http"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gateway"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
	"hut/parts/sign"
)

//go:embed all:art
var embedded embed.FS

func main() {
	game := dispatch.NewGame("hut")
	game.On(world.Startup, worldfile.Seed("world.yaml", []byte("start: porch\nrooms: {porch: {name: Porch}}")))
	art, _ := fs.Sub(embedded, "art")
	server.Main(game, gateway.Option(), server.WithFiles("/art/", art), server.WithRoutes(func(mux *http.ServeMux, s *server.Server) {
		mux.HandleFunc("/{$}", http.NotFound)
		mux.HandleFunc("/sign", func(w http.ResponseWriter, r *http.Request) {
			var room string
			_ = s.Do(func(tx *world.Tx) error { room = tx.Start().Name(); return nil })
			fmt.Fprint(w, room, ": ", sign.Words)
		})
	}))
}
`
	sign = "package sign\n\nconst Words = \"Wipe your feet.\"\n"
)

var _ = Describe("a game's own routes and files", func() {
	body := func(p *process, path string) func() string {
		return func() string {
			status, text := p.get(path)
			return http.StatusText(status) + ": " + text
		}
	}

	It("are served by dev, which follows a package's folder as it comes and goes, by serve, and through a gateway", func() {
		w := newWorkshop()
		w.args = append(w.args, "--telnet", "127.0.0.1:0")
		Expect(os.MkdirAll(filepath.Join(w.dir, "art", "drafts"), 0o700)).To(Succeed())
		for _, name := range []string{"art/map.txt", "art/.secret", "art/drafts/plan.txt"} {
			w.save(name, "X")
		}
		w.save("main.go", lodge)
		w.start()
		Eventually(w.Out, "5m").Should(gbytes.Say("does not compile"))

		By("a folder that is made after its import")
		Expect(os.MkdirAll(filepath.Join(w.dir, "parts", "sign"), 0o700)).To(Succeed())
		w.save("parts/sign/sign.go", sign)
		Eventually(w.Out, "5m").Should(gbytes.Say("built in"))
		harness.NewTelnet(harness.Socket(harness.TelnetAddress(w.listening().Session))).Sees("Welcome to hut")
		Expect(body(w.process, "/sign")()).To(Equal("OK: Porch: Wipe your feet."))

		By("one that is renamed, and restored")
		parts, aside := filepath.Join(w.dir, "parts"), filepath.Join(w.dir, "aside")
		Expect(os.Rename(parts, aside)).To(Succeed())
		Eventually(w.Out, "5m").Should(gbytes.Say("does not compile"))
		w.save("aside/sign/sign.go", strings.Replace(sign, "Wipe", "Mind", 1))
		Expect(os.Rename(aside, parts)).To(Succeed())
		Eventually(body(w.process, "/sign"), "5m").Should(Equal("OK: Porch: Mind your feet."))

		By("serve, and a gateway that is told where the game is")
		builds, err := filepath.Glob(filepath.Join(strings.TrimPrefix(w.env[0], "TMPDIR="), "verbena-dev-*", "*", "hut"))
		Expect(builds, err).NotTo(BeEmpty())
		c := &cluster{program: builds[len(builds)-1], flags: []string{"--nats", newBroker(nil).ClientURL()}}
		game := c.serve(freePorts...).listening()
		gateway := c.gateway("--game-http", "http://"+game.HTTP).listening()
		for _, p := range []*process{w.process, game, gateway} {
			Expect(body(p, "/sign")()).To(Equal("OK: Porch: Mind your feet."))
			Expect(body(p, "/art/map.txt")()).To(Equal("OK: X"))
			Expect(body(p, "/")()).To(ContainSubstring("<title>"))
			for _, path := range []string{"/art/", "/art/drafts/", "/art/.secret", "/nothing"} {
				Expect(body(p, path)()).To(HavePrefix("Not Found"), path)
			}
		}
		game.crash()
		Expect(body(gateway, "/sign")()).To(HavePrefix("Service Unavailable: The game is away"))
		w.Terminate().Wait()
	})
})
