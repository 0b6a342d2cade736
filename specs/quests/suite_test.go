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
	"github.com/verbena-mud/verbena/specs/internal/typed"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/quests"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

func TestQuests(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "quests")
}

//go:embed testdata/mill.yaml
var millFile []byte

func newGame(file []byte) *dispatch.Game {
	game := dispatch.NewGame("mill")
	game.BoundWork()
	basics.Install(game)
	habits.Install(game)
	building.Install(game, quests.Operations()...)
	for _, install := range []func(*dispatch.Game){vitals.Install, gear.Install, trade.Install, trade.RefuseGifts, combat.Install, dialogue.Install, quests.Install} {
		install(game)
	}
	combat.HitChance.Set(game, func(*world.Tx, *world.Object, *world.Object) int { return 100 })
	game.On(world.Startup, worldfile.Seed("world.yaml", file))
	return game
}

// moment is time enough for a quest to notice what a player holds.
const moment = 10 * time.Millisecond

// mill is a world in play, with Ada in it.
type mill struct {
	*gametest.Game
	ada *gametest.Player
}

func start(game *dispatch.Game, limits ...string) mill {
	g := gametest.Start(GinkgoT(), game, limits...)
	DeferCleanup(func() { Expect(g.Log()).NotTo(MatchRegexp("level=(WARN|ERROR)")) })
	return mill{g, g.Join("Ada")}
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

// spawn puts copies in a room, or with "Ada" in her hands.
func (m mill) spawn(place string, keys ...string) {
	m.Do(func(tx *world.Tx) error {
		for _, key := range keys {
			if place == "Ada" {
				tx.Spawn(tx.ByKey(key), tx.Player(place))
			} else {
				tx.Spawn(tx.ByKey(key), tx.ByKey(place))
			}
		}
		return nil
	})
}

func (m mill) coins() (n int) {
	m.Do(func(tx *world.Tx) error { n = trade.CoinsOf(tx.Player("Ada")); return nil })
	return n
}
