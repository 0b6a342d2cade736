package playtest

import (
	"bufio"
	"bytes"
	"context"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
)

// A worker in a process of its own can be ended when it hangs, cannot take the run down
// with it, and starts with none of the Go variables of another. It is the same program with
// workerVariable set. It reads jobs from standard input, and writes answers after answerMark.
const (
	workerVariable = "VERBENA_PLAYTEST_WORKER"
	answerMark     = "verbena-playtest "
	setupFile      = "setup"
)

// runner is a worker, wherever it is.
type runner interface {
	do(job) answer
	close()
}

// close leaves a worker in this process to the garbage collector, or else to spin.
func (w *worker) close() {}

// IsWorker reports whether a playtest has started this process, which must then call [Work].
func IsWorker() bool { return os.Getenv(workerVariable) != "" }

// Work does a playtest's jobs until it has no more.
func Work(game *dispatch.Game) error {
	journal := os.Getenv(workerVariable)
	stored, err := os.ReadFile(filepath.Join(filepath.Dir(journal), setupFile))
	if err != nil {
		return err
	}
	var s setup
	if err := gob.NewDecoder(bytes.NewReader(stored)).Decode(&s); err != nil {
		return err
	}
	w := newWorker(s, func() *dispatch.Game { return game })
	if w.journal.file, err = os.OpenFile(journal, os.O_WRONLY|os.O_CREATE|os.O_APPEND|os.O_TRUNC, 0o600); err != nil {
		return err
	}
	slog.SetDefault(slog.New(&w.log)) // a game may log there too
	if !s.Outside {                   // for a handler that calls out by itself
		http.DefaultTransport = noTransport{}
	}
	runtime.GOMAXPROCS(1)                                 // its goroutines only ever take turns
	debug.SetGCPercent(70 + 2_000_000/(6000+len(s.Rows))) // a small world can spare the memory
	debug.SetMaxStack(32 << 20)
	jobs, out := json.NewDecoder(os.Stdin), os.Stdout
	for {
		var j job
		if err := jobs.Decode(&j); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		a := w.do(j)
		text, err := json.Marshal(a)
		if err == nil {
			_, err = fmt.Fprintf(out, "\n%s%s\n", answerMark, text)
		}
		if err != nil || a.lost() {
			return err
		}
	}
}

type noTransport struct{}

func (noTransport) RoundTrip(*http.Request) (*http.Response, error) { return nil, errWithheld }

// processes starts workers, and holds the folder that they share.
type processes struct {
	command func(context.Context) *exec.Cmd
	dir     string
	started int
}

func newProcesses(command func(context.Context) *exec.Cmd, s setup) (*processes, error) {
	var stored bytes.Buffer
	if err := gob.NewEncoder(&stored).Encode(s); err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "verbena-playtest-")
	if err != nil {
		return nil, err
	}
	return &processes{command: command, dir: dir}, os.WriteFile(filepath.Join(dir, setupFile), stored.Bytes(), 0o600)
}

type process struct {
	cmd     *exec.Cmd
	jobs    io.WriteCloser
	answers *bufio.Reader
	stderr  lastWords
	journal string
}

func (all *processes) start(ctx context.Context) (_ runner, err error) {
	all.started++
	p := &process{cmd: all.command(ctx), journal: filepath.Join(all.dir, fmt.Sprint("journal-", all.started))}
	p.cmd.Env, p.cmd.Stderr = append(p.cmd.Environ(), workerVariable+"="+p.journal), &p.stderr
	if p.jobs, err = p.cmd.StdinPipe(); err != nil {
		return nil, err
	}
	out, err := p.cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	p.answers = bufio.NewReader(out)
	return p, p.cmd.Start()
}

func (p *process) do(j job) (a answer) {
	err := json.NewEncoder(p.jobs).Encode(j)
	for err == nil {
		var line []byte
		line, err = p.answers.ReadBytes('\n')
		if text, ours := bytes.CutPrefix(line, []byte(answerMark)); ours && json.Unmarshal(text, &a) == nil {
			return a
		}
	}
	return p.autopsy()
}

var fatalLine = regexp.MustCompile(`(?m)^(fatal error|panic): .*`)

// autopsy answers for a process that has ended in the middle of a job.
func (p *process) autopsy() answer {
	ending := p.cmd.Wait()
	written, _ := os.ReadFile(p.journal) // it has none, if it ended before it took a step
	var steps []step
	for line := range strings.Lines(string(written)) {
		line, replaces := strings.CutPrefix(strings.TrimSuffix(line, "\n"), amended)
		if s, ok := parseStep(line); ok && replaces {
			steps[len(steps)-1] = s
		} else if ok {
			steps = append(steps, s)
		}
	}
	said := p.stderr.kept.String()
	if len(steps) == 0 {
		return answer{Err: fmt.Sprintf("the game's process ended before it was played (%v): %.2000s", ending, strings.TrimSpace(said))}
	}
	f := fault{Kind: crashed, Text: "The game's whole process ends.", Steps: steps}
	if at := fatalLine.FindStringIndex(said); at != nil {
		f.Key = particulars.ReplaceAllString(said[at[0]:at[1]], "")
		f.Text = "The game's whole process ends, with " + said[at[0]:at[1]]
		if file, _, ok := strings.Cut(ownPlace(said[at[0]:]), ":"); ok {
			f.Text += ", in " + file
		}
	}
	return answer{Faults: []fault{f}}
}

func (p *process) close() {
	_ = p.cmd.Process.Kill() // it has nothing to save, and may have ended
	_ = p.cmd.Wait()
	_ = os.Remove(p.journal)
}

// lastWords keeps the end of what is written to it.
type lastWords struct{ kept bytes.Buffer }

func (l *lastWords) Write(p []byte) (int, error) {
	const most = 1 << 20
	if l.kept.Len() > most {
		l.kept.Next(most / 2)
	}
	return l.kept.Write(p)
}
