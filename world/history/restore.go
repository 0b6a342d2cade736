package history

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/world"
)

// Reach says which moments a store can go back to.
type Reach struct {
	// From is the moment from which every later one can be reached. It is zero if
	// there is no history yet.
	From time.Time
	// Snapshots are single moments before that, oldest first.
	Snapshots []time.Time
	// Size is the bytes of history, without the log.
	Size int64
}

// String describes the reach in a sentence or two.
func (r Reach) String() string {
	if r.From.IsZero() {
		return "There is no history yet."
	}
	text := fmt.Sprintf("History reaches every moment from %s until now.", r.From.UTC().Format(time.RFC3339Nano))
	if len(r.Snapshots) == 0 {
		return text
	}
	moments := make([]string, len(r.Snapshots))
	for i, at := range r.Snapshots {
		moments[i] = at.UTC().Format(time.RFC3339Nano)
	}
	return text + " Before that, it has snapshots at:\n  " + strings.Join(moments, "\n  ")
}

// Unreachable is the error for a moment that history does not hold.
type Unreachable struct {
	At time.Time
	Reach
}

func (u *Unreachable) Error() string {
	return fmt.Sprintf("%s is out of reach. %s", u.At.UTC().Format(time.RFC3339Nano), u.Reach)
}

// Reach returns which moments can be restored.
func (s *Store) Reach() (r Reach, err error) {
	err = s.viewPast(LastNumber, func(p *past) error { r = p.reach(); return nil })
	return r, err
}

func (p *past) reach() Reach {
	r, n := Reach{Size: sizeOf(p.heads)}, countSnapshots(p.heads)
	for i, h := range p.heads[:n] {
		if !p.since(i).IsZero() {
			r.Snapshots = append(r.Snapshots, simplestTime(p.since(i), h.earliest))
		}
	}
	switch r.From = p.since(n); {
	case !r.From.IsZero():
	case len(p.heads) > 0:
		r.From = p.heads[0].earliest
	case len(p.recent) > 0:
		r.From = p.earliestRecent()
	}
	return r
}

// simplestTime returns the moment that is easiest to type, from one time up to but not including another.
func simplestTime(from, before time.Time) time.Time {
	for _, unit := range []time.Duration{time.Minute, time.Second, time.Millisecond} {
		if at := from.Add(unit - 1).Truncate(unit); at.Before(before) {
			return at
		}
	}
	return from
}

// firstAfter returns the first segment that is wholly after a moment. The segment
// before it may hold later commits too. Commits are taken in the order in which
// they happened, so of an hour that the clock went through twice, the second counts.
func (p *past) firstAfter(at time.Time) (int, error) {
	i := len(p.heads)
	if len(p.recent) > 0 && !p.earliestRecent().After(at) {
		return i, nil
	}
	for i > 0 && p.heads[i-1].earliest.After(at) {
		i--
	}
	if i == 0 && (p.origin.IsZero() || at.Before(p.origin)) || i > 0 && p.heads[i-1].snapshot && at.Before(p.heads[i-1].last) {
		return 0, &Unreachable{at, p.reach()}
	}
	return i, nil
}

// after returns the commits that follow the last one made by the given moment.
func after(commits []commit, at time.Time) []commit {
	i := len(commits)
	for i > 0 && commits[i-1].Time.After(at) {
		i--
	}
	return commits[i:]
}

// at returns how the world at a moment differs from the backend's rows.
// What has been erased since is left out, though the log may still have it.
func (p *past) at(at time.Time) (overlay, error) {
	then, err := p.asStored(at)
	if err != nil {
		return nil, err
	}
	for _, c := range after(p.recent, at) {
		for _, row := range c.rows {
			if row.Erased {
				then[nameOf(row)] = nil
			}
		}
	}
	return then, nil
}

func (p *past) asStored(at time.Time) (overlay, error) {
	first, err := p.firstAfter(at)
	if err != nil {
		return nil, err
	}
	then := overlay{}.lay(p.sealed...)
	if done := len(p.recent) - len(after(p.recent, at)); done > 0 {
		return then.lay(p.recent[:done]...), nil
	}
	for i, h := range slices.Backward(p.heads) {
		if i < first-1 || i < first && !h.last.After(at) {
			break
		}
		commits, err := unpack(p, bodyShelf, h).commits()
		if err != nil {
			return nil, fmt.Errorf("nothing before %s can be reached: %w", h.last.Format(time.RFC3339Nano), err)
		}
		if !h.snapshot {
			commits = after(commits, at)
		}
		found := overlay{}
		for _, c := range slices.Backward(commits) {
			found.lay(c)
		}
		for name, data := range found {
			then[name] = slices.Clone(data) // or it would keep the whole segment in memory
		}
	}
	return then, nil
}

// RestoreTo writes the world as it was at a moment to an empty backend, where its
// history starts anew. The error for a moment out of reach is an [*Unreachable].
func (s *Store) RestoreTo(to Backend, at time.Time) error {
	return s.viewPast(LastNumber, func(p *past) error {
		then, err := p.at(at)
		if err != nil {
			return err
		}
		c := &copier{to: to, batch: Batch{Records: []Record{originRecord(at)}}}
		err = then.over(p, func(row world.Row) error {
			if transient(row) {
				return nil
			}
			return c.row(row)
		})
		if err != nil {
			return err
		}
		return c.flush()
	})
}
