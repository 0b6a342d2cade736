package world

import (
	"maps"
	"slices"
	"sync"
)

// Store keeps a world's rows between runs.
type Store interface {
	// Load passes every stored row to fn, which does not keep its Data.
	Load(fn func(Row) error) error
	// Write stores all of the rows or none, and returns once they would
	// survive a power cut.
	Write(rows []Row) error
}

// Row is one stored object, named by ID, or one entry of a [Table], named by
// Table and Key. Data is JSON; writing nil deletes the row.
type Row struct {
	ID         ID
	Table, Key string
	Data       []byte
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
	rows := slices.Collect(maps.Values(m.rows))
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
