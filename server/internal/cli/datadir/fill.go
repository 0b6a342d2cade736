package datadir

import (
	"io/fs"
	"os"
	"path/filepath"
)

// Fill makes a new data folder, or fills an empty one, with a host key if there
// is one and the database that write makes at the path it is given. If that is
// cut short, nothing is left that a server would take for a world.
func (d Dir) Fill(hostKey []byte, write func(database string) error) error {
	path := filepath.Clean(string(d))
	if files, err := os.ReadDir(path); err == nil && len(files) == 0 { // perhaps a mount, which cannot be replaced
		return d.fill(hostKey, write)
	} else if exists(path) {
		return &fs.PathError{Op: "create", Path: path, Err: fs.ErrExist}
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	draft, err := os.MkdirTemp(filepath.Dir(path), filepath.Base(path)+".unfinished-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(draft)
	if err := Dir(draft).fill(hostKey, write); err != nil {
		return err
	}
	defer syncFolder(filepath.Dir(path))
	return os.Rename(draft, path)
}

func (d Dir) fill(hostKey []byte, write func(database string) error) error {
	err := d.create()
	if err == nil && hostKey != nil {
		err = d.writeHostKey(hostKey)
	}
	if err != nil {
		return err
	}
	if err := write(d.Database()); err != nil {
		_ = os.Remove(d.HostKey())
		return err
	}
	return nil
}

func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = folder.Sync() // not every system can sync a folder
		folder.Close()
	}
}
