package sqlite

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	codes "modernc.org/sqlite/lib"

	"github.com/verbena-mud/verbena/world/history"
)

// The files that SQLite keeps beside a database have its name and one of these endings.
const (
	wal     = "-wal"
	shm     = "-shm"
	journal = "-journal"
)

// reader is a file that is only read. It is opened afresh for each look, in the
// way that changes nothing in its folder.
type reader string

func (r reader) View(fn func(history.View) error) error {
	return withPath(string(r), r.read(func(c *conn) error { return c.view(fn) }))
}

func (r reader) Apply(history.Batch) error { return fmt.Errorf("%s is open for reading only", r) }

func (r reader) close() error { return nil }

func (r reader) read(fn func(*conn) error) error {
	path := string(r)
	before, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !exists(path+wal) && !exists(path+journal) { // so no server has it
		err := withConn(path, immutable, fn)
		if after, gone := os.Stat(path); gone != nil || !after.ModTime().Equal(before.ModTime()) {
			return errors.New("a server began to write to the database while it was being read; try again")
		}
		return err
	}
	began := false
	err = withConn(path, readOnly, func(c *conn) error {
		if _, err := c.format(); err != nil {
			return err
		}
		began = true
		return fn(c)
	})
	if code := codeOf(err); began || code != codes.SQLITE_READONLY && code != codes.SQLITE_CANTOPEN {
		return err
	}
	return r.readCopy("", fn)
}

// readCopy reads a database that a crash has left in need of repair, when it may
// not be repaired where it is.
func (r reader) readCopy(options string, fn func(*conn) error) error {
	folder, err := os.MkdirTemp("", "verbena-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "world.db")
	for _, ending := range []string{"", wal, journal} {
		if err := copyFile(path+ending, string(r)+ending); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return withConn(path, busyTimeout+options, fn)
}

func withConn(path, options string, fn func(*conn) error) error {
	c, err := connect(path, options)
	if err != nil {
		return err
	}
	defer c.close()
	return fn(c)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func copyFile(to, from string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	copied, err := os.OpenFile(to, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if err != nil {
		return err
	}
	_, err = io.Copy(copied, source)
	return errors.Join(err, copied.Close())
}
