// Package cli is the command line: the program that an author describes, the flags
// that commands share, and the commands that need no running server. Each is a kong command.
package cli

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
	"github.com/verbena-mud/verbena/world/limit"
)

// Games are the games of one program. The first is its main one.
type Games []*dispatch.Game

func (games Games) named(name string) *dispatch.Game {
	for _, game := range games {
		if game.Name() == name {
			return game
		}
	}
	return nil
}

// DataFlags choose a game, and where its world is.
type DataFlags struct {
	Data  string `placeholder:"DIR" help:"Folder for the world and the host key (data/GAME)."`
	Store string `placeholder:"URL" help:"PostgreSQL database for them instead, as postgres://USER:PASSWORD@HOST/DATABASE?world=NAME."`
	Game  string `default:"${game}" placeholder:"NAME" help:"Which game: ${games}. A world remembers its own."`

	guessed bool // Game is only the default
}

func (f *DataFlags) guessGame() { f.guessed = true }

// Dir returns the data folder.
func (f *DataFlags) Dir() datadir.Dir {
	if f.Data == "" {
		return datadir.Dir(filepath.Join("data", f.Game))
	}
	return datadir.Dir(f.Data)
}

// GameFlags are the [DataFlags] of a command that runs the game's own code.
type GameFlags struct {
	DataFlags
	Lang string `placeholder:"CODE" help:"The game's language, if it offers others than en, such as es."`
}

// Choose returns the game: the one that --game names, or else the world's own, or else the main one.
func (f *GameFlags) Choose(games Games) (*dispatch.Game, error) {
	if game := cmp.Or(f.recordedGame(games), games.named(f.Game)); game != nil {
		return game, game.Speak(f.Lang)
	}
	var names []string
	for _, game := range games {
		names = append(names, game.Name())
	}
	return nil, fmt.Errorf("there is no game named %q: choose from %s", f.Game, strings.Join(names, ", "))
}

// LimitFlags set limits.
type LimitFlags struct {
	Limit    map[string]string `mapsep:"," placeholder:"NAME=VALUE" help:"Set a limit; the limits command lists them. These add to the variable's."`
	NoLimits bool              `help:"Lift the rate, per-address and guest limits, for load tests."`
}

// AfterApply is kong's hook. It brings back the limits of the environment, which
// kong drops as a whole once the flag is given.
func (f *LimitFlags) AfterApply() error {
	for choice := range strings.SplitSeq(os.Getenv("VERBENA_LIMIT"), ",") {
		name, value, _ := strings.Cut(choice, "=")
		if _, given := f.Limit[name]; f.Limit != nil && name != "" && !given {
			f.Limit[name] = value
		}
	}
	return nil
}

// Settings returns the limits as chosen.
func (f *LimitFlags) Settings() (limit.Settings, error) {
	settings, err := limit.Parse(f.Limit)
	if f.NoLimits {
		settings = settings.Lift()
	}
	return settings, err
}

// Limits prints the table of limits.
type Limits struct{ LimitFlags }

// Run runs the command.
func (c *Limits) Run() error {
	settings, err := c.Settings()
	if err != nil {
		return err
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, row := range settings.Table() {
		if row.Traffic {
			row.About += " (lifted by --no-limits)"
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", row.Name, row.Value, row.About)
	}
	return table.Flush()
}
