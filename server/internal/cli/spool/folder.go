package spool

import (
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Folder is the path of a [Spool] of files, in a data folder.
type Folder string

func (f Folder) path(name string) string { return filepath.Join(string(f), name) }

// Make makes the folder for its owner alone, whatever the mode of the data folder.
func (f Folder) Make(context.Context) error {
	if err := os.Mkdir(string(f), 0o700); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	return os.Chmod(string(f), 0o700)
}

// Put relies on the folder's mode for privacy, so that a server can read what root has put.
func (f Folder) Put(_ context.Context, name string, message []byte) error {
	draft := f.path("draft-" + rand.Text())
	defer os.Remove(draft)
	if err := os.WriteFile(draft, message, 0o600); err != nil {
		return err
	}
	if err := os.Chmod(draft, 0o644); err != nil {
		return err
	}
	return os.Rename(draft, f.path(name))
}

// Take implements [Spool]. Of two who rename one file, only one succeeds.
func (f Folder) Take(_ context.Context, name string) ([]byte, error) {
	taken := f.path("taken-" + rand.Text())
	if err := os.Rename(f.path(name), taken); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer os.Remove(taken)
	return os.ReadFile(taken)
}

// Names implements [Spool].
func (f Folder) Names(context.Context) ([]string, error) {
	files, err := os.ReadDir(string(f))
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = file.Name()
	}
	return names, err
}

// Close removes the folder, unless an answer is waiting in it.
func (f Folder) Close() { _ = os.Remove(string(f)) }
