package world_test

import (
	"errors"
	"log/slog"
	"sync"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("a transaction", func() {
	var (
		s     *stage
		store *gatedStore
		log   *gbytes.Buffer
		ada   *world.Object
		hears *ear
	)
	BeforeEach(func() {
		store, log = &gatedStore{}, gbytes.NewBuffer()
		s = newStage(world.Config{Store: store, Log: slog.New(slog.NewTextHandler(log, nil)), Limits: harness.Limits("hog-time=40ms")})
		ada, hears = s.join("Ada")
	})
	meddle := func(tx *world.Tx) {
		Expect(tx.Move(s.lamp, s.box)).To(Succeed())
		fuel.Set(s.lamp, 9)
		tx.Create(world.Thing, "ghost", s.hall)
		Expect(tx.Destroy(s.box)).To(Succeed())
		scores.Put(tx, "Ada", 1)
		ada.SetName("Eve")
		tx.Tell(ada, "It is done.")
	}

	DescribeTable("leaves no change and sends nothing", func(end func() error, want error) {
		before := s.dump()
		Expect(s.Do(func(tx *world.Tx) error { meddle(tx); return end() })).To(MatchError(want))
		Expect(s.dump()).To(Equal(before))
		Expect(hears.heard()).To(BeEmpty())
	},
		Entry("when it returns an error", func() error { return errNo }, errNo),
		Entry("when it panics", func() error { panic("oops") }, world.ErrPanic),
	)

	It("fails whole when a setter is refused, though its code went on", func() {
		before := s.dump()
		Expect(s.try(func(tx *world.Tx) { s.lamp.SetName(""); meddle(tx) })).To(MatchError(ContainSubstring("A name needs")))
		Expect(s.dump()).To(Equal(before))
	})

	It("keeps the rest when a part that is tried fails", func() {
		s.do(func(tx *world.Tx) {
			tx.Tell(ada, "Before.")
			Expect(tx.Try(func() error { meddle(tx); return errNo })).To(MatchError(errNo))
			fuel.Set(s.box, 2)
		})
		Expect(hears.heard()).To(Equal([]string{"Before."}))
		Expect([]int{fuel.Get(s.lamp), fuel.Get(s.box)}).To(Equal([]int{0, 2}))
	})

	It("takes back a part that is previewed, and says whether it would fail", func() {
		before := s.dump()
		Expect(s.Do(func(tx *world.Tx) error {
			Expect(tx.Preview(func() error { meddle(tx); return nil })).To(Succeed())
			Expect(tx.Preview(func() error { meddle(tx); return errNo })).To(MatchError(errNo))
			Expect(tx.Preview(func() error { s.lamp.SetName(""); return nil })).To(MatchError(ContainSubstring("A name needs")))
			return nil
		})).To(Succeed())
		Expect(s.dump()).To(Equal(before))
		Expect(hears.heard()).To(BeEmpty())
	})

	It("runs alone", func() {
		var all sync.WaitGroup
		for range 8 {
			all.Go(func() {
				for range 200 {
					_ = s.Run(func(*world.Tx) { fuel.Set(s.lamp, fuel.Get(s.lamp)+1) })
				}
			})
		}
		all.Wait()
		s.restart()
		Expect(fuel.Get(s.lamp)).To(Equal(1600))
	})

	It("is the only place where the world changes", func() {
		Expect(func() { fuel.Set(s.lamp, 1) }).To(PanicWith(ContainSubstring("outside a transaction")))
	})

	It("holds every later message until a change is on disk, and writes what gathers meanwhile at once", func() {
		entered, release := store.hold()
		before := store.count()
		Expect(s.Run(func(tx *world.Tx) { fuel.Set(s.lamp, 1); tx.Tell(ada, "changed") })).To(Succeed())
		Eventually(entered).Should(BeClosed())
		Expect(s.Run(func(tx *world.Tx) { tx.Tell(ada, "read {0}", fuel.Get(s.lamp)) })).To(Succeed())
		for range 50 {
			Expect(s.Run(func(*world.Tx) { fuel.Set(s.box, fuel.Get(s.box)+1) })).To(Succeed())
		}
		Expect(hears.heard()).To(BeEmpty())
		release()
		s.do(func(*world.Tx) {})
		Expect(hears.heard()).To(Equal([]string{"changed", "read 1"}))
		Expect(store.count() - before).To(Equal(2))
	})

	It("touches no disk for a reply when nothing waits", func() {
		before := store.count()
		Expect(s.Run(func(tx *world.Tx) { tx.Tell(ada, "hello") })).To(Succeed())
		Expect(hears.heard()).To(Equal([]string{"hello"}))
		Expect(store.count()).To(Equal(before))
	})

	It("acknowledges nothing while the store fails, says why, and catches up", func() {
		store.fail(errors.New("disk is full"))
		Expect(s.Run(func(tx *world.Tx) { fuel.Set(s.lamp, 1); tx.Tell(ada, "changed") })).To(Succeed())
		Eventually(log).Should(gbytes.Say("disk is full"))
		Expect(s.Health()).To(MatchError(ContainSubstring("disk is full")))
		Expect(hears.heard()).To(BeEmpty())
		store.fail(nil)
		Eventually(hears.heard, harness.Patience).Should(Equal([]string{"changed"}))
		Expect(s.Health()).To(Succeed())
	})

	It("tells code that waits for the disk when the write fails", func() {
		store.fail(errors.New("disk is full"))
		Expect(s.try(func(*world.Tx) { fuel.Set(s.lamp, 1) })).To(MatchError(ContainSubstring("disk is full")))
	})

	It("reports at closing what could not be saved", func() {
		store.fail(errors.New("disk is full"))
		Expect(s.Run(func(tx *world.Tx) { fuel.Set(s.lamp, 1); tx.Tell(ada, "changed") })).To(Succeed())
		Expect(s.Close()).To(MatchError(ContainSubstring("disk is full")))
		Expect(hears.heard()).To(BeEmpty())
		Expect(s.try(func(*world.Tx) {})).To(MatchError(world.ErrClosed))
	})

	It("is logged, with its label and stack, when it hogs the world", func() {
		s.do(func(tx *world.Tx) {
			tx.Label("ponder")
			Eventually(log, harness.Patience).Should(gbytes.Say(`holding the world.*in=ponder.*transactions_test\.go`))
		})
	})

	It("words a message once for all onlookers", func() {
		_, bob := s.join("Bob")
		_, cat := s.join("Cat")
		s.do(func(tx *world.Tx) { _ = tx.As(ada, func() error { tx.Act("{actor} {wave}."); return nil }) })
		Expect(bob.messages[0]).To(BeIdenticalTo(cat.messages[0]))
		Expect(append(hears.heard(), bob.heard()...)).To(Equal([]string{"You wave.", "Ada waves."}))
	})
})
