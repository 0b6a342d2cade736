package history_test

import (
	"errors"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

func hall(verbs ...*dispatch.Verb) *dispatch.Game {
	game := dispatch.NewGame("hall")
	basics.Install(game)
	accounts.Install(game)
	for _, verb := range verbs {
		game.Add(verb.Help("A verb."))
	}
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if tx.Start() == nil {
			tx.SetStart(tx.Create(world.Room, "Hall", nil))
		}
		return nil
	})
	return game
}

var _ = Describe("a handler that goes wrong", func() {
	It("names a moment, from which a test meets the same panic", func() {
		const rubs world.Prop[int] = "rubs"
		game := func() *dispatch.Game {
			return hall(dispatch.Verb0("rub", func(c *dispatch.Call) error {
				rubs.Set(c.Room(), rubs.Get(c.Room())+1)
				c.Reply("Wishes each: {0}", 6/(2-rubs.Get(c.Room())))
				return nil
			}), dispatch.Verb0("polish", func(c *dispatch.Call) error {
				rubs.Set(c.Room(), 7)
				c.Reply("It shines.")
				return nil
			}))
		}
		data := GinkgoT().TempDir()
		s := harness.Open(game(), server.Config{Data: data})
		s.Create("Ada").Do("rub", "Wishes each: 6").Do("rub", "Something went wrong").Do("polish", "shines").Do("rub", "Wishes each: -1")
		logged := regexp.MustCompile(`game code panicked" in=rub panic=.* player=(\w+) line=(\w+) moment=(\S+)`).FindStringSubmatch(string(s.Log.Contents()))
		Expect(logged).To(HaveLen(4), string(s.Log.Contents()))

		g := gametest.StartAt(GinkgoT(), game(), data, logged[3])
		Expect(g.Join(logged[1]).Send(logged[2])).To(ContainSubstring("Something went wrong"))
		Expect(g.Log()).To(ContainSubstring("divide by zero"))
		Expect(folderHolds(data, harness.Password)).To(BeFalse())
	})

	It("by never returning is logged with its player, and fails the health check meanwhile", func() {
		release := make(chan struct{})
		s := harness.Open(hall(dispatch.Verb0("ponder", func(c *dispatch.Call) error { <-release; c.Reply("Aha."); return nil })),
			server.Config{Limits: harness.Limits("hog-time=50ms", "stall-time=100ms")})
		health := func() int {
			response := must(http.Get("http://" + s.HTTP + "/healthz"))
			defer response.Body.Close()
			return response.StatusCode
		}
		ada := s.Create("Ada").Send("ponder")
		Eventually(s.Log, harness.Patience).Should(gbytes.Say(`holding the world.* in=ponder for=\S+ player=Ada`))
		Eventually(health, harness.Patience).Should(Equal(http.StatusServiceUnavailable))
		close(release)
		ada.Sees("Aha.")
		Eventually(health, harness.Patience).Should(Equal(http.StatusOK))
	})

	It("by never returning does not keep SIGTERM from ending the server", func() {
		GinkgoT().Setenv(victimJob, "serve")
		p := harness.ServeProgram(must(os.Executable()), "--limit", "hog-time=50ms,stall-time=100ms,stop-time=500ms")
		p.Create("Ada").Send("ponder")
		Eventually(p.Err, harness.Patience).Should(gbytes.Say("holding the world.* in=ponder"))
		Eventually(p.Terminate(), harness.Patience).Should(gexec.Exit(1))
		Expect(rowsIn(filepath.Join(p.Data, "world.db"))).To(ContainElement(ContainSubstring(`"name":"Ada"`)))
	})

	It("by never returning does not keep the world from closing", func() {
		w := must(world.Open(world.Config{Limits: harness.Limits("stall-time=50ms")}))
		entered, release := make(chan struct{}), make(chan struct{})
		defer close(release)
		go func() { _ = w.Run(func(tx *world.Tx) { tx.Label("ponder"); close(entered); <-release }) }()
		<-entered
		Expect(w.Close()).To(MatchError(ContainSubstring(`has not returned from "ponder"`)))
	})
})

