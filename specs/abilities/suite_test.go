package abilities_test

import (
	_ "embed"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/specs/internal/typed"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/alignment"
	"github.com/verbena-mud/verbena/verbs/areas"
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
)

func TestAbilities(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "spells, skills and classes")
}

//go:embed testdata/keep.yaml
var keepFile []byte

const round = 2 * time.Second

func newGame(file []byte, more ...stage.Set) *dispatch.Game {
	return stage.NewGame("keep", file, append([]stage.Set{
		habits.Install, vitals.Install, vitals.SleepSoundly, gear.Install, food.Install, clock.Install,
		light.Install, abilities.Install, trade.Install, combat.Install, creatures.Install, presence.Install, areas.Install, vehicles.Install,
		senses.Install, crossing.Install, alignment.Install, spells.Install, skills.Install, classes.Install, diku.Install,
	}, more...)...)
}

// sure takes the luck out of abilities.
func sure(game *dispatch.Game) {
	abilities.SuccessChance.Set(game, func(*world.Tx, abilities.Use, int) int { return 100 })
	abilities.SaveChance.Set(game, func(*world.Tx, abilities.Use, *world.Object) int { return 0 })
	abilities.ImproveChance.Set(game, func(*world.Tx, *world.Object, int) int { return 0 })
}

// keep is a small world in play, with Ada and Bo in its hall.
type keep struct {
	stage.Stage
	ada, bo *gametest.Player
}

func start(more ...stage.Set) keep {
	s := stage.Start(newGame(keepFile, append([]stage.Set{sure}, more...)...))
	s.Find = find
	k := keep{s, s.Join("Ada"), s.Join("Bo")}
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
	return stage.Find(tx, name)
}

func (k keep) health(name string) int {
	return stage.Ask(k.Stage, name, func(o *world.Object) int { return vitals.HealthOf(o.Tx(), o) })
}

func (k keep) roomOf(name string) string {
	return stage.Ask(k.Stage, name, func(o *world.Object) string { return o.Room().Name() })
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
