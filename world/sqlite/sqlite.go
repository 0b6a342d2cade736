// Package sqlite stores a world in one SQLite file, in pure Go.
//
// A write has reached the disk when it returns. A file that is damaged, is not
// a world, or comes from a newer release is refused and left as it is.
package sqlite

import (
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	_ "modernc.org/sqlite" // the driver

	"github.com/verbena-mud/verbena/world"
)

// Store is a [world.Store] in a file. Only one may be open on a file, not
// counting those from [OpenReadOnly].
type Store struct {
	path string
	db   *sql.DB

	putObject, dropObject, putEntry, dropEntry *sql.Stmt
}

const (
	readWrite = "_pragma=busy_timeout(5000)&_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)&_txlock=immediate"
	readOnly  = "mode=ro&_pragma=busy_timeout(5000)"
)

// Open opens the file, creating it if need be and bringing an older format up to date.
func Open(path string) (*Store, error) {
	// Looked at read-only first, since opening to write may change the file.
	if old, err := OpenReadOnly(path); err == nil {
		_ = old.Close()
	} else if !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	// Made here for the mode, which SQLite copies to its other files.
	file, err := os.OpenFile(path, os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		return nil, err
	}
	if err := file.Close(); err != nil {
		return nil, err
	}
	return connect(path, readWrite, (*Store).migrate, (*Store).prepare)
}

// OpenReadOnly opens the file to load it or back it up. A server may be writing
// to it meanwhile.
func OpenReadOnly(path string) (*Store, error) {
	if _, err := os.Stat(path); err != nil {
		return nil, err
	}
	return connect(path, readOnly, (*Store).inspect)
}

func connect(path, options string, steps ...func(*Store) error) (*Store, error) {
	full, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(full), "/"), RawQuery: options}
	db, err := sql.Open("sqlite", address.String())
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(1)
	s := &Store{path: path, db: db}
	for _, step := range steps {
		if err := step(s); err != nil {
			_ = db.Close()
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return s, nil
}

func (s *Store) prepare() (err error) {
	prepare := func(query string) *sql.Stmt {
		stmt, failed := s.db.Prepare(query)
		err = errors.Join(err, failed)
		return stmt
	}
	s.putObject = prepare(`INSERT INTO objects VALUES (?, ?) ON CONFLICT DO UPDATE SET data = excluded.data`)
	s.dropObject = prepare(`DELETE FROM objects WHERE id = ?`)
	s.putEntry = prepare(`INSERT INTO entries VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET data = excluded.data`)
	s.dropEntry = prepare(`DELETE FROM entries WHERE name = ? AND key = ?`)
	return err
}

// Load implements [world.Store]. The rows are those of one moment.
func (s *Store) Load(fn func(world.Row) error) error {
	if err := s.load(fn); err != nil {
		return fmt.Errorf("%s: %w", s.path, err)
	}
	return nil
}

func (s *Store) load(fn func(world.Row) error) error {
	if format, err := s.format(); err != nil || format == 0 {
		return err
	}
	rows, err := s.db.Query(`SELECT id, '', '', data FROM objects UNION ALL SELECT 0, name, key, data FROM entries`)
	if err != nil {
		return err
	}
	defer rows.Close()
	var (
		row  world.Row
		id   int64
		data sql.RawBytes
	)
	for rows.Next() {
		if err := rows.Scan(&id, &row.Table, &row.Key, &data); err != nil {
			return err
		}
		row.ID, row.Data = world.ID(id), data
		if err := fn(row); err != nil {
			return err
		}
	}
	return rows.Err()
}

// Write implements [world.Store].
func (s *Store) Write(rows []world.Row) error {
	if s.putObject == nil {
		return fmt.Errorf("%s is open for reading only", s.path)
	}
	err := s.transact(func(tx *sql.Tx) error {
		putObject, putEntry := tx.Stmt(s.putObject), tx.Stmt(s.putEntry)
		for _, row := range rows {
			var err error
			switch {
			case row.Table == "" && row.Data != nil:
				_, err = putObject.Exec(int64(row.ID), string(row.Data))
			case row.Table == "":
				_, err = tx.Stmt(s.dropObject).Exec(int64(row.ID))
			case row.Data != nil:
				_, err = putEntry.Exec(row.Table, row.Key, string(row.Data))
			default:
				_, err = tx.Stmt(s.dropEntry).Exec(row.Table, row.Key)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return fmt.Errorf("%s: %w", s.path, err)
	}
	return nil
}

func (s *Store) transact(fn func(*sql.Tx) error) error {
	tx, err := s.db.Begin()
	if err != nil {
		return err
	}
	if err := fn(tx); err != nil {
		_ = tx.Rollback() // SQLite has often done so already
		return err
	}
	return tx.Commit()
}

// Backup writes a complete copy of the store, as of one moment, to a new file.
func (s *Store) Backup(path string) error {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_RDWR, 0o600)
	if err != nil {
		return err
	}
	_, err = s.db.Exec(`VACUUM INTO ?`, path)
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
		_ = os.Remove(path)
	}
	return err
}

// Close closes the file.
func (s *Store) Close() error { return s.db.Close() }
