package world

import (
	"errors"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/verbena-mud/verbena/world/limit"
)

// Store keeps a world's rows between runs.
type Store interface {
	// Load passes every stored row to fn, which does not keep its Data.
	Load(fn func(Row) error) error
	// Write stores all of the rows or none, and returns once they would
	// survive a power cut.
	Write(rows []Row) error
}

// ErrLost is a Store's answer to a write when it no longer holds all that it has
// acknowledged. The world then writes every row again, and deletes those that
// Load gives beside them.
var ErrLost = errors.New("the store has lost changes")

// Confirmer is a Store that another process may take over. No message leaves,
// even of a transaction that changed nothing, until a later Write or Confirm has succeeded.
type Confirmer interface {
	Store
	Confirm() error
}

// Row is one stored object, named by ID, or one entry of a [Table], named by
// Table and Key. Data is JSON; writing nil deletes the row.
type Row struct {
	ID         ID
	Table, Key string
	Data       []byte
	// Cause is set in the rows that a [Historian] is given to write. The rows of
	// one transaction are neighbours, and have the same pointer.
	Cause *Cause
	// Erased says that the row is deleted by [Table.Erase].
	Erased bool
}

// Cause says when a transaction happened, and whose doing it was. It never holds
// what was typed.
type Cause struct {
	// Time is the transaction's moment. No two have the same.
	Time time.Time
	// Actor is who acted, or 0 for the game, and Name is what they were called then.
	Actor ID
	Name  string
	// Verb is the transaction's label: see [Tx.Label].
	Verb string
}

// Historian is a Store that keeps the past as well; package history makes one.
// It is given the rows of each transaction in turn, so that one write may name a
// row several times. Other stores are given only the last of them.
type Historian interface {
	Store
	// KeepHistory is called by [Open], before any write.
	KeepHistory(limit.Settings, *slog.Logger)
}

// MemoryStore is a Store for tests: it lasts as long as the process. The zero
// value is empty.
type MemoryStore struct {
	mu   sync.Mutex
	rows map[rowName]Row
}

type rowName struct {
	id ID
	rowKey
}

// Load implements [Store].
func (m *MemoryStore) Load(fn func(Row) error) error {
	m.mu.Lock()
	rows := slices.AppendSeq(make([]Row, 0, len(m.rows)), maps.Values(m.rows))
	m.mu.Unlock()
	for _, row := range rows {
		if err := fn(row); err != nil {
			return err
		}
	}
	return nil
}

// Write implements [Store].
func (m *MemoryStore) Write(rows []Row) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.rows == nil {
		m.rows = map[rowName]Row{}
	}
	for _, row := range rows {
		if name := (rowName{row.ID, rowKey{row.Table, row.Key}}); row.Data == nil {
			delete(m.rows, name)
		} else {
			m.rows[name] = row
		}
	}
	return nil
}
