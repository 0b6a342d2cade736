package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
	"github.com/verbena-mud/verbena/server/internal/cli/spool"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

// Worlds are the commands that read and write world files.
type Worlds struct {
	Import Import `cmd:"" group:"World files" help:"Add world files, the worlds of CircleMUD or ROM, or line-based data, even while the server runs."`
	Export Export `cmd:"" group:"World files" help:"Print the stored world as YAML, or as a Graphviz map."`
	Check  Check  `cmd:"" group:"World files" help:"Report every problem that importing the files would meet."`
	Schema Schema `cmd:"" group:"World files" help:"Print the JSON Schema with which editors complete and check world files."`
}

// worldFlags choose a world, and the rules that it is opened with.
type worldFlags struct {
	GameFlags
	Limit map[string]string `mapsep:"," placeholder:"NAME=VALUE" help:"Set a limit; the limits command lists them."`
}

// AfterApply is kong's hook, as in [LimitFlags].
func (f *worldFlags) AfterApply() error { return (&LimitFlags{Limit: f.Limit}).AfterApply() }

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
	config.Log = slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: slog.LevelError})) // for a fault in the game's code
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
type Import struct {
	sourceFlags
	DryRun bool `help:"Print what would change, and change nothing."`
}

// Help is the command's long help.
func (*Import) Help() string {
	return "It takes all of the files or none. If a server is running on the world, that does the import, in one transaction."
}

// Run runs the command.
func (c *Import) Run(games Games) error {
	status := newStatus()
	defer status.clear()
	place, err := c.Place()
	if err != nil {
		return err
	}
	files, err := c.gather(games, status, func() bool { return !c.DryRun && isHeld(place) })
	if err != nil {
		return err
	}
	if c.DryRun {
		return files.preview(place, status)
	}
	out, err := files.deliver(place, status)
	status.clear()
	if err := explain(out.Report, err, "nothing was imported"); err != nil {
		return err
	}
	start := ""
	if out.Start != "" {
		start = fmt.Sprintf(" New players start in %s.", out.Start)
	}
	_, err = fmt.Printf("Imported %s into %s (%d new).%s\n", counts(out.Report), place, out.Report.New, start)
	return err
}

func isHeld(place Place) bool {
	stored, err := place.Hold()
	if err == nil {
		_ = stored.Close() // nothing was written
	}
	return errors.Is(err, datadir.ErrHeld)
}

// deliver imports the files itself, or through the server that has the place. Whoever
// has it may be starting or stopping, or be another import, so it tries for a while.
func (s *sources) deliver(place Place, status *status) (out outcome, err error) {
	const patience, pause = 10 * time.Second, 200 * time.Millisecond
	for giveUp := time.Now().Add(patience); ; time.Sleep(pause) {
		stored, held := place.Hold()
		if held == nil {
			defer stored.Close()
			err = visit(s.config, stored, func(tx *world.Tx) (err error) {
				out, err = importInto(tx, s.Content)
				if s.game != "" && gameTable.Len(tx)+oldMark.Len(tx) == 0 {
					gameTable.Put(tx, gameKey, s.game)
				}
				status.show("Saving")
				return err
			})
			return out, err
		} else if !errors.Is(held, datadir.ErrHeld) {
			return out, held
		}
		if out, err = s.importLive(place, status); !errors.Is(err, spool.ErrNotTaken) {
			return out, err
		} else if time.Now().After(giveUp) {
			return out, fmt.Errorf("%w, which does not take imports; stop the server, import, and start it again", held)
		}
	}
}

