package sqlite

import (
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/verbena-mud/verbena/world/limit"
)

// watch notices when an open database's files are deleted or replaced. Writes to
// them would still succeed, and be lost at the next start.
type watch struct {
	files   map[string]identity
	readers sync.WaitGroup
	log     *slog.Logger
	reclaim func() error
	rescued string // a whole copy that has yet to take the database's name
	stopped bool   // see [Store.Stopped]
	stops   chan error

	stopWatching func()
}

// KeepHistory implements [world.Historian].
func (s *Store) KeepHistory(limits limit.Settings, log *slog.Logger) {
	s.Store.KeepHistory(limits, log)
	s.adjust(func(w *writer) { w.log = log })
}

// BeforeRescue sets a function to call when the store's files have been deleted
// under it, before it writes them again. An error puts that off.
func (s *Store) BeforeRescue(reclaim func() error) { s.adjust(func(w *writer) { w.reclaim = reclaim }) }

func (s *Store) adjust(change func(*writer)) {
	if w, ok := s.file.(*writer); ok {
		w.mu.Lock()
		defer w.mu.Unlock()
		change(w)
	}
}

func (w *watch) remember(path string) (err error) {
	w.files = map[string]identity{}
	for _, name := range []string{path, path + wal, path + shm} {
		if w.files[name], err = identify(name); err != nil {
			return err
		}
	}
	return nil
}

func (w *watch) displaced() bool {
	for name, was := range w.files {
		if is, err := identify(name); errors.Is(err, fs.ErrNotExist) || err == nil && !is.same(was) {
			return true
		}
	}
	return false
}

// startWatching looks each second, since a quiet world has as much to lose.
func (w *writer) startWatching() {
	w.log, w.reclaim = slog.New(slog.DiscardHandler), func() error { return nil }
	stop := make(chan struct{})
	w.stopWatching = sync.OnceFunc(func() { close(stop) })
	go func() {
		ticker := time.NewTicker(time.Second)
		defer ticker.Stop()
		for failing := false; ; {
			select {
			case <-stop:
				return
			case <-ticker.C:
			}
			w.mu.Lock()
			if !w.closed && (w.conn == nil || w.displaced()) {
				err := w.rescue()
				if err != nil && !failing && !errors.Is(err, errLitestreamLost) {
					w.log.Error("the world is not on the disk; retrying", "error", err)
				}
				failing = err != nil
			}
			w.mu.Unlock()
		}
	}()
}

// rescue writes the database again, history and all, from the files that the
// connection still has open.
func (w *writer) rescue() error {
	if w.stopped && w.rescued == "" {
		return errLitestreamLost
	}
	if err := w.replace(); err != nil {
		return fmt.Errorf("the database's files were deleted or replaced, and cannot be written again: %w", explain(w.path, err))
	}
	w.log.Error("the database's files were deleted or replaced while in use, so they have been saved again; nothing is lost", "file", w.path)
	if w.stopped {
		w.stops <- errLitestreamLost
		return errLitestreamLost
	}
	return nil
}

func (w *writer) replace() (err error) {
	if w.conn != nil {
		if err := os.MkdirAll(filepath.Dir(w.path), 0o700); err != nil {
			return err
		}
		if err := w.reclaim(); err != nil {
			return err
		}
		if w.rescued, err = writeDraft(w.path, func(draft string) error { return w.conn.exec(`VACUUM INTO ?`, draft) }); err != nil {
			return err
		}
		if err := w.setAside(); err != nil {
			_ = os.Remove(w.rescued)
			return err
		}
		w.readers.Wait()
		w.stopped = w.conn.readByLitestream()
		_ = w.conn.close() // first, since it may delete files by their names
		w.conn = nil
	}
	if w.rescued != "" {
		for _, ending := range []string{wal, shm, stampNote} {
			_ = os.Remove(w.path + ending)
		}
		if err := os.Rename(w.rescued, w.path); err != nil {
			return err
		}
		w.rescued = ""
		syncFolder(w.path)
	}
	if !exists(w.path) {
		return fs.ErrNotExist
	} else if w.stopped {
		return nil
	}
	return w.connect()
}

// setAside keeps a file that someone has put in the database's place.
func (w *writer) setAside() error {
	switch is, err := identify(w.path); {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil || is.same(w.files[w.path]):
		return err
	}
	aside := w.path + ".displaced-" + time.Now().UTC().Format("20060102-150405")
	w.log.Error("another file took the database's place, and has been moved; stop the server before restoring a backup", "to", aside)
	return os.Rename(w.path, aside)
}
