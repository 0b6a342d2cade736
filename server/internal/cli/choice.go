package cli

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/verbena-mud/verbena/server/internal/cli/datadir"
)

// CheckPlaces refuses a command line that leaves it in doubt which world is meant,
// or that has a mistyped database where a folder may stand. It tells the command whether --game was given.
func CheckPlaces(line *kong.Context, games Games, own *Own) error {
	values, typed := map[string]string{}, map[string]bool{}
	for _, flag := range line.Flags() {
		values[own.stockName(flag.Value)] = flag.Target.String()
	}
	for _, step := range line.Path {
		if step.Flag != nil && !step.Resolved {
			typed[own.stockName(step.Flag.Value)] = true
		} else if step.Positional != nil {
			values[own.stockName(step.Positional)] = step.Positional.Target.String()
		}
	}
	if slices.ContainsFunc([]string{values["data"], values["dest"], values["dir"]}, isMistypedURL) {
		return errors.New("a name looks like a mistyped database, and is not shown in case it holds a password; " +
			"write postgres://USER:PASSWORD@HOST/DATABASE, or begin a folder's name with ./")
	}
	gameGiven := typed["game"] || os.Getenv("VERBENA_GAME") != ""
	if command, ok := line.Selected().Target.Addr().Interface().(interface{ guessGame() }); ok && !gameGiven {
		command.guessGame()
	}
	data := values["data"]
	if _, err := (&DataFlags{Data: data}).Place(); err != nil {
		return err
	}
	both := typed["data"] && data != "" && values["store"] != ""
	switch strings.TrimPrefix(line.Selected().Name, displaced) {
	case "gateway", "dev": // neither opens a world
		return nil
	case "serve": // which may want the folder only for its host key
		_, err := os.Stat(datadir.Dir(data).Database())
		both = both && !typed["store"] && err == nil
	default:
		if info, err := os.Stat(data); err == nil && !info.IsDir() {
			return fmt.Errorf("--data takes a folder, and %s is a file; if it is a backup, copy it into a new folder as world.db", data)
		}
	}
	switch {
	case both && typed["store"]:
		return errors.New("--data and --store each name a world; give only one")
	case both:
		return fmt.Errorf("--data names the world in %s, but VERBENA_STORE names one in PostgreSQL; unset the variable, or leave out --data", data)
	}
	// The default game's name is no more than a guess for a world that was found without it.
	guessed := len(games) > 1 && !gameGiven && (data != "" || namesWorld(values["store"]))
	if dest := values["dest"]; guessed && isURL(dest) && !namesWorld(dest) {
		return errors.New("a world in a database needs a name; say whose it is with --game, or end the URL with ?world=NAME")
	}
	return nil
}

var namesWorld = regexp.MustCompile(`[?&]world=[^&]`).MatchString

var (
	databaseLike = regexp.MustCompile(`(?i)^\s*postgres(ql)?(:|//)|:.*@|(^|\s)(host|hostaddr|port|dbname|user|password)\s*=`)
	plainlyPath  = regexp.MustCompile(`^(\.{0,2}[/\\]|[A-Za-z]:[/\\])`)
)

// isMistypedURL reports whether a name that would pass for a new folder was probably meant for a database.
func isMistypedURL(name string) bool {
	if isURL(name) || plainlyPath.MatchString(name) || !databaseLike.MatchString(name) {
		return false
	}
	_, err := os.Stat(name)
	return err != nil
}

// WithoutMistypedURLs hides those of the arguments that a complaint quotes, and
// in which [WithoutPasswords] could not find the password.
func WithoutMistypedURLs(complaint string, args []string) string {
	for _, arg := range args {
		if isMistypedURL(arg) {
			complaint = strings.ReplaceAll(complaint, arg, "***")
		}
	}
	return complaint
}

// explainName says, of a world that was just copied into a database, how a server finds it.
func explainName(to Place) {
	if _, shared := to.(SharedPlace); shared {
		fmt.Println("To serve it, give --store the same ?world=. Without one, every command names the world after --game.")
	}
}
