//go:build !linux

package sqlite

import (
	"io/fs"
	"os"
)

// identity tells a file from another that has taken its name.
type identity struct{ info fs.FileInfo }

func identify(path string) (identity, error) {
	info, err := os.Stat(path)
	return identity{info}, err
}

func (a identity) same(b identity) bool { return os.SameFile(a.info, b.info) }
