package history

import (
	"slices"
	"time"

	"github.com/verbena-mud/verbena/world"
)

const (
	// The log is folded once it holds this many bytes, or spans this much time.
	foldSize = 4 << 20
	foldAge  = 10 * time.Minute
	// foldStep is how many rows are folded, or records of the log deleted, at once. Commits wait for no more than that.
	foldStep = 256
	// While commits are coming, a fold that is in no hurry divides its steps by slowStepDivisor,
	// and sleeps after each for restFactor times as long as it took.
	slowStepDivisor, restFactor = 8, 3
	// largeWrite is the size from which a write goes straight to the rows, as an import does.
	largeWrite = 4 << 20
	// idleCheck is how often history is held to its limits of age when nothing is written.
	idleCheck = time.Hour
	// erasurePause is the least time between folds that are made only to be rid of an erased row.
	erasurePause = 30 * time.Second
)

// requestFold asks for a fold when one is due. If folding falls behind, writes wait for
// it, since the log would otherwise grow without end.
func (s *Store) requestFold(size int, now time.Time) {
	if s.loggedBytes += size; s.oldest.IsZero() {
		s.oldest = now
	}
	due := int(min(foldSize, budget(s.settings.Load().limits)/8))
	if s.loggedBytes < due && now.Sub(s.oldest).Abs() < foldAge {
		return
	}
	s.loggedBytes, s.oldest = 0, time.Time{}
	s.wake <- struct{}{}
}

func signal(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

func (s *Store) maintain() {
	idle := time.NewTimer(idleCheck)
	defer idle.Stop()
	erasure := s.erasure
	var rested <-chan time.Time
	for {
		select {
		case <-erasure:
			erasure, rested = nil, time.After(erasurePause)
			s.tidy(s.written.Load().time)
			if err := s.scrub(); err != nil {
				signal(s.erasure)
			}
		case <-rested:
			erasure = s.erasure
		case <-s.closing:
			return
		case <-s.wake:
			s.tidy(s.written.Load().time)
		case now := <-idle.C:
			s.tidy(now)
		}
		idle.Reset(idleCheck)
	}
}

// tidy folds the log, and holds history to its limits. It writes nothing if there
// is nothing to do.
func (s *Store) tidy(now time.Time) {
	s.folding.Lock()
	defer s.folding.Unlock()
	err := s.fold()
	if err == nil {
		err = s.trim(now)
	}
	if err != nil {
		s.settings.Load().log.Warn("history could not be tidied, and will be later; no change is lost", "error", err)
	}
}

// fold empties the log, in steps after each of which a crash does no harm: the
// segment is stored, then the rows are brought up to date, and only then is the
// log deleted, oldest first. It leaves alone a record whose write has not been
// acknowledged, since that may come again.
func (s *Store) fold() error {
	var segment, spent []Record
	var rows []world.Row
	err := s.viewPast(s.written.Load().number, func(p *past) (err error) {
		rows = overlay{}.lay(p.sealed...).lay(p.recent...).sorted()
		for _, n := range slices.Concat(p.sealedNumbers, p.recentNumbers) {
			spent = append(spent, Record{logShelf, n, nil})
		}
		if len(p.recent) > 0 {
			segment, err = p.seal(p.recentNumbers[len(p.recentNumbers)-1])
		}
		return err
	})
	if err != nil || len(spent) == 0 {
		return err
	}
	for len(spent) > 0 {
		size, rest, began := foldStep, time.Duration(0), time.Now()
		if s.canSlowDown() {
			size, rest = foldStep/slowStepDivisor, restFactor
		}
		step := Batch{Rows: take(&rows, size), Records: segment}
		if segment = nil; len(rows) == 0 {
			step.Records = append(step.Records, take(&spent, size)...)
		}
		if err := s.backend.Apply(step); err != nil {
			return err
		}
		time.Sleep(rest * time.Since(began))
	}
	return nil
}

// canSlowDown reports whether commits are coming, and nothing waits for the fold to end.
func (s *Store) canSlowDown() bool {
	select {
	case <-s.closing:
		return false
	default:
		return len(s.wake) == 0 && time.Since(s.written.Load().time).Abs() < 100*time.Millisecond
	}
}

// take removes the first n items, or as many as there are, and returns them.
func take[T any](from *[]T, n int) (first []T) {
	n = min(n, len(*from))
	first, *from = (*from)[:n], (*from)[n:]
	return first
}

// seal returns the recent commits as a segment.
func (p *past) seal(number int64) ([]Record, error) {
	undo, left, err := p.undoCommits(func(row world.Row) bool { return !transient(row) })
	if err != nil {
		return nil, err
	}
	h := head{number: number, earliest: p.earliestRecent(), last: p.recent[len(p.recent)-1].Time}
	return h.records(newIndex(undo, left), undo), nil
}

func (p *past) earliestRecent() time.Time {
	return slices.MinFunc(p.recent, func(a, b commit) int { return a.Time.Compare(b.Time) }).Time
}

// writeLarge stores commits as a fold would leave them, in one batch.
func (s *Store) writeLarge(commits []commit) error {
	s.folding.Lock()
	defer s.folding.Unlock()
	if err := s.fold(); err != nil {
		return err
	}
	batch := Batch{Rows: overlay{}.lay(commits...).sorted()}
	err := s.viewPast(0, func(p *past) (err error) {
		if p.lastSealed() != s.next { // or an earlier try was stored, though it seemed to fail
			p.recent = commits
			batch.Records, err = p.seal(s.next)
		}
		return err
	})
	if err != nil {
		return err
	}
	return s.backend.Apply(batch)
}
