package history

import (
	"bytes"
	"context"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/world"
)

// Of returns the history of a transaction's world, or nil if its store keeps none.
// Searches read the disk, so run them outside the transaction, with dispatch.Await.
func Of(tx *world.Tx) *Store {
	if holder, ok := tx.Historian().(interface{ history() *Store }); ok {
		return holder.history()
	}
	return nil
}

// history finds the Store in one that embeds it.
func (s *Store) history() *Store { return s }

// search is one look through the objects' past.
type search struct {
	*past
	ctx context.Context
	// The recent commits as a segment, and how they left their objects.
	undo  []commit
	index index
	left  overlay
}

func (s *Store) search(ctx context.Context, fn func(*search) error) error {
	select {
	case s.searching <- struct{}{}:
		defer func() { <-s.searching }()
	case <-ctx.Done():
		return ctx.Err()
	}
	return s.viewPast(LastNumber, func(p *past) error {
		undo, left, err := p.undoCommits(func(row world.Row) bool { return row.Table == "" })
		if err != nil {
			return err
		}
		return fn(&search{p, ctx, undo, newIndex(undo, left), left})
	})
}

// segment returns the commits of segment i if its index is wanted. The recent
// commits count as the segment after the last.
func (s *search) segment(i int, wanted func(index) bool) ([]commit, error) {
	if i == len(s.heads) {
		if wanted(s.index) {
			return s.undo, nil
		}
		return nil, nil
	}
	if err := s.ctx.Err(); err != nil {
		return nil, err
	}
	x, err := unpack(s, indexShelf, s.heads[i]).index()
	if err != nil || !wanted(x) {
		return nil, err
	}
	return unpack(s, bodyShelf, s.heads[i]).commits()
}

// backward shows fn the commits of the wanted segments, from the newest back to a
// moment, until it returns false. Snapshots have no commits to show.
func (s *search) backward(since time.Time, wanted func(index) bool, fn func(commit) bool) error {
	for i := len(s.heads); i >= countSnapshots(s.heads); i-- {
		commits, err := s.segment(i, wanted)
		if err != nil {
			return err
		}
		for _, c := range slices.Backward(commits) {
			if !c.Time.After(since) || !fn(c) {
				return nil
			}
		}
		if !s.since(i).After(since) {
			break
		}
	}
	return nil
}

// present returns the named objects' rows as they are now.
func (s *search) present(names overlay) (overlay, error) {
	rows, err := s.base(names)
	if err != nil {
		return nil, err
	}
	for name := range names {
		if data, changed := s.left[name]; changed {
			rows[name] = data
		}
	}
	return rows, nil
}

func has(ids []world.ID, id world.ID) bool {
	_, found := slices.BinarySearch(ids, id)
	return found
}

func touching(names overlay) func(index) bool {
	return func(x index) bool {
		for name := range names {
			if has(x.objects, name.id) {
				return true
			}
		}
		return false
	}
}

// Revision is what one transaction did to objects.
type Revision struct {
	world.Cause
	Edits []world.Edit
}

// Changes shows fn the transactions that changed an object, newest first, until it
// returns false. Each has that object's edit alone.
func (s *Store) Changes(ctx context.Context, id world.ID, fn func(Revision) bool) error {
	return s.search(ctx, func(s *search) error {
		return s.revisions(overlay{{id: id}: nil}, time.Time{}, func(commit) bool { return true }, fn)
	})
}

// revisions follows the named objects back in time, and shows fn the chosen commits.
func (s *search) revisions(names overlay, since time.Time, chosen func(commit) bool, fn func(Revision) bool) error {
	rows, err := s.present(names)
	if err != nil {
		return err
	}
	return s.backward(since, touching(names), func(c commit) bool {
		r := Revision{Cause: c.Cause}
		for _, row := range c.rows {
			name := nameOf(row)
			if _, followed := names[name]; followed {
				before := bytes.Clone(row.Data) // or it would keep the whole segment in memory
				r.Edits, rows[name] = append(r.Edits, world.Edit{ID: row.ID, Before: before, After: rows[name]}), before
			}
		}
		return len(r.Edits) == 0 || !chosen(c) || fn(r)
	})
}

