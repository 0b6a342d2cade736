package cli

import (
	"fmt"
	"os"
	"time"

	"golang.org/x/term"

	"github.com/verbena-mud/verbena/templates/inputparse"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

// sourceFlags name the files of an import, and its world.
type sourceFlags struct {
	worldFlags
	Format string   `placeholder:"FILE" help:"Read the files as line-based data, through this input format."`
	Start  string   `placeholder:"KEY" help:"The room where new players appear, whatever the files say."`
	Files  []string `arg:"" name:"file" help:"World files in YAML, or CircleMUD zones named *.wld; - is standard input."`
}

func (f *sourceFlags) read(games Games, status *status) (world.Config, *worldfile.Content, error) {
	config, err := f.config(games)
	if err != nil {
		return config, nil, err
	}
	content := &worldfile.Content{Limits: config.Limits, Start: f.Start, Progress: status.progress}
	files := f.Files
	if f.Format == "" {
		if files, err = worldfile.Files(files...); err != nil {
			return config, nil, err
		}
	}
	for _, name := range files {
		status.show("Reading " + name)
		if err := f.readOne(content, name); err != nil {
			return config, nil, err
		}
	}
	return config, content, nil
}

func (f *sourceFlags) readOne(content *worldfile.Content, name string) error {
	switch {
	case f.Format != "":
		data, err := scanFile(f.Format, name, inputparse.Options{RefuseExtra: true})
		if err != nil {
			return err
		}
		content.Add(name, data)
	case name == "-":
		content.Read("standard input", os.Stdin)
	default:
		file, err := os.Open(name)
		if err != nil {
			return err
		}
		defer file.Close()
		content.Read(name, file)
	}
	return nil
}

// status is a line on the terminal that says what a long command is doing. It is
// silent if standard error is anything else.
type status struct {
	terminal bool
	shown    time.Time
}

func newStatus() *status { return &status{terminal: term.IsTerminal(int(os.Stderr.Fd()))} }

func (s *status) show(text string) {
	if !s.terminal {
		return
	}
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 1 {
		text = fmt.Sprintf("%.*s", width-1, text) // a line that wrapped could not be erased
	}
	fmt.Fprint(os.Stderr, "\r\x1b[K", text)
	s.shown = time.Now()
}

func (s *status) clear() { s.show("") }

func (s *status) progress(done, total int) {
	if s.terminal && (done == total || time.Since(s.shown) > time.Second/10) {
		s.show(fmt.Sprintf("Building: %d of %d objects (%d%%)", done, total, 100*done/total))
	}
}
