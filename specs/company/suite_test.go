// These specs play the sets that players use together: groups, pets, banks, barter and crafting.
package company_test

import (
	"cmp"
	_ "embed"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/typed"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/diku"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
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
	*gametest.Game
	ada, bo, cy *gametest.Player
}

func start(sets ...func(*dispatch.Game)) yard {
	game := dispatch.NewGame("yard")
	game.BoundWork()
	for _, install := range append([]func(*dispatch.Game){
		basics.Install, habits.Install, vitals.Install, gear.Install, abilities.Install, trade.Install, combat.Install, creatures.Install,
	}, sets...) {
		install(game)
	}
	chat.Install(game)
	building.Install(game)
	diku.Install(game)
	always := func(*world.Tx, *world.Object, *world.Object) int { return 100 }
	combat.HitChance.Set(game, always)
	combat.FleeChance.Set(game, always)
	game.On(world.Startup, worldfile.Seed("yard.yaml", yardFile))
	g := gametest.Start(GinkgoT(), game)
	DeferCleanup(func() { Expect(g.Log()).NotTo(MatchRegexp("level=(WARN|ERROR)")) })
	y := yard{g, g.Join("Ada"), g.Join("Bo"), g.Join("Cy")}
	for _, name := range []string{"Ada", "Bo", "Cy"} {
		y.set(name, trade.Coins, 100)
	}
	return y
}

var do, refused = typed.Do, typed.Refused

// find returns the player of that name, or the object with that key.
func find(tx *world.Tx, name string) *world.Object { return cmp.Or(tx.Player(name), tx.ByKey(name)) }

func (y yard) spawn(place string, keys ...string) {
	y.Do(func(tx *world.Tx) error {
		for _, key := range keys {
			tx.Spawn(tx.ByKey(key), find(tx, place))
		}
		return nil
	})
}

func (y yard) set(name string, p world.Prop[int], n int) {
	y.Do(func(tx *world.Tx) error { p.Set(find(tx, name), n); return nil })
}

func (y yard) numbers(p world.Prop[int], names ...string) (all []int) {
	y.Do(func(tx *world.Tx) error {
		for _, name := range names {
			all = append(all, p.Get(find(tx, name)))
		}
		return nil
	})
	return all
}
