// Package datadir knows a game's data folder: what is in it, and who holds it.
package datadir

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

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

// Make creates the folder if need be, for its owner's eyes only. A folder that
// already holds files keeps its mode, since it may be more than ours.
func (d Dir) Make() error {
	if err := os.MkdirAll(string(d), 0o700); err != nil {
		return fmt.Errorf("cannot make the data folder: %w", err)
	}
	if files, err := os.ReadDir(string(d)); err != nil || len(files) > 0 {
		return err
	}
	return os.Chmod(string(d), 0o700)
}

// Held is a data folder that this process alone may write to.
type Held struct {
	*sqlite.Store
	lock *flock.Flock
}

// Hold takes the folder and opens its store. The system frees the folder if the
// process dies.
func (d Dir) Hold() (*Held, error) {
	if err := d.Make(); err != nil {
		return nil, err
	}
	lock := flock.New(filepath.Join(string(d), "lock"))
	if got, err := lock.TryLock(); err != nil {
		return nil, fmt.Errorf("cannot lock the data folder: %w", err)
	} else if !got {
		return nil, fmt.Errorf("the data folder %s %w", d, ErrHeld)
	}
	if d.emptied() {
		err := fmt.Errorf("%s: the database is empty, and was left untouched; restore a backup, or delete it to start a new world", d.Database())
		return nil, errors.Join(err, lock.Close())
	}
	store, err := sqlite.Open(d.Database())
	if err != nil {
		return nil, errors.Join(err, lock.Close())
	}
	return &Held{store, lock}, nil
}

// emptied reports whether the database has lost all its bytes, which SQLite would
// take for a new one. A first start that was cut short also leaves an empty file,
// but no host key.
func (d Dir) emptied() bool {
	if info, err := os.Stat(d.Database()); err != nil || info.Size() > 0 {
		return false
	}
	_, err := os.Stat(d.HostKey())
	return err == nil
}

// Close closes the store and frees the folder.
func (h *Held) Close() error { return errors.Join(h.Store.Close(), h.lock.Close()) }
