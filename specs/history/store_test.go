package history_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/sqlite"
)

var quiet = slog.New(slog.DiscardHandler)

// unreliable fails some batches, before or after it has stored them.
type unreliable struct {
	history.Memory
	mu      sync.Mutex
	random  *rand.Rand
	batches int
}

func (u *unreliable) Apply(b history.Batch) error {
	u.mu.Lock()
	defer u.mu.Unlock()
	u.batches++
	fate := 2
	if u.random != nil {
		fate = u.random.IntN(12)
	}
	if fate > 0 {
		_ = u.Memory.Apply(b)
	}
	if fate < 2 {
		return errors.New("the line is down")
	}
	return nil
}

// watched calls a function after each batch, once it has one.
type watched struct {
	history.Memory
	after func(history.Batch)
}

func (w *watched) Apply(b history.Batch) error {
	err := w.Memory.Apply(b)
	if w.after != nil {
		w.after(b)
	}
	return err
}

// unfoldable takes only batches of one record, so that its log stays as it was written.
type unfoldable struct{ history.Backend }

func (u unfoldable) Apply(b history.Batch) error {
	if len(b.Records) != 1 {
		return errors.New("no folding")
	}
	return u.Backend.Apply(b)
}

func write(store world.Store, s script, from, to int) {
	var group []world.Row
	for n := from; n <= to; n++ {
		if group = append(group, s.commit(n)...); n%7 == 0 || n == to {
			for store.Write(group) != nil {
				continue
			}
			group = nil
		}
	}
}

// expectReach restores every snapshot, and many moments after them.
func expectReach(store *history.Store, s script, last, samples int) history.Reach {
	GinkgoHelper()
	reach, m := must(store.Reach()), s.model()
	for _, at := range reach.Snapshots {
		m.expect(rowsAt(store, at), s.number(at))
	}
	first := s.number(reach.From)
	for i := range samples + 1 {
		n := first + (last-first)*i/samples
		m.expect(rowsAt(store, s.time(n).Add(time.Duration(i%2)*s.pause/2)), n)
	}
	return reach
}

func folderSize(dir string) (size int64) {
	for _, f := range must(os.ReadDir(dir)) {
		if info, err := f.Info(); err == nil {
			size += info.Size()
		}
	}
	return size
}

func folderHolds(dir, text string) bool {
	return slices.ContainsFunc(must(os.ReadDir(dir)), func(f os.DirEntry) bool {
		data, _ := os.ReadFile(filepath.Join(dir, f.Name()))
		return bytes.Contains(data, []byte(text))
	})
}

