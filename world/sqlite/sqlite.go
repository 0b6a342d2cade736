// Package sqlite stores a world in one SQLite file, in pure Go.
//
// A write has reached the disk when it returns. A file that is damaged, is not
// a world, or comes from a newer release is refused and left as it is.
package sqlite

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	_ "modernc.org/sqlite" // the driver

	"github.com/verbena-mud/verbena/world"
)

// Store is a [world.Store] in a file. Only one may be open on a file, not
// counting those from [OpenReadOnly].
type Store struct {
	path string
	db   *sql.DB

	// mu keeps the one connection for a whole transaction. A sql.Tx would too, but
	// it starts a goroutine and parses two statements for each commit.
	mu   sync.Mutex
	conn *sql.Conn
	held []io.Closer // the connection, and then its statements

	begin, commit, putObject, dropObject, putEntry, dropEntry *sql.Stmt
}

const (
	readWrite = "_pragma=busy_timeout(5000)&_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)"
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
	return connect(path, readWrite, (*Store).pin, (*Store).migrate, (*Store).prepare)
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
	s := &Store{path: path, db: db}
	for _, step := range steps {
		if err := step(s); err != nil {
			_ = s.Close()
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return s, nil
}

// pin takes the one connection.
func (s *Store) pin() (err error) {
	if s.conn, err = s.db.Conn(context.Background()); err == nil {
		s.held = append(s.held, s.conn)
	}
	return err
}

func (s *Store) exec(query string, args ...any) error {
	_, err := s.conn.ExecContext(context.Background(), query, args...)
	return err
}

func (s *Store) ask(query string, answers ...any) error {
	return s.conn.QueryRowContext(context.Background(), query).Scan(answers...)
}

func (s *Store) prepare() (err error) {
	prepare := func(query string) *sql.Stmt {
		stmt, failed := s.conn.PrepareContext(context.Background(), query)
		if err = errors.Join(err, failed); failed == nil {
			s.held = append(s.held, stmt)
		}
		return stmt
	}
	s.begin, s.commit = prepare(`BEGIN IMMEDIATE`), prepare(`COMMIT`)
	s.putObject = prepare(`INSERT INTO objects VALUES (?, ?) ON CONFLICT DO UPDATE SET data = excluded.data`)
	s.dropObject = prepare(`DELETE FROM objects WHERE id = ?`)
	s.putEntry = prepare(`INSERT INTO entries VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET data = excluded.data`)
	s.dropEntry = prepare(`DELETE FROM entries WHERE name = ? AND key = ?`)
	return err
}

// Load implements [world.Store]. The rows are those of one moment.
func (s *Store) Load(fn func(world.Row) error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := s.load(fn); err != nil {
		return fmt.Errorf("%s: %w", s.path, err)
	}
	return nil
}

func (s *Store) load(fn func(world.Row) error) error {
	if format, err := s.format(); err != nil || format == 0 {
		return err
	}
	rows, err := s.conn.QueryContext(context.Background(), `SELECT id, '', '', data FROM objects UNION ALL SELECT 0, name, key, data FROM entries`)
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
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := s.write(rows); err != nil {
		_ = s.exec(`ROLLBACK`) // SQLite has often done so already
		return fmt.Errorf("%s: %w", s.path, err)
	}
	return nil
}

func (s *Store) write(rows []world.Row) error {
	_, err := s.begin.Exec()
	for i := 0; i < len(rows) && err == nil; i++ {
		switch row := rows[i]; {
		case row.Table == "" && row.Data != nil:
			_, err = s.putObject.Exec(int64(row.ID), string(row.Data))
		case row.Table == "":
			_, err = s.dropObject.Exec(int64(row.ID))
		case row.Data != nil:
			_, err = s.putEntry.Exec(row.Table, row.Key, string(row.Data))
		default:
			_, err = s.dropEntry.Exec(row.Table, row.Key)
		}
	}
	if err == nil {
		_, err = s.commit.Exec()
	}
	return err
}

// Backup writes a complete copy of the store, as of one moment, to a new file.
func (s *Store) Backup(path string) error {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_RDWR, 0o600)
	if err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if err = errors.Join(s.exec(`VACUUM INTO ?`, path), file.Sync(), file.Close()); err != nil {
		_ = os.Remove(path)
	}
	return err
}

// Close closes the file.
func (s *Store) Close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, h := range slices.Backward(s.held) {
		_ = h.Close() // or SQLite would keep the file open; it fails only if done already
	}
	return s.db.Close()
}