// try runs a transaction on what a place has, which may be no world yet, and keeps nothing.
func (s *sources) try(place Place, fn func(*world.Tx) error) error {
	var store world.Store = &world.MemoryStore{}
	if place != nil {
		if stored, err := place.Read(); err == nil {
			defer stored.Close()
			store = stored
		} else if !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return visit(s.config, unwritten{store}, fn)
}

func (s *sources) preview(place Place, status *status) error {
	var report worldfile.Report
	var changes []string
	err := s.try(place, func(tx *world.Tx) (err error) {
		report, changes, err = s.Preview(tx)
		return err
	})
	status.clear()
	if len(changes) > 0 {
		fmt.Println(strings.Join(changes, "\n"))
	}
	if err := explain(report, err, "the files cannot be imported"); err != nil {
		return err
	}
	_, err = fmt.Printf("Importing %s into %s would make %s. Nothing was imported.\n", counts(report), place, counted(len(changes), "change"))
	return err
}

// Check tries an import, and keeps nothing.
type Check struct {
	sourceFlags
	Words  bool `help:"Also list the words that descriptions have in bold, and that nothing answers to."`
	Strict bool `help:"Fail on a warning too, and name the properties that the game does not declare."`
}

// Help is the command's long help.
func (*Check) Help() string {
	return "The files are checked on their own. With --data or --store, they may also refer to what that world has."
}

// Run runs the command.
func (c *Check) Run(games Games) (err error) {
	status := newStatus()
	defer status.clear()
	var place Place
	if c.Data != "" || c.Store != "" {
		if place, err = c.Place(); err != nil {
			return err
		}
	}
	files, err := c.gather(games, status, nil)
	if err != nil {
		return err
	}
	files.CheckWords = c.Words
	var report worldfile.Report
	var unknown string
	err = files.try(place, func(tx *world.Tx) (err error) {
		if report, err = files.Import(tx); err == nil && c.Strict {
			unknown = undeclared(tx)
		}
		return err
	})
	status.clear()
	if err := explain(report, err, "the files cannot be imported"); err != nil {
		return err
	}
	if c.Strict && len(report.Warnings) > 0 {
		return errors.New("the files can be imported, but --strict allows no warning")
	}
	_, err = fmt.Printf("%sChecked %s: ready to import.\n", unknown, counts(report))
	return err
}

// unwritten is a store that keeps no change.
type unwritten struct{ world.Store }

func (unwritten) Write([]world.Row) error { return nil }

// Export prints the stored world.
type Export struct {
	worldFlags
	Map   bool   `xor:"part" help:"Print the rooms and exits for Graphviz: export --map | dot -Tsvg > map.svg"`
	Area  string `xor:"part" placeholder:"AREA" help:"Print only the rooms of this area, with what is in them and the prototypes that they use."`
	Owner string `xor:"part" placeholder:"NAME" help:"Print only what this builder owns."`
}

// Run runs the command.
func (c *Export) Run(games Games) error {
	config, err := c.config(games)
	if err != nil {
		return err
	}
	_, stored, err := c.read()
	if err != nil {
		return err
	}
	defer stored.Close()
	return visit(config, unwritten{stored}, func(tx *world.Tx) error {
		switch {
		case c.Map:
			return worldfile.Graph(tx, os.Stdout)
		case c.Area != "":
			return worldfile.ExportArea(tx, os.Stdout, c.Area)
		case c.Owner != "":
			return worldfile.ExportOwned(tx, os.Stdout, c.Owner)
		}
		return worldfile.Export(tx, os.Stdout)
	})
}

// Schema prints the JSON Schema of world files.
type Schema struct {
	Game string `default:"${game}" placeholder:"NAME" help:"The game whose properties it describes: ${games}."`
}

// Run runs the command.
func (c *Schema) Run(games Games) error {
	game, err := (&GameFlags{DataFlags: DataFlags{Game: c.Game}}).Choose(games)
	if err != nil {
		return err
	}
	_, err = os.Stdout.Write(worldfile.SchemaWith(game.Rules().Declarations()))
	return err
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
func summary(heading string, counts []string) string {
	if len(counts) == 0 {
		return ""
	}
	return heading + ": " + strings.Join(counts, ", ") + ".\n"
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
