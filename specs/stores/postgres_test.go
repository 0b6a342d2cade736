//go:build unix

package stores_test

import (
	"bytes"
	"context"
	"strings"
	"sync/atomic"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/database"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/postgres"
)

func address(url string) postgres.Address {
	GinkgoHelper()
	return must(postgres.Parse(url, "unnamed"))
}

func hold(url string, limits ...string) *postgres.Store {
	GinkgoHelper()
	s := must(address(url).Open(context.Background(), postgres.Config{Limits: harness.Limits(limits...)}))
	DeferCleanup(s.Close)
	return s
}

// standBy returns once a standby is waiting. The channel gets its store.
func standBy(url string) <-chan *postgres.Store {
	GinkgoHelper()
	ctx, cancel := context.WithCancel(context.Background())
	waiting, took, ended, at := make(chan struct{}), make(chan *postgres.Store, 1), make(chan struct{}), address(url)
	go func() {
		defer close(ended)
		if s, err := at.Open(ctx, postgres.Config{Standby: true, Waiting: func() { close(waiting) }}); err == nil {
			took <- s
			<-ctx.Done()
			_ = s.Close()
		}
	}()
	DeferCleanup(func() { cancel(); <-ended })
	Eventually(waiting).Should(BeClosed())
	return took
}

var _ = Describe("a world in PostgreSQL", func() {
	var url string
	BeforeEach(func() { url = postgreSQL().World() })

	It("has one holder, and shares its database with other worlds", func() {
		first, neighbour := hold(url), hold(postgreSQL().World())
		write(first, object(1, 1))
		write(neighbour, object(1, 2))
		Expect(address(url).Open(context.Background(), postgres.Config{})).Error().To(MatchError(postgres.ErrHeld))
		write(first, object(2, 1))
		Expect(load(first)).To(Equal(holding(object(1, 1), object(2, 1))))
		Expect(load(neighbour)).To(Equal(holding(object(1, 2))))
	})

	It("is fenced by the term alone, with no help from timing", func() {
		s := hold(url)
		write(s, object(1, 1))
		postgreSQL().Exec(`UPDATE ` + schema(url) + `.head SET term = term + 1`)
		Expect(s.Write([]world.Row{object(1, 2)})).To(MatchError(postgres.ErrReplaced))
		Expect(s.Confirm()).To(MatchError(postgres.ErrReplaced))
		Expect(context.Cause(s.Holding())).To(MatchError(postgres.ErrReplaced))
		Expect(load(readOnly(url))).To(Equal(holding(object(1, 1))))
	})

	It("goes to a standby when its holder is cut off, whose commit then arrives too late", func() {
		far, line := postgreSQL().Through(url)
		old := hold(far, "store-silence=1s")
		Eventually(old.Write).WithArguments([]world.Row{object(1, 1)}).Should(Succeed())
		took := standBy(url)
		line.Freeze()
		Expect(old.Write([]world.Row{object(1, 2)})).NotTo(Succeed())
		var next *postgres.Store
		Eventually(took).Should(Receive(&next))
		line.Restore()
		Eventually(old.Confirm).Should(MatchError(postgres.ErrReplaced))
		write(next, object(2, 1))
		Expect(load(next)).To(Equal(holding(object(1, 1), object(2, 1))))
	})

	DescribeTable("stores a commit once when the connection breaks", func(answerLost bool) {
		far, line := postgreSQL().Through(url)
		s := hold(far)
		write(s, object(1, 0))
		var sent, broken atomic.Bool
		line.Tap(func(toServer bool, data []byte) bool {
			if toServer && bytes.Contains(data, []byte("unsure")) {
				sent.Store(true)
				return answerLost || broken.Swap(true)
			}
			return toServer || !sent.Load() || !bytes.Contains(data, []byte("INSERT 0 1")) || broken.Swap(true)
		})
		unsure := world.Row{Table: "t", Key: "unsure", Data: []byte("1")}
		write(s, unsure)
		Expect(broken.Load()).To(BeTrue())
		write(s, object(1, 1))
		Expect(load(s)).To(Equal(holding(unsure, object(1, 1))))
		Expect(postgreSQL().Count(schema(url)+`.records WHERE shelf = 4`)).To(Equal(3), "commits in the log")
	},
		Entry("before the commit has reached the server", false),
		Entry("after it, and before its answer", true),
	)

	It("says so when a failover has lost commits, and can be saved again from memory", func() {
		s := hold(url)
		w := must(world.Open(world.Config{Store: s}))
		DeferCleanup(w.Close)
		build := func(name string) error {
			return w.Do(func(tx *world.Tx) error { tx.Create(world.Room, name, nil); return nil })
		}
		Expect(build("kept")).To(Succeed())
		failOver := postgreSQL().Fork()
		Expect(build("lost")).To(Succeed())
		before := load(s)
		failOver()
		Expect(load(readOnly(url))).NotTo(Equal(before))
		Expect(s.Confirm()).To(MatchError(world.ErrLost))
		Eventually(w.Do).WithArguments(func(*world.Tx) error { return nil }).Should(Succeed())
		Expect(load(readOnly(url))).To(Equal(before))
	})

	It("is refused if a newer release has made it", func() {
		Expect(hold(url).Close()).To(Succeed())
		postgreSQL().Exec(`UPDATE ` + schema(url) + `.head SET format = 99`)
		Expect(address(url).Open(context.Background(), postgres.Config{Standby: true})).Error().To(MatchError(ContainSubstring("newer release")))
	})

	It("says at once that a password is wrong, without quoting it", func() {
		_, err := address(strings.Replace(url, database.Password, "wr0ng", 1)).Open(context.Background(), postgres.Config{Standby: true})
		Expect(err).To(MatchError(And(ContainSubstring("password authentication failed"), Not(ContainSubstring("wr0ng")))))
	})
})

var _ = DescribeTable("a PostgreSQL URL never shows its password", func(url, shown string) {
	a, err := postgres.Parse(url, "village")
	var text string
	if err != nil {
		text = err.Error()
	} else {
		text = a.String()
	}
	Expect(text).To(And(ContainSubstring(shown), Not(ContainSubstring("hunter")), Not(ContainSubstring("2222"))))
},
	Entry(nil, "postgres://ada:hunter@db/mud", "postgres://ada@db:5432/mud?world=village"),
	Entry(nil, "postgresql://db/mud?user=ada&password=hunter&world=inn", "postgres://ada@db:5432/mud?world=inn"),
	Entry(nil, "postgres://ada:2222/hunter@db/mud", "malformed"),
	Entry(nil, "postgres://ada:2222?hunter@db/mud", "malformed"),
	Entry(nil, "postgres://ada:a@hunter/b@db/mud", "malformed"),
	Entry(nil, "postgres://ada:a@hunter@db/mud", "malformed"),
	Entry(nil, "postgres://ada:hunter%zz@db/mud", "malformed"),
	Entry(nil, "postgres://ada:hunter/mud", "malformed"),
	Entry(nil, "postgres://ada:hunter@db/mud?sslmode=maybe", "sslmode"),
	Entry(nil, "postgres://ada:hunter@db/mud?world=a;b", "world"),
	Entry(nil, "mysql://ada:hunter@db/mud", "begins with postgres://"),
	Entry(nil, "host=db password=hunter", "begins with postgres://"),
)

func schema(url string) string { return "verbena_" + url[strings.LastIndex(url, "=")+1:] }

func readOnly(url string) *postgres.Store {
	GinkgoHelper()
	s := must(address(url).OpenReadOnly(context.Background()))
	DeferCleanup(s.Close)
	return s
}
