package sqlite

import (
	"crypto/rand"
	"fmt"
	"io"
	"os"
)

// SQLite replays a -wal file over whatever database has its name, even a backup
// that was copied there after a crash. So each run stamps the database, and notes
// the stamp in a file with this ending, which lasts as long as the -wal does.
const stampNote = "-stamp"

func (c *conn) stamp() error {
	_ = os.Remove(c.path + stampNote)
	stamp := rand.Text()
	if err := c.exec(`INSERT OR REPLACE INTO stamp VALUES (1, ?)`, stamp); err != nil {
		return err
	}
	// Were the -wal only written over, Litestream would find its old place there, and skip what a crash had left after it.
	if emptied, err := c.emptyWAL(0); err != nil || !emptied {
		return err // a reader is in the way, so this run goes unstamped
	}
	return os.WriteFile(c.path+stampNote, []byte(stamp), 0o600)
}

// unstamp keeps a copy from passing for the database that it was made from.
func (c *conn) unstamp() error {
	if format, err := c.format(); err != nil || format < 2 {
		return err
	}
	return c.exec(`DELETE FROM stamp`)
}

// checkWAL refuses a database that has another's -wal file beside it.
func checkWAL(path string) error {
	if info, _ := os.Stat(path + wal); info == nil || info.Size() == 0 || !neverHadWAL(path) && !stampDiffers(path) {
		return nil
	}
	return fmt.Errorf("%[1]s is not the database that %[1]s-wal was written for, and both were left untouched. "+
		"If you copied a backup there, delete %[1]s-wal, %[1]s-shm and %[1]s-stamp; otherwise put the first database back", path)
}

// neverHadWAL reports whether the file is a database that has never had a -wal, as a backup is.
func neverHadWAL(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	const writeVersion = 18 // the place of that byte in the header
	var header [writeVersion + 1]byte
	_, err = io.ReadFull(file, header[:])
	return err == nil && header[writeVersion] == 1
}

func stampDiffers(path string) bool {
	noted, _ := os.ReadFile(path + stampNote)
	if len(noted) == 0 {
		return false
	}
	var stamp string
	// After a crash in a checkpoint, the header may count pages that only the -wal
	// has yet. This pragma lets SQLite overlook that.
	err := withConn(path, immutable+"&_pragma=writable_schema(ON)", func(c *conn) error {
		if format, err := c.format(); err != nil || format < 2 {
			return err
		}
		return c.queryRow(`SELECT coalesce(max(stamp), '') FROM stamp`, &stamp)
	})
	return err == nil && stamp != string(noted)
}
