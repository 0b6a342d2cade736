package sets_test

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
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/diku"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/verbs/presence"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

func TestSets(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "the game sets")
}

//go:embed testdata/town.yaml
var townFile []byte

const (
	round = 2 * time.Second
	hour  = 2 * time.Minute
)

var allSets = []func(*dispatch.Game){
	habits.Install, vitals.Install, gear.Install, food.Install, clock.Install, light.Install, trade.Install,
	combat.Install, creatures.Install, dialogue.Install, presence.Install, areas.Install, diku.Install,
}

// town is a small world in play, with Ada in its temple.
type town struct {
	stage.Stage
	ada *gametest.Player
}

func withAll(more []stage.Set) []stage.Set {
	return slices.Concat(allSets, []stage.Set{stage.SureFights}, more)
}

// start plays the town with every set, and with more rules.
func start(more ...stage.Set) town { return startWith(withAll(more)...) }

// startLoud is start for a spec that expects something in the log.
func startLoud(more ...stage.Set) town {
	return enter(stage.StartLoud(stage.NewGame("town", townFile, withAll(more)...)))
}

func startWith(sets ...stage.Set) town {
	return enter(stage.Start(stage.NewGame("town", townFile, sets...)))
}

func enter(s stage.Stage) town {
	t := town{s, s.Join("Ada")}
	t.wait(time.Second)
	return t
}

var do = typed.Do

func (t town) do(lines ...string) string {
	GinkgoHelper()
	return do(t.ada, lines...)
}

func (t town) wait(d time.Duration) string {
	t.Advance(d)
	return t.ada.Read()
}

// spawn is Spawn, of which Ada then has nothing to read.
func (t town) spawn(place string, keys ...string) {
	t.Spawn(place, keys...)
	t.ada.Read()
}

// copies returns the name of the place of each copy of a prototype.
func (t town) copies(key string) (places []string) {
	t.Do(func(tx *world.Tx) error {
		for _, o := range tx.ByKey(key).Heirs() {
			places = append(places, o.Location().Name())
		}
		return nil
	})
	return places
}
