package world_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var _ = It("reads each property as it was last set, through parents, defaults, rollbacks and restarts", func() {
	s, dice := newStage(world.Config{}), rand.New(rand.NewPCG(1, 2))
	names := []string{"a", "ab", "fuel", "trait.fuel", "grant.fuel", "_fuel", "default.a", "default.fuel"}
	for i := range 40 {
		names = append(names, fmt.Sprint("mark", i))
	}
	own, inherited := map[string]string{}, map[string]string{}
	s.do(func(*world.Tx) { s.lamp.SetParent(s.box) })
	for step := range 600 {
		o, set := s.lamp, own
		if dice.IntN(2) == 0 {
			o, set = s.box, inherited
		}
		name, undone := names[dice.IntN(len(names))], dice.IntN(4) == 0
		value := []string{"", fmt.Sprint("v", step)}[dice.IntN(2)]
		_ = s.Do(func(*world.Tx) error {
			if world.Prop[string](name).Set(o, value); value == "" {
				world.Prop[string](name).Unset(o)
			}
			return map[bool]error{true: errNo}[undone]
		})
		if !undone {
			set[name] = value
		}
		if step%100 == 99 {
			s.restart()
		}
		got, want := map[string]string{}, map[string]string{}
		s.do(func(*world.Tx) {
			for _, name := range names {
				got[name], want[name] = s.lamp.Value(name).String(), own[name]
				if name[0] != '_' {
					want[name] = cmp.Or(own[name], inherited[name], own["default."+name], inherited["default."+name])
				}
			}
		})
		Expect(got).To(Equal(want))
	}
})

var _ = Describe("objects", func() {
	var s *stage
	BeforeEach(func() {
		s = newStage(world.Config{Limits: harness.Limits("objects=12", "property-size=100", "nesting=4")})
	})

	It("cannot end up inside themselves, however indirectly", func() {
		s.do(func(tx *world.Tx) {
			bag := tx.Create(world.Container, "bag", s.box)
			Expect(tx.Move(s.box, s.box)).To(MatchError("The box cannot go inside itself."))
			Expect(tx.Move(s.box, bag)).To(MatchError("The box cannot go inside itself."))
			Expect(tx.Move(s.box, s.lamp)).To(MatchError("The lamp cannot hold anything."))
		})
	})

	It("cannot inherit from themselves", func() {
		Expect(s.try(func(*world.Tx) { s.lamp.SetParent(s.box); s.box.SetParent(s.lamp) })).To(MatchError(ContainSubstring("cannot inherit from itself")))
	})

	It("leave what they held behind when destroyed, and take their exits along", func() {
		var cellar, stair *world.Object
		ada, _ := s.join("Ada")
		s.do(func(tx *world.Tx) {
			cellar, stair = tx.Create(world.Room, "Cellar", nil), tx.Create(world.Exit, "down", s.hall)
			stair.SetDestination(cellar)
			Expect(tx.Move(s.lamp, s.box)).To(Succeed())
			Expect(tx.Move(ada, cellar)).To(Succeed())
			Expect(tx.Destroy(s.box)).To(Succeed())
			Expect(tx.Destroy(cellar)).To(Succeed())
			Expect(tx.Destroy(s.hall)).To(MatchError(ContainSubstring("cannot be destroyed")))
		})
		Expect([]*world.Object{s.lamp.Location(), ada.Location()}).To(HaveEach(BeIdenticalTo(s.hall)))
		Expect(stair.Exists()).To(BeFalse())
	})

	It("never reuse a number, even across a restart", func() {
		var gone world.ID
		s.do(func(tx *world.Tx) {
			o := tx.Create(world.Thing, "spark", nil)
			gone = o.ID()
			Expect(tx.Destroy(o)).To(Succeed())
		})
		s.restart()
		s.do(func(tx *world.Tx) { Expect(tx.Create(world.Thing, "spark", nil).ID()).To(BeNumerically(">", gone)) })
	})

	It("can be moved while their place is being listed", func() {
		s.do(func(tx *world.Tx) {
			tx.Create(world.Thing, "cup", s.hall)
			for o := range s.hall.Contents() {
				Expect(tx.Move(o, nil)).To(Succeed())
			}
		})
		Expect(slices.Collect(s.hall.Contents())).To(BeEmpty())
	})

	DescribeTable("are refused past a limit", func(change func(*world.Tx), message string) {
		Expect(s.try(change)).To(MatchError(ContainSubstring(message)))
	},
		Entry("objects", func(tx *world.Tx) {
			for range 10 {
				tx.Create(world.Thing, "pebble", nil)
			}
		}, "may hold 12 objects"),
		Entry("property size", func(*world.Tx) { world.Desc.Set(s.lamp, styled.Markup(strings.Repeat("x", 101))) }, "100 bytes at most"),
		Entry("nesting", func(tx *world.Tx) {
			for i, in := 0, s.box; i < 4; i++ {
				in = tx.Create(world.Container, "doll", in)
			}
		}, "nested 4 deep"),
	)

	Describe("properties", func() {
		type recipe struct {
			Steps []string
			Time  time.Duration
		}
		It("come back from the store with their Go types", func() {
			stew, friend, weight := world.Prop[recipe]("stew"), world.Prop[*world.Object]("friend"), world.Prop[float64]("weight")
			s.do(func(*world.Tx) {
				stew.Set(s.box, recipe{[]string{"chop <b>"}, time.Hour})
				friend.Set(s.box, s.lamp)
				weight.Set(s.box, 0.1)
			})
			s.restart()
			Expect(stew.Get(s.box)).To(Equal(recipe{[]string{"chop <b>"}, time.Hour}))
			Expect(friend.Get(s.box)).To(BeIdenticalTo(s.lamp))
			Expect(weight.Get(s.box)).To(Equal(0.1))
			s.do(func(tx *world.Tx) { Expect(tx.Destroy(s.lamp)).To(Succeed()) })
			Expect(friend.Get(s.box)).To(BeNil())
		})

		It("give the child a change to an inherited list, and not the parent, after a restart too", func() {
			s.do(func(*world.Tx) {
				marks.Set(s.box, []string{"dent"})
				s.lamp.SetParent(s.box)
				marks.Set(s.lamp, append(marks.Get(s.lamp), "soot"))
			})
			s.restart()
			Expect(marks.Get(s.lamp)).To(Equal([]string{"dent", "soot"}))
			Expect(marks.Get(s.box)).To(Equal([]string{"dent"}))
		})

		It("cannot be changed through a value that was read or written", func() {
			mine := []string{"dent"}
			s.do(func(*world.Tx) { marks.Set(s.box, mine) })
			mine[0], marks.Get(s.box)[0] = "x", "y"
			Expect(marks.Get(s.box)).To(Equal([]string{"dent"}))
		})

		It("name the property whose value does not fit the game's type", func() {
			s.do(func(*world.Tx) { world.Prop[string]("fuel").Set(s.lamp, "lots") })
			Expect(s.try(func(*world.Tx) { fuel.Get(s.lamp) })).To(MatchError(`The fuel of the lamp is "lots", but the game needs a Go int there.`))
		})

		It("are not inherited when private", func() {
			secret := world.Prop[string]("_secret")
			s.do(func(*world.Tx) { secret.Set(s.box, "x"); s.lamp.SetParent(s.box) })
			Expect(secret.Has(s.lamp)).To(BeFalse())
		})

		It("keep a string that looks like markup as text", func() {
			s.do(func(*world.Tx) { world.Prop[string]("desc").Set(s.lamp, "<red>hot</>") })
			Expect(world.Desc.Get(s.lamp).Text().String()).To(Equal("<red>hot</>"))
		})
	})
})

