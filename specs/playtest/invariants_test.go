package playtest_test

import (
	"errors"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/playtest/faulty"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
)

var _ = Describe("invariants", func() {
	// outcome returns how a replay fails in a game whose verb "fiddle" does this.
	outcome := func(install func(*dispatch.Game), try dispatch.Handler) string {
		return failureOf(func(t gametest.T) {
			gametest.Replay(t, func() *dispatch.Game {
				g := faulty.New("outside")
				install(g)
				g.Add(dispatch.Verb0("fiddle", try).Help("Try."))
				return g
			}, gametest.Plan{}, "Ada> fiddle\nAda> take lamp")
		})
	}

	It("let a game make coins by the deed, and no other way", func() {
		Expect(outcome(trade.Install, func(c *dispatch.Call) error { trade.Credit(c.Actor(), 5); return nil })).To(BeEmpty())
		Expect(outcome(trade.Install, func(c *dispatch.Call) error {
			trade.Credit(c.Actor(), 5)
			trade.Coins.Set(c.Actor(), 7)
			return nil
		})).To(ContainSubstring("2 came from nothing; Ada had 0, and has 7"))
	})

	It("count a source only if its deed stands", func() {
		Expect(outcome(trade.Install, func(c *dispatch.Call) error {
			_ = c.Try(func() error { trade.Credit(c.Actor(), 5); return errors.New("No.") })
			trade.Coins.Set(c.Actor(), 5)
			return nil
		})).To(ContainSubstring("5 came from nothing"))
	})

	It("keep health within its bounds", func() {
		Expect(outcome(vitals.Install, func(c *dispatch.Call) error { vitals.HP.Set(c.Actor(), 999); return nil })).To(ContainSubstring("Ada has 999/"))
	})

	It("keep a stack from growing as it is handled", func() {
		swells := func(g *dispatch.Game) {
			habits.Install(g)
			g.On(world.Moved, func(_ *world.Tx, t world.Trigger) error {
				if t.Object.Is("lamp") {
					habits.Count.Set(t.Object, t.Object.Count()+1)
				}
				return nil
			})
		}
		Expect(outcome(swells, func(c *dispatch.Call) error { habits.Count.Set(c.ByKey("lamp"), 3); return nil })).
			To(ContainSubstring("the things in stacks come only from their sources: 1 came from nothing"))
	})

	It("check the whole world, or the outcome of a deed, but never in a game that is only played", func() {
		checks := 0
		declare := func(g *dispatch.Game) {
			invariant.Always(g, "the lamp stays put", func(tx *world.Tx) error {
				if checks++; !tx.ByKey("lamp").Location().Is("hall") {
					return errors.New("it has gone")
				}
				return nil
			})
			invariant.After(g, "nobody takes anything", world.Moving, func(_ *world.Tx, m *world.Move) error {
				if checks++; m.To.Online() {
					return errors.New("someone has")
				}
				return nil
			})
		}
		played := faulty.New("outside")
		declare(played)
		gametest.Start(GinkgoT(), played).Join("Ada").Send("take lamp")
		Expect(checks).To(BeZero())
		Expect(outcome(declare, func(*dispatch.Call) error { return nil })).
			To(And(ContainSubstring("the lamp stays put: it has gone"), ContainSubstring("nobody takes anything: someone has")))
	})
})
