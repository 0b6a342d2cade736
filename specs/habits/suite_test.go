package habits_test

import (
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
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

func TestHabits(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Habits")
}

// stage is a running game with Ada and Bo at its start.
type stage struct {
	*gametest.Game
	ada, bo *gametest.Player
}

// gameOf is the sets of the stock village, on a world file.
func gameOf(file []byte, verbs ...*dispatch.Verb) *dispatch.Game {
	game := dispatch.NewGame("test")
	for _, install := range []func(*dispatch.Game){basics.Install, habits.Install, accounts.Install, admin.Install, poll.Install} {
		install(game)
	}
	chat.Install(game)
	building.Install(game)
	game.Add(verbs...)
	game.On(world.Startup, worldfile.Seed("world.yaml", file))
	return game
}

func start(game *dispatch.Game, limits ...string) *stage {
	GinkgoHelper()
	g := gametest.Start(GinkgoT(), game, limits...)
	DeferCleanup(func() { Expect(g.Log()).NotTo(MatchRegexp("level=(WARN|ERROR)")) })
	return &stage{g, g.Join("Ada"), g.Join("Bo")}
}

func read(path ...string) []byte {
	GinkgoHelper()
	content, err := os.ReadFile(filepath.Join(path...))
	Expect(err).NotTo(HaveOccurred())
	return content
}

func village(verbs ...*dispatch.Verb) *stage {
	GinkgoHelper()
	return start(gameOf(read("..", "..", "cmd", "verbena", "village.yaml"), verbs...))
}

// says checks a conversation: each line, and then all of its reply.
func says(p *gametest.Player, exchange ...string) {
	GinkgoHelper()
	for i := 0; i < len(exchange); i += 2 {
		Expect(p.Send(exchange[i])).To(Equal(exchange[i+1]), exchange[i])
	}
}
