package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"time"

	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
	"github.com/verbena-mud/verbena/server/internal/cli/spool"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/sqlite"
)

// Place is where a world is kept. The commands reach a world only through one.
type Place interface {
	fmt.Stringer
	// Hold opens the world for this process alone, and makes it if need be. The
	// error is [datadir.ErrHeld] if another process has it.
	Hold() (Stored, error)
	// Read opens the world, which a server may be running. The error is
	// [fs.ErrNotExist] if there is none.
	Read() (Stored, error)
	// Create makes a world, whole or not at all, from a host key, which may be nil,
	// and what fill stores. The error is [fs.ErrExist] if something is there already.
	Create(hostKey []byte, fill func(history.Backend) error) error
	// Spool is where a server that is running the world can be reached.
	Spool() spool.Spool
	Certificates() Certificates
}

// Stored is a world in a [Place]. A [history.Store] has all but the last two methods.
type Stored interface {
	world.Historian
	Fill([]world.Row) error
	CopyTo(history.Backend) error
	RestoreTo(history.Backend, time.Time) error
	SalvageTo(to history.Backend, report func(loss string)) error
	Reach() (history.Reach, error)
	Purge(until time.Time) error
	// HostKey returns the SSH host key, or nil if the world has never been served.
	HostKey() ([]byte, error)
	Close() error
}

// Place returns where the flags say that the world is.
func (f *DataFlags) Place() (Place, error) {
	if isURL(f.Data) {
		return nil, errors.New("--data takes a folder; if that is the URL of a database, give it as --store")
	}
	if f.Store != "" {
		return ParseStore(f.Store, f.Game)
	}
	return folder(f.Dir()), nil
}

// destination returns the place that a command's argument names.
func (f *DataFlags) destination(name string) (Place, error) {
	if isURL(name) {
		return ParseStore(name, f.Game)
	}
	return folder(name), nil
}

// read opens the world for reading, and says what to do if there is none.
func (f *DataFlags) read() (Place, Stored, error) {
	place, err := f.Place()
	if err != nil {
		return nil, nil, err
	}
	stored, err := place.Read()
	if errors.Is(err, fs.ErrNotExist) {
		choice := "--data chooses the folder"
		if f.Store != "" {
			choice = "--game or ?world=NAME chooses among those of a database"
		}
		err = fmt.Errorf("there is no world in %s; serve or import makes one, and %s", place, choice)
	}
	return place, stored, err
}

// holdExisting opens a world to change it. The advice is for when a server has it.
func (f *DataFlags) holdExisting(advice string) (Stored, error) {
	place, stored, err := f.read()
	if err != nil {
		return nil, err
	}
	if err := stored.Close(); err != nil {
		return nil, err
	}
	if stored, err = place.Hold(); errors.Is(err, datadir.ErrHeld) {
		err = fmt.Errorf("%w; %s", err, advice)
	}
	return stored, err
}

// folder is a data folder as a [Place].
type folder datadir.Dir

func (f folder) String() string { return string(f) }

func (f folder) Hold() (Stored, error) { return asStored(datadir.Dir(f).Hold()) }

func (f folder) Read() (Stored, error) { return asStored(datadir.Dir(f).Read()) }

func (f folder) Spool() spool.Spool { return spool.Folder(filepath.Join(string(f), "errands")) }

func (f folder) Certificates() Certificates { return datadir.Dir(f).Certificates() }

func asStored[S Stored](s S, err error) (Stored, error) {
	if err != nil {
		return nil, err
	}
	return s, nil
}

func (f folder) Create(hostKey []byte, fill func(history.Backend) error) error {
	return datadir.Dir(f).Fill(hostKey, func(database string) error { return sqlite.Create(database, fill) })
}