var _ = Describe("a clock that is set back an hour", func() {
	var config world.Config
	var w *world.World
	var rung int
	BeforeEach(func() {
		rung = 0
		config = world.Config{Store: &world.MemoryStore{}, Frozen: noon, Rules: world.Rules{Hooks: map[world.Event][]world.Hook{
			"ring": {func(*world.Tx, world.Trigger) error { rung++; return nil }},
		}}}
		w = must(world.Open(config))
		DeferCleanup(func() error { return w.Close() })
		Expect(w.Do(func(tx *world.Tx) error {
			tx.After(time.Minute, tx.Create(world.Thing, "bell", nil), "ring")
			return nil
		})).To(Succeed())
	})
	ringsOnTime := func() {
		w.Advance(59 * time.Second)
		Expect(rung).To(BeZero())
		w.Advance(time.Second)
		Expect(rung).To(Equal(1))
	}

	It("delays no timer", func() {
		w.Advance(-time.Hour)
		ringsOnTime()
	})

	It("while the world is closed delays none either", func() {
		Expect(w.Close()).To(Succeed())
		config.Frozen = noon.Add(-time.Hour)
		w = must(world.Open(config))
		ringsOnTime()
	})
})

var _ = Describe("a game's migrations", func() {
	type oldStats struct{ HP int }
	type stats struct{ Health int }
	const (
		before world.Prop[oldStats] = "stats"
		after  world.Prop[stats]    = "stats"
	)
	var ran []int
	version := func(numbers ...int) *dispatch.Game {
		game := hall(dispatch.Verb0("score", func(c *dispatch.Call) error { c.Reply("{0}", after.Get(c.Actor()).Health); return nil }))
		for _, n := range numbers {
			game.Migrate(n, func(tx *world.Tx) error {
				if ran = append(ran, n); n == 9 {
					return errors.New("out of ink")
				}
				for _, o := range tx.Objects() {
					if _, holder := o.Stored("stats"); holder == o && n == 1 {
						old := world.Prop[map[string]int]("stats").Get(o)
						after.Set(o, stats{old["HP"]})
					}
				}
				return nil
			})
		}
		return game
	}
	BeforeEach(func() { ran = nil })

	It("run once, in order, and mend a renamed field of which the log has warned", func() {
		g := gametest.Start(GinkgoT(), version())
		ada := g.Join("Ada")
		g.Do(func(tx *world.Tx) error { before.Set(tx.Player("Ada"), oldStats{7}); return nil })
		Expect(ada.Send("score") + ada.Send("score")).To(Equal("00"))
		Expect(regexp.MustCompile(`Game.Migrate" property=stats field=HP`).FindAllString(g.Log(), -1)).To(HaveLen(1))
		g.Upgrade(version(2, 1))
		g.Restart()
		g.Upgrade(version(1, 2, 3))
		Expect(ran).To(Equal([]int{1, 2, 3}))
		Expect(ada.Send("score")).To(Equal("7"))
	})

	It("do not run on a new world, nor later", func() {
		g := gametest.Start(GinkgoT(), version(1, 2))
		g.Upgrade(version(1, 2, 3))
		Expect(ran).To(Equal([]int{3}))
	})

	It("change nothing if one fails, and keep an older game off newer data", func() {
		config := server.Config{Data: GinkgoT().TempDir(), Log: quiet}
		Expect(must(server.Open(version(), config)).Close()).To(Succeed())
		Expect(server.Open(version(1, 9), config)).Error().To(MatchError(ContainSubstring("migration 9 failed, so the stored world is as it was: out of ink")))
		Expect(must(server.Open(version(1), config)).Close()).To(Succeed())
		Expect(ran).To(Equal([]int{1, 9, 1}))
		Expect(server.Open(version(), config)).Error().To(MatchError(ContainSubstring("has had migration 1")))
	})

	It("need numbers of their own", func() {
		Expect(version(0, 1, 1).Compile()).Error().To(MatchError(And(ContainSubstring("from 1 up"), ContainSubstring("declared twice"))))
	})
})
