package sqlite

import (
	"errors"
	"path/filepath"
)

// Litestream copies a database from its -wal, on which it keeps a reader so that it sees every
// page before a checkpoint drops it. It adds tables of its own, and a folder beside the database.

var errLitestreamLost = errors.New("Litestream cannot follow a database whose files were replaced, so the server stops; start both again")

// Stopped delivers an error if the store takes no more writes until it is opened again. That
// happens only after its files were deleted and saved again while Litestream was reading them:
// it would go on to mix pages of the old database and the new, and spoil its copy.
func (s *Store) Stopped() <-chan error {
	if w, ok := s.file.(*writer); ok {
		return w.stops
	}
	return nil
}

// readByLitestream reports whether the database has Litestream's tables, and a reader now.
func (c *conn) readByLitestream() bool {
	if c.queryRow(`SELECT 1 FROM sqlite_schema WHERE name = '_litestream_seq'`, new(int)) != nil {
		return false
	}
	emptied, err := c.emptyWAL(0)
	return !emptied || err != nil
}

func hasLitestreamFolder(path string) bool {
	return exists(filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+"-litestream"))
}
