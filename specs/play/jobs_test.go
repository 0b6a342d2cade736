package play_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/server/routetest"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var _ = Describe("a job", func() {
	var (
		s      *stage
		runs   int
		oracle *dispatch.Job[string, string]
	)
	report := func(tx *world.Tx, answer string, err error) error {
		if err == nil {
			tx.Announce(tx.Start(), "The oracle says {0}.", answer)
		}
		return err
	}
	begin := func(limits ...string) {
		runs = 0
		oracle = dispatch.NewJob("oracle", func(_ context.Context, question string) (string, error) {
			runs++
			return strings.ToUpper(question), nil
		})
		game := newGame(
			dispatch.Verb1("ask *", arg.Text, func(c *dispatch.Call, question string) error {
				c.Reply("You ask.")
				if err := oracle.Start(c.Tx, question, report); err != nil || question != "rudely" {
					return err
				}
				return c.Refuse("No.")
			}).Help("Ask."),
			dispatch.Verb1("consult *", arg.Text, func(c *dispatch.Call, question string) error {
				oracle.Await(c, question, func(c *dispatch.Call, answer string) error { return report(c.Tx, answer, nil) })
				return nil
			}).Help("Ask, and wait."),
			dispatch.Verb0("fetch", func(c *dispatch.Call) error {
				dispatch.Await(c, func(context.Context) (int, error) { runs++; return 0, nil }, func(*dispatch.Call, int) error { return nil })
				return nil
			}).Help("Fetch."),
		)
		game.On("muse", func(tx *world.Tx, t world.Trigger) error {
			return oracle.Start(tx, tx.Now().Format("15:04"), func(tx *world.Tx, answer string, err error) error {
				tx.After(time.Minute, t.Object, "muse")
				return report(tx, answer, err)
			})
		})
		s = start(game, limits...)
	}
	BeforeEach(func() { begin("jobs-at-once=2", "jobs-waiting=3") })

	It("lets the player who started it play on", func() {
		s.HoldJobs()
		Expect(s.ada.Send("ask why")).To(Equal("You ask."))
		Expect(s.ada.Send("i")).To(Equal("You are carrying nothing."))
		Expect(s.FinishJobs()).To(Equal(1))
		Expect(s.ada.Read()).To(Equal("The oracle says WHY."))
	})

	It("starts from a timer, and ends at that time in a test", func() {
		s.edit(func(tx *world.Tx) { tx.After(time.Minute, tx.Start(), "muse") })
		s.Advance(3 * time.Minute)
		Expect(s.ada.Read()).To(Equal("The oracle says 12:01.\nThe oracle says 12:02.\nThe oracle says 12:03."))
	})

	It("neither starts nor counts if its transaction fails", func() {
		for range 10 {
			Expect(s.ada.Send("ask rudely")).To(Equal("No."))
		}
		Expect(runs).To(BeZero())
		Expect(s.ada.Send("ask nicely")).To(Equal("You ask.\nThe oracle says NICELY."))
	})

	It("is refused beyond one player's share, and beyond what may wait", func() {
		s.HoldJobs()
		for range 4 {
			Expect(s.ada.Send("ask why")).To(Equal("You ask."))
		}
		Expect(s.ada.Send("ask why")).To(HavePrefix("You have too much of that under way."))
		Expect(s.bob.Send("ask why")).To(Equal("You ask."))
		Expect(s.bob.Send("ask why")).To(HavePrefix("Too much of that is under way."))
		Expect(s.FinishJobs()).To(Equal(5))
		Expect(s.ada.Send("ask why")).To(Equal("You ask."))
	})

	It("is forgotten by a restart", func() {
		s.HoldJobs()
		s.ada.Send("ask why")
		s.Restart()
		Expect(s.FinishJobs()).To(BeZero())
		Expect(s.ada.Read()).To(BeEmpty())
	})

	It("has a stand-in, whether started or awaited", func() {
		gametest.StandIn(s.Game, oracle, func(question string) (string, error) { return "no to " + question, nil })
		s.BlockOutside()
		Expect(s.ada.Send("ask this")).To(Equal("You ask.\nThe oracle says no to this."))
		Expect(s.ada.Send("consult that")).To(Equal("The oracle says no to that."))
		Expect(runs).To(BeZero())
	})

	It("reaches nothing in a test that is offline, and nor does Await", func() {
		s.BlockOutside()
		for _, line := range []string{"ask why", "consult why", "fetch"} {
			Expect(s.ada.Send(line)).To(HaveSuffix(gametest.ErrBlocked.Error()))
		}
		Expect(runs).To(BeZero())
		Expect(s.Log()).NotTo(MatchRegexp("ERROR|WARN"))
	})

	It("keeps a failure's cause for the code and the log, and from players", func() {
		cause := errors.New("get https://example.test/?key=hunter2: refused")
		gametest.StandIn(s.Game, oracle, func(string) (string, error) { return "", cause })
		Expect(s.ada.Send("ask why")).To(Equal("You ask.\nThat could not be done just now. The reason has been logged."))
		Expect(s.Log()).To(ContainSubstring("hunter2"))
		var got error
		s.Do(func(tx *world.Tx) error {
			return oracle.Start(tx, "", func(_ *world.Tx, _ string, err error) error { got = err; return errors.New("gave up") })
		})
		Expect(got).To(MatchError(cause))
		Expect(got.Error()).NotTo(ContainSubstring("hunter2"))
		Expect(s.Log()).To(ContainSubstring("gave up"))
	})

	It("runs no more at once than its limit, holds up no other job, and ends with the world", func() {
		limits, err := limit.Parse(map[string]string{"jobs-at-once": "3"})
		Expect(err).NotTo(HaveOccurred())
		w, err := world.Open(world.Config{Limits: limits})
		Expect(err).NotTo(HaveOccurred())
		var running, most atomic.Int32
		began, release, ended := make(chan struct{}, 20), make(chan struct{}), make(chan error, 20)
		stuck := dispatch.NewJob("stuck", func(ctx context.Context, _ int) (int, error) {
			if now := running.Add(1); now > 3 {
				most.Store(now)
			}
			defer running.Add(-1)
			began <- struct{}{}
			select {
			case <-release:
			case <-ctx.Done():
			}
			return 0, ctx.Err()
		})
		quick := dispatch.NewJob("quick", func(context.Context, int) (int, error) { return 0, nil })
		then := func(_ *world.Tx, _ int, err error) error { ended <- err; return err }
		Expect(w.Do(func(tx *world.Tx) (err error) {
			for i := range 10 {
				err = errors.Join(err, stuck.Start(tx, i, then))
			}
			return errors.Join(err, quick.Start(tx, 0, then))
		})).To(Succeed())
		Expect(<-ended).To(Succeed()) // the quick one
		for range 3 {
			<-began
		}
		for range 7 {
			release <- struct{}{}
			Expect(<-ended).To(Succeed())
			<-began
		}
		Expect(most.Load()).To(BeZero())
		Expect(w.Close()).To(Succeed())
		Eventually(running.Load).Should(BeZero())
		Expect(ended).To(BeEmpty())
	})
})

var _ = It("routetest calls a game's routes, across a restart too", func() {
	s := start(newGame())
	site := routetest.New(s.Game, func(mux *http.ServeMux, game *server.Server) {
		mux.HandleFunc("POST /choke", func(w http.ResponseWriter, _ *http.Request) {
			fmt.Fprint(w, game.Do(func(tx *world.Tx) error { tx.Announce(tx.Start(), "A cough."); return io.EOF }))
		})
		mux.HandleFunc("POST /cry", func(w http.ResponseWriter, r *http.Request) {
			words, _ := io.ReadAll(r.Body)
			fmt.Fprint(w, game.Do(func(tx *world.Tx) error { tx.Announce(tx.Start(), "A voice cries {0}.", string(words)); return nil }))
		})
	})
	for range 2 {
		status, body := site.Request("POST", "/cry", "hello")
		Expect([]any{status, body}).To(Equal([]any{200, "<nil>"}))
		Expect(s.ada.Read()).To(Equal("A voice cries hello."))
		s.Restart()
	}
	_, body := site.Request("POST", "/choke", "")
	Expect([]string{body, s.ada.Read()}).To(Equal([]string{"EOF", ""}))
	status, _ := site.Request("GET", "/other", "")
	Expect(status).To(Equal(404))
})
