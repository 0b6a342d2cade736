// Package playtest plays a game by itself, and hands back the shortest transcript of each
// thing that goes wrong. docs/authors/playtest.md is the author's guide.
//
// [Run] directs workers, which alone run the game's code. One of them searches: it plays
// episode after episode, each on a new stage, and a stage checks every step that it takes.
// Others replay, to shrink what the search has found and to see that it happens in a new process too.
package playtest

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// Plan is what to play, and for how long.
type Plan struct {
	// Worker returns a command that runs [Work] on the game. If it is nil, the game is
	// played in this process, and NewGame is called for each start of it.
	Worker  func(context.Context) *exec.Cmd
	NewGame func() *dispatch.Game
	// Rows are the world to start from, and Limits are as for [limit.Parse].
	Rows   []world.Row
	Limits map[string]string

	Seed     uint64
	Commands int
	// Outside lets the game's own slow work run.
	Outside bool
	// Progress, if set, is called now and then.
	Progress func(*Report)
}

const (
	// patience is how long a step may take before the game counts as stuck. Shrinking waits less.
	patience, shortPatience = 5 * time.Second, 300 * time.Millisecond
	// A run ends early when it has this many faults, or has lost this many workers to them.
	mostFaults, mostLosses = 10, 3
)

// director is one run.
type director struct {
	Plan
	ctx       context.Context
	err       error // the first, which ends the run
	processes *processes
	searcher  runner
	replayer  runner
	losses    int
	report    *Report
	survey    *survey

	settled   []string       // the faults that need no more looking into
	sightings map[string]int // of those that a replay has not shown again
	avoid     []string       // the lines that cost too much to try again
	work      int            // that replays have done, in the world's steps
	// Of trials of restarts, so many have been asked for, so many of any kind have been tried, and these are waiting.
	trials, tried int
	waiting       [][]step
	noisy         map[string]bool
}

func newDirector(ctx context.Context, plan Plan) (d *director, done func()) {
	d = &director{Plan: plan, ctx: ctx, report: &Report{Seed: plan.Seed}, sightings: map[string]int{}, noisy: map[string]bool{}}
	if plan.Worker != nil {
		d.processes, d.err = newProcesses(plan.Worker, d.setup())
	}
	d.survey = d.ask(&d.searcher, job{}).Survey
	if d.survey == nil && d.err == nil {
		d.err = errors.New("the game does not finish starting")
	}
	return d, func() {
		dismiss(&d.searcher)
		dismiss(&d.replayer)
		if d.processes != nil {
			_ = os.RemoveAll(d.processes.dir) // it is only temporary
		}
	}
}

func (d *director) setup() setup { return setup{d.Rows, d.Limits, d.Outside} }

// ask gives a job to a worker, which it starts if need be.
func (d *director) ask(r *runner, j job) (a answer) {
	switch {
	case d.err != nil:
	case *r != nil:
	case d.processes == nil:
		*r = newWorker(d.setup(), d.NewGame)
	default:
		var started runner
		if started, d.err = d.processes.start(d.ctx); d.err == nil {
			*r = started
		}
	}
	if d.err != nil {
		return answer{}
	}
	if a = (*r).do(j); d.ctx.Err() != nil {
		a, d.err = answer{}, d.ctx.Err()
	} else if a.Err != "" {
		d.err = errors.New(a.Err)
	} else if a.lost() {
		dismiss(r)
	}
	return a
}

func dismiss(r *runner) {
	if *r != nil {
		(*r).close()
		*r = nil
	}
}

// Run plays until the plan's commands are typed, or the context ends. An error means that the game could not be played.
func Run(ctx context.Context, plan Plan) (*Report, error) {
	d, done := newDirector(ctx, plan)
	defer done()
	if d.err != nil {
		return nil, d.err
	}
	r := d.report
	for r.begin(d.survey); r.Lines < d.Commands && d.err == nil && len(r.Faults) < mostFaults && d.losses < mostLosses; {
		trial := d.trialIsDue()
		a := d.ask(&d.searcher, job{Search: &searchJob{
			Seed: d.Seed + uint64(d.losses)<<32, Lines: d.Commands - r.Lines, Settled: d.settled, Avoid: d.avoid, ForTrial: trial,
		}})
		before := r.Lines
		if a.Episode != nil {
			r.add(a.Episode)
			d.waiting = append(d.waiting, a.Episode.Trials...)
		}
		for _, f := range a.Faults {
			d.investigate(f, before+countLines(f.Steps))
			if f.fatal() {
				d.losses, r.Lines = d.losses+1, before+countLines(f.Steps)
			}
		}
		if trial {
			d.trials++
		}
		if d.runTrials(); d.Progress != nil {
			d.Progress(r)
		}
	}
	if ctx.Err() != nil {
		return r, nil
	}
	return r, d.err
}

// Replay takes the steps of a transcript, and reports on all that goes wrong in them.
func Replay(ctx context.Context, plan Plan, transcript string) (*Report, error) {
	steps, err := parseTranscript(transcript)
	if err != nil {
		return nil, err
	}
	d, done := newDirector(ctx, plan)
	defer done()
	d.report.Lines = countLines(steps)
	for _, f := range d.replay(true, replayJob{Steps: steps}, patience).Faults {
		if f.Kind != tooSlow || d.recurs(f) {
			d.record(f, countLines(f.Steps))
		}
	}
	if f, ok := d.compareRestarts(steps); ok && d.isLost(f) {
		d.record(f, countLines(f.Steps))
	}
	return d.report, d.err
}

func countLines(steps []step) (n int) {
	for _, s := range steps {
		if s.Kind == typeStep {
			n++
		}
	}
	return n
}