var _ = Describe("timers", func() {
	var (
		s     *stage
		rings []string
	)
	rules := world.Rules{Hooks: map[world.Event][]world.Hook{"ring": {func(_ *world.Tx, t world.Trigger) error {
		rings = append(rings, t.Args...)
		fuel.Set(t.Object, fuel.Get(t.Object)+1)
		if slices.Contains(t.Args, "boom") {
			panic("boom")
		}
		return nil
	}}}}
	BeforeEach(func() { s, rings = newStage(world.Config{Rules: rules, Frozen: noon}), nil })

	It("fire once, in order, across restarts", func() {
		s.do(func(tx *world.Tx) {
			tx.After(2*time.Minute, s.lamp, "ring", "late")
			tx.After(time.Minute, s.box, "ring", "early")
		})
		s.restart()
		s.Advance(59 * time.Second)
		Expect(rings).To(BeEmpty())
		s.Advance(time.Hour)
		s.restart()
		s.Advance(time.Hour)
		Expect(rings).To(Equal([]string{"early", "late"}))
	})

	It("do not fire when cancelled, rolled back, or destroyed with their object", func() {
		s.do(func(tx *world.Tx) {
			tx.After(time.Minute, s.lamp, "ring", "cancelled")
			s.lamp.Cancel("ring")
			_ = tx.Try(func() error { tx.After(time.Minute, s.hall, "ring", "undone"); return errNo })
			tx.After(time.Minute, s.box, "ring", "destroyed")
			Expect(tx.Destroy(s.box)).To(Succeed())
		})
		s.Advance(time.Hour)
		Expect(rings).To(BeEmpty())
	})

	It("are spent, and change nothing, when their hook panics", func() {
		s.do(func(tx *world.Tx) { tx.After(time.Minute, s.lamp, "ring", "boom") })
		s.Advance(time.Hour)
		Expect(rings).To(HaveLen(1))
		Expect(fuel.Get(s.lamp)).To(BeZero())
	})

	It("fire by the real clock", func() {
		s = newStage(world.Config{Rules: rules})
		s.do(func(tx *world.Tx) {
			tx.After(time.Hour, s.lamp, "ring")
			tx.After(time.Millisecond, s.lamp, "ring")
			tx.After(2*time.Millisecond, s.lamp, "ring")
		})
		Eventually(func() (n int) { s.do(func(*world.Tx) { n = fuel.Get(s.lamp) }); return n }, harness.Patience).Should(Equal(2))
	})
})
