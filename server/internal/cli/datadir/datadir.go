// Package datadir knows a game's data folder: what is in it, and who holds it.
package datadir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync/atomic"

	"github.com/gofrs/flock"

	"github.com/verbena-mud/verbena/world/sqlite"
)

// ErrHeld says that another process has the folder.
var ErrHeld = errors.New("is in use by another server")

// Dir is the path of a data folder.
type Dir string

// Database returns the path of the stored world.
func (d Dir) Database() string { return filepath.Join(string(d), "world.db") }

// HostKey returns the path of the SSH host key.
func (d Dir) HostKey() string { return filepath.Join(string(d), "ssh_host_key") }

func (d Dir) lock() string { return filepath.Join(string(d), "lock") }

// fresh is the path of an empty file which says that a host key without a world
// is no sign of a loss.
func (d Dir) fresh() string { return filepath.Join(string(d), "no-world-yet") }

// Make readies the folder for a host key, before any game may have run in it.
func (d Dir) Make() error {
	if err := d.create(); err != nil || exists(d.Database()) || exists(d.lock()) || exists(d.HostKey()) {
		return err
	}
	return os.WriteFile(d.fresh(), nil, 0o600)
}

// create makes the folder if need be, for its owner's eyes only. A folder that
// already holds files keeps its mode, since it may be more than ours.
func (d Dir) create() error {
	if err := os.MkdirAll(string(d), 0o700); err != nil {
		return fmt.Errorf("cannot make the data folder: %w", err)
	}
	if files, err := os.ReadDir(string(d)); err != nil || len(files) > 0 {
		return err
	}
	return os.Chmod(string(d), 0o700)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// Opened is the world in a data folder.
type Opened struct {
	*sqlite.Store
	dir Dir
}

// Read opens the folder's world to read it, whether or not a server is running on it.
func (d Dir) Read() (*Opened, error) {
	store, err := sqlite.OpenReadOnly(d.Database())
	if err != nil {
		return nil, err
	}
	return &Opened{store, d}, nil
}

// HostKey returns the SSH host key, or nil if the world has never been served.
func (o *Opened) HostKey() ([]byte, error) { return o.dir.ReadHostKey() }

// ReadHostKey is [Opened.HostKey] without the world.
func (d Dir) ReadHostKey() ([]byte, error) {
	key, err := os.ReadFile(d.HostKey())
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return key, err
}

// Held is a data folder that this process alone may write to.
type Held struct {
	Opened
	lock *flock.Flock
	key  atomic.Pointer[[]byte]
}

// Hold takes the folder and opens its store. The system frees the folder if the
// process dies.
func (d Dir) Hold() (*Held, error) {
	if err := d.create(); err != nil {
		return nil, err
	}
	lock, err := d.take()
	if err != nil {
		return nil, err
	}
	if err := d.checkNothingLost(); err != nil {
		return nil, errors.Join(err, lock.Close())
	}
	store, err := sqlite.Open(d.Database())
	if err != nil {
		return nil, errors.Join(err, lock.Close())
	}
	_ = os.Remove(d.fresh())
	h := &Held{Opened: Opened{store, d}, lock: lock}
	h.RememberHostKey()
	store.BeforeRescue(h.reclaim)
	return h, nil
}

func (d Dir) take() (*flock.Flock, error) {
	lock := flock.New(d.lock())
	if got, err := lock.TryLock(); errors.Is(err, fs.ErrPermission) {
		return nil, fmt.Errorf("the data folder %s is read-only or belongs to another user; check its owner and mode (%w)", d, err)
	} else if err != nil {
		return nil, fmt.Errorf("cannot lock the data folder: %w", err)
	} else if !got {
		return nil, fmt.Errorf("the data folder %s %w", d, ErrHeld)
	}
	return lock, nil
}

// checkNothingLost refuses to start a new world where there are signs of an old
// one. A first start that was cut short may leave an empty database, but no host key.
func (d Dir) checkNothingLost() error {
	info, err := os.Stat(d.Database())
	missing := errors.Is(err, fs.ErrNotExist)
	if !missing && (err != nil || info.Size() > 0) {
		return nil //nolint:nilerr // opening the database says what is wrong with it
	}
	what := "empty"
	if missing {
		what = "missing"
	}
	files, _ := os.ReadDir(string(d))
	for _, f := range files {
		unfinished, _ := filepath.Match("world.db.unfinished-*", f.Name())
		if unfinished || missing && f.Name() == "world.db-wal" {
			return fmt.Errorf("%s: the database is %s, but %s is there, and was left untouched; restore a backup, or delete that file to start a new world",
				d.Database(), what, f.Name())
		}
	}
	if exists(d.HostKey()) && !exists(d.fresh()) {
		return fmt.Errorf("%s: the database is %s, though the host key shows that a game has run here; restore a backup, "+
			"or to start a new world delete the key, or keep it and create the empty file %s", d.Database(), what, d.fresh())
	}
	return nil
}

// RememberHostKey reads the host key, so that it is saved again with the world if
// the folder is deleted under the server.
func (h *Held) RememberHostKey() {
	if key, _ := h.HostKey(); key != nil {
		h.key.Store(&key)
	}
}

// reclaim puts back what else may have been deleted with the database.
func (h *Held) reclaim() error {
	held, _ := h.lock.Stat()
	if named, _ := os.Stat(h.dir.lock()); held == nil || named == nil || !os.SameFile(held, named) {
		lock, err := h.dir.take()
		if err != nil {
			return err
		}
		_ = h.lock.Close()
		h.lock = lock
	}
	if key := h.key.Load(); key != nil && !exists(h.dir.HostKey()) {
		return h.dir.writeHostKey(*key)
	}
	return nil
}

// Close closes the store and frees the folder.
func (h *Held) Close() error {
	err := h.Store.Close() // first, since it may take the lock anew
	return errors.Join(err, h.lock.Close())
}
