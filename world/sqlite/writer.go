package sqlite

import (
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	driver "modernc.org/sqlite"

	"github.com/verbena-mud/verbena/world/history"
)

// writer is a file that is open for writing.
type writer struct {
	path string
	watch

	mu      sync.Mutex // held for a write
	conn    *conn      // nil once closed, or after a rescue has failed half way
	stamped bool
	closed  bool
}

// A commit need not wait for the file's times to reach the disk too. Where the
// system has no such call, SQLite goes on as before.
var syncDataOnly = sync.OnceFunc(func() { _, _ = driver.Fdatasync(true) })

func openWriter(path string) (*writer, error) {
	syncDataOnly()
	sweepDrafts(path)
	w := &writer{path: path, watch: watch{stops: make(chan error, 1)}}
	if err := w.connect(); err != nil {
		return nil, err
	}
	w.startWatching()
	return w, nil
}

func (w *writer) connect() error {
	// Made here for the mode, which SQLite copies to its other files.
	file, err := os.OpenFile(w.path, os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	c, err := connect(w.path, readWrite)
	if err != nil {
		return err
	}
	if err := errors.Join(c.migrate(), w.remember(w.path)); err != nil {
		_ = c.close()
		return err
	}
	w.conn, w.stamped = c, false
	return nil
}

// use lends the connection, once it is sure that the files are still there.
func (w *writer) use(fn func(*conn) error) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.closed {
		return fmt.Errorf("%s is closed", w.path)
	}
	if w.conn == nil || w.displaced() {
		if err := w.rescue(); err != nil {
			return err
		}
	}
	return withPath(w.path, fn(w.conn))
}

func (w *writer) Apply(b history.Batch) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.closed {
		return fmt.Errorf("%s is closed", w.path)
	}
	err := w.apply(b)
	// Asked afterwards, since a write to a deleted file succeeds.
	if w.conn == nil || w.displaced() {
		if err = w.rescue(); err == nil {
			err = w.apply(b)
		}
	}
	return err
}

func (w *writer) apply(b history.Batch) error {
	if w.conn == nil {
		return nil // and Apply comes again
	}
	if !w.stamped && !w.displaced() {
		if err := w.conn.stamp(); err != nil {
			return explain(w.path, err)
		}
		w.stamped = true
	}
	return withPath(w.path, w.conn.apply(b))
}

func (w *writer) View(fn func(history.View) error) error {
	return w.read(func(c *conn) error { return c.view(fn) })
}

// read uses a connection of its own, so that no write waits for it.
func (w *writer) read(fn func(*conn) error) error {
	var c *conn
	err := w.use(func(*conn) (err error) {
		if c, err = connect(w.path, readOnly); err == nil {
			w.readers.Add(1)
		}
		return err
	})
	if err != nil {
		return err
	}
	defer w.readers.Done()
	defer c.close()
	return withPath(w.path, fn(c))
}

// Scrub implements [history.Scrubber]. Only the -wal can hold what was deleted.
func (w *writer) Scrub() error {
	return w.use(func(c *conn) error {
		if hasLitestreamFolder(w.path) { // which has a copy anyway, and whose reader never ends
			_, err := c.emptyWAL(0)
			return err
		}
		emptied, err := c.emptyWAL(100 * time.Millisecond) // not long, since commits wait meanwhile
		if err == nil && !emptied {
			err = fmt.Errorf("%s still has a copy, since the database is being read; try again when that has ended", w.path+wal)
		}
		return err
	})
}

func (w *writer) close() error {
	w.stopWatching()
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.closed {
		return nil
	}
	w.closed = true
	var err error
	if w.conn == nil || w.displaced() {
		err = w.rescue()
	}
	if w.conn != nil {
		w.readers.Wait()
		err = errors.Join(err, w.conn.close())
	}
	if !exists(w.path + wal) {
		_ = os.Remove(w.path + stampNote)
	}
	return err
}
