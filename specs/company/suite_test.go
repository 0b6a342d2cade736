// These specs play the sets that players use together: groups, pets, banks, barter and crafting.
package company_test

import (
	_ "embed"
	"slices"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/specs/internal/typed"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/diku"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

func TestCompany(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "the sets that players use together")
}

//go:embed testdata/yard.yaml
var yardFile []byte

const round = 2 * time.Second

// yard is a small world in play, where no blow misses. Each player has 100 coins.
type yard struct {
	stage.Stage
	ada, bo, cy *gametest.Player
}

func start(sets ...stage.Set) yard {
	s := stage.Start(stage.NewGame("yard", yardFile, slices.Concat(
		[]stage.Set{habits.Install, vitals.Install, gear.Install, abilities.Install, trade.Install, combat.Install, creatures.Install},
		sets, []stage.Set{func(game *dispatch.Game) { chat.Install(game) }, diku.Install, stage.SureFights})...))
	y := yard{s, s.Join("Ada"), s.Join("Bo"), s.Join("Cy")}
	for _, name := range []string{"Ada", "Bo", "Cy"} {
		y.Set(name, "coins", 100)
	}
	return y
}

var do, refused = typed.Do, typed.Refused

func (y yard) numbers(p world.Prop[int], names ...string) (all []int) {
	for _, name := range names {
		all = append(all, y.Number(name, p))
	}
	return all
}
