package sets_test

import (
	"cmp"
	_ "embed"
	"slices"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/typed"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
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
	"github.com/verbena-mud/verbena/world/worldfile"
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
	*gametest.Game
	ada *gametest.Player
}

func newGame(file []byte, sets ...func(*dispatch.Game)) *dispatch.Game {
	game := dispatch.NewGame("town")
	game.BoundWork()
	basics.Install(game)
	building.Install(game)
	for _, install := range sets {
		install(game)
	}
	game.On(world.Startup, worldfile.Seed("town.yaml", file))
	return game
}

// sure takes the luck out of fights.
func sure(game *dispatch.Game) {
	always := func(*world.Tx, *world.Object, *world.Object) int { return 100 }
	combat.HitChance.Set(game, always)
	combat.FleeChance.Set(game, always)
}

// start plays the town with every set, and with more rules.
func start(more ...func(*dispatch.Game)) town {
	return startWith(slices.Concat(allSets, []func(*dispatch.Game){sure}, more)...)
}

// startLoud is start for a spec that expects something in the log.
func startLoud(more ...func(*dispatch.Game)) town {
	return open(slices.Concat(allSets, []func(*dispatch.Game){sure}, more))
}

func startWith(sets ...func(*dispatch.Game)) town {
	t := open(sets)
	DeferCleanup(func() { Expect(t.Log()).NotTo(MatchRegexp("level=(WARN|ERROR)")) })
	return t
}

func open(sets []func(*dispatch.Game)) town {
	g := gametest.Start(GinkgoT(), newGame(townFile, sets...))
	t := town{g, g.Join("Ada")}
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

// find returns the player of that name, or the object with that key.
func find(tx *world.Tx, name string) *world.Object { return cmp.Or(tx.Player(name), tx.ByKey(name)) }

// spawn puts copies on a player or in a room.
func (t town) spawn(place string, keys ...string) {
	t.Do(func(tx *world.Tx) error {
		for _, key := range keys {
			tx.Spawn(tx.ByKey(key), find(tx, place))
		}
		return nil
	})
	t.ada.Read()
}

func (t town) set(name, property string, value any) {
	t.Do(func(tx *world.Tx) error {
		v, err := world.ValueOf(value)
		find(tx, name).SetValue(property, v)
		return err
	})
}

func (t town) number(name string, p world.Prop[int]) (n int) {
	t.Do(func(tx *world.Tx) error {
		n = p.Get(find(tx, name))
		return nil
	})
	return n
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
