package history

import (
	"bytes"
	"maps"
	"slices"
	"sync"

	"github.com/verbena-mud/verbena/world"
)

// Backend is the database under a [Store]. It holds rows and records, and need
// understand neither. Its methods are called from several goroutines at once.
type Backend interface {
	// View shows fn the database as of one moment. It must not hold up Apply.
	View(fn func(View) error) error
	// Apply stores all of a batch or none, and returns once it would survive a
	// power cut. After an error the same batch may come again, and must do no
	// harm if the first was stored after all.
	Apply(Batch) error
}

// Scrubber is a Backend that can wipe from its files what has been deleted. It is
// asked to after a purge, and soon after a row is erased.
type Scrubber interface {
	Backend
	Scrub() error
}

// View reads a [Backend]. Its methods are called one at a time, never from
// within each other.
type View interface {
	// Rows passes every row to fn, which does not keep its Data.
	Rows(fn func(world.Row) error) error
	// Fill sets the Data of each of the named rows, to nil if there is none.
	Fill(rows []world.Row) error
	// Records passes to fn, in order, a shelf's records whose numbers lie between
	// first and last, both included. fn may keep their Data.
	Records(shelf Shelf, first, last int64, fn func(Record) error) error
}

// Batch is what one [Backend.Apply] stores. Each row and record replaces the one
// of its name, which comes only once in a batch; nil Data deletes it.
type Batch struct {
	Rows    []world.Row
	Records []Record
}

// Record is a piece of history, named by its shelf and a number from 0 to
// [LastNumber]. Data is binary.
type Record struct {
	Shelf  Shelf
	Number int64
	Data   []byte
}

// LastNumber is the highest number of a [Record].
const LastNumber = 1<<56 - 1

// Shelf is a kind of [Record]: a number below 128.
type Shelf uint8

// The shelves are part of the stored format. A segment has a record of the same
// number on each of three.
const (
	originShelf Shelf = iota // one record: the earliest moment that is kept
	headShelf
	indexShelf
	bodyShelf
	logShelf // last, so that a database which sorts by shelf appends at its end
)

// Memory is a [Backend] for tests. The zero value is empty.
type Memory struct {
	mu      sync.RWMutex
	rows    map[rowName][]byte
	shelves [logShelf + 1]map[int64][]byte
}

// View implements [Backend]. It does hold up Apply, which a test can bear.
func (m *Memory) View(fn func(View) error) error {
	m.mu.RLock()
	defer m.mu.RUnlock()
	return fn(memoryView{m})
}

// Apply implements [Backend].
func (m *Memory) Apply(b Batch) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, row := range b.Rows {
		put(&m.rows, nameOf(row), row.Data)
	}
	for _, r := range b.Records {
		put(&m.shelves[r.Shelf], r.Number, r.Data)
	}
	return nil
}

func put[K comparable](into *map[K][]byte, key K, data []byte) {
	if *into == nil {
		*into = map[K][]byte{}
	}
	if data == nil {
		delete(*into, key)
	} else {
		(*into)[key] = bytes.Clone(data)
	}
}

type memoryView struct{ *Memory }

func (m memoryView) Rows(fn func(world.Row) error) error { return overlay(m.rows).each(fn) }

func (m memoryView) Fill(rows []world.Row) error {
	for i, row := range rows {
		rows[i].Data = m.rows[nameOf(row)]
	}
	return nil
}

func (m memoryView) Records(shelf Shelf, first, last int64, fn func(Record) error) error {
	for _, n := range slices.Sorted(maps.Keys(m.shelves[shelf])) {
		if n < first || n > last {
			continue
		}
		if err := fn(Record{shelf, n, m.shelves[shelf][n]}); err != nil {
			return err
		}
	}
	return nil
}
