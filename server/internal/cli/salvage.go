package cli

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/sqlite"
)

// Salvage saves what it can of a damaged world.
type Salvage struct {
	DataFlags
	Dest string `arg:"" help:"A new or empty folder, to serve with as --data, or a postgres:// URL."`
}

type salvager func(to history.Backend, report func(loss string)) error

// Run runs the command.
func (c *Salvage) Run() error {
	from, err := c.Place()
	if err != nil {
		return err
	}
	if f, ok := from.(folder); ok {
		dir := datadir.Dir(f)
		key, err := dir.ReadHostKey()
		if err != nil {
			return err
		}
		return c.salvage(from, key, func(to history.Backend, report func(string)) error { return sqlite.Salvage(dir.Database(), to, report) })
	}
	_, stored, err := c.read()
	if err != nil {
		return err
	}
	defer stored.Close()
	key, err := stored.HostKey()
	if err != nil {
		return err
	}
	return c.salvage(from, key, stored.SalvageTo)
}

func (c *Salvage) salvage(from Place, hostKey []byte, salvage salvager) error {
	to, err := c.destination(c.Dest)
	if err != nil {
		return err
	}
	losses := 0
	err = withCertificates(from, to, to.Create(hostKey, func(b history.Backend) error {
		return salvage(b, func(loss string) { losses++; fmt.Println(loss) })
	}))
	switch {
	case errors.Is(err, fs.ErrExist):
		return fmt.Errorf("%s already exists, and a salvage overwrites nothing; choose another name", to)
	case err != nil:
		return fmt.Errorf("nothing could be salvaged: %s", err.Error()) // not wrapped, or the advice would be to salvage
	case losses == 0:
		fmt.Println("Nothing of the world is lost.")
	}
	fmt.Printf("Salvaged %s to %s, where history starts anew.\n", from, to)
	explainName(to)
	return nil
}
