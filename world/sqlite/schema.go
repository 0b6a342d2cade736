package sqlite

import (
	"errors"
	"fmt"
	"io/fs"
)

// applicationID marks a SQLite file as a world. It spells "Vrbn".
const applicationID = 0x5672626e

// migrations[n] turns format n into format n+1; an empty file is format 0. To
// change the format, append a step and add a fixture of the new format to the
// specs. A released step is never edited.
var migrations = []string{
	`CREATE TABLE objects (id INTEGER PRIMARY KEY, data TEXT NOT NULL) STRICT;
	 CREATE TABLE entries (name TEXT, key TEXT, data TEXT NOT NULL, PRIMARY KEY (name, key)) STRICT, WITHOUT ROWID;`,
}

func (s *Store) format() (format int, err error) {
	err = s.ask(`PRAGMA user_version`, &format)
	return format, err
}

// inspect refuses a file that this release must not touch.
func (s *Store) inspect() error {
	if err := s.pin(); err != nil {
		return damaged(err.Error())
	}
	var id, format, tables int
	var verdict string
	err := s.ask(`SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
		FROM pragma_application_id, pragma_user_version`, &id, &format, &tables)
	switch {
	case err != nil:
		return damaged(err.Error())
	case format > len(migrations):
		return fmt.Errorf("the database has format %d, from a newer release; this one reads formats up to %d, so upgrade it",
			format, len(migrations))
	case tables > 0 && (id != applicationID || format < 1):
		return errors.New("the database is not a Verbena world")
	}
	if err := s.ask(`PRAGMA quick_check(1)`, &verdict); err != nil {
		return damaged(err.Error())
	}
	if verdict != "ok" {
		return damaged(verdict)
	}
	return nil
}

func damaged(why string) error {
	return fmt.Errorf("the database is damaged or unreadable, and was left untouched; restore a backup (%s)", why)
}

// migrate brings the file to the present format in one transaction, after
// keeping a copy of an older world beside it.
func (s *Store) migrate() error {
	format, err := s.format()
	if err != nil || format == len(migrations) {
		return err
	}
	if format > 0 {
		if err := s.Backup(fmt.Sprintf("%s.format-%d", s.path, format)); err != nil && !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	// After a failure the file is closed, which rolls back.
	if err := s.exec(`BEGIN IMMEDIATE`); err != nil {
		return err
	}
	for n := format; n < len(migrations); n++ {
		if err := s.exec(migrations[n]); err != nil {
			return fmt.Errorf("migrating to format %d: %w", n+1, err)
		}
	}
	return s.exec(fmt.Sprintf(`PRAGMA application_id = %d; PRAGMA user_version = %d; COMMIT`, applicationID, len(migrations)))
}
