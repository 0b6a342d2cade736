package history

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	commitAge    = limit.New("history-time", 7*24*time.Hour, "Time for which history keeps every commit, if there is room")
	snapshotAge  = limit.New("snapshot-time", 90*24*time.Hour, "Time for which history keeps snapshots, if there is room")
	maxSnapshots = limit.New("snapshots", 48, "Snapshots in the history; the older they are, the further apart")
	maxSize      = limit.New("history-mib", 512, "MiB of history, of which commits may take three quarters")
)

// snapshotSpan is the most time whose commits become one new snapshot.
const snapshotSpan = time.Hour

func budget(limits limit.Settings) int64 { return int64(maxSize.In(limits)) << 20 }

func sizeOf(heads []head) (size int64) {
	for _, h := range heads {
		size += h.size
	}
	return size
}

// countSnapshots returns how many of the segments are snapshots. Those come first.
func countSnapshots(heads []head) int {
	if n := slices.IndexFunc(heads, func(h head) bool { return !h.snapshot }); n >= 0 {
		return n
	}
	return len(heads)
}

// trimming is the segments while they are being held to their limits. The log is folded.
type trimming struct {
	*Store
	heads []head
}

func (s *Store) startTrimming() (*trimming, error) {
	t := &trimming{Store: s}
	return t, s.viewPast(0, func(p *past) error { t.heads = p.heads; return nil })
}

func (s *Store) trim(now time.Time) error {
	limits := s.settings.Load().limits
	t, err := s.startTrimming()
	if err == nil {
		err = t.coarsen(now.Add(-commitAge.In(limits)), budget(limits)/4*3)
	}
	for err == nil && countSnapshots(t.heads) > maxSnapshots.In(limits) {
		i := t.closestPair(now)
		err = t.merge(i, i+2)
	}
	if err != nil {
		return err
	}
	n, size := 0, sizeOf(t.heads)
	for i, h := range t.heads[:countSnapshots(t.heads)] {
		if size > budget(limits) || now.Sub(h.earliest) > snapshotAge.In(limits) {
			n = i + 1
		}
		size -= h.size
	}
	return t.drop(n)
}

// coarsen turns into snapshots the commits that are too old, or for which there is no room.
func (t *trimming) coarsen(before time.Time, room int64) error {
	from := countSnapshots(t.heads)
	size := sizeOf(t.heads[from:])
	if size > room {
		room -= room / 8 // so that it is not done again at the next fold
	}
	kept := len(t.heads) - from
	for i := from; i < len(t.heads); i++ {
		if size > room || t.heads[i].last.Before(before) {
			kept = len(t.heads) - i - 1
		}
		size -= t.heads[i].size
	}
	for ; from < len(t.heads)-kept; from = countSnapshots(t.heads) {
		to := from + 1
		for to < len(t.heads)-kept && t.heads[to].last.Sub(t.heads[from].earliest) < snapshotSpan {
			to++
		}
		if err := t.merge(from, to); err != nil {
			return err
		}
	}
	return nil
}

// closestPair returns the first of the two snapshots that span the least time for their age.
func (t *trimming) closestPair(now time.Time) (best int) {
	least := math.Inf(1)
	for i := range countSnapshots(t.heads) - 1 {
		from, to := t.heads[i].earliest, t.heads[i+1].last
		if share := float64(to.Sub(from).Abs()) / float64(now.Sub(from).Abs()+1); share < least {
			best, least = i, share
		}
	}
	return best
}

// merge makes one snapshot of neighbouring segments. If one is damaged, nothing
// before it can be reached, so all that is dropped instead.
func (t *trimming) merge(from, to int) error {
	found, merged := overlay{}, t.heads[to-1]
	merged.snapshot = true
	var destroyed []Destroyed
	for i := from; i < to; i++ {
		var commits []commit
		err := t.backend.View(func(v View) error {
			x, err := unpack(v, indexShelf, t.heads[i]).index()
			if destroyed = append(destroyed, x.destroyed...); err == nil {
				commits, err = unpack(v, bodyShelf, t.heads[i]).commits()
			}
			return err
		})
		if errors.Is(err, errDamaged) {
			t.settings.Load().log.Error("a part of the history is damaged, so it now begins later", "from", t.heads[i].last)
			return t.drop(i + 1)
		} else if err != nil {
			return err
		}
		for _, c := range commits {
			for _, row := range c.rows {
				if _, earlier := found[nameOf(row)]; !earlier {
					found[nameOf(row)] = bytes.Clone(row.Data) // or it would keep the whole segment in memory
				}
			}
		}
		if t.heads[i].earliest.Before(merged.earliest) {
			merged.earliest = t.heads[i].earliest
		}
	}
	whole := []commit{{world.Cause{Time: merged.last}, found.sorted()}}
	x := newIndex(whole, nil)
	x.destroyed = slices.DeleteFunc(destroyed, func(d Destroyed) bool { return found[rowName{id: d.ID}] == nil })
	records := append(merged.records(x, whole), removal(t.heads[from:to-1])...)
	t.heads = slices.Replace(t.heads, from, to, merged)
	return t.backend.Apply(Batch{Records: records})
}

// drop forgets the oldest n segments.
func (t *trimming) drop(n int) error {
	if n == 0 {
		return nil
	}
	records := append(removal(t.heads[:n]), originRecord(t.heads[n-1].last))
	t.heads = t.heads[n:]
	return t.backend.Apply(Batch{Records: records})
}

// Purge forgets all that was changed or deleted up to the given time, and perhaps
// some minutes more. The world itself stays as it is.
func (s *Store) Purge(until time.Time) error {
	s.writing.Lock()
	err := s.begin(time.Now())
	s.writing.Unlock()
	if err != nil {
		return err
	}
	s.folding.Lock()
	defer s.folding.Unlock()
	if err := s.fold(); err != nil {
		return err
	}
	t, err := s.startTrimming()
	if err != nil {
		return err
	}
	n := len(t.heads)
	for n > 0 && t.heads[n-1].earliest.After(until) {
		n--
	}
	if err := t.drop(n); err != nil {
		return err
	}
	return s.scrub()
}

func (s *Store) scrub() error {
	if scrubber, ok := s.backend.(Scrubber); ok {
		return scrubber.Scrub()
	}
	return nil
}