// replay takes steps in a worker. If that is to be a fresh one, each restart starts another.
func (d *director) replay(fresh bool, j replayJob, patience time.Duration) (all answer) {
	steps := j.Steps
	j.Split = fresh && d.processes != nil && j.Style != withoutRestart && !strings.HasPrefix(j.Want, fault{Kind: leakedName}.id())
	for from := 0; ; {
		if fresh {
			dismiss(&d.replayer)
		}
		j.Steps = steps[from:]
		a := d.ask(&d.replayer, job{Replay: &j, Patience: patience})
		for _, f := range a.Faults {
			f.Steps = slices.Concat(steps[:from], f.Steps)
			all.Faults = append(all.Faults, f)
		}
		d.work += a.Work
		all.Mattered, all.Screens = append(all.Mattered, a.Mattered...), append(all.Screens, a.Screens...)
		if from += len(a.Mattered); a.Saved == nil {
			return all
		}
		j.From = a.Saved
	}
}

// reproduce returns the fault as some steps bring it about, if they do.
func (d *director) reproduce(f fault, steps []step, fresh bool, patience time.Duration) (again fault, mattered []bool, ok bool) {
	a := d.replay(fresh, replayJob{Steps: steps, Want: f.id()}, patience)
	i := slices.IndexFunc(a.Faults, func(other fault) bool { return other.id() == f.id() })
	if i < 0 {
		return f, nil, false
	}
	return a.Faults[i], a.Mattered, true
}

// recurs reports whether a fault comes about in a new process: every time, if it rests on the time on the wall.
func (d *director) recurs(f fault) bool {
	times := 1
	if f.Kind == tooSlow {
		times = 5
	}
	for range times {
		// A busy machine stalls some transaction of a long replay every time, but not the same one.
		again, _, ok := d.reproduce(f, f.Steps, true, patience/2)
		if !ok || f.Kind == tooSlow && (len(again.Steps) != len(f.Steps) || again.Transaction != f.Transaction) {
			return false
		}
	}
	return true
}

// investigate shrinks and records a fault that the search has met after so many lines.
func (d *director) investigate(f fault, after int) {
	if slices.Contains(d.settled, f.id()) || f.Cause != "" && slices.Contains(d.settled, f.Cause) || len(d.report.Faults) >= mostFaults {
		return
	}
	short, ok := d.shortest(f)
	if !ok && len(f.Steps) > 0 && !f.fatal() && f.Kind != tooSlow { // a count in a Go variable has had earlier episodes to grow
		longer := f
		longer.Steps = append(slices.Clip(f.Steps), slices.Repeat(f.Steps[len(f.Steps)-1:], 300)...)
		short, ok = d.shortest(longer)
	}
	if !ok {
		d.doubt(f, after)
		return
	}
	if last := len(f.Steps) - 1; last >= 0 && (f.fatal() || f.Kind == tooSlow || f.Kind == overworked) {
		d.avoid = append(d.avoid, f.Steps[last].word())
	}
	d.record(short, after)
}

// doubt deals with a fault that no replay shows. Only a panic is sure to be one all the same.
func (d *director) doubt(f fault, after int) {
	const enough, shown = 3, 20
	if d.sightings[f.id()]++; f.Kind == tooSlow || d.sightings[f.id()] < enough && !f.fatal() || d.err != nil {
		return
	}
	if f.Kind == crashed || f.Kind == panicked && !strings.Contains(f.Text, "outside a transaction") {
		f.Text += "\nIt does not happen on every replay, so these are only the last steps before it."
		f.Steps = f.Steps[max(0, len(f.Steps)-shown):]
		d.record(f, after)
		return
	}
	d.settled = append(d.settled, f.id())
	d.report.Notes = append(d.report.Notes, "This was seen, but no replay shows it, so it may come of state in Go variables: "+f.Text)
}

// record adds a fault to the report, with what its last step shows.
func (d *director) record(f fault, after int) {
	d.settled = append(d.settled, f.id(), f.Cause)
	var lines []string
	for _, s := range f.Steps {
		lines = append(lines, s.String())
	}
	commands := strings.Join(lines, "\n")
	if i := slices.IndexFunc(d.report.Faults, func(old Fault) bool { return old.commands == commands }); i >= 0 {
		d.report.Faults[i].What += "\n" + f.Text
		return
	}
	if !f.fatal() && f.Kind != lostByRestart && len(f.Steps) > 0 {
		lines = d.withReplies(f)
	}
	d.report.Faults = append(d.report.Faults, Fault{What: f.Text, After: after, Transcript: strings.Join(lines, "\n"), commands: commands})
}

// withReplies returns a fault's transcript with what the last step shows, and the one before if that has offered a link.
func (d *director) withReplies(f fault) (lines []string) {
	const mostLines = 8
	screens := d.replay(true, replayJob{Steps: f.Steps, Screens: true}, patience).Screens
	for i, s := range f.Steps {
		if lines = append(lines, s.String()); i >= len(screens) || i < len(f.Steps)-1 && (f.Kind != badLink || i < len(f.Steps)-2) {
			continue
		}
		for _, seen := range screens[i] {
			who := ""
			if seen.Who != s.Who {
				who = seen.Who + " reads: "
			}
			if shown := strings.Split(strings.TrimSpace(seen.Text), "\n"); shown[0] != "" && (who == "" || seen.Who == f.Reader) {
				for _, line := range shown[:min(len(shown), mostLines)] {
					lines = append(lines, fmt.Sprintf("  %s %s%.200s", replyMark, who, line))
				}
			}
		}
	}
	return lines
}
