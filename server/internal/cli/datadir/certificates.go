package datadir

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"
)

// Certificates is the folder of what --domain keeps, as a cli.Certificates.
type Certificates string

// Certificates returns that folder, which is made when it is first needed.
func (d Dir) Certificates() Certificates {
	return Certificates(filepath.Join(string(d), "certificates"))
}

// All returns every file by its name.
func (c Certificates) All(context.Context) (map[string][]byte, error) {
	files, err := os.ReadDir(string(c))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	all := map[string][]byte{}
	for _, f := range files {
		if f.IsDir() || strings.HasPrefix(f.Name(), ".") {
			continue
		}
		if data, err := os.ReadFile(filepath.Join(string(c), f.Name())); err == nil {
			all[f.Name()] = data
		} else if !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	return all, nil
}

// Put replaces a file, or deletes it.
func (c Certificates) Put(_ context.Context, name string, data []byte) error {
	path := filepath.Join(string(c), filepath.Base(name))
	if data == nil {
		return os.Remove(path)
	}
	if err := os.MkdirAll(string(c), 0o700); err != nil {
		return err
	}
	return writeSecret(path, data, os.Rename)
}

// TryLock takes a lock that the system frees if the process dies.
func (c Certificates) TryLock(context.Context) (unlock func(), err error) {
	if err := os.MkdirAll(string(c), 0o700); err != nil {
		return nil, err
	}
	lock := flock.New(filepath.Join(string(c), ".lock"))
	if got, err := lock.TryLock(); !got {
		return nil, err
	}
	return func() { _ = lock.Close() }, nil
}
