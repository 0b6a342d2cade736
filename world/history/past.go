package history

import (
	"fmt"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/world"
)

// past is what a backend holds at one moment.
type past struct {
	View
	// origin is when the world was as it is before the oldest segment. It is zero
	// if the world was empty then. A backend that no Store has written to has none.
	origin time.Time
	begun  bool
	heads  []head // oldest first
	// The log: sealed commits are in a segment already, but perhaps not yet in
	// the rows, and recent ones are in neither.
	sealed, recent               []commit
	sealedNumbers, recentNumbers []int64
}

// viewPast shows fn the past, with the log as far as the given record.
func (s *Store) viewPast(last int64, fn func(*past) error) error {
	return s.backend.View(func(v View) error {
		p := &past{View: v}
		if err := p.readHeads(); err != nil {
			return err
		}
		if err := p.readLog(last); err != nil {
			return err
		}
		return fn(p)
	})
}

func (p *past) readHeads() error {
	err := p.Records(originShelf, 0, 0, func(record Record) error {
		r := readChecked(record.Data)
		p.origin, p.begun = r.time(), true
		return r.err
	})
	if err != nil {
		return err
	}
	return p.Records(headShelf, 0, LastNumber, func(record Record) error {
		h, err := readHead(record)
		p.heads = append(p.heads, h)
		return err
	})
}

func originRecord(at time.Time) Record {
	return Record{originShelf, 0, withChecksum(appendTime(nil, at))}
}

// lastSealed returns the number of the last log record that is in a segment.
func (p *past) lastSealed() int64 {
	if len(p.heads) == 0 {
		return 0
	}
	return p.heads[len(p.heads)-1].number
}

func (p *past) readLog(last int64) error {
	var recent [][]commit
	defer func() { p.recent = slices.Concat(recent...) }()
	return p.Records(logShelf, 0, last, func(r Record) error {
		commits, err := readLogRecord(r.Data).commits()
		switch {
		case err != nil:
			return fmt.Errorf("%w: entry %d of the log cannot be read", world.ErrDamaged, r.Number)
		case r.Number <= p.lastSealed():
			p.sealed, p.sealedNumbers = append(p.sealed, commits...), append(p.sealedNumbers, r.Number)
		default:
			recent, p.recentNumbers = append(recent, commits), append(p.recentNumbers, r.Number)
		}
		return nil
	})
}

// base returns the named rows as they were before the recent commits.
func (p *past) base(names overlay) (overlay, error) {
	rows, unfolded := names.sorted(), overlay{}.lay(p.sealed...)
	if err := p.Fill(rows); err != nil {
		return nil, err
	}
	found := make(overlay, len(rows))
	for _, row := range rows {
		if data, ok := unfolded[nameOf(row)]; ok {
			row.Data = data
		}
		if row.Data != nil {
			found[nameOf(row)] = row.Data
		}
	}
	return found, nil
}

// undoCommits returns the recent commits in a segment's form, with only the wanted
// rows, and how they left those rows.
func (p *past) undoCommits(wanted func(world.Row) bool) (undo []commit, left overlay, err error) {
	undo = make([]commit, 0, len(p.recent))
	for _, c := range p.recent {
		if c.rows = slices.DeleteFunc(slices.Clone(c.rows), func(row world.Row) bool { return !wanted(row) }); len(c.rows) > 0 {
			undo = append(undo, c)
		}
	}
	if left, err = p.base(overlay{}.lay(undo...)); err != nil {
		return nil, nil, err
	}
	for _, c := range undo {
		for i, row := range c.rows {
			name := nameOf(row)
			if c.rows[i] = name.with(left[name]); row.Erased {
				c.rows[i].Data = nil
			}
			left[name] = row.Data
		}
	}
	return undo, left, nil
}

// since returns when the world became as segment i found it. The recent commits
// count as the segment after the last.
func (p *past) since(i int) time.Time {
	if i == 0 {
		return p.origin
	}
	return p.heads[i-1].last
}
