package triggers_test

import (
	_ "embed"
	"strconv"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/typed"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/diku"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/senses"
	"github.com/verbena-mud/verbena/verbs/spells"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/triggers"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

func TestTriggers(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "tbaMUD's triggers")
}

//go:embed testdata/quay.yaml
var quayFile []byte

var do, refused = typed.Do, typed.Refused

func newGame() *dispatch.Game {
	game := dispatch.NewGame("quay")
	game.BoundWork()
	for _, install := range []func(*dispatch.Game){
		basics.Install, habits.Install, accounts.Install, func(game *dispatch.Game) { chat.Install(game); building.Install(game) },
		vitals.Install, gear.Install, food.Install, clock.Install, abilities.Install, trade.Install, trade.RefuseGifts, combat.Install,
		creatures.Install, areas.Install, senses.Install, spells.Install, triggers.Install, diku.Install,
	} {
		install(game)
	}
	combat.HitChance.Set(game, func(*world.Tx, *world.Object, *world.Object) int { return 100 })
	abilities.SaveChance.Set(game, func(*world.Tx, abilities.Use, *world.Object) int { return 0 })
	game.On(world.Startup, worldfile.Seed("quay.yaml", quayFile))
	return game
}

// quay is a world in which Ada stands beside a copy of the porter, and a copy of the bell lies on the ground.
type quay struct {
	*gametest.Game
	ada      *gametest.Player
	triggers int
}

func start(t gametest.T) *quay {
	q := &quay{Game: gametest.Start(t, newGame())}
	q.Do(func(tx *world.Tx) error {
		tx.Spawn(tx.ByKey("mob.1"), tx.Start())
		tx.Spawn(tx.ByKey("obj.1"), tx.Start())
		return nil
	})
	q.ada = q.Join("Ada")
	q.ada.Read()
	return q
}

// give attaches a new trigger to the room or the prototype of a key. Its heading is its type, and perhaps its number and its argument.
// The lines of its script are parted by " | ".
func (q *quay) give(key, heading, script string) (number string) {
	q.triggers++
	number = strconv.Itoa(q.triggers)
	q.Do(func(tx *world.Tx) error {
		t, words := tx.Create(world.Thing, "trigger "+number, nil), strings.SplitN(heading, " ", 3)
		t.SetKey("trg." + number)
		triggers.Types.Set(t, words[:1])
		triggers.Script.Set(t, strings.ReplaceAll(script, " | ", "\n"))
		if len(words) > 1 {
			n, _ := strconv.Atoi(words[1])
			triggers.Number.Set(t, n)
		}
		if len(words) > 2 {
			triggers.Argument.Set(t, words[2])
		}
		if host := tx.ByKey(key); host != nil {
			triggers.Attached.Set(host, append(triggers.Attached.Get(host), t.Key()))
		}
		return nil
	})
	return number
}

// try runs a script on the quay, and returns what Ada reads.
func (q *quay) try(script string) string {
	word := "try" + string(rune('a'+q.triggers))
	q.give("10", "command 100 "+word, script)
	return q.ada.Send(word)
}

func (q *quay) whereIsAda() (name string) {
	q.Do(func(tx *world.Tx) error { name = tx.Player("Ada").Room().Name(); return nil })
	return name
}

func (q *quay) copies(key string) (n int) {
	q.Do(func(tx *world.Tx) error { n = tx.ByKey(key).HeirCount(); return nil })
	return n
}

func (q *quay) timers() (events []world.Event) {
	q.Do(func(tx *world.Tx) error {
		for _, o := range tx.Objects() {
			for event := range o.Timers() {
				events = append(events, event)
			}
		}
		return nil
	})
	return events
}

var q *quay

var _ = BeforeEach(func() { q = start(GinkgoT()) })
