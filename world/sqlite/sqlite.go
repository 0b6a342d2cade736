// Package sqlite stores a world and its history in one SQLite file, in pure Go.
//
// A write has reached the disk when it returns. A file that is damaged, is not
// a world, or comes from a newer release is refused and left as it is.
package sqlite

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
)

// Store is a [world.Store] in a file. Only one may be open on a file, not
// counting those from [OpenReadOnly].
type Store struct {
	*history.Store
	file backend
}

// backend is a file that is open for writing, or for reading only.
type backend interface {
	history.Backend
	// read lends a connection that is in no transaction.
	read(func(*conn) error) error
	close() error
}

// Open opens the file, creating it if need be and bringing an older format up to date.
func Open(path string) (*Store, error) {
	// Looked at read-only first, since opening to write may change the file.
	if _, err := OpenReadOnly(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	w, err := openWriter(path)
	if err != nil {
		return nil, explain(path, err)
	}
	return &Store{history.New(w), w}, nil
}

// OpenReadOnly opens the file to load it or back it up. A server may be writing
// to it meanwhile, and its folder may be read-only.
func OpenReadOnly(path string) (*Store, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	r := reader(path)
	if err := checkWAL(path); err != nil {
		return nil, err
	}
	if err := r.read((*conn).inspect); err != nil {
		return nil, explain(path, err)
	}
	return &Store{history.New(r), r}, nil
}

// Load implements [world.Store]. The rows are those of one moment.
func (s *Store) Load(fn func(world.Row) error) error { return s.Store.Load(fn) }

// Write implements [world.Store].
func (s *Store) Write(rows []world.Row) error { return s.Store.Write(rows) }

// Backup writes a complete copy of the store, as of one moment, to a new file.
// The file has its name only once it is whole.
func (s *Store) Backup(path string) error {
	return s.file.read(func(c *conn) error { return c.backUp(path) })
}

// Close closes the file.
func (s *Store) Close() error {
	s.Store.Close()
	return s.file.close()
}

// Create makes a new file from what fill stores in the backend, as with
// [history.Store.CopyTo]. The file has its name only once it is whole.
func Create(path string, fill func(history.Backend) error) error {
	return publish(path, func(draft string) error {
		c, err := connect(draft, noJournal)
		if err != nil {
			return err
		}
		if err = c.migrate(); err == nil {
			err = fill(draftFile{c})
		}
		return errors.Join(err, c.close())
	})
}

// draftFile is a file that nobody else has seen yet.
type draftFile struct{ *conn }

func (d draftFile) View(fn func(history.View) error) error { return d.view(fn) }

func (d draftFile) Apply(b history.Batch) error {
	if err := d.apply(b); err != nil {
		return fmt.Errorf("%s: %w", d.path, err)
	}
	return nil
}
