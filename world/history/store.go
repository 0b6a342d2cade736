// Package history makes a [world.Store] that can go back in time, on any
// database that implements the small interface [Backend].
//
// A write appends one record to a log. Now and then, in the background, the log
// is folded into the rows, and what those commits replaced is kept as a
// compressed segment. Old segments are merged into snapshots and at last dropped,
// so that history stays within its limits of age and size. docs/operators/history.md is the
// operator's guide.
package history

import (
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

// Store is a [world.Historian] on a [Backend]. Only one may write to a backend,
// but any number may read it meanwhile.
type Store struct {
	backend  Backend
	settings atomic.Pointer[settings]

	writing       sync.Mutex // held for the length of a write, and taken before folding
	next          int64      // the next log record's number, or 0 before the first write
	latest        time.Time  // of the last commit
	loggedBytes   int        // bytes logged since a fold was last asked for
	oldest        time.Time  // of those commits
	plain, buffer []byte
	closed        bool

	written atomic.Pointer[mark]
	folding sync.Mutex
	// searching lets one search run at a time, however many players ask.
	searching              chan struct{}
	wake, erasure, closing chan struct{}
	background             sync.WaitGroup
}

type settings struct {
	limits limit.Settings
	log    *slog.Logger
}

// mark is the last write that is known to be stored.
type mark struct {
	number int64
	time   time.Time
}

// New returns a store on the backend. It writes nothing until it is written to.
func New(backend Backend) *Store {
	s := &Store{
		backend: backend, searching: make(chan struct{}, 1),
		wake: make(chan struct{}, 1), erasure: make(chan struct{}, 1), closing: make(chan struct{}),
	}
	s.KeepHistory(limit.Settings{}, slog.New(slog.DiscardHandler))
	return s
}

// KeepHistory implements [world.Historian].
func (s *Store) KeepHistory(limits limit.Settings, log *slog.Logger) {
	s.settings.Store(&settings{limits, log})
}

// Load implements [world.Store]. The rows are those of one moment.
func (s *Store) Load(fn func(world.Row) error) error {
	return s.viewPast(LastNumber, func(p *past) error {
		return overlay{}.lay(p.sealed...).lay(p.recent...).over(p, fn)
	})
}

// Fill sets the Data of each row to what [Store.Load] would give, or nil, without loading the rest.
func (s *Store) Fill(rows []world.Row) error {
	return s.viewPast(LastNumber, func(p *past) error {
		logged, err := overlay{}.lay(p.sealed...).lay(p.recent...), p.Fill(rows)
		for i, row := range rows {
			if data, changed := logged[nameOf(row)]; changed {
				rows[i].Data = data
			}
		}
		return err
	})
}

// Write implements [world.Store]. Rows without a Cause are the game's doing, now.
func (s *Store) Write(rows []world.Row) error {
	if len(rows) == 0 {
		return nil
	}
	commits := split(rows)
	size := encodedSize(commits)
	s.writing.Lock()
	defer s.writing.Unlock()
	if err := s.begin(commits[0].Time); err != nil {
		return err
	}
	last := s.latest
	for i := range commits { // as a world does, but it knows nothing of earlier runs
		if behind := last.Sub(commits[i].Time); behind >= 0 && behind < time.Minute {
			commits[i].Time = last.Add(time.Nanosecond)
		}
		last = commits[i].Time
	}
	store := s.append
	if size > largeWrite {
		store = s.writeLarge
	}
	if err := store(commits); err != nil {
		return err
	}
	s.written.Store(&mark{s.next, last})
	s.next, s.latest = s.next+1, last
	s.requestFold(size, last)
	s.noteErasure(rows)
	return nil
}

func (s *Store) noteErasure(rows []world.Row) {
	if slices.ContainsFunc(rows, func(row world.Row) bool { return row.Erased }) {
		signal(s.erasure)
	}
}

// split groups rows by their transactions.
func split(rows []world.Row) []commit {
	commits := make([]commit, 0, min(len(rows), 256))
	from := 0
	for i, row := range rows {
		if i+1 < len(rows) && rows[i+1].Cause == row.Cause {
			continue
		}
		c := commit{rows: rows[from : i+1]}
		if from = i + 1; row.Cause != nil {
			c.Cause = *row.Cause
		} else {
			c.Time = time.Now()
		}
		commits = append(commits, c)
	}
	return commits
}

func (s *Store) append(commits []commit) error {
	s.plain = appendCommits(s.plain[:0], commits)
	s.buffer = logRecord(s.buffer, s.plain)
	return s.backend.Apply(Batch{Records: []Record{{logShelf, s.next, s.buffer}}})
}

// begin finds the end of the log, before the first write.
func (s *Store) begin(now time.Time) error {
	switch {
	case s.closed:
		return errors.New("the store is closed")
	case s.next > 0:
		return nil
	}
	var last int64
	var origin []Record
	err := s.viewPast(LastNumber, func(p *past) error {
		if last, s.latest = p.lastSealed(), p.since(len(p.heads)); len(p.recent) > 0 {
			s.latest = p.recent[len(p.recent)-1].Time
			last, s.oldest = p.recentNumbers[len(p.recentNumbers)-1], p.recent[0].Time
			s.loggedBytes = encodedSize(p.recent)
			for _, c := range p.recent {
				s.noteErasure(c.rows) // which the last run left undone
			}
		}
		if p.begun {
			return nil
		}
		found := errors.New("a row")
		if err := p.Rows(func(world.Row) error { return found }); !errors.Is(err, found) {
			origin = []Record{originRecord(time.Time{})}
			return err
		}
		origin = []Record{originRecord(now.Add(-time.Nanosecond))}
		return nil
	})
	if err == nil && origin != nil {
		err = s.backend.Apply(Batch{Records: origin})
	}
	if err != nil {
		return err
	}
	s.next = last + 1
	s.written.Store(&mark{last, now})
	s.background.Go(s.maintain)
	return nil
}

// Close folds the log and stops the work in the background. It leaves the backend
// open. A log that cannot be folded is no loss, so that is only logged.
func (s *Store) Close() {
	s.writing.Lock()
	defer s.writing.Unlock()
	if s.closed {
		return
	}
	s.closed = true
	close(s.closing)
	s.background.Wait()
	if s.next > 0 {
		s.tidy(s.written.Load().time)
	}
}

// CopyTo copies the world and its history, as of one moment, to an empty backend.
func (s *Store) CopyTo(to Backend) error {
	return s.backend.View(func(v View) error {
		c := &copier{to: to}
		if err := v.Rows(c.row); err != nil {
			return err
		}
		for shelf := range logShelf + 1 {
			if err := v.Records(shelf, 0, LastNumber, c.record); err != nil {
				return err
			}
		}
		return c.flush()
	})
}

// copier fills a backend in batches of a moderate size.
type copier struct {
	to    Backend
	batch Batch
	size  int
}

func (c *copier) row(row world.Row) error {
	row.Data = append([]byte{}, row.Data...)
	c.batch.Rows = append(c.batch.Rows, row)
	return c.grew(len(row.Data))
}

func (c *copier) record(r Record) error {
	c.batch.Records = append(c.batch.Records, r)
	return c.grew(len(r.Data))
}

func (c *copier) grew(size int) error {
	if c.size += size; c.size < largeWrite {
		return nil
	}
	return c.flush()
}

func (c *copier) flush() error {
	batch := c.batch
	c.batch, c.size = Batch{}, 0
	if err := c.to.Apply(batch); err != nil {
		return fmt.Errorf("writing the copy: %w", err)
	}
	return nil
}
