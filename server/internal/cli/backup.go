package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
	"github.com/verbena-mud/verbena/world/sqlite"
)

// Backup copies a world with its history, whether or not a server is running on it.
type Backup struct {
	DataFlags
	Dest string `arg:"" help:"A new or empty folder. To restore, serve with it as --data. A name that ends in .db gets the database alone. It may also be a postgres:// URL."`
}

// Run runs the command.
func (c *Backup) Run() error {
	from, stored, err := c.read()
	if err != nil {
		return err
	}
	defer stored.Close()
	to, err := c.destination(c.Dest)
	if err != nil {
		return err
	}
	if err := backUp(from, stored, to); errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s already exists, and a backup overwrites nothing; choose another name", to)
	} else if err != nil {
		return err
	}
	fmt.Printf("Backed up %s to %s.\n", from, to)
	explainName(to)
	return nil
}

func backUp(from Place, stored Stored, to Place) error {
	key, err := stored.HostKey()
	if err != nil {
		return err
	}
	dir, isFolder := to.(folder)
	if !isFolder {
		return withCertificates(from, to, to.Create(key, stored.CopyTo))
	}
	write := func(database string) error { return sqlite.Create(database, stored.CopyTo) }
	if file, ok := stored.(*datadir.Opened); ok {
		write = file.Backup // which is quicker, and keeps the format
	}
	if filepath.Ext(string(dir)) == ".db" {
		return write(string(dir))
	}
	return withCertificates(from, to, datadir.Dir(dir).Fill(key, write))
}
