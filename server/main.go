package server

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/cli/scaffold"
	"github.com/verbena-mud/verbena/world"
)

// Option adds to what [Main] does.
type Option cli.Option[Server]

func newOption(change func(*program)) Option { return Option(cli.NewOption(change)) }

// WithGame offers another game, which --game chooses by its name.
func WithGame(game *dispatch.Game) Option {
	return newOption(func(p *program) { p.Games = append(p.Games, game) })
}

// WithPage sets the title and styles of the browser client.
func WithPage(page Page) Option {
	return newOption(func(p *program) { p.Title, p.CSS = page.Title, page.CSS })
}

// WithTask runs a function beside the server, such as a bot. A standby starts it only
// once it has taken over. Its context ends when the server is to stop or has lost its
// world to another, and an error from it stops the server.
func WithTask(task func(context.Context, *Server) error) Option {
	return newOption(func(p *program) { p.Tasks = append(p.Tasks, task) })
}

// program is what an author has given Main.
type program = cli.Program[Server]

// commandLine is the grammar of the command line. Each command has a Run method.
type commandLine struct {
	Version kong.VersionFlag `help:"Print the version." env:"-"`

	Serve    serveCommand    `cmd:"" help:"Run the game for its players."`
	Gateway  gatewayCommand  `cmd:"" help:"Hold players' connections for a game that runs with --nats."`
	New      scaffold.New    `cmd:"" help:"Write a small game of your own, ready to run, test and change."`
	Dev      devCommand      `cmd:"" help:"Run the game in this folder, and rebuild it at each change while players stay connected."`
	Playtest cli.Playtest    `cmd:"" help:"Play the game by itself, in memory, and print the shortest transcript of whatever goes wrong."`
	Messages messagesCommand `cmd:"" help:"Print every text that players can be shown, as a gettext PO file to reword or translate."`
	Health   cli.Health      `cmd:"" help:"Ask a running server whether it is well, and fail if not."`
	Limits   cli.Limits      `cmd:"" help:"List every limit, with its value."`
	Backup   cli.Backup      `cmd:"" help:"Copy the world and the host key, even while the server runs."`
	Restore  cli.Restore     `cmd:"" help:"Write a new data folder with the world as it was at a moment, even while the server runs."`
	History  cli.History     `cmd:"" help:"Say which moments can be restored, or purge the past."`
	Salvage  cli.Salvage     `cmd:"" help:"Write a new data folder with all that can be saved of a damaged world, and say what is lost."`
	Delete   cli.Delete      `cmd:"" help:"Delete a world from PostgreSQL for good, while no server has it."`
	Admin    cli.Admin       `cmd:"" help:"Make a player an admin with a new password, while the server is stopped."`
	cli.Worlds

	Match   cli.Match   `cmd:"" group:"Try the small languages" help:"Match lines against a verb template, and print the fields as JSON."`
	Rewrite cli.Rewrite `cmd:"" group:"Try the small languages" help:"Apply a rewrite rule to lines, and print the elements as JSON."`
	Eval    cli.Eval    `cmd:"" group:"Try the small languages" help:"Evaluate Parseable scripts, and print the results as JSON."`
	Scan    cli.Scan    `cmd:"" group:"Try the small languages" help:"Read line-based data through an input format, and print it as JSON."`
}

// Main runs the command line for a game: serve, and the tools that go with it.
// If the command fails, it prints why and ends the process.
func Main(game *dispatch.Game, options ...Option) {
	p := &program{Games: []*dispatch.Game{game}}
	for _, option := range options {
		p.Apply(cli.Option[Server](option))
	}
	var names []string
	for _, g := range p.Games {
		names = append(names, g.Name())
	}
	name := strings.TrimSuffix(filepath.Base(os.Args[0]), ".exe")
	defaultSSH, defaultHTTP := cli.DefaultAddresses(false)
	parser := kong.Must(&commandLine{}, kong.Name(name), &p.Own,
		kong.Description("A Verbena game server. Every flag is also an environment variable."),
		kong.DefaultEnvars("VERBENA"), kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Vars{"version": name + " " + version(), "game": names[0], "games": strings.Join(names, ", "), "ssh": defaultSSH, "http": defaultHTTP},
		kong.Bind(p, cli.Games(p.Games)))
	args := os.Args[1:]
	if len(args) == 0 {
		args = []string{"--help"}
	}
	dropEmptyVariables()
	command, err := parser.Parse(args)
	if err != nil {
		err = fmt.Errorf("%w (see %s --help)", err, name)
	} else if err = cli.CheckPlaces(command, p.Games, &p.Own); err == nil {
		err = p.Own.Run(command)
	}
	if errors.Is(err, world.ErrDamaged) {
		err = fmt.Errorf("%w; \"%s salvage\" saves what it can to a new folder, and says what is lost", err, name)
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", name, cli.WithoutPasswords(cli.WithoutMistypedURLs(err.Error(), args)))
		os.Exit(1)
	}
}

// dropEmptyVariables makes an empty variable leave its flag at the default, since
// unit files and containers pass on a missing value as an empty one.
func dropEmptyVariables() {
	for _, entry := range os.Environ() {
		if name, value, _ := strings.Cut(entry, "="); value == "" && strings.HasPrefix(name, "VERBENA_") {
			_ = os.Unsetenv(name)
		}
	}
}

// version describes the build, from what the Go toolchain recorded in it.
func version() string {
	const module = "github.com/verbena-mud/verbena"
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "(unknown build)"
	}
	text := info.Main.Version
	for _, dep := range info.Deps {
		if dep.Path == module {
			text += ", on Verbena " + dep.Version
		}
	}
	return text + ", built with " + info.GoVersion
}