var _ = Describe("a store with history", func() {
	open := func(backend history.Backend, limits ...string) *history.Store {
		store := history.New(backend)
		store.KeepHistory(harness.Limits(limits...), quiet)
		DeferCleanup(store.Close)
		return store
	}

	It("restores any moment, though writes fail or only seem to", func() {
		s := script{pause: time.Minute, objects: 600}
		store := open(&unreliable{random: rand.New(rand.NewPCG(1, 2))})
		write(store, s, 1, 1500)
		Expect(expectReach(store, s, 1500, 25).From).To(Equal(s.time(1)))
		s.model().expect(rowsOf(store), 1500)
	})

	It("is whole after each step of a fold whose log is too long to delete at once", func() {
		s, last := script{pause: time.Millisecond, objects: 600}, 700
		backend := &watched{}
		store := history.New(backend)
		for n := 1; n <= last; n++ {
			Expect(store.Write(s.commit(n))).To(Succeed())
		}
		deletions := 0
		backend.after = func(b history.Batch) {
			if slices.ContainsFunc(b.Records, func(r history.Record) bool { return r.Data == nil }) {
				deletions++
			}
			reopened := history.New(&backend.Memory)
			s.model().expect(rowsOf(reopened), last)
			s.model().expect(rowsAt(reopened, s.time(last/2)), last/2)
		}
		store.Close()
		Expect(deletions).To(BeNumerically(">", 1))
	})

	It("keeps commits for their time, and snapshots ever further apart for theirs", func() {
		s, last := script{pause: 30 * time.Minute, objects: 40}, 48*40
		store := open(&history.Memory{}, "history-time=2d", "snapshot-time=4w2d", "snapshots=12")
		write(store, s, 1, last)
		store.Close()
		reach := expectReach(store, s, last, 12)
		Expect(s.time(last).Sub(reach.From)).To(BeNumerically("~", 56*time.Hour, 8*time.Hour))
		at := reach.Snapshots
		Expect(len(at)).To(BeNumerically("~", 11, 1))
		Expect(s.time(last).Sub(at[0])).To(BeNumerically("~", 22*24*time.Hour, 8*24*time.Hour+time.Hour))
		Expect(at[1].Sub(at[0])).To(BeNumerically(">", 2*at[len(at)-1].Sub(at[len(at)-2])))

		err := store.RestoreTo(&history.Memory{}, at[0].Add(24*time.Hour))
		Expect(err).To(MatchError(And(ContainSubstring("out of reach"), ContainSubstring(at[0].Format(time.RFC3339)), ContainSubstring(reach.From.Format(time.RFC3339)))))
		Expect(store.RestoreTo(&history.Memory{}, noon)).To(BeAssignableToTypeOf(&history.Unreachable{}))
	})

	It("answers for single objects as a restore does", func(ctx context.Context) {
		s, last := script{pause: 10 * time.Minute, objects: 12}, 700
		store := open(&history.Memory{}, "history-time=24h")
		write(store, s, 1, last)
		store.Close()
		store = open(copyOf(store))
		Expect(store.Write(append(s.commit(last+1), s.commit(last+2)...))).To(Succeed()) // which stay in the log
		reach := must(store.Reach())
		moments := reach.Snapshots
		for n := last - 30; n <= last+2; n++ {
			moments = append(moments, s.time(n))
		}
		for _, at := range moments {
			whole := rowsAt(store, at)
			found := must(store.ObjectsAt(ctx, at, 1, 2, 3, 4))
			for id := world.ID(1); id <= 4; id++ {
				Expect(string(found[id])).To(Equal(whole[rowName{id: id}]))
			}
		}
		seen := 0
		Expect(store.Deeds(ctx, 2, s.time(last-30), func(r history.Revision) bool {
			defer GinkgoRecover()
			seen++
			Expect(r.Actor).To(Equal(world.ID(2)))
			before, after := rowsAt(store, r.Time.Add(-1)), rowsAt(store, r.Time)
			for _, e := range r.Edits {
				Expect([]string{string(e.Before), string(e.After)}).To(Equal([]string{before[rowName{id: e.ID}], after[rowName{id: e.ID}]}))
			}
			return true
		})).To(Succeed())
		Expect(seen).To(BeNumerically(">", 6))
	})

	It("takes an import straight into its rows, once, and can go back to before it", func() {
		s := script{pause: time.Second, objects: 500, padding: 2048}
		store := open(&unreliable{random: rand.New(rand.NewPCG(3, 2))})
		write(store, s, 1, 50)
		var large []world.Row
		for n := 51; n <= 1500; n++ {
			large = append(large, s.commit(n)...)
		}
		for store.Write(large) != nil {
			continue
		}
		write(store, s, 1501, 1510)
		expectReach(store, s, 1510, 4)
	})

	It("writes nothing while nothing happens, or when it is only read", func() {
		backend := &unreliable{}
		first := open(backend)
		write(first, script{pause: time.Second, objects: 5}, 1, 20)
		first.Close()
		before := backend.batches
		second := open(backend)
		w := must(world.Open(world.Config{Store: second, Frozen: noon}))
		Expect(w.Do(func(tx *world.Tx) error { _ = tx.Objects(); return nil })).To(Succeed())
		w.Advance(time.Hour)
		Expect(w.Close()).To(Succeed())
		second.Close()
		Expect(backend.batches).To(Equal(before))
	})

	It("keeps no past of a server's connections, and restores none", func() {
		store := open(&history.Memory{})
		for _, data := range []string{"1", "2"} {
			Expect(store.Write([]world.Row{{Table: "server.outbox", Key: "a", Data: []byte(data)}, {ID: 1, Data: []byte(data)}})).To(Succeed())
		}
		Expect(rowsOf(store)).To(HaveLen(2))
		Expect(rowsAt(store, time.Now())).To(Equal(rows{{id: 1}: "2"}))
	})

	Describe("in a file", func() {
		var dir string
		var store *sqlite.Store
		BeforeEach(func() {
			dir = GinkgoT().TempDir()
			store = must(sqlite.Open(filepath.Join(dir, "world.db")))
			DeferCleanup(func() error { return store.Close() })
		})

		It("stops growing, however long it runs", func() {
			s, parts, part := script{pause: 5 * time.Second, objects: 100, padding: 1024}, rounds(5, 100), 1400
			store.KeepHistory(harness.Limits("history-mib=1"), quiet)
			var most int64
			for i := range parts {
				write(store, s, i*part+1, (i+1)*part)
				most = max(most, must(os.Stat(filepath.Join(dir, "world.db"))).Size())
				Expect(folderSize(dir)).To(BeNumerically("<", 9<<20))
			}
			store.Store.Close()
			Expect(most).To(BeNumerically("<", 5<<19))
			Expect(expectReach(store.Store, s, parts*part, 3).Size).To(BeNumerically("<=", 1<<20))
			AddReportEntry("disk", fmt.Sprintf("%d commits over %s; world.db at most %d KiB", parts*part, time.Duration(parts*part)*s.pause, most>>10))
		})

		const letters world.Table[string] = "letters"
		const secret = "meet me at the old mill"
		send := func(remove func(*world.Tx, string)) (sent time.Time) {
			w := must(world.Open(world.Config{Store: store}))
			Expect(w.Do(func(tx *world.Tx) error { letters.Put(tx, "1", secret); return nil })).To(Succeed())
			sent = time.Now()
			Expect(folderHolds(dir, secret)).To(BeTrue())
			Expect(w.Do(func(tx *world.Tx) error { remove(tx, "1"); return nil })).To(Succeed())
			Expect(w.Close()).To(Succeed())
			return sent
		}

		It("keeps a deleted entry until it is purged", func() {
			sent := send(letters.Delete)
			Expect(rowsAt(store.Store, sent)).To(ContainElement(ContainSubstring(secret)))
			Expect(store.Purge(time.Now())).To(Succeed())
			Expect(store.RestoreTo(&history.Memory{}, sent)).To(MatchError(ContainSubstring("out of reach")))
			Expect(folderHolds(dir, secret)).To(BeFalse())
			Expect(must(store.Reach()).Size).To(BeZero())
		})

		It("restores no erased entry, even before it has been wiped", func() {
			var backend history.Memory
			entry := func(n int, data []byte) []world.Row {
				return []world.Row{{Table: "letters", Key: "1", Data: data, Erased: data == nil, Cause: &world.Cause{Time: noon.Add(time.Duration(n) * time.Hour)}}}
			}
			unwiped := history.New(unfoldable{&backend})
			DeferCleanup(unwiped.Close)
			for n, data := range [][]byte{[]byte(`"secret"`), nil, []byte(`"next"`)} {
				Expect(unwiped.Write(entry(n, data))).To(Succeed())
			}
			Expect(rowsAt(unwiped, noon.Add(time.Minute))).To(BeEmpty())
			Expect(rowsAt(unwiped, noon.Add(3*time.Hour))).To(ConsistOf(`"next"`))
		})

		It("wipes an erased entry at once, and keeps the rest of the past", func() {
			sent := send(letters.Erase)
			Eventually(func() bool { return folderHolds(dir, secret) }, harness.Patience).Should(BeFalse())
			Expect(rowsAt(store.Store, sent)).To(BeEmpty())
		})
	})
})

