package sqlite

import (
	"errors"

	"golang.org/x/sys/unix"
)

// identity tells a file from another that has taken its name.
type identity struct{ device, inode uint64 }

// identify does not ask for the file's times. Once they have been asked for, Linux
// stamps the next write exactly, which would add a journal entry to every commit.
func identify(path string) (identity, error) {
	var x unix.Statx_t
	err := unix.Statx(unix.AT_FDCWD, path, 0, unix.STATX_INO, &x)
	if errors.Is(err, unix.ENOSYS) || errors.Is(err, unix.EPERM) { // an old kernel, or a sandbox
		var s unix.Stat_t
		err = unix.Stat(path, &s)
		return identity{uint64(s.Dev), s.Ino}, err //nolint:unconvert // it is narrower on some processors
	}
	return identity{unix.Mkdev(x.Dev_major, x.Dev_minor), x.Ino}, err
}

func (a identity) same(b identity) bool { return a == b }
