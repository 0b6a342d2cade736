package sqlite

import (
	"errors"
	"fmt"
	"os"
)

// applicationID marks a SQLite file as a world. It spells "Vrbn".
const applicationID = 0x5672626e

// migrations[n] turns format n into format n+1; an empty file is format 0. To
// change the format, append a step and add a fixture of the new format to the
// specs. A released step is never edited.
var migrations = []string{
	`CREATE TABLE objects (id INTEGER PRIMARY KEY, data TEXT NOT NULL) STRICT;
	 CREATE TABLE entries (name TEXT, key TEXT, data TEXT NOT NULL, PRIMARY KEY (name, key)) STRICT, WITHOUT ROWID;`,
	`CREATE TABLE history (id INTEGER PRIMARY KEY, data BLOB NOT NULL) STRICT;
	 CREATE TABLE stamp (id INTEGER PRIMARY KEY, stamp TEXT NOT NULL) STRICT;`,
}

// checkedPages is the size up to which a whole file is checked as it is opened. In
// a larger one that would double the time to start. Loading reads every page of
// its world anyway, and history has checksums.
const checkedPages = 16 << 10

func (c *conn) format() (format int, err error) {
	err = c.queryRow(`PRAGMA user_version`, &format)
	return format, err
}

// inspect refuses a file that this release must not touch.
func (c *conn) inspect() error {
	var id, format, pages, tables int
	err := c.queryRow(`SELECT application_id, user_version, page_count, (SELECT count(*) FROM sqlite_schema)
		FROM pragma_application_id, pragma_user_version, pragma_page_count`, &id, &format, &pages, &tables)
	switch {
	case err != nil:
		return err
	case format > len(migrations):
		return fmt.Errorf("the database has format %d, from a newer release; this one reads formats up to %d, so upgrade it",
			format, len(migrations))
	case tables > 0 && (id != applicationID || format < 1):
		return errors.New("the database is not a Verbena world")
	case pages > checkedPages:
		return nil
	}
	var verdict string
	if err := c.queryRow(`PRAGMA quick_check(1)`, &verdict); err != nil || verdict == "ok" {
		return err
	}
	return damage(verdict)
}

// migrate brings the file to the present format in one transaction, after
// keeping a copy of an older world beside it.
func (c *conn) migrate() error {
	format, err := c.format()
	if err != nil || format == len(migrations) {
		return err
	}
	if format > 0 {
		if err := c.keepCopy(fmt.Sprintf("%s.format-%d", c.path, format)); err != nil {
			return err
		}
	}
	// After a failure the file is closed, which rolls back.
	if err := c.exec(`BEGIN IMMEDIATE`); err != nil {
		return err
	}
	for n := format; n < len(migrations); n++ {
		if err := c.exec(migrations[n]); err != nil {
			return fmt.Errorf("migrating to format %d: %w", n+1, err)
		}
	}
	return c.exec(fmt.Sprintf(`PRAGMA application_id = %d; PRAGMA user_version = %d; COMMIT`, applicationID, len(migrations)))
}

// keepCopy copies the database. An earlier file of that name may be of an older
// world, or broken, so it is neither trusted nor lost.
func (c *conn) keepCopy(path string) error {
	if exists(path) {
		if err := os.Rename(path, path+".earlier"); err != nil {
			return err
		}
	}
	return c.backUp(path)
}
