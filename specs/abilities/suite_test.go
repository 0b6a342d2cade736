package abilities_test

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
	"github.com/verbena-mud/verbena/verbs/alignment"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/classes"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/crossing"
	"github.com/verbena-mud/verbena/verbs/diku"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/verbs/presence"
	"github.com/verbena-mud/verbena/verbs/senses"
	"github.com/verbena-mud/verbena/verbs/skills"
	"github.com/verbena-mud/verbena/verbs/spells"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vehicles"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

func TestAbilities(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "spells, skills and classes")
}

//go:embed testdata/keep.yaml
var keepFile []byte

const round = 2 * time.Second

func newGame(file []byte, more ...func(*dispatch.Game)) *dispatch.Game {
	game := dispatch.NewGame("keep")
	game.BoundWork()
	for _, install := range append([]func(*dispatch.Game){
		basics.Install, habits.Install, func(game *dispatch.Game) { building.Install(game) },
		vitals.Install, vitals.SleepSoundly, gear.Install, food.Install, clock.Install,
		light.Install, abilities.Install, trade.Install, combat.Install, creatures.Install, presence.Install, areas.Install, vehicles.Install,
		senses.Install, crossing.Install, alignment.Install, spells.Install, skills.Install, classes.Install, diku.Install,
	}, more...) {
		install(game)
	}
	game.On(world.Startup, worldfile.Seed("world.yaml", file))
	return game
}

// sure takes the luck out of abilities.
func sure(game *dispatch.Game) {
	abilities.SuccessChance.Set(game, func(*world.Tx, abilities.Use, int) int { return 100 })
	abilities.SaveChance.Set(game, func(*world.Tx, abilities.Use, *world.Object) int { return 0 })
	abilities.ImproveChance.Set(game, func(*world.Tx, *world.Object, int) int { return 0 })
}

// keep is a small world in play, with Ada and Bo in its hall.
type keep struct {
	*gametest.Game
	ada, bo *gametest.Player
}

func start(more ...func(*dispatch.Game)) keep {
	g := gametest.Start(GinkgoT(), newGame(keepFile, append([]func(*dispatch.Game){sure}, more...)...))
	DeferCleanup(func() { Expect(g.Log()).NotTo(MatchRegexp("level=(WARN|ERROR)")) })
	k := keep{g, g.Join("Ada"), g.Join("Bo")}
	k.ada.Read()
	return k
}

// adept is start and teach.
func adept(names ...string) keep {
	k := start()
	k.teach(names...)
	return k
}

// teach raises Ada to level 30, and has her know some abilities.
func (k keep) teach(names ...string) {
	k.Do(func(tx *world.Tx) error {
		vitals.Level.Set(tx.Player("Ada"), 30)
		vitals.Heal(tx, tx.Player("Ada"), world.MaxNumber)
		for _, name := range names {
			abilities.SetProficiency(tx.Player("Ada"), name, 100)
		}
		return nil
	})
}

var do, refused = typed.Do, typed.Refused

func (k keep) wait(d time.Duration) string {
	k.Advance(d)
	return k.ada.Read()
}

// find returns the player of that name, the first copy of the object with that key, or that object.
func find(tx *world.Tx, name string) *world.Object {
	if o := tx.ByKey(name); o != nil && o.HeirCount() > 0 {
		return o.Heirs()[0]
	}
	return cmp.Or(tx.Player(name), tx.ByKey(name))
}

func (k keep) spawn(place string, keys ...string) {
	k.Do(func(tx *world.Tx) error {
		for _, key := range keys {
			tx.Spawn(tx.ByKey(key), find(tx, place))
		}
		return nil
	})
}

func (k keep) set(name, property string, value any) {
	k.Do(func(tx *world.Tx) error {
		v, err := world.ValueOf(value)
		find(tx, name).SetValue(property, v)
		return err
	})
}

func (k keep) health(name string) (n int) {
	k.Do(func(tx *world.Tx) error {
		n = vitals.HealthOf(tx, find(tx, name))
		return nil
	})
	return n
}

func (k keep) roomOf(name string) (room string) {
	k.Do(func(tx *world.Tx) error {
		room = find(tx, name).Room().Name()
		return nil
	})
	return room
}

func gauge(p *gametest.Player, name string) world.Gauge {
	for _, g := range p.Status().Gauges {
		if g.Name == name {
			return g
		}
	}
	return world.Gauge{}
}

func says(parts ...string) OmegaMatcher {
	var all []OmegaMatcher
	for _, part := range parts {
		all = append(all, ContainSubstring(part))
	}
	return And(all...)
}
