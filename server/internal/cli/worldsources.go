package cli

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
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
	encodingFlag
	Format string   `placeholder:"FILE" help:"Read the files as line-based data, through this input format."`
	Start  string   `placeholder:"KEY" help:"The room where new players appear, whatever the files say."`
	Files  []string `arg:"" name:"path" help:"World files in YAML, CircleMUD's files, areas of ROM, an index or area.lst, or a folder of them; - is standard input."`
}

// sources are files that have been read, for this process or for a server.
type sources struct {
	*worldfile.Content
	order  order
	size   importSize
	config world.Config
	// game is the name to record in a world that has none, or "".
	game string
	// running, if set, reports whether a game has the world. It is asked only about a great size.
	running func() bool
	refusal error
}

// Write measures the files as they are read, and stops any that a running game must not be sent.
func (s *sources) Write(data []byte) (int, error) {
	s.size.add(data)
	if err := s.size.check(s.Limits); err != nil && s.running != nil {
		if s.running() {
			s.refusal = err
		}
		s.running = nil
	}
	return len(data), s.refusal
}

func (f *sourceFlags) gather(games Games, status *status, running func() bool) (*sources, error) {
	config, err := f.config(games)
	if err != nil {
		return nil, err
	}
	s := &sources{
		Content: &worldfile.Content{Limits: config.Limits, Start: f.Start, Progress: status.progress},
		order:   order{Start: f.Start, Limit: f.Limit}, config: config, running: running,
	}
	if !f.guessed {
		s.game = f.Game
	}
	paths := f.Files
	if f.Format == "" {
		if paths, err = worldfile.Files(paths...); err != nil {
			return nil, err
		}
	}
	for _, path := range paths {
		status.show("Reading " + path)
		file, err := f.readOne(s, path)
		if err := cmp.Or(s.refusal, err); err != nil {
			return nil, err
		}
		s.order.Files = append(s.order.Files, file)
	}
	return s, nil
}

func (f *sourceFlags) readOne(s *sources, path string) (file orderedFile, err error) {
	if file.Name = path; f.Format != "" {
		data, err := f.scanFile(f.Format, path, inputparse.Options{RefuseExtra: true})
		if err != nil {
			return file, err
		}
		file.Data, _ = json.Marshal(data) // Add reports what cannot be written
		if _, err = s.Write(file.Data); err == nil {
			s.Add(path, data)
		}
		return file, err
	}
	name, r, err := f.open(path)
	if err != nil {
		return file, err
	}
	defer r.Close()
	var read bytes.Buffer
	s.Read(name, io.TeeReader(r, io.MultiWriter(s, &read)))
	return orderedFile{Name: name, Bytes: read.Bytes()}, nil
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