func copyOf(store *history.Store) history.Backend {
	GinkgoHelper()
	copied := &history.Memory{}
	Expect(store.CopyTo(copied)).To(Succeed())
	return copied
}

var _ = DescribeTable("a moment", func(text string, ago time.Duration) {
	at, err := history.ParseMoment(text, noon)
	if ago < 0 {
		Expect(err).To(MatchError(ContainSubstring("is not a time")))
	} else {
		Expect(at).To(BeTemporally("==", noon.Add(-ago)))
	}
},
	Entry(nil, "10m", 10*time.Minute), Entry(nil, "1h30m ago", 90*time.Minute), Entry(nil, "2d", 48*time.Hour), Entry(nil, "1d2h", 26*time.Hour),
	Entry(nil, "2w", 14*24*time.Hour), Entry(nil, "1w1d", 8*24*time.Hour), Entry(nil, "65535w", -time.Second), Entry(nil, "1d-2h", -time.Second), Entry(nil, "sword", -time.Second),
	Entry(nil, "2020-06-01T13:00:00+02:00", time.Hour), Entry(nil, "2020-06-01t11:59:59.5z", time.Second/2), Entry(nil, "2020-06-01 11:00", time.Hour),
	Entry(nil, "2020-06-01", 12*time.Hour), Entry(nil, "2020-02-30 03:00", -time.Second),
	Entry(nil, "", -time.Second), Entry(nil, "-5m", -time.Second), Entry(nil, "10", -time.Second), Entry(nil, "yesterday", -time.Second), Entry(nil, "65535d2000000h", -time.Second),
)
