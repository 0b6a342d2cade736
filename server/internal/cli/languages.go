package cli

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/verbena-mud/verbena/templates/inputparse"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/templates/textfile"
)

// Match tries a template.
type Match struct {
	Template string  `arg:"" help:"A match template, such as 'g?ive * to *'."`
	Line     *string `arg:"" optional:"" help:"The line. Without it, lines are read from standard input."`
}

// Run runs the command.
func (c *Match) Run() error {
	template, err := match.Compile(c.Template)
	if err != nil {
		return err
	}
	return answerEach(c.Line, func(line string) ([]string, error) {
		fields, _ := template.Match(line)
		return fields, nil
	})
}

// Rewrite tries a rule, as the dispatcher would apply it.
type Rewrite struct {
	Rule string  `arg:"" help:"A listparse rule, such as '^ pick up = take'."`
	Line *string `arg:"" optional:"" help:"The line. Without it, lines are read from standard input."`
}

// Run runs the command.
func (c *Rewrite) Run(games Games) error {
	rewrite, err := games[0].Rule(c.Rule)
	if err != nil {
		return err
	}
	return answerEach(c.Line, rewrite)
}

// Eval tries scripts.
type Eval struct {
	Errors parseable.Mode `default:"ignore" placeholder:"MODE" help:"What an invalid element does: ignore, return or exit."`
	Script *string        `arg:"" optional:"" help:"The script. Without it, one a line is read from standard input, and variables last."`
}

// Run runs the command.
func (c *Eval) Run() error {
	vars := parseable.Map{}
	return answerEach(c.Script, func(source string) ([]parseable.Value, error) {
		script, err := parseable.ParseEntered(source)
		if err != nil {
			return nil, err
		}
		values, err := script.Eval(parseable.Env{Vars: vars, Errors: c.Errors})
		return append([]parseable.Value{}, values...), err
	})
}

// answerEach prints a JSON value for the one input, or else for each line of
// standard input, where a failure is a value too and the next line still runs.
func answerEach[T any](only *string, answer func(string) (T, error)) error {
	if only != nil {
		value, err := answer(*only)
		if mistake, ok := errors.AsType[*parseable.Error](err); ok {
			return errors.Join(fmt.Errorf("%w\n%s", err, mistake.Mark()), printFailure(err))
		} else if err != nil {
			return err
		}
		return printJSON(value)
	}
	input := bufio.NewReader(os.Stdin)
	for first := true; ; first = false {
		line, readErr := input.ReadString('\n')
		if line == "" && errors.Is(readErr, io.EOF) {
			return nil
		} else if readErr != nil && !errors.Is(readErr, io.EOF) {
			return readErr
		}
		if first {
			line = strings.TrimPrefix(line, "\uFEFF")
		}
		value, err := answer(strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r"))
		if err != nil {
			err = printFailure(err)
		} else {
			err = printJSON(value)
		}
		if err != nil {
			return err
		}
	}
}

func printFailure(err error) error { return printJSON(map[string]string{"error": err.Error()}) }

func printJSON(value any) error {
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// Scan tries an input format.
type Scan struct {
	encodingFlag
	Format string `arg:"" name:"format-file" help:"The input format."`
	Input  string `arg:"" name:"input-file" optional:"" help:"The data. Without it, standard input is read."`
}

// Run runs the command.
func (c *Scan) Run() error {
	result, err := c.scanFile(c.Format, c.Input, inputparse.Options{})
	if err != nil {
		return err
	}
	return printJSON(result)
}

const maxFormatSize = 1 << 20

// scanFile reads a data file, or standard input, through the format in another file.
func (f encodingFlag) scanFile(formatFile, dataFile string, options inputparse.Options) (any, error) {
	text, err := textfile.ReadFile(formatFile, maxFormatSize)
	if err != nil {
		return nil, err
	}
	format, err := inputparse.Compile(text, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", formatFile, err)
	}
	name, data, err := f.open(dataFile)
	if err != nil {
		return nil, err
	}
	defer data.Close()
	var read bytes.Buffer
	result, err := format.Parse(io.TeeReader(data, &read))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if guess := textfile.Guess(read.Bytes()); guess != nil {
		fmt.Fprintf(os.Stderr, "%s:%d: warning: %s, or give its encoding with --encoding\n", name, guess.Line, guess.Cause)
	}
	return result, nil
}
