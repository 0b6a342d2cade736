package world_test

import (
	"fmt"
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("a crowded world", func() {
	It("saves and answers a change though the crowd that its group waits for never comes back", func() {
		store := &gatedStore{}
		s := newStage(world.Config{Store: store})
		ada, e := s.join("Ada")
		var told []string
		change := func(n int) {
			told = append(told, fmt.Sprint(n))
			Expect(s.Run(func(tx *world.Tx) { fuel.Set(s.lamp, n); tx.Tell(ada, "{0}", n) })).To(Succeed())
		}
		for range 3 {
			entered, release := store.hold()
			change(len(told))
			Eventually(entered, "10s").Should(BeClosed())
			for range 20 {
				change(len(told))
			}
			release()
			Eventually(e.heard, "10s").Should(Equal(told))
			change(len(told))
			Eventually(e.heard, "10s").Should(Equal(told))
		}
		s.restart()
		s.do(func(*world.Tx) { Expect(fuel.Get(s.lamp)).To(Equal(len(told) - 1)) })
	})

	It("brings every status up to date after each change that is far from them all", func() {
		s := newStage(world.Config{Rules: world.Rules{Status: []world.StatusRule{func(tx *world.Tx, _ *world.Object) world.Status {
			score, _ := scores.Get(tx, "home")
			return world.Status{Gauges: []world.Gauge{{Name: "score", Value: score}}}
		}}}})
		var ears []*ear
		for i := range 70 {
			_, e := s.join(fmt.Sprint("Fan", i))
			ears = append(ears, e)
		}
		for score := 1; score <= 2; score++ {
			s.do(func(tx *world.Tx) { scores.Put(tx, "home", score) })
			for _, e := range ears {
				Eventually(func() bool {
					e.mu.Lock()
					defer e.mu.Unlock()
					return slices.ContainsFunc(e.messages, func(m *world.Message) bool { return m.Status != nil && m.Status.Gauges[0].Value == score })
				}, "10s").Should(BeTrue())
			}
		}
	})

	It("works a status out at once when something that it has read changes, and leaves the others to the sweep", func() {
		var watcher, lamp *world.Object
		worked := 0
		s := newStage(world.Config{Rules: world.Rules{Status: []world.StatusRule{func(_ *world.Tx, player *world.Object) world.Status {
			if worked++; player != watcher {
				return world.Status{}
			}
			return world.Status{Gauges: []world.Gauge{{Name: "fuel", Value: fuel.Get(lamp)}}}
		}}}})
		for i := range 70 {
			s.join(fmt.Sprint("Fan", i))
		}
		ada, e := s.join("Ada")
		s.do(func(*world.Tx) { watcher, lamp = ada, s.lamp; fuel.Set(ada, 1) })
		var before, after int
		s.do(func(tx *world.Tx) {
			before = worked
			fuel.Set(lamp, 42)
			tx.Tell(ada, "Filled.")
			tx.Afterwards(func() { after = worked })
		})
		s.do(func(tx *world.Tx) { tx.Tell(ada, "Later.") })
		Eventually(e.heard, "10s").Should(ContainElement("Later."))
		e.mu.Lock()
		defer e.mu.Unlock()
		told := slices.IndexFunc(e.messages, func(m *world.Message) bool { return m.Text.String() == "Filled." })
		Expect(e.messages[told+1].Status.Gauges[0].Value).To(Equal(42))
		Expect(after - before).To(BeNumerically("<", 70))
	})

	It("has a new revision for each transaction, change and taking back, and the same one otherwise", func() {
		s := newStage(world.Config{})
		var seen []uint64
		for range 2 {
			s.do(func(tx *world.Tx) { seen = append(seen, tx.Revision()) })
			s.do(func(tx *world.Tx) {
				seen = append(seen, tx.Revision())
				Expect(tx.Try(func() error {
					fuel.Set(s.lamp, len(seen))
					seen = append(seen, tx.Revision())
					return errNo
				})).To(MatchError(errNo))
				seen = append(seen, tx.Revision())
				scores.Put(tx, "home", len(seen))
				seen = append(seen, tx.Revision())
				Expect(tx.Try(func() error { fuel.Get(s.lamp); return errNo })).To(MatchError(errNo))
				Expect(tx.Revision()).To(Equal(seen[len(seen)-1]))
			})
		}
		for i := range seen[1:] {
			Expect(seen[i+1]).To(BeNumerically(">", seen[i]))
		}
	})
})
