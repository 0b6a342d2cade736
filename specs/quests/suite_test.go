package quests_test

import (
	_ "embed"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/specs/internal/typed"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/quests"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world/script"
)

func TestQuests(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "quests")
}

//go:embed testdata/mill.yaml
var millFile []byte

func newGame(file []byte) *dispatch.Game {
	operations := func(game *dispatch.Game) {
		game.Scripts(game.Interpreter().(*script.Interpreter).With(quests.Operations()...))
	}
	return stage.NewGame("world", file, operations, habits.Install,
		vitals.Install, gear.Install, trade.Install, trade.RefuseGifts, combat.Install, dialogue.Install, quests.Install, stage.SureFights)
}

// moment is time enough for a quest to notice what a player holds.
const moment = 10 * time.Millisecond

// mill is a world in play, with Ada in it.
type mill struct {
	stage.Stage
	ada *gametest.Player
}

func start(game *dispatch.Game, limits ...string) mill {
	s := stage.Start(game, limits...)
	return mill{s, s.Join("Ada")}
}

// as sends lines that must succeed, and returns all that follows from the last.
func (m mill) as(p *gametest.Player, lines ...string) (reply string) {
	GinkgoHelper()
	for _, line := range lines {
		reply = typed.Do(p, line)
		if strings.HasPrefix(line, "kill ") {
			m.Advance(2 * time.Second)
		}
		m.Advance(moment)
		reply = strings.TrimSpace(reply + "\n" + p.Read())
	}
	return reply
}

func (m mill) do(lines ...string) string {
	GinkgoHelper()
	return m.as(m.ada, lines...)
}

func (m mill) refused(line string) string {
	GinkgoHelper()
	return typed.Refused(m.ada, line)
}
