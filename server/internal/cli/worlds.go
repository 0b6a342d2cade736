package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/sqlite"
	"github.com/verbena-mud/verbena/world/worldfile"
)

// Worlds are the commands that read and write world files.
type Worlds struct {
	Import Import `cmd:"" group:"World files" help:"Add world files, CircleMUD zones or line-based data to the stored world."`
	Export Export `cmd:"" group:"World files" help:"Print the stored world as YAML, or as a Graphviz map."`
	Check  Check  `cmd:"" group:"World files" help:"Report every problem that importing the files would meet."`
}

// worldFlags choose a world, and the rules that it is opened with.
type worldFlags struct {
	DataFlags
	Limit map[string]string `mapsep:"," placeholder:"NAME=VALUE" help:"Set a limit; the limits command lists them."`
}

func (f *worldFlags) config(games Games) (config world.Config, err error) {
	game, err := f.Choose(games)
	if err != nil {
		return config, err
	}
	compiled, err := game.Compile()
	if err != nil {
		return config, err
	}
	// No hook may run: a tool is not the game being played.
	config.Rules = compiled.Rules()
	config.Rules.Hooks = nil
	config.Limits, err = (&LimitFlags{Limit: f.Limit}).Settings()
	return config, err
}

// visit opens a world for one transaction. It starts no timer.
func visit(config world.Config, store world.Store, fn func(*world.Tx) error) error {
	config.Store = store
	w, err := world.Open(config)
	if err != nil {
		return err
	}
	if err := w.Do(fn); err != nil {
		_ = w.Close() // it could only repeat the error
		return err
	}
	return w.Close()
}

// Import adds files to the stored world.
type Import struct{ sourceFlags }

// Run runs the command.
func (c *Import) Run(games Games) error {
	status := newStatus()
	defer status.clear()
	config, content, err := c.read(games, status)
	if err != nil {
		return err
	}
	held, err := c.Dir().Hold()
	if errors.Is(err, datadir.ErrHeld) {
		return fmt.Errorf("%w; stop the server, import, and start it again", err)
	} else if err != nil {
		return err
	}
	defer held.Close()
	var report worldfile.Report
	start := ""
	err = visit(config, held, func(tx *world.Tx) (err error) {
		report, err = content.Import(tx)
		if room := tx.Start(); room != nil {
			start = fmt.Sprintf(" New players start in %s.", room)
		}
		status.show("Saving")
		return err
	})
	status.clear()
	if err := explain(report, err, "nothing was imported"); err != nil {
		return err
	}
	_, err = fmt.Printf("Imported %s into %s (%d new).%s\n", counts(report), c.Dir(), report.New, start)
	return err
}

// Check tries an import, and keeps nothing.
type Check struct{ sourceFlags }

// Help is the command's long help.
func (*Check) Help() string {
	return "The files are checked on their own. With --data, they may also refer to what that world has."
}

// Run runs the command.
func (c *Check) Run(games Games) error {
	status := newStatus()
	defer status.clear()
	config, content, err := c.read(games, status)
	if err != nil {
		return err
	}
	var store world.Store = &world.MemoryStore{}
	if c.Data != "" {
		if stored, err := sqlite.OpenReadOnly(c.Dir().Database()); err == nil {
			defer stored.Close()
			store = stored
		} else if !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	var report worldfile.Report
	err = visit(config, unwritten{store}, func(tx *world.Tx) (err error) {
		report, err = content.Import(tx)
		return err
	})
	status.clear()
	if err := explain(report, err, "the files cannot be imported"); err != nil {
		return err
	}
	_, err = fmt.Printf("Checked %s: ready to import.\n", counts(report))
	return err
}

// unwritten is a store that keeps no change.
type unwritten struct{ world.Store }

func (unwritten) Write([]world.Row) error { return nil }

// Export prints the stored world.
type Export struct {
	worldFlags
	Map bool `help:"Print the rooms and exits for Graphviz: export --map | dot -Tsvg > map.svg"`
}

// Run runs the command.
func (c *Export) Run(games Games) error {
	config, err := c.config(games)
	if err != nil {
		return err
	}
	store, err := sqlite.OpenReadOnly(c.Dir().Database())
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is no world in %s; serve or import makes one, and --data chooses the folder", c.Dir())
	} else if err != nil {
		return err
	}
	defer store.Close()
	write := worldfile.Export
	if c.Map {
		write = worldfile.Graph
	}
	return visit(config, unwritten{store}, func(tx *world.Tx) error { return write(tx, os.Stdout) })
}

// explain prints an import's problems, and returns the error to end on.
func explain(report worldfile.Report, err error, outcome string) error {
	problems, failed := errors.AsType[worldfile.Problems](err)
	if !failed {
		problems = report.Warnings
	}
	mistakes := 0
	for _, p := range problems {
		if fmt.Fprintln(os.Stderr, p); !p.Warning {
			mistakes++
		}
	}
	if failed {
		return fmt.Errorf("%s; %s", counted(mistakes, "problem"), outcome)
	}
	fmt.Print(summary("Read", report.Read), summary("Left out", report.LeftOut))
	return err
}

// summary is a line of counts, or nothing if there are none.
func summary(heading string, counts []worldfile.Count) string {
	if len(counts) == 0 {
		return ""
	}
	parts := make([]string, len(counts))
	for i, count := range counts {
		parts[i] = count.String()
	}
	return heading + ": " + strings.Join(parts, ", ") + ".\n"
}

func counts(r worldfile.Report) string {
	return fmt.Sprintf("%s, %s and %s", counted(r.Rooms, "room"), counted(r.Exits, "exit"), counted(r.Things, "thing"))
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
