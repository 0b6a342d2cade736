package building

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
)

// supplied is text that no one line could carry. It stands in for the last
// argument of the command that performWith runs.
var supplied world.Local[string]

// performWith runs a building command whose last argument is the text, so that an
// editor's work meets the same rights, middleware and @undo as a typed line.
func performWith(c *dispatch.Call, command, text string) error {
	if strings.TrimSpace(text) != "" {
		command += " ..."
		*supplied.In(c.Tx) = text
		defer func() { *supplied.In(c.Tx) = "" }()
	}
	return dispatch.Perform(c.Tx, c.Actor(), c.Command(command))
}

// long is free text, for which text of several lines can be supplied.
func long(name string) dispatch.Arg[string] {
	return dispatch.Derive(build.Text(name), func(c *dispatch.Call, typed string) (string, error) {
		return cmp.Or(*supplied.In(c.Tx), strings.TrimSpace(typed)), nil
	})
}

// prose is long text for players to read, in which a typed \n is a line break.
func prose(name string) dispatch.Arg[string] {
	return dispatch.Derive(build.Text(name), func(c *dispatch.Call, typed string) (string, error) {
		return cmp.Or(*supplied.In(c.Tx), withBreaks(c, strings.TrimSpace(typed))), nil
	})
}

var (
	breaks = strings.NewReplacer(`\\n`, `\n`, `\n`, "\n")
	gaps   = regexp.MustCompile(`\n(\s*\n){2,}`)
)

// withBreaks makes a line break of each typed \n, and leaves no more than one
// blank line in a row, so that a short text cannot sweep a reader's screen.
func withBreaks(c *dispatch.Call, typed string) string {
	if *supplied.In(c.Tx) != "" || !strings.Contains(typed, `\n`) {
		return typed
	}
	return gaps.ReplaceAllString(breaks.Replace(typed), "\n\n")
}