// whole shows fn the chosen commits with all of their edits. They are those for which
// choose is true, up to the one after which enough is.
func (s *search) whole(since time.Time, wanted func(index) bool, choose func(commit) bool, enough func() bool, fn func(Revision) bool) error {
	names, chosen := overlay{}, map[int64]bool{}
	err := s.backward(since, wanted, func(c commit) bool {
		if choose(c) {
			chosen[c.Time.UnixNano()] = true
			for _, row := range c.rows {
				if row.Table == "" {
					names[nameOf(row)] = nil
				}
			}
		}
		return !enough()
	})
	if err != nil || len(names) == 0 {
		return err
	}
	return s.revisions(names, since, func(c commit) bool { return chosen[c.Time.UnixNano()] }, func(r Revision) bool {
		delete(chosen, r.Time.UnixNano())
		return fn(r) && len(chosen) > 0
	})
}

// Deeds shows fn the transactions of an actor after a moment, newest first, until it
// returns false. The error for a moment before every commit that is kept is an [*Unreachable].
func (s *Store) Deeds(ctx context.Context, actor world.ID, since time.Time, fn func(Revision) bool) error {
	return s.search(ctx, func(s *search) error {
		if from := s.since(countSnapshots(s.heads)); since.Before(from) {
			return &Unreachable{since, Reach{From: from}}
		}
		return s.whole(since, func(x index) bool { return has(x.actors, actor) },
			func(c commit) bool { return c.Actor == actor }, func() bool { return false }, fn)
	})
}

// Last returns the latest transaction that changed an object, with all of its
// edits, or one with none. For an object that is gone, it is what destroyed it.
func (s *Store) Last(ctx context.Context, id world.ID) (last Revision, err error) {
	err = s.search(ctx, func(s *search) error {
		found := false
		return s.whole(time.Time{}, touching(overlay{{id: id}: nil}), func(c commit) bool {
			found = slices.ContainsFunc(c.rows, func(row world.Row) bool { return nameOf(row) == rowName{id: id} })
			return found
		}, func() bool { return found }, func(r Revision) bool { last = r; return false })
	})
	return last, err
}

// Destroyed shows fn the objects that were destroyed after a moment, and some from a
// little before, roughly the latest first, until it returns false. They may have
// been brought back since.
func (s *Store) Destroyed(ctx context.Context, since time.Time, fn func(Destroyed) bool) error {
	return s.search(ctx, func(s *search) error {
		more := true
		for i := len(s.heads); i >= 0 && more && (i == len(s.heads) || s.heads[i].last.After(since)); i-- {
			_, err := s.segment(i, func(x index) bool {
				for _, d := range slices.Backward(x.destroyed) {
					more = more && fn(d)
				}
				return false
			})
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// ObjectsAt returns the rows of those of the objects that existed at a moment. The
// error for one out of reach is an [*Unreachable].
func (s *Store) ObjectsAt(ctx context.Context, at time.Time, ids ...world.ID) (map[world.ID][]byte, error) {
	rows, unchanged := map[world.ID][]byte{}, overlay{}
	for _, id := range ids {
		unchanged[rowName{id: id}] = nil
	}
	keep := func(row world.Row) {
		if _, wanted := unchanged[nameOf(row)]; wanted && row.Data != nil {
			rows[row.ID] = bytes.Clone(row.Data)
		}
		delete(unchanged, nameOf(row))
	}
	return rows, s.search(ctx, func(s *search) error {
		first, err := s.firstAfter(at)
		if err != nil {
			return err
		}
		if first > 0 && s.heads[first-1].last.After(at) && (len(s.recent) == 0 || s.earliestRecent().After(at)) {
			first--
		}
		// An object was then as the first later commit found it.
		for i := first; i <= len(s.heads) && len(unchanged) > 0; i++ {
			commits, err := s.segment(i, touching(unchanged))
			if err != nil {
				return err
			}
			if i == first {
				commits = after(commits, at)
			}
			for _, c := range commits {
				for _, row := range c.rows {
					keep(row)
				}
			}
		}
		present, err := s.present(unchanged)
		for name, data := range present {
			keep(name.with(data))
		}
		return err
	})
}
