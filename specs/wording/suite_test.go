package wording_test

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/poll"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

var update = flag.Bool("update", false, "rewrite dispatch/wording/stock.txt")

func TestWording(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Wording")
}

func read(path string) []byte {
	GinkgoHelper()
	content, err := os.ReadFile(filepath.Join(harness.Root(), path))
	Expect(err).NotTo(HaveOccurred())
	return content
}

// gameOf is the sets of the stock village, on a world file.
func gameOf(file []byte) *dispatch.Game {
	game := dispatch.NewGame("0")
	basics.Install(game)
	habits.Install(game)
	accounts.Install(game)
	admin.Install(game)
	chat.Install(game)
	poll.Install(game)
	building.Install(game)
	game.On(world.Startup, worldfile.Seed("world.yaml", file))
	return game
}

// says checks a conversation: each line, and then all of its reply.
func says(p *gametest.Player, exchange ...string) {
	GinkgoHelper()
	for i := 0; i < len(exchange); i += 2 {
		Expect(p.Send(exchange[i])).To(Equal(exchange[i+1]), exchange[i])
	}
}

// message is an entry of the catalogue that "verbena messages" writes.
type message struct {
	sources, context, id string
	translated           bool
}

// catalogue is that of the verbena program, filled in with Spanish.
var catalogue = sync.OnceValue(func() (all []message) {
	command := exec.Command(harness.Verbena(), "messages", "--lang", "es", "./cmd/verbena")
	command.Dir, command.Stderr = harness.Root(), GinkgoWriter
	output, err := command.Output()
	Expect(err).NotTo(HaveOccurred())
	Expect(string(output)).NotTo(ContainSubstring("#~"), "Spanish translates texts that have gone")
	entry := regexp.MustCompile(`(?m)^#: (.*)\n(?:msgctxt "(.*)"\n)?msgid (".*")\n(?:msgid_plural .*\n)?msgstr\S* (".*")$`)
	for _, found := range entry.FindAllStringSubmatch(string(output), -1) {
		id, err := strconv.Unquote(found[3])
		Expect(err).NotTo(HaveOccurred())
		all = append(all, message{found[1], found[2], id, found[4] != `""`})
	}
	return all
})

var _ = It("knows the framework's texts, so as to report a replacement of one that has gone", func() {
	var lines []string
	for _, m := range catalogue() {
		if m.context != "" {
			m.id = m.context + "\x04" + m.id
		}
		lines = append(lines, strconv.Quote(m.id)+"\n")
	}
	slices.Sort(lines)
	const path = "dispatch/wording/stock.txt"
	if *update {
		Expect(os.WriteFile(filepath.Join(harness.Root(), path), []byte(strings.Join(lines, "")), 0o644)).To(Succeed())
	}
	Expect(slices.Collect(strings.Lines(string(read(path))))).To(Equal(lines), "go test ./specs/wording -update rewrites the list")
})
