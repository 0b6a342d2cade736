package cli

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
)

// Delete removes a world from a database. No variable or default has a say in which.
type Delete struct {
	World string `arg:"" name:"url" help:"The world, as postgres://USER:PASSWORD@HOST/DATABASE?world=NAME."`
}

// Run runs the command.
func (c *Delete) Run() error {
	if !isURL(c.World) || !namesWorld(c.World) {
		return errors.New("name the world to delete in full, as postgres://USER@HOST/DATABASE?world=NAME")
	}
	place, err := ParseStore(c.World, "")
	if err != nil {
		return err
	}
	switch err := place.Delete(); {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("there is no world at %s; capitals count in its name", place)
	case errors.Is(err, datadir.ErrHeld):
		return fmt.Errorf("%w; stop that, and any standby, first", err)
	case err != nil:
		return fmt.Errorf("nothing was deleted: %w", err)
	}
	_, err = fmt.Printf("Deleted the world at %s, with its history and its host key.\n", place)
	return err
}
