package sqlite

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	driver "modernc.org/sqlite"
	codes "modernc.org/sqlite/lib"

	"github.com/verbena-mud/verbena/world"
)

// codeOf returns SQLite's primary result code for an error, or 0.
func codeOf(err error) int {
	if failure, ok := errors.AsType[*driver.Error](err); ok {
		return failure.Code() & 0xff
	}
	return 0
}

// damage is [world.ErrDamaged], with what SQLite found.
type damage string

func (d damage) Error() string {
	return fmt.Sprintf("the database is damaged or unreadable, and was left untouched; restore a backup (%s)", string(d))
}

func (damage) Unwrap() error { return world.ErrDamaged }

// withPath says which file SQLite failed on. Other errors are a caller's, and pass as they are.
func withPath(path string, err error) error {
	if codeOf(err) == 0 {
		return err
	}
	return explain(path, err)
}

// explain says what is behind an error, so that only damage is called damage.
func explain(path string, err error) error {
	info, _ := os.Stat(path)
	switch code := codeOf(err); {
	case code == codes.SQLITE_CORRUPT || code == codes.SQLITE_NOTADB || info != nil && info.IsDir():
		err = damage(err.Error())
	case code == codes.SQLITE_FULL:
		err = fmt.Errorf("there is no room on the disk; free some (%w)", err)
	case code == codes.SQLITE_IOERR:
		err = fmt.Errorf("the disk refused; see whether it has no room, a quota or a fault (%w)", err)
	case code == codes.SQLITE_BUSY:
		err = fmt.Errorf("another program has the database locked (%w)", err)
	case code == codes.SQLITE_READONLY || code == codes.SQLITE_CANTOPEN || code == codes.SQLITE_PERM || errors.Is(err, fs.ErrPermission):
		err = fmt.Errorf("permission denied: check the owner and mode of the database, the files beside it and its folder, "+
			"and that the disk is not read-only (%w)", err)
	}
	return fmt.Errorf("%s: %w", path, err)
}
