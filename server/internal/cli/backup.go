package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
	"github.com/verbena-mud/verbena/world/sqlite"
)

// Backup copies a data folder, whether or not a server is running on it.
type Backup struct {
	DataFlags
	Dest string `arg:"" help:"A new or empty folder. To restore, serve with it as --data. A name that ends in .db gets the database alone."`
}

// Run runs the command.
func (c *Backup) Run() error {
	from := c.Dir()
	store, err := sqlite.OpenReadOnly(from.Database())
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is no world in %s; name its folder with --data", from)
	} else if err != nil {
		return err
	}
	defer store.Close()
	if filepath.Ext(c.Dest) == ".db" {
		err = store.Backup(c.Dest)
	} else {
		err = copyFolder(store, from, datadir.Dir(c.Dest))
	}
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s already exists, and a backup overwrites nothing; choose another name", c.Dest)
	} else if err != nil {
		return err
	}
	fmt.Printf("Backed up %s to %s.\n", from, c.Dest)
	return nil
}

func copyFolder(store *sqlite.Store, from, to datadir.Dir) error {
	if files, _ := os.ReadDir(string(to)); len(files) > 0 { // Make reports what else is wrong
		return fs.ErrExist
	}
	if err := to.Make(); err != nil {
		return err
	}
	if err := store.Backup(to.Database()); err != nil {
		return err
	}
	key, err := os.ReadFile(from.HostKey())
	if errors.Is(err, fs.ErrNotExist) { // the world has been imported but never served
		return nil
	} else if err != nil {
		return err
	}
	return os.WriteFile(to.HostKey(), key, 0o600)
}
