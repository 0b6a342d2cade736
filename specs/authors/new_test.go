package authors_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("verbena new", func() {
	var (
		tmp, verbena string
		here         shell
	)
	BeforeEach(func() {
		tmp, verbena = GinkgoT().TempDir(), harness.Verbena()
		here = offline(tmp)
	})
	// clone makes as much of a checkout as the command reads.
	clone := func(name string) string {
		dir := filepath.Join(tmp, name)
		Expect(os.MkdirAll(filepath.Join(dir, "docs", "examples"), 0o755)).To(Succeed())
		for _, file := range []string{"go.mod", "go.sum"} {
			Expect(os.WriteFile(filepath.Join(dir, file), []byte(read(harness.Root(), file)), 0o644)).To(Succeed())
		}
		return dir
	}
	builtAgainst := func(game string) string {
		return strings.TrimSpace(offline(filepath.Join(tmp, game)).run("go", "list", "-m", "-f", "{{.Dir}}", module))
	}

	It("writes a game that passes its test and serves, with no network", func() {
		Expect(here.run(verbena, "new", "my games/Ada's Café")).To(ContainSubstring(`cd 'my games/Ada'\''s Café'`))
		game := offline(filepath.Join(tmp, "my games", "Ada's Café"))
		Expect(game.run("go", "test", "-vet=off", "-ldflags=-s -w", "./...")).To(HavePrefix("ok"))
		game.run("go", "build", "-ldflags=-s -w")
		Expect(read(game.dir, ".gitignore")).To(And(ContainSubstring("\n/data/\n"), ContainSubstring("\n/adas-cafe\n")))
		Expect(game.run("go", "version", "-m", "adas-cafe")).To(ContainSubstring("nats.go"), "dev needs the gateway linked in")
		Expect(read(game.dir, "README.md")).To(ContainSubstring("go run . serve"))

		server := harness.ServeProgram(filepath.Join(game.dir, "adas-cafe"))
		expectPage(server.HTTP)
		server.Create("Ada").Do("take lamp", "You take").Do("rub it", "You polish the brass lamp.").Do("x lamp", "It gleams.")
	})

	It("starts from the classic game if asked", func() {
		here.run(verbena, "new", "--game", "classic", "keep")
		game := offline(filepath.Join(tmp, "keep"))
		Expect(game.run("go", "test", "-vet=off", "-ldflags=-s -w", "./...")).To(HavePrefix("ok"))
		Expect(read(game.dir, "README.md")).To(ContainSubstring("rules.go"))
		installs := regexp.MustCompile(`(?m)^\t\w+\.Install\(`)
		Expect(append(installs.FindAllString(read(game.dir, "main.go"), -1), "\tpoll.Install(")).
			To(ConsistOf(installs.FindAllString(read(harness.Root(), "cmd/verbena/classic.go"), -1)), "it has the sets of the classic game")
		Expect(here.fails(verbena, "new", "--game", "chess", "other")).To(ContainSubstring("classic"))
	})

	It("finds the clone that it was built from", func() {
		here.run(verbena, "new", "game")
		Expect(builtAgainst("game")).To(Equal(harness.Root()))
	})

	It("prefers the clone that it is run in, from any folder there", func() {
		other := clone("a clone")
		offline(filepath.Join(other, "docs", "examples")).run(verbena, "new", filepath.Join(tmp, "game"))
		Expect(builtAgainst("game")).To(Equal(other))
	})

	It("prefers --from to both", func() {
		other := clone("a clone")
		offline(clone("first")).run(verbena, "new", "../game", "--from", "../a clone")
		Expect(builtAgainst("game")).To(Equal(other))
	})

	It("fills an empty folder that is already there", func() {
		here.run(verbena, "new", ".")
		Expect(filepath.Join(tmp, "main.go")).To(BeARegularFile())
	})

	DescribeTable("gives the game a name that Go accepts", func(folder, name string) {
		here.run(verbena, "new", "--", folder)
		Expect(offline(filepath.Join(tmp, folder)).run("go", "list", "./...")).To(Equal("example.com/" + name + "\n"))
	},
		Entry(nil, "time", "time"),
		Entry(nil, `-a "b" {{c}}`, "a-b-c"),
		Entry(nil, "_2nd.try@home/", "2nd-try-home"),
		Entry(nil, "游戏", "game"),
		Entry(nil, "con", "con-game"),
		Entry(nil, "v2", "v2-game"),
		Entry(nil, "data", "data-game"),
	)

	DescribeTable("refuses, and leaves things as they were", func(reason string, args ...string) {
		Expect(os.Mkdir(filepath.Join(tmp, "full"), 0o755)).To(Succeed())
		Expect(os.WriteFile(filepath.Join(tmp, "full", "go.mod"), []byte("module other\n"), 0o644)).To(Succeed())
		Expect(here.fails(verbena, append([]string{"new"}, args...)...)).To(ContainSubstring(reason))
		Expect(filepath.Glob(filepath.Join(tmp, "*"))).To(HaveLen(1))
		Expect(filepath.Glob(filepath.Join(tmp, "full", "*"))).To(HaveLen(1))
		Expect(read(tmp, "full", "go.mod")).To(Equal("module other\n"))
	},
		Entry("a folder that is not empty", "full is not empty", "full"),
		Entry("a file", "is a file", "full/go.mod"),
		Entry("a folder under a file", "not a directory", "full/go.mod/game"),
		Entry("no name", "name a folder", ""),
		Entry("a folder that cannot be made, below one that can", "too long", "games/"+strings.Repeat("x", 300)),
		Entry("a checkout that is not there", "--from needs", "games/one", "--from", "nowhere"),
		Entry("a checkout of something else", "another module", "games/one", "--from", "full"),
	)
})
