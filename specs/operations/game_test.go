package operations_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/sqlite"
)

var _ = Describe("a stored world knows its game", func() {
	var data string
	BeforeEach(func() { data = GinkgoT().TempDir() })
	// serve runs a server until it has saved, and returns the game's name and the log.
	serve := func(data string, flags ...string) (game, log string) {
		GinkgoHelper()
		server := harness.Serve(append(flags, "--data", data)...)
		server.Dial().Sees("Verbena")
		server.Crash()
		return strings.Fields(string(server.Out.Contents()))[0], string(server.Err.Contents())
	}
	runs := func(want, data string, flags ...string) {
		GinkgoHelper()
		game, log := serve(data, flags...)
		Expect(game).To(Equal(want))
		Expect(log).NotTo(ContainSubstring("WARN"))
	}
	store := func(row world.Row) {
		GinkgoHelper()
		s, err := sqlite.Open(filepath.Join(data, "world.db"))
		Expect(err).NotTo(HaveOccurred())
		Expect(s.Write([]world.Row{row})).To(Succeed())
		Expect(s.Close()).To(Succeed())
	}

	It("once it has been served, and so do its copies, until --game names another", func() {
		runs("classic", data, "--game", "classic")
		backup := filepath.Join(GinkgoT().TempDir(), "backup")
		Expect(harness.Run("", "backup", "--data", data, backup).Code).To(BeZero())
		runs("classic", backup)
		game, log := serve(data, "--game", "village")
		Expect(game).To(Equal("village"))
		Expect(log).To(ContainSubstring("was=classic now=village"))
		runs("village", data)
	})

	It("from an import that names one", func() {
		Expect(harness.Run("rooms: {hall: {}}", "import", "--data", data, "-").Code).To(BeZero())
		Expect(harness.Run("rooms: {hall: {}}", "import", "--game", "chat", "--data", data, "-").Code).To(BeZero())
		runs("chat", data)
	})

	It("by the mark of the second release's classic game", func() {
		store(world.Row{Table: "verbena.played-as", Key: "classic", Data: []byte("true")})
		runs("classic", data)
		serve(data, "--game", "chat")
		runs("chat", data)
	})

	It("and is still served when the game has been renamed", func() {
		store(world.Row{Table: "server.game", Key: "name", Data: []byte(`"hamlet"`)})
		game, log := serve(data)
		Expect(game).To(Equal("village"))
		Expect(log).To(ContainSubstring("was=hamlet"))
	})
})

var _ = It("says nothing of Starlark when addresses are short", func() {
	if runtime.GOOS != "linux" {
		Skip("only Linux enforces ulimit -v")
	}
	Expect(exec.Command("sh", "-c", `ulimit -v 4000000 && exec "$0" match 'take *' 'take lamp'`, harness.Verbena()).CombinedOutput()).To(BeEquivalentTo(`["take","lamp"]` + "\n"))
})

var _ = It("can be followed by Mudlet's generic mapper, with the manual's setting", func() {
	manual, err := os.ReadFile(filepath.Join(harness.Root(), "docs/players/telnet.md"))
	Expect(err).NotTo(HaveOccurred())
	lua := regexp.MustCompile(`    map prompt (.*)`).FindSubmatch(manual)[1]
	prompt := regexp.MustCompile(strings.ReplaceAll(string(lua), "%", `\`))

	data := GinkgoT().TempDir()
	const cellar = "rooms: {hall: {exits: {down: {to: cellar, door: hatch, closed: true}}}, cellar: {}}"
	Expect(harness.Run(cellar, "import", "--game", "classic", "--data", data, "-").Code).To(BeZero())
	t := harness.NewTelnet(harness.Socket(harness.TelnetAddress(harness.Serve("--data", data, "--telnet", "127.0.0.1:0").Session)))
	t.Send("guest\r\n1\r\n1\r\n").Do("down", "open down").Sees("«GA»")
	plain := regexp.MustCompile(`\x1b\[[\d;]*m`).ReplaceAllString(t.All(), "")
	lines := strings.Split(strings.ReplaceAll(plain, "«GA»", "\r\n"), "\r\n") // as Mudlet ends a line at a prompt
	Expect(lines).To(ContainElement("The hatch is closed."))
	Expect(lines).To(ContainElement(ContainSubstring(" hp")))
	for _, line := range lines {
		if strings.Contains(line, " hp") || strings.Contains(line, "closed") {
			Expect(prompt.MatchString(line)).To(Equal(strings.Contains(line, " hp")), line)
		}
	}
})
