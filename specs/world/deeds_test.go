package world_test

import (
	"errors"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
)

type knell struct {
	who     *world.Object
	strokes int
}

func (k knell) Doer() *world.Object { return k.who }

const chronicle world.Prop[string] = "chronicle"

func record(tx *world.Tx, word string) {
	chronicle.Set(tx.Player("Ada"), chronicle.Get(tx.Player("Ada"))+word)
}

var tolling = world.NewDeed("tolling", func(tx *world.Tx, k *knell) error {
	for range k.strokes {
		record(tx, "!")
	}
	return nil
})

var _ = Describe("A deed", func() {
	var game *dispatch.Game
	var g *gametest.Game
	BeforeEach(func() { game = dispatch.NewGame("belfry") })
	rule := func(word string, err error) func(*world.Tx, *knell) error {
		return func(tx *world.Tx, _ *knell) error { record(tx, word); return err }
	}
	run := func(do func(*world.Tx, knell) error) (written string, err error) {
		g = gametest.Start(GinkgoT(), game)
		g.Join("Ada")
		g.Do(func(tx *world.Tx) error {
			err = do(tx, knell{tx.Player("Ada"), 1})
			written = chronicle.Get(tx.Player("Ada"))
			Expect(tx.Actor()).To(BeNil())
			return nil
		})
		return written, err
	}
	no := errors.New("no")

	It("runs its rules around it in the order that they were added, as its doer", func() {
		tolling.After(game, rule("c", nil))
		tolling.Before(game, rule("a", nil))
		tolling.Before(game, func(tx *world.Tx, k *knell) error { k.strokes++; record(tx, tx.Actor().Name()); return nil })
		tolling.After(game, rule("d", nil))
		Expect(run(tolling.Do)).To(Equal("aAda!!cd"))
	})

	It("is taken back whole by a refusal", func() {
		tolling.Before(game, rule("a", nil))
		tolling.Before(game, rule("b", no))
		written, err := run(tolling.Do)
		Expect(err).To(MatchError(no))
		Expect(written).To(BeEmpty())
	})

	It("gives way to a rule that skips it, whose work stands", func() {
		tolling.Before(game, rule("a", world.SkipDeed))
		tolling.Before(game, rule("b", nil))
		tolling.After(game, rule("c", nil))
		Expect(run(tolling.Do)).To(Equal("a"))
	})

	It("logs a rule that fails or panics afterwards, and keeps everyone else's work", func() {
		tolling.After(game, rule("a", nil))
		tolling.After(game, rule("b", no))
		tolling.After(game, func(tx *world.Tx, _ *knell) error { record(tx, "c"); panic("cracked") })
		tolling.After(game, rule("d", nil))
		Expect(run(tolling.Do)).To(Equal("!ad"))
		Expect(g.Log()).To(And(MatchRegexp(`a rule after tolling failed.*error=no`), ContainSubstring("cracked")))
	})

	It("changes nothing when it is only checked", func() {
		tolling.Before(game, rule("a", nil))
		Expect(run(tolling.Check)).To(BeEmpty())
		tolling.Before(game, rule("b", no))
		_, err := run(tolling.Check)
		Expect(err).To(MatchError(no))
	})

	It("is refused when its rules set it off without end", func() {
		tolling.Before(game, func(tx *world.Tx, k *knell) error { return tolling.Do(tx, *k) })
		_, err := run(tolling.Do)
		Expect(err).To(MatchError(ContainSubstring("set each other off")))
	})

	It("has only its own game's rules", func() {
		tolling.Before(dispatch.NewGame("other"), rule("a", no))
		Expect(run(tolling.Do)).To(Equal("!"))
	})
})

var _ = Describe("The bound on work", func() {
	const tooMuch = "That is too much to do at once."
	const heavy, compared world.Prop[int] = "heavy", "compared"
	pairs := func(room *world.Object) {
		compared.Set(room, compared.Get(room)+1)
		for range room.Contents() {
			for other := range room.Contents() {
				heavy.Get(other)
			}
		}
	}
	start := func(bounded bool) (*gametest.Game, *gametest.Player) {
		game := dispatch.NewGame("heap")
		if bounded {
			game.BoundWork()
		}
		game.Add(
			dispatch.Verb0("compare", func(c *dispatch.Call) error {
				_ = c.Try(func() error { pairs(c.Room()); return nil })
				return nil
			}).Help("Compare each thing with every other."),
			dispatch.Verb0("weigh", func(c *dispatch.Call) error {
				for thing := range c.Room().Contents() {
					heavy.Set(thing, heavy.Get(thing)+1)
				}
				return nil
			}).Help("Change each thing."))
		game.On("compare", func(_ *world.Tx, t world.Trigger) error { pairs(t.Object); return nil })
		g := gametest.Start(GinkgoT(), game, "work-steps=10000")
		g.Do(func(tx *world.Tx) error {
			tx.SetStart(tx.Create(world.Room, "Heap", nil))
			for range 1000 {
				tx.Create(world.Thing, "stone", tx.Start())
			}
			return nil
		})
		return g, g.Join("Ada")
	}
	times := func(g *gametest.Game) (n int) {
		g.Do(func(tx *world.Tx) error { n = compared.Get(tx.Start()); return nil })
		return n
	}

	It("lets a verb go through a list, and stops one that does so for each member, even inside Try", func() {
		g, ada := start(true)
		Expect(ada.Send("weigh")).To(BeEmpty())
		Expect(ada.Send("compare")).To(HavePrefix(tooMuch))
		Expect(times(g)).To(BeZero())
		Expect(g.Log()).To(MatchRegexp(`work-steps.*in=compare`))
		Expect(ada.Send("weigh")).To(BeEmpty())
	})

	It("spares an admin, and a game that has not asked for it", func() {
		g, _ := start(true)
		Expect(g.JoinAs("Root", world.RoleAdmin).Send("compare")).To(BeEmpty())
		g, ada := start(false)
		Expect(ada.Send("compare")).To(BeEmpty())
		Expect(times(g)).To(Equal(1))
	})

	It("logs a timer that does too much, and tries it again", func() {
		g, _ := start(true)
		g.Do(func(tx *world.Tx) error { tx.After(time.Second, tx.Start(), "compare"); return nil })
		g.Advance(time.Second)
		Expect(g.Log()).To(MatchRegexp(`work-steps.*in="timer compare"`))
		Expect(times(g)).To(BeZero())
		g.Do(func(tx *world.Tx) error {
			for stone := range tx.Start().Contents() {
				Expect(tx.Destroy(stone)).To(Succeed())
			}
			return nil
		})
		g.Advance(2 * time.Minute)
		Expect(times(g)).To(Equal(1))
	})
})
