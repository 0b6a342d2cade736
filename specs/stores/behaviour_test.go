//go:build unix

package stores_test

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/postgres"
	"github.com/verbena-mud/verbena/world/sqlite"
)

type store interface {
	world.Historian
	CopyTo(history.Backend) error
	RestoreTo(history.Backend, time.Time) error
	Purge(time.Time) error
	Close() error
}

// place is somewhere for a world that no spec has used.
type place struct {
	open, read func() (store, error)
	create     func(fill func(history.Backend) error) error
}

func inSQLite() place {
	path := filepath.Join(GinkgoT().TempDir(), "world.db")
	return place{
		func() (store, error) { return sqlite.Open(path) },
		func() (store, error) { return sqlite.OpenReadOnly(path) },
		func(fill func(history.Backend) error) error { return sqlite.Create(path, fill) },
	}
}

func inPostgreSQL() place {
	ctx, a := context.Background(), address(postgreSQL().World())
	return place{
		func() (store, error) { return a.Open(ctx, postgres.Config{}) },
		func() (store, error) { return a.OpenReadOnly(ctx) },
		func(fill func(history.Backend) error) error { return a.Create(ctx, nil, fill) },
	}
}

func opened(open func() (store, error)) store {
	GinkgoHelper()
	s := must(open())
	DeferCleanup(func() { _ = s.Close() }) // the spec may have done so
	return s
}

// scribble makes random commits a second apart, and returns the contents after each.
func scribble(s store, now contents, from time.Time, n int) map[time.Time]contents {
	GinkgoHelper()
	chance, past := rand.New(rand.NewPCG(uint64(GinkgoRandomSeed()), uint64(len(now)))), map[time.Time]contents{}
	for i := range n {
		cause := &world.Cause{Time: from.Add(time.Duration(i) * time.Second), Verb: "scribble"}
		rows := []world.Row{object(world.ID(1+chance.IntN(6)), i), {Table: "t", Key: string(rune('a' + chance.IntN(6))), Data: object(0, i).Data}}
		for j := range rows {
			if rows[j].Cause = cause; i > 0 && chance.IntN(3) == 0 {
				rows[j].Data = nil
			}
		}
		write(s, rows...)
		past[cause.Time] = maps.Clone(now.apply(rows...))
	}
	return past
}

func restored(s store, at time.Time) (contents, error) {
	var then history.Memory
	if err := s.RestoreTo(&then, at); err != nil {
		return nil, err
	}
	return load(history.New(&then)), nil
}

var _ = DescribeTableSubtree("a store", func(newPlace, otherKind func() place) {
	var p place
	var s store
	BeforeEach(func() {
		p = newPlace()
		s = opened(p.open)
	})
	reopen := func() {
		Expect(s.Close()).To(Succeed())
		s = opened(p.open)
	}

	It("keeps, replaces and deletes rows of any name, in its log and once that is folded", func() {
		rows := []world.Row{
			object(1, 1), object(1<<62, 2), {Table: "a", Key: "bc", Data: []byte(`"é"`)}, {Table: "ab", Key: "c", Data: []byte("2")},
			{Table: "a", Data: []byte("3")}, {Table: "a", Key: "nul \x00 and '; --", Data: []byte(`"\u0000"`)},
			{Table: "a", Key: strings.Repeat("long", 5000), Data: []byte(`{"b": 1,  "a": 1e400}`)},
		}
		write(s, rows...)
		Expect(load(s)).To(Equal(holding(rows...)))
		reopen()
		Expect(load(s)).To(Equal(holding(rows...)))
		changes := []world.Row{{ID: 1}, object(1<<62, 3), {Table: "a", Key: "bc"}, {Table: "ab", Key: "c", Data: []byte("4")}, {ID: 7}}
		write(s, changes...)
		reopen()
		Expect(load(s)).To(Equal(holding(rows...).apply(changes...)))
	})

	It("takes a write too large for its log", func() {
		var rows []world.Row
		for id := range world.ID(1100) {
			rows = append(rows, world.Row{ID: id + 1, Data: []byte(`"` + strings.Repeat("x", 4000) + `"`)})
		}
		write(s, rows...)
		Expect(maps.Equal(load(opened(p.read)), holding(rows...))).To(BeTrue())
	})

	It("shows a reader one moment while it is written to, and lets no reader write", func() {
		write(s, object(1, 1), object(2, 1))
		reopen()
		reader, seen := opened(p.read), contents{}
		Expect(reader.Load(func(row world.Row) error {
			seen.apply(row)
			return s.Write([]world.Row{object(1, 2), object(2, 2)})
		})).To(Succeed())
		Expect(seen).To(Equal(holding(object(1, 1), object(2, 1))))
		Expect(reader.Write([]world.Row{object(3, 1)})).To(MatchError(ContainSubstring("reading only")))
		Expect(load(reader)).To(Equal(holding(object(1, 2), object(2, 2))))
	})

	It("goes back to every moment, also once it has moved to the other kind of store, until it is purged", func() {
		now, began := contents{}, time.Now().Add(-time.Minute)
		past := scribble(s, now, began, 10)
		reopen()
		maps.Copy(past, scribble(s, now, began.Add(20*time.Second), 10))
		abroad := otherKind()
		Expect(abroad.create(s.CopyTo)).To(Succeed())
		moved := opened(abroad.open)
		Expect(load(moved)).To(Equal(now))
		for at, then := range past {
			Expect(restored(s, at)).To(Equal(then))
			Expect(restored(moved, at)).To(Equal(then))
		}
		Expect(s.Purge(time.Now())).To(Succeed())
		Expect(restored(s, began)).Error().To(BeAssignableToTypeOf(&history.Unreachable{}))
		Expect(load(s)).To(Equal(now))
	})

	It("is made whole or not at all, and never over another", func() {
		write(s, object(1, 1))
		Expect(p.create(s.CopyTo)).To(MatchError(fs.ErrExist))
		fresh, interrupted := newPlace(), errors.New("interrupted")
		Expect(fresh.create(func(b history.Backend) error { return errors.Join(s.CopyTo(b), interrupted) })).To(MatchError(interrupted))
		Expect(fresh.read()).Error().To(MatchError(fs.ErrNotExist))
		Expect(fresh.create(s.CopyTo)).To(Succeed())
		Expect(load(opened(fresh.read))).To(Equal(holding(object(1, 1))))
	})
},
	Entry("in SQLite", inSQLite, inPostgreSQL),
	Entry("in PostgreSQL", inPostgreSQL, inSQLite),
)
